#include "cut/arcs/side_searches.h"

#include "base/memory.h"
#include "base/sort.h"
#include "cut/policy.h"

/* The clauses' work earns local search no share. */
boucle_error give_clauses_a_turn(side_searches *s)
{
    const run *r = s->core->run;
    if (r->lp_only || !s->clauses) return BOUCLE_OK;
    const int64_t before = r->budget.work;
    const boucle_error error = clause_search_take_turn(s->clauses);
    s->first_work += r->budget.work - before;
    return error;
}

static boucle_error take_helping(task *t)
{
    const side_searches *s = (side_searches *)t;
    run_spend(&t->run, 100);
    return improver_run(s->improver, s->helping);
}

static void improve_beside(side_searches *s)
{
    s->helping = HELPING_BESIDE;
    task_follow(&s->beside, s->core->run, take_helping);
}

static boucle_error rest(side_searches *s)
{
    if (!s->beside.job) return BOUCLE_OK;
    const boucle_error error = task_join(&s->beside, s->core->run);
    s->tour_work += s->beside.run.budget.work - s->beside.began;
    return error;
}

static bool has_spare_thread(const side_searches *s)
{
    return s->beside.view.tour && s->core->run->width > 1;
}

static boucle_error run_improver(side_searches *s, int64_t work)
{
    if (!s->beside.view.tour) return improver_run(s->improver, work);
    s->helping = work;
    task_fork(&s->beside, s->core->run, take_helping);
    return task_join(&s->beside, s->core->run);
}

static boucle_error improve(side_searches *s, int64_t work)
{
    const run *r = s->core->run;
    const int64_t before = r->budget.work;
    const boucle_error error = run_improver(s, work);
    s->tour_work += r->budget.work - before;
    return error ? error : give_clauses_a_turn(s);
}

/* In a sparse network the first helping may end without a tour. The heuristic then goes on, for
 * about as long as the LP would take to be of any use. */
static boucle_error find_first_tour(side_searches *s)
{
    const core *c = s->core;
    const int64_t n = c->network->city_count;
    boucle_error error = improve(s, FIRST_HELPING * n);
    for (int64_t more = n / CITIES_PER_HELPING;
         more && !error && !c->run->over && c->run->cutoff == NO_TOUR; more--)
        error = improve(s, FIRST_HELPING * n);
    return error;
}

/* The arcs in use come first, by falling value, and then the others by rising reduced cost. */
static boucle_error guide_improver(side_searches *s, const lp_point *point)
{
    core *c = s->core;
    const arena before = c->memory;
    const size_t count = (size_t)c->model.column_count;
    keyed *order = ARENA_ARRAY(&c->memory, keyed, 2 * count);
    arc_hint *hints = ARENA_ARRAY(&c->memory, arc_hint, count);
    if (c->memory.failed) return BOUCLE_NO_MEMORY;
    size_t used = 0;
    for (int32_t j = 0; j < (int32_t)count; j++) {
        const fixed reduced = point->reduced[j] / (1 << (FRACTION_BITS - 4));
        const int64_t key = point->values[j] > LEAST_VALUE ? -1 - (int64_t)(1000 * point->values[j])
                            : reduced > INT64_MAX          ? INT64_MAX
                            : reduced > 0                  ? (int64_t)reduced
                                                           : 0;
        if (point->upper[j]) order[used++] = (keyed){key, j};
    }
    sort_keyed(order, order + used, used);
    for (size_t i = 0; i < used; i++)
        hints[i] = (arc_hint){c->arcs[order[i].item].ends[0], c->arcs[order[i].item].ends[1]};
    const boucle_error error = improver_guide(s->improver, hints, used);
    arena_rewind(&c->memory, before);
    return error;
}

static int64_t tour_work_due(const side_searches *s)
{
    const run *r = s->core->run;
    const int64_t percent =
        (r->budget.work - s->first_work) / 100 * (has_spare_thread(s) ? r->width : 1);
    const int64_t early = (int64_t)EARLY_TOUR_WORK * s->core->network->city_count;
    return percent * LATE_TOUR_PERCENT +
           min64(percent * (EARLY_TOUR_PERCENT - LATE_TOUR_PERCENT), early);
}

/* Every other turn starts from the arcs that the LP mostly rides. Turns grow, since annealing
 * gains from a long one. */
static boucle_error improve_under_rules(side_searches *s, const lp_point *point)
{
    core *c = s->core;
    const int32_t n = c->network->city_count;
    const int64_t work = tour_work_due(s) - s->tour_work, began = c->run->budget.work;
    if (work < max64((int64_t)RULED_HELPING * n, s->tour_work / 2)) return BOUCLE_OK;
    const arena before = c->memory;
    int32_t *start = ARENA_ARRAY(&c->memory, int32_t, n);
    if (!start) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < n; city++) start[city] = NO_CITY;
    for (int32_t j = 0; j < c->model.column_count; j++)
        if (point->values[j] > 0.4) start[c->arcs[j].ends[0]] = c->arcs[j].ends[1];
    const boucle_error error =
        c->rules->improve(c->rules->context, c->run, s->ruled_turns++ % 2 ? NULL : start, work);
    s->tour_work += c->run->budget.work - began;
    arena_rewind(&c->memory, before);
    return error;
}

boucle_error side_searches_take_turns(side_searches *s, const lp_point *point)
{
    const core *c = s->core;
    if (c->rules) return improve_under_rules(s, point);
    boucle_error error = rest(s);
    if (!error && s->sweeper.r) error = sweeper_run(&s->sweeper);
    if (error || c->run->over) return error;
    const bool beside = has_spare_thread(s);
    const int64_t work = beside ? s->tour_work - s->guided_at : tour_work_due(s) - s->tour_work;
    if (work < (int64_t)LEAST_HELPING * c->network->city_count) return BOUCLE_OK;
    s->guided_at = s->tour_work;
    error = guide_improver(s, point);
    return error || beside ? error : improve(s, work);
}

boucle_error side_searches_before_cuts(side_searches *s)
{
    const boucle_error error = rest(s);
    if (error || !has_spare_thread(s) || tour_work_due(s) <= s->tour_work) return error;
    improve_beside(s);
    s->core->run->width--;
    return BOUCLE_OK;
}

void side_searches_after_cuts(side_searches *s)
{
    if (s->beside.job)
        s->core->run->width++;
    else if (has_spare_thread(s))
        improve_beside(s);
}

boucle_error side_searches_start(side_searches *s, core *c)
{
    run *r = c->run;
    *s = (side_searches){.core = c, .first_work = r->budget.work};
    if (c->rules) return BOUCLE_OK;
    if (r->width > 1) {
        int32_t *tour = alloc_array((size_t)c->network->city_count, sizeof *tour);
        if (!tour) return BOUCLE_NO_MEMORY;
        task_start(&s->beside, r, tour);
    }
    s->improver = improver_new(c->network, r->width > 1 ? &s->beside.run : r);
    s->clauses = clause_search_new(c->network, r);
    const boucle_error error = s->improver && s->clauses ? find_first_tour(s) : BOUCLE_NO_MEMORY;
    return error || r->over ? error : sweeper_start(&s->sweeper, c->network, r);
}

bool side_searches_replicate(side_searches *s, core *c)
{
    *s = (side_searches){.core = c, .first_work = c->run->budget.work};
    if (c->rules) return true;
    s->improver = improver_new(c->network, c->run);
    return s->improver;
}

void side_searches_free(side_searches *s)
{
    rest(s); /* its failure loses only a tour */
    free(s->beside.view.tour);
    sweeper_free(&s->sweeper);
    improver_free(s->improver);
    clause_search_free(s->clauses);
}
