/* One way to walk the arcs of a network that is not a list: an indexed network. */
#pragma once

#include "network/network.h"
#include "run/run.h"

typedef struct indexed_network {
    network view;  /* the one to use; it may borrow from the original */
    network owned; /* the one to free, also after an error */
} indexed_network;

/* The same arcs in a form that is quick to walk: a list becomes rows, and a small computed network
 * a matrix. `symmetric` is exact. BOUCLE_CANCELLED if the run ended first. O(cities + arcs). */
boucle_error network_index(const network *g, run *r, indexed_network *indexed);

/* Like network_index, but a complete network is never left as rows, so that its search does not
 * depend on the format that it came in. */
boucle_error network_index_to_solve(const network *g, run *r, indexed_network *indexed);

/* The rows of an indexed network with every arc turned round. Errors as above; free it anyway. */
boucle_error network_reverse(const network *g, run *r, network *reversed);

/* An indexed network as rows: itself if it has that form, otherwise a copy. Errors as above. */
boucle_error network_as_rows(const network *g, run *r, indexed_network *rows);

typedef struct arc_row {
    const arc *arcs;
    int32_t count;
} arc_row;

/* The arcs that leave a city, by head. `buffer` has room for city_count arcs; rows need none. */
arc_row network_row(const network *g, int32_t from, arc *buffer);

/* An arc among the stored arcs of rows, or NULL. O(log degree). */
static inline const arc *find_arc(const network *g, int32_t from, int32_t to)
{
    int32_t low = g->row_start[from], high = g->row_start[from + 1];
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (g->arcs[middle].to == to) return &g->arcs[middle];
        if (g->arcs[middle].to < to)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

/* NO_ARC if there is none. O(log degree) on rows, otherwise O(1). */
static inline int64_t network_length(const network *g, int32_t from, int32_t to)
{
    if (g->form != FORM_ROWS) return dense_length(g, from, to);
    const arc *found = find_arc(g, from, to);
    return found ? found->length : NO_ARC;
}

/* How many steps one walk over all rows takes. */
static inline int64_t network_size(const network *g)
{
    const int64_t n = g->city_count;
    return g->form <= FORM_ROWS ? n + (int64_t)g->arc_count : n * n;
}
