/* Cities and arcs, and nothing else: what the methods work on. */
#pragma once

#include "boucle.h"
#include "network/space.h"

#define NO_ARC BOUCLE_NO_ARC
#define NO_CITY BOUCLE_NO_CITY

typedef struct arc {
    int32_t from, to;
    int64_t length;
} arc;

typedef enum network_form {
    FORM_LIST,    /* as they came: any order, parallel arcs included */
    FORM_ROWS,    /* by tail and then by head, each once */
    FORM_MATRIX,  /* a length or NO_ARC for each pair */
    FORM_COMPUTED /* likewise, from a function: points, or a question laid over them */
} network_form;

/* No arc leads from a city to itself. Over all cities, the largest absolute lengths of the arcs
 * that leave them sum to at most BOUCLE_MAX_SUM. */
typedef struct network {
    network_form form;
    int32_t city_count;
    bool symmetric; /* every arc is known to have an equal reverse */

    arc *arcs; /* list and rows: [arc_count] */
    size_t arc_count, arc_capacity;
    int32_t *row_start; /* rows: [city_count + 1], into arcs */

    int64_t *matrix; /* [from * city_count + to], with NO_ARC on the diagonal */

    int64_t (*compute)(const void *rule, int32_t from, int32_t to); /* from != to */
    const void *rule;                                               /* not owned */
    /* Or NULL. Three numbers of a city, or NULL; cities with the same are twins: reduce/twins.h. */
    const double *(*place_of)(const void *rule, int32_t city);
    point_set placing; /* of a computed network; not owned */
} network;             /* {.city_count = n} is an empty list */

/* An arc's length in a matrix or a computed network. */
static inline int64_t dense_length(const network *g, int32_t from, int32_t to)
{
    if (g->form == FORM_MATRIX) return g->matrix[(size_t)from * (size_t)g->city_count + (size_t)to];
    return from == to ? NO_ARC : g->compute(g->rule, from, to);
}

/* The complete network of some points. Unless `indexed`, no method makes use of their places. */
network network_of_points(const point_space *space, int32_t count, bool indexed);

/* Adds an arc to a list, unless it leads from a city to itself. */
boucle_error network_add_arc(network *g, int32_t from, int32_t to, int64_t length);
void network_free(network *g);

/* Refuses, with a message, a network past BOUCLE_MAX_CITIES, BOUCLE_MAX_ARCS or BOUCLE_MAX_SUM. */
boucle_error check_limits(int64_t city_count, int64_t arc_count, uint64_t longest, boucle_log *log,
                          int64_t line);
