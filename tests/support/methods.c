#include "support/methods.h"

#include "cut/arcs/arc_model.h"
#include "cut/switches/switch_model.h"
#include "reduce/two_way.h"
#include "search/assignment_search.h"
#include "search/clauses.h"
#include "search/sweep.h"
#include "search/switch_search.h"
#include "solve/merged.h"
#include "solve/pipeline.h"
#include "support/brute_force.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

static const int32_t *witness;
static int64_t witness_length;

void audit_against(const int32_t *next, int64_t length)
{
    witness = next;
    witness_length = length;
}

static const uint8_t *witness_in_switches(const two_way *w, arena *memory)
{
    uint8_t *settings = witness ? ARENA_ARRAY(memory, uint8_t, w->switches.count) : NULL;
    for (int32_t e = 0; settings && e < w->switches.count; e++) {
        const int32_t city = w->city_of[w->switches.first[e]];
        settings[e] = witness[city] == w->cover[city] ? KEEP : FLIP;
    }
    return settings;
}

typedef boucle_error inner_method(const network *g, run *r, bool with_lp);

static boucle_error in_view(inner_method *inner, const network *g, run *r, int32_t *next,
                            bool with_lp)
{
    tour_view view = view_of_successors(next, g->city_count);
    view.witness = witness;
    view.witness_length = witness_length;
    r->lp_only = with_lp;
    enter_view(&r->best, &view);
    const boucle_error error = inner(g, r, with_lp);
    leave_view(&r->best);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

static boucle_error on_switches(const network *g, run *r, bool with_lp)
{
    arena memory = {0};
    two_way w;
    boucle_error error = two_way_from_network(g, r, &memory, &w);
    if (!error && w.kind == TWO_WAY_SWITCHES) {
        tour_view view = view_of_switches(&w, &memory);
        view.witness = witness_in_switches(&w, &memory);
        view.witness_length = witness_length;
        enter_view(&r->best, &view);
        error = memory.failed ? BOUCLE_NO_MEMORY
                : with_lp     ? switch_branch_and_cut(&w.switches, r)
                              : switch_search(&w.switches, r, INT64_MAX);
        leave_view(&r->best);
    } else if (!error) {
        assert_int_not_equal(w.kind, NOT_TWO_WAY);
        run_raise_bound(r, NO_TOUR);
    }
    arena_free(&memory);
    return error;
}

boucle_error switch_search_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_switches, g, r, next, false);
}

boucle_error switch_model_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_switches, g, r, next, true);
}

static boucle_error on_covers(const network *g, run *r, bool with_lp)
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
        error = with_lp ? arc_branch_and_cut(&indexed.view, &cover, r, &left)
                        : assignment_search(&indexed.view, &cover, r, INT64_MAX);
    int32_t *shorter = ARENA_ARRAY(&memory, int32_t, g->city_count);
    if (!shorter) error = BOUCLE_NO_MEMORY;
    if (!error && left.city_count) {
        shorter[0] = NO_CITY; /* the best tour may ride arcs that are gone */
        error = arc_model_alone(&left, r, shorter);
    }
    network_free(&left);
    network_free(&indexed.owned);
    arena_free(&memory);
    return error;
}

boucle_error assignment_search_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_covers, g, r, next, false);
}

boucle_error arc_model_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_covers, g, r, next, true);
}

static boucle_error on_edges(const network *g, run *r, bool with_lp)
{
    (void)with_lp;
    indexed_network indexed;
    network left = {0};
    boucle_error error = network_index(g, r, &indexed);
    if (!error) {
        assert_true(indexed.view.symmetric);
        error = arc_branch_and_cut(&indexed.view, NULL, r, &left);
    }
    assert_int_equal(left.city_count, 0);
    network_free(&indexed.owned);
    return error;
}

boucle_error edge_model_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_edges, g, r, next, true);
}

static boucle_error on_clauses(const network *g, run *r, bool with_lp)
{
    (void)with_lp;
    indexed_network indexed;
    boucle_error error = network_index(g, r, &indexed);
    clause_search *s = error ? NULL : clause_search_new(&indexed.view, r);
    if (!error && !s) error = BOUCLE_NO_MEMORY;
    /* In short turns. The last of them finds the cheapest cover, which meets any tour. */
    while (!error && !r->over) error = clause_search_run(s, 100000);
    clause_search_free(s);
    network_free(&indexed.owned);
    return error;
}

boucle_error clause_search_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_clauses, g, r, next, false);
}

static boucle_error on_addresses(const network *g, run *r, bool with_lp)
{
    (void)with_lp;
    indexed_network indexed;
    boucle_error error = network_index(g, r, &indexed);
    if (!error) error = solve_merged(&indexed.view, solve_network, r);
    network_free(&indexed.owned);
    return error;
}

boucle_error merging_first(const network *g, run *r, int32_t *next)
{
    const boucle_error error = in_view(on_addresses, g, r, next, false);
    return error || r->over ? error : solve_network(g, r, next);
}

static boucle_error on_streets(const network *g, run *r, bool with_lp)
{
    (void)with_lp;
    indexed_network indexed;
    street_map map = {0};
    sweep *s = NULL;
    boucle_error error = network_index(g, r, &indexed);
    if (!error) error = find_streets(&indexed.view, r, &map);
    if (!error) error = sweep_new(&indexed.view, &map, NARROWEST_FIRST, r, &s);
    if (s) error = sweep_run(&s, INT64_MAX);
    street_map_free(&map);
    network_free(&indexed.owned);
    return error;
}

boucle_error sweep_alone(const network *g, run *r, int32_t *next)
{
    return in_view(on_streets, g, r, next, false);
}

int64_t proved_by(method *solver, const network *g)
{
    int32_t *next = calloc((size_t)g->city_count, sizeof *next);
    if (!next) abort();
    next[0] = NO_CITY;
    run r = run_start(NO_LIMITS);
    assert_int_equal(solver(g, &r, next), BOUCLE_OK);
    assert_true(r.over);
    assert_int_equal(r.bound, r.best.length);
    assert_tour(g, next, r.best.length);
    free(next);
    return r.best.length;
}
