#include "support/methods.h"

#include "cut/arcs/arc_model.h"
#include "cut/switches/switch_model.h"
#include "reduce/two_way.h"
#include "search/assignment_search.h"
#include "search/switch_search.h"
#include "support/brute_force.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

static boucle_error on_switches(const network *g, run *r, int32_t *next, bool with_lp)
{
    arena memory = {0};
    two_way w;
    boucle_error error = two_way_from_network(g, r, &memory, &w);
    uint8_t *tour = ARENA_ARRAY(&memory, uint8_t, g->city_count);
    if (!tour) error = BOUCLE_NO_MEMORY;
    if (!error && w.kind == TWO_WAY_SWITCHES) {
        error = with_lp ? switch_branch_and_cut(&w.switches, r, tour)
                        : switch_search(&w.switches, r, INT64_MAX, tour);
        if (r->length != NO_TOUR) two_way_successors(&w, tour, next);
    } else if (!error) {
        assert_int_not_equal(w.kind, NOT_TWO_WAY);
        run_raise_bound(r, NO_TOUR);
    }
    arena_free(&memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

boucle_error switch_search_alone(const network *g, run *r, int32_t *next)
{
    return on_switches(g, r, next, false);
}

boucle_error switch_model_alone(const network *g, run *r, int32_t *next)
{
    return on_switches(g, r, next, true);
}

static boucle_error on_covers(const network *g, run *r, int32_t *next, bool with_lp)
{
    arena memory = {0};
    indexed_network indexed;
    assignment cover;
    network left = {0};
    boucle_error error = network_index(g, r, &indexed);
    indexed.view.symmetric = false;
    if (!error) error = assignment_solve(&indexed.view, r, &memory, &cover);
    if (!error) run_raise_bound(r, cover.length);
    if (!error && !r->over)
        error = with_lp ? arc_branch_and_cut(&indexed.view, &cover, r, next, &left)
                        : assignment_search(&indexed.view, &cover, r, INT64_MAX, next);
    int32_t *shorter = ARENA_ARRAY(&memory, int32_t, g->city_count);
    if (!shorter) error = BOUCLE_NO_MEMORY;
    if (!error && left.city_count) {
        shorter[0] = NO_CITY;
        error = arc_model_alone(&left, r, shorter);
        if (shorter[0] != NO_CITY) memcpy(next, shorter, (size_t)g->city_count * sizeof *next);
    }
    network_free(&left);
    network_free(&indexed.owned);
    arena_free(&memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

boucle_error assignment_search_alone(const network *g, run *r, int32_t *next)
{
    return on_covers(g, r, next, false);
}

boucle_error arc_model_alone(const network *g, run *r, int32_t *next)
{
    return on_covers(g, r, next, true);
}

boucle_error edge_model_alone(const network *g, run *r, int32_t *next)
{
    indexed_network indexed;
    network left = {0};
    boucle_error error = network_index(g, r, &indexed);
    if (!error) {
        assert_true(indexed.view.symmetric);
        error = arc_branch_and_cut(&indexed.view, NULL, r, next, &left);
    }
    assert_int_equal(left.city_count, 0);
    network_free(&indexed.owned);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

int64_t proved_by(method *solver, const network *g)
{
    int32_t *next = calloc((size_t)g->city_count, sizeof *next);
    if (!next) abort();
    next[0] = NO_CITY;
    run r = run_start(NO_LIMITS);
    assert_int_equal(solver(g, &r, next), BOUCLE_OK);
    assert_true(r.over);
    assert_int_equal(r.bound, r.length);
    assert_tour(g, next, r.length);
    free(next);
    return r.length;
}
