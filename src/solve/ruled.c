#include "solve/ruled.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "network/rows.h"
#include "rules/labels.h"
#include "rules/ruled_cut.h"
#include "rules/ruled_moves.h"
#include "solve/pipeline.h"

#include <string.h>

enum {
    MOST_CITIES_FOR_LABELS = 1500, /* their memory is quadratic */
    LEAST_CITIES_FOR_CUTS = 36,

    /* In steps of work. Branch and cut starts afresh at each turn, so its turns are few. */
    LABELS_FIRST = 5000000,
    GROWTH_PER_TURN = 6,
    CUT_PERCENT = 300,     /* of the work of the labels so far */
    IDLE_CUT_PERCENT = 40, /* after a turn that closed less than a fifth of the gap */
    WITHOUT_RULES = 20000000,
    WITHOUT_RULES_PER_CITY = 100000,
    REPAIR = 2000000,
    REPAIR_PER_CITY = 20000
};

typedef struct turns {
    const network *g;
    const rules *x;
    run *r;
    int32_t *next, *place; /* a side run's tour; scratch */
} turns;

/* A side run that starts where the run stands. */
static run step_aside(const turns *t, int64_t work, tour_view *view)
{
    run *r = t->r;
    const int32_t *best = best_tour(&r->best);
    t->next[0] = NO_CITY;
    if (best) memcpy(t->next, best, (size_t)t->g->city_count * sizeof *best);
    run side = run_aside(r, r->cutoff, work);
    side.best.length = r->best.length;
    side.budget.limits.gap_percent = r->budget.limits.gap_percent;
    *view = view_of_successors(t->next, t->g->city_count);
    enter_view(&side.best, view);
    return side;
}

/* Hands over its tour. A side run that lacks memory leaves the work to the other method. */
static boucle_error step_back(const turns *t, const run *side, boucle_error error)
{
    run_offer(t->r, t->next, side->best.length);
    run_rejoin(side);
    return error == BOUCLE_CANCELLED || error == BOUCLE_NO_MEMORY ? BOUCLE_OK : error;
}

static boucle_error cut_for_a_turn(const turns *t, int64_t work)
{
    tour_view view;
    run side = step_aside(t, work, &view);
    side.bound = t->r->bound;
    const boucle_error error = step_back(t, &side, cut_with_rules(t->g, t->x, &side));
    run_raise_bound(t->r, side.bound);
    return error;
}

/* The rules only take tours away, so a bound without them holds. Its tour may even keep them. */
static boucle_error solve_without_rules(const turns *t)
{
    run *r = t->r;
    const int64_t n = t->g->city_count;
    const int64_t repair = REPAIR + REPAIR_PER_CITY * n;
    /* A run that stops early should have a tour. */
    boucle_error error =
        r->cutoff == NO_TOUR ? improve_with_rules(t->g, t->x, r, NULL, repair) : BOUCLE_OK;
    if (error || r->over) return error;
    run side = run_aside(r, r->cutoff, WITHOUT_RULES + WITHOUT_RULES_PER_CITY * n);
    t->next[0] = NO_CITY;
    error = solve_network(t->g, &side, t->next);
    const bool has_tour = side.best.length != NO_TOUR;
    if (has_tour && time_of_tour(t->x, t->next, t->place) != NO_TIME)
        run_offer(r, t->next, side.best.length);
    run_raise_bound(r, side.bound);
    run_rejoin(&side);
    if (error || r->over || !has_tour) return error;
    return improve_with_rules(t->g, t->x, r, t->next, repair);
}

/* A proof or a saved run must come from branch and cut, so the labels only give it a tour. */
static boucle_error label_for_a_tour(const turns *t)
{
    tour_view view;
    run side = step_aside(t, LABELS_FIRST, &view);
    labels *l = labels_new(t->g, t->x);
    boucle_error error = l ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    while (!error && !side.over) error = labels_round(l, &side);
    labels_free(l);
    return step_back(t, &side, error);
}

static bool suits_cuts(const turns *t, const labels *l)
{
    if (t->x->times && (t->x->by_finish || !labels_are_loose(l))) return false;
    return t->g->city_count >= LEAST_CITIES_FOR_CUTS;
}

/* BOUCLE_NO_MEMORY once the labels have outgrown their memory. */
static boucle_error take_turns(const turns *t)
{
    run *r = t->r;
    labels *l = labels_new(t->g, t->x);
    boucle_error error = l ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int64_t work = 0, due = LABELS_FIRST, percent = CUT_PERCENT; !error && !r->over;) {
        const int64_t before = r->budget.work;
        error = labels_round(l, r);
        work += r->budget.work - before;
        if (error || r->over || work < due || !suits_cuts(t, l)) continue;
        if (due == LABELS_FIRST && labels_are_loose(l)) {
            error = solve_without_rules(t);
        } else {
            const int64_t bound = r->bound;
            error = cut_for_a_turn(t, work / 100 * percent);
            const bool gained = 5 * ((int128)r->bound - bound) >= (int128)r->cutoff - bound;
            percent = gained ? CUT_PERCENT : IDLE_CUT_PERCENT;
        }
        due = GROWTH_PER_TURN * work;
    }
    labels_free(l);
    return error;
}

static boucle_error choose_methods(const turns *t)
{
    run *r = t->r;
    if (t->x->times && t->x->by_finish) return take_turns(t);
    const bool suits_labels = t->g->city_count <= MOST_CITIES_FOR_LABELS;
    boucle_error error = BOUCLE_OK;
    if (r->lp_only || r->ledger || r->frontier) {
        if (suits_labels && !r->lp_only && !r->has_best) error = label_for_a_tour(t);
    } else {
        error = suits_labels ? take_turns(t) : solve_without_rules(t);
        if (error == BOUCLE_NO_MEMORY) error = BOUCLE_OK;
    }
    return error || r->over ? error : cut_with_rules(t->g, t->x, r);
}

static void solve_one_city(const rules *x, run *r)
{
    const int32_t next = 0;
    int32_t place;
    const int64_t finish = time_of_tour(x, &next, &place);
    if (finish != NO_TIME) run_offer(r, &next, x->times && x->by_finish ? finish : 0);
    run_raise_bound(r, NO_TOUR);
}

boucle_error solve_with_rules(const network *g, const rules *x, run *r, int32_t *next)
{
    int32_t *scratch = alloc_array(2 * (size_t)g->city_count, sizeof *scratch);
    if (!scratch) return BOUCLE_NO_MEMORY;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    indexed_network indexed;
    boucle_error error = network_index_to_solve(g, r, &indexed);
    if (!error && g->city_count == 1) solve_one_city(x, r);
    if (!error && !r->over)
        error = choose_methods(&(turns){&indexed.view, x, r, scratch, scratch + g->city_count});
    network_free(&indexed.owned);
    leave_view(&r->best);
    free(scratch);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
