#include "solve/many_points.h"

#include "search/improve.h"
#include "search/line.h"
#include "search/points/tree_bound.h"

enum {
    MOST_POINTS_FOR_LP_AT_ONCE = 2500,
    TOUR_WORK_PER_BOUND_WORK = 2,
    /* Branch and cut prices all pairs, many times over. */
    WORK_PER_PAIR = 50
};

bool has_many_points(const network *g)
{
    return g->placing.space && g->placing.count > MOST_POINTS_FOR_LP_AT_ONCE;
}

static boucle_error take_turns(const network *g, improver *m, run *r)
{
    arena memory = {0};
    tree_bound *bound;
    boucle_error error = tree_bound_new(g, r, &memory, &bound);
    while (!error && !r->over && !tree_bound_has_settled(bound)) {
        run_phase(r, PHASE_QUICK_SEARCH);
        const int64_t before = r->budget.work;
        error = tree_bound_raise(bound);
        run_phase(r, PHASE_TOURS);
        if (!error) error = improver_run(m, TOUR_WORK_PER_BOUND_WORK * (r->budget.work - before));
    }
    arena_free(&memory);
    return error;
}

boucle_error search_many_points(const network *g, run *r)
{
    const int64_t end = r->budget.work + WORK_PER_PAIR * network_size(g);
    run_phase(r, PHASE_TOURS);
    improver *m = improver_new(g, r);
    boucle_error error = m ? improver_run(m, 0) : BOUCLE_NO_MEMORY;
    if (!error && !r->over && g->symmetric) error = ride_line(g, r);
    if (!error && !r->over) error = take_turns(g, m, r);
    if (!error) error = improver_run(m, end - r->budget.work);
    improver_free(m);
    run_phase(r, PHASE_REDUCING);
    return error;
}
