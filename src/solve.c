/* The judge's submission is this file with BOUCLE_JUDGE defined. */
#include "solve.h"

#include "reduce/two_way.h"
#include "search/switch_search.h"

#ifndef BOUCLE_JUDGE
#include "base/numbers.h"
#include "cut/arcs/arc_model.h"
#include "cut/switches/switch_model.h"
#include "reduce/reduce.h"
#include "search/assignment_search.h"
#include "search/patching.h"

#include <string.h>

/* A quick search gets about the work that branch and cut would need to begin. */
static boucle_error solve_switches(const switches *s, run *r, uint8_t *tour)
{
    const int64_t budget = 400000 + 40 * (int64_t)s->exit_count;
    const boucle_error error = switch_search(s, r, r->work + budget, tour);
    return error || r->over ? error : switch_branch_and_cut(s, r, tour);
}

/* Many loops of two show lengths that are nearly symmetric. The search is then hopeless, and must
 * not keep a large network waiting for its first good tour. */
static int64_t cover_budget(const assignment *cover)
{
    const int64_t n = cover->city_count, budget = 600000 + 10 * n * n;
    int64_t in_loops_of_two = 0;
    for (int32_t city = 0; city < n; city++)
        in_loops_of_two += cover->next[city] == cover->previous[city];
    return in_loops_of_two > n / 20 ? min64(budget, 20000000) : budget;
}

static boucle_error search_covers(const network *g, assignment *cover, run *r, arena *memory,
                                  int32_t *next)
{
    boucle_error error = assignment_solve(g, r, memory, cover);
    if (error) return error;
    run_raise_bound(r, cover->length);
    if (!r->over) error = patch_loops(g, cover, r, next);
    return error ? error : assignment_search(g, cover, r, r->work + cover_budget(cover), next);
}

/* Sets `left` as arc_branch_and_cut does. Covers of a symmetric network fall into loops of two,
 * and bound only the smallest well enough. */
static boucle_error solve_arcs(const network *g, run *r, int32_t *next, network *left)
{
    arena memory = {0};
    assignment cover;
    boucle_error error =
        g->symmetric && g->city_count > 10 ? BOUCLE_OK : search_covers(g, &cover, r, &memory, next);
    if (!error && !r->over)
        error = arc_branch_and_cut(g, g->symmetric ? NULL : &cover, r, next, left);
    arena_free(&memory);
    return error;
}

static boucle_error solve_pipeline(const network *g, bool is_reduced, run *r, int32_t *next);

/* `g` comes from the reduction or, if that is NULL, only lacks some arcs. */
static boucle_error solve_shrunk(const network *g, const reduction *reduced, run *r, int32_t *next)
{
    arena memory = {0};
    int32_t *shrunk_next = ARENA_ARRAY(&memory, int32_t, g->city_count);
    if (!shrunk_next) return BOUCLE_NO_MEMORY;
    shrunk_next[0] = NO_CITY;
    const int64_t known = r->length;
    boucle_error error = reduced ? reduction_project(reduced, next, shrunk_next) : BOUCLE_OK;
    if (!error) error = solve_pipeline(g, reduced != NULL, r, shrunk_next);
    if (r->length < known && reduced)
        reduction_expand(reduced, shrunk_next, next);
    else if (r->length < known)
        memcpy(next, shrunk_next, (size_t)g->city_count * sizeof *next);
    arena_free(&memory);
    return error;
}

static boucle_error solve_any_degree(const network *g, bool is_reduced, run *r, int32_t *next)
{
    indexed_network indexed;
    reduction reduced = {0};
    network left = {0};
    boucle_error error = network_index(g, r, &indexed);
    if (!error && !is_reduced) error = reduce_network(&indexed.view, r, &reduced);
    if (!error && reduced.kind == NOT_REDUCED) error = solve_arcs(&indexed.view, r, next, &left);
    network_free(&indexed.owned);
    if (!error && reduced.kind == REDUCED_TO_NOTHING) run_raise_bound(r, NO_TOUR);
    if (!error && reduced.kind == REDUCED)
        error = solve_shrunk(&reduced.smaller, &reduced, r, next);
    if (!error && left.city_count) error = solve_shrunk(&left, NULL, r, next);
    network_free(&left);
    reduction_free(&reduced);
    return error;
}
#else
static boucle_error solve_switches(const switches *s, run *r, uint8_t *tour)
{
    return switch_search(s, r, INT64_MAX, tour);
}

static boucle_error solve_any_degree(const network *g, bool is_reduced, run *r, int32_t *next)
{
    (void)g, (void)is_reduced, (void)r, (void)next;
    return BOUCLE_BAD_ARGUMENT;
}
#endif /* BOUCLE_JUDGE */

static boucle_error solve_two_way(const two_way *w, run *r, arena *memory, int32_t *next)
{
    if (w->kind != TWO_WAY_SWITCHES) {
        run_raise_bound(r, NO_TOUR);
        return BOUCLE_OK;
    }
    uint8_t *tour = ARENA_ARRAY(memory, uint8_t, w->switches.count);
    if (!tour) return BOUCLE_NO_MEMORY;
    const int64_t known = r->length;
    const boucle_error error = solve_switches(&w->switches, r, tour);
    if (r->length < known) two_way_successors(w, tour, next);
    return error;
}

static boucle_error solve_pipeline(const network *g, bool is_reduced, run *r, int32_t *next)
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
    if (!error && w.kind != NOT_TWO_WAY) error = solve_two_way(&w, r, &memory, next);
    arena_free(&memory);
    if (!error && w.kind == NOT_TWO_WAY) error = solve_any_degree(g, is_reduced, r, next);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

boucle_error solve_network(const network *g, run *r, int32_t *next)
{
    return solve_pipeline(g, false, r, next);
}
