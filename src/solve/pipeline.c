#include "solve/pipeline.h"

#include "base/numbers.h"
#include "cut/arcs/arc_model.h"
#include "cut/switches/switch_model.h"
#include "reduce/reduce.h"
#include "reduce/two_way.h"
#include "search/assignment_search.h"
#include "search/insertion.h"
#include "search/line.h"
#include "search/patching.h"
#include "search/switch_search.h"
#include "solve/evened.h"
#include "solve/many_points.h"
#include "solve/merged.h"

/* A quick search gets about the work that branch and cut would need to begin. */
enum {
    SWITCH_SEARCH_WORK = 400000,
    SWITCH_SEARCH_WORK_PER_EXIT = 40,
    COVER_SEARCH_WORK = 600000,
    COVER_SEARCH_WORK_PER_PAIR = 10,
    /* One city in so many on a loop of two shows lengths that are nearly symmetric. The search is
     * then hopeless, and must not keep a large network waiting for its first good tour. */
    CITIES_PER_LOOP_OF_TWO = 20,
    MOST_HOPELESS_WORK = 20000000,
    /* Covers of a symmetric network fall into loops of two, and bound only the smallest well. */
    MOST_SYMMETRIC_CITIES_TO_COVER = 10,
    /* Up to here, the assignment search often ends before twins could be merged. */
    MOST_CITIES_TO_COVER_UNMERGED = 512
};

static boucle_error solve_two_way(const two_way *w, run *r, arena *memory)
{
    if (w->kind != TWO_WAY_SWITCHES) {
        run_raise_bound(r, NO_TOUR);
        return BOUCLE_OK;
    }
    const switches *s = &w->switches;
    tour_view view = view_of_switches(w, memory);
    if (!view.tour) return BOUCLE_NO_MEMORY;
    enter_view(&r->best, &view);
    run_phase(r, PHASE_QUICK_SEARCH);
    const int64_t work = SWITCH_SEARCH_WORK + SWITCH_SEARCH_WORK_PER_EXIT * (int64_t)s->exit_count;
    boucle_error error = switch_search(s, r, r->budget.work + work);
    if (!error && !r->over) error = switch_branch_and_cut(s, r);
    run_phase(r, PHASE_REDUCING);
    leave_view(&r->best);
    return error;
}

static int64_t cover_search_work(const assignment *cover)
{
    const int64_t n = cover->city_count;
    const int64_t work = COVER_SEARCH_WORK + COVER_SEARCH_WORK_PER_PAIR * n * n;
    int64_t in_loops_of_two = 0;
    for (int32_t city = 0; city < n; city++)
        in_loops_of_two += cover->next[city] == cover->previous[city];
    return in_loops_of_two > n / CITIES_PER_LOOP_OF_TWO ? min64(work, MOST_HOPELESS_WORK) : work;
}

static boucle_error search_covers(const network *g, assignment *cover, run *r, arena *memory)
{
    run_phase(r, PHASE_QUICK_SEARCH);
    boucle_error error = assignment_solve(g, r, memory, cover);
    if (error) return error;
    run_raise_bound(r, cover->length);
    if (!r->over) error = patch_loops(g, cover, r);
    if (error || r->over) return error;
    return assignment_search(g, cover, r, r->budget.work + cover_search_work(cover));
}

static plain_solver solve_without_merging;

/* Sets `left` as arc_branch_and_cut does. */
static boucle_error solve_arcs(const network *g, bool merge, run *r, network *left)
{
    arena memory = {0};
    assignment cover;
    const bool covers_help = !g->symmetric || g->city_count <= MOST_SYMMETRIC_CITIES_TO_COVER;
    boucle_error error = covers_help ? search_covers(g, &cover, r, &memory) : BOUCLE_OK;
    if (!error && !r->over && merge) error = solve_merged(g, solve_without_merging, r);
    if (!error && !r->over && g->symmetric) error = ride_line(g, r);
    if (!error && !r->over && g->symmetric && neighbours_are_shared(g)) error = insert_cities(g, r);
    if (!error && !r->over) error = arc_branch_and_cut(g, g->symmetric ? NULL : &cover, r, left);
    run_phase(r, PHASE_REDUCING);
    arena_free(&memory);
    return error;
}

/* The steps that shrink a network, in their order. */
typedef enum shrinking { MERGE_TWINS, REDUCE, SHRINK_NO_MORE } shrinking;

static boucle_error solve_pipeline(const network *g, shrinking first, run *r);

static boucle_error solve_in_view(const network *g, shrinking first, run *r, int32_t *next)
{
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    const boucle_error error = solve_pipeline(g, first, r);
    leave_view(&r->best);
    return error;
}

static boucle_error solve_without_merging(const network *g, run *r, int32_t *next)
{
    return solve_in_view(g, REDUCE, r, next);
}

static void lift_reduced(const void *reduced, const void *tour, void *outer_tour)
{
    reduction_expand(reduced, tour, outer_tour);
}

/* `g` comes from the reduction or, if that is NULL, only lacks some arcs. */
static boucle_error solve_shrunk(const network *g, const reduction *reduced, run *r)
{
    arena memory = {0};
    int32_t *next = ARENA_ARRAY(&memory, int32_t, g->city_count);
    if (!next) return BOUCLE_NO_MEMORY;
    next[0] = NO_CITY;
    const int32_t *known = reduced ? best_tour(&r->best) : NULL;
    boucle_error error = known ? reduction_project(reduced, known, next) : BOUCLE_OK;
    tour_view view = view_of_successors(next, g->city_count);
    view.lift = reduced ? lift_reduced : NULL;
    view.context = reduced;
    enter_view(&r->best, &view);
    if (!error) error = solve_pipeline(g, reduced ? SHRINK_NO_MORE : REDUCE, r);
    leave_view(&r->best);
    arena_free(&memory);
    return error;
}

static boucle_error solve_any_degree(const network *g, shrinking first, run *r)
{
    indexed_network indexed;
    reduction reduced = {0};
    network left = {0};
    boucle_error error = network_index_to_solve(g, r, &indexed);
    const network *view = &indexed.view;
    const bool merge_later = first == MERGE_TWINS && view->form == FORM_MATRIX &&
                             !view->symmetric && view->city_count <= MOST_CITIES_TO_COVER_UNMERGED;
    if (!error && first == MERGE_TWINS) error = solve_evened(view, solve_network, r);
    if (!error && !r->over && first == MERGE_TWINS && !merge_later)
        error = solve_merged(view, solve_without_merging, r);
    if (!error && r->over) error = BOUCLE_CANCELLED;
    if (!error && first <= REDUCE) error = reduce_network(view, r, &reduced);
    if (!error && reduced.kind == NOT_REDUCED) error = solve_arcs(view, merge_later, r, &left);
    if (!error && reduced.kind == REDUCED && merge_later)
        error = solve_merged(view, solve_without_merging, r);
    network_free(&indexed.owned);
    if (!error && reduced.kind == REDUCED_TO_NOTHING) run_raise_bound(r, NO_TOUR);
    if (!error && reduced.kind == REDUCED && !r->over)
        error = solve_shrunk(&reduced.smaller, &reduced, r);
    if (!error && left.city_count) error = solve_shrunk(&left, NULL, r);
    network_free(&left);
    reduction_free(&reduced);
    return error;
}

/* Nothing may look at all their pairs before they have a tour and a bound. */
static boucle_error solve_many_points(const network *g, run *r)
{
    boucle_error error = g->place_of ? solve_merged(g, solve_without_merging, r) : BOUCLE_OK;
    const bool has_begun = has_branches(r->frontier) || (r->frontier && r->frontier->warm.count);
    if (!error && !r->over && !has_begun) error = search_many_points(g, r);
    return error || r->over ? error : solve_any_degree(g, REDUCE, r);
}

static boucle_error solve_pipeline(const network *g, shrinking first, run *r)
{
    if (g->city_count == 1) run_offer(r, (int32_t[]){0}, 0);
    /* A tour of two or more cities has as many arcs. */
    if (g->city_count == 1 || (g->form <= FORM_ROWS && g->arc_count < (size_t)g->city_count)) {
        run_raise_bound(r, NO_TOUR);
        return BOUCLE_OK;
    }
    arena memory = {0};
    two_way w;
    boucle_error error = two_way_from_network(g, r, &memory, &w);
    if (!error && w.kind != NOT_TWO_WAY) error = solve_two_way(&w, r, &memory);
    arena_free(&memory);
    if (!error && w.kind == NOT_TWO_WAY)
        error = has_many_points(g) ? solve_many_points(g, r) : solve_any_degree(g, first, r);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

boucle_error solve_network(const network *g, run *r, int32_t *next)
{
    return solve_in_view(g, MERGE_TWINS, r, next);
}
