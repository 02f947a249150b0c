#include "search/clauses/junctions.h"

#include "base/memory.h"

/* An arc can take the solver a kilobyte or two. */
enum { MOST_ARCS = 250000 };

/* A tour is longer than the cheapest cover by the sum of its reduced lengths, so one that is no
 * longer has none above 0. In a symmetric network, neither has the same tour turned round. */
static bool is_usable(const network *g, const assignment *cover, arc a)
{
    if (!cover) return true;
    return reduced_length(cover, a) == 0 &&
           (!g->symmetric || reduced_length(cover, (arc){a.to, a.from, a.length}) == 0);
}

/* Stops soon after MOST_ARCS. */
static boucle_error list_usable(const network *g, const assignment *cover, run *r, network *list)
{
    arc *buffer = alloc_array(g->form == FORM_ROWS ? 0 : (size_t)g->city_count, sizeof *buffer);
    boucle_error error = buffer ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int32_t from = 0; from < g->city_count && !error && list->arc_count <= MOST_ARCS; from++) {
        const arc_row row = network_row(g, from, buffer);
        for (int32_t i = 0; i < row.count && !error; i++)
            if (is_usable(g, cover, row.arcs[i]))
                error = network_add_arc(list, from, row.arcs[i].to, 0);
        if (run_spend(r, 1 + row.count) && !error) error = BOUCLE_CANCELLED;
    }
    free(buffer);
    return error;
}

static boucle_error list_to_rows(const network *list, run *r, network *rows)
{
    indexed_network indexed;
    const boucle_error error = network_index(list, r, &indexed);
    network_free(rows);
    *rows = indexed.owned;
    rows->symmetric = !error && indexed.view.symmetric;
    return error;
}

static boucle_error split_cities(const network *list, run *r, network *rows)
{
    network edges = {.city_count = 2 * list->city_count};
    boucle_error error = BOUCLE_OK;
    for (size_t i = 0; i < list->arc_count && !error; i++) {
        const int32_t leaving = 2 * list->arcs[i].from, entering = 2 * list->arcs[i].to + 1;
        error = network_add_arc(&edges, leaving, entering, 0);
        if (!error) error = network_add_arc(&edges, entering, leaving, 0);
    }
    if (!error) error = list_to_rows(&edges, r, rows);
    network_free(&edges);
    return error;
}

boucle_error junctions_of(const network *g, const assignment *cover, run *r, junctions *found)
{
    *found = (junctions){0};
    network list = {.city_count = g->city_count};
    boucle_error error = list_usable(g, cover, r, &list);
    if (!error && list.arc_count <= MOST_ARCS) {
        error = list_to_rows(&list, r, &found->edges);
        found->split = !found->edges.symmetric;
        if (!error && found->split) error = split_cities(&list, r, &found->edges);
    }
    network_free(&list);
    return error;
}
