#include "solve.h"

#include "base/log.h"
#include "reduce/two_way.h"
#include "search/switch_search.h"

static boucle_error solve_switches(const two_way *w, run *r, arena *memory, int32_t *next)
{
    const switches *s = &w->switches;
    uint8_t *tour = ARENA_ARRAY(memory, uint8_t, s->count + 1);
    if (!tour) return BOUCLE_NO_MEMORY;
    tour[0] = FREE;
    const int64_t known = r->length;
    const boucle_error error = switch_search(s, r, INT64_MAX, tour);
    if (r->length < known) two_way_successors(w, tour, next);
    return error;
}

boucle_error solve_network(const network *g, run *r, int32_t *next)
{
    if (g->city_count == 1) {
        next[0] = 0;
        if (r->length > 0) run_found_tour(r, 0);
    }
    /* A tour of two or more cities has as many arcs. */
    if (g->city_count == 1 || (g->form <= FORM_ROWS && g->arc_count < (size_t)g->city_count)) {
        run_raise_bound(r, NO_TOUR);
        return BOUCLE_OK;
    }
    arena memory = {0};
    two_way w;
    boucle_error error = two_way_from_network(g, r, &memory, &w);
    if (!error && w.kind == TWO_WAY_SWITCHES)
        error = solve_switches(&w, r, &memory, next);
    else if (!error && w.kind == NOT_TWO_WAY)
        error = BOUCLE_BAD_ARGUMENT;
    else if (!error)
        run_raise_bound(r, NO_TOUR);
    arena_free(&memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
