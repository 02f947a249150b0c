/* Asks for a cover, forbids its loops, and asks again.
 *
 * How soon that ends depends greatly on the order of the edges. So one formula lasts, and makes the
 * search complete, while fresh ones in other orders each get a short try. Every other one of
 * those is coloured. */
#include "search/clauses.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "search/clauses/loops.h"

enum {
    /* Work for each junction and arc: of a fresh formula's try, and the least for a turn. */
    TRY_WORK = 400,
    LEAST_TURN = 300,
    /* After each try, the lasting formula gets as much, and one part in so many more each time. */
    TRIES_PER_PART = 8,

    /* Without a tour: the others' head start for each city, and the share after it, in percent of
     * their work. Local search ends most sparse networks within the head start. */
    HEAD_START = 2000,
    PERCENT_WITHOUT_TOUR = 400,
    /* With one: a head start in all and for each arc, and a share while the bound is tied. */
    TIED_HEAD_START = 20000000,
    TIED_HEAD_START_PER_ARC = 100,
    PERCENT_WHILE_TIED = 100,
    /* The cheapest cover shows whether it is. That may take so much, or waits for a later turn. */
    PERCENT_FOR_COVER = 2
};

typedef enum goal { NO_GOAL_YET, ANY_TOUR, TIED_TOUR, NO_GOAL_LEFT } goal;

struct clause_search {
    const network *g;
    run *r;
    rng random;
    int64_t first_work, own_work;
    int64_t counted;    /* the others' work, up to which turns have been taken */
    int64_t cover_work; /* that did not suffice for the cheapest cover */

    goal goal;
    int64_t bound_if_none; /* what holds if the junctions have no tour */
    junctions junctions;
    arena memory;
    answer_loops loops;
    int32_t *next;

    formula lasting, fresh;
    int64_t spells;     /* so far; they go to a fresh formula and the lasting one in turn */
    int64_t spell_left; /* in work */
};

clause_search *clause_search_new(const network *g, run *r)
{
    clause_search *s = alloc_array(1, sizeof *s);
    if (!s) return NULL;
    /* It draws nothing from the run, so that the other methods do the same with it and without. */
    rng copy = r->random;
    *s = (clause_search){.g = g, .r = r, .first_work = r->budget.work};
    s->random = (rng){~random_bits(&copy)};
    s->goal = g->city_count < 3 ? NO_GOAL_LEFT : NO_GOAL_YET;
    return s;
}

static void drop_goal(clause_search *s, goal next)
{
    formula_free(&s->lasting);
    formula_free(&s->fresh);
    network_free(&s->junctions.edges);
    arena_free(&s->memory);
    s->spells = s->spell_left = 0;
    s->goal = next;
}

void clause_search_free(clause_search *s)
{
    if (s) drop_goal(s, NO_GOAL_LEFT);
    free(s);
}

/* For any tour or, given the cheapest cover, one as short. */
static boucle_error set_goal(clause_search *s, const assignment *cover)
{
    s->goal = cover ? TIED_TOUR : ANY_TOUR;
    s->bound_if_none = cover ? cover->length + 1 : NO_TOUR;
    const boucle_error error = junctions_of(s->g, cover, s->r, &s->junctions);
    if (error) return error;
    s->next = ARENA_ARRAY(&s->memory, int32_t, s->g->city_count);
    return answer_loops_new(s->junctions.edges.city_count, &s->memory, &s->loops)
               ? BOUCLE_OK
               : BOUCLE_NO_MEMORY;
}

static boucle_error look_for_tie(clause_search *s, int64_t work)
{
    arena memory = {0};
    assignment cover;
    const rng undrawn = s->r->random;
    run side = run_aside(s->r, NO_TOUR, work);
    s->r->random = undrawn;
    boucle_error error = assignment_solve(s->g, &side, &memory, &cover);
    run_rejoin(&side);
    if (error == BOUCLE_CANCELLED) {
        s->cover_work = work;
        error = BOUCLE_OK;
    } else if (!error) {
        run_raise_bound(s->r, cover.length);
        s->goal = NO_GOAL_LEFT;
        if (!s->r->over && s->r->bound == cover.length) error = set_goal(s, &cover);
    }
    arena_free(&memory);
    return error;
}

static void drop_goal_if_met(clause_search *s)
{
    if (s->goal == ANY_TOUR && s->r->cutoff != NO_TOUR) drop_goal(s, NO_GOAL_YET);
    if (s->goal == TIED_TOUR && s->r->bound >= s->bound_if_none) drop_goal(s, NO_GOAL_LEFT);
}

static boucle_error ask(clause_search *s, formula *f, int64_t until)
{
    const sat_answer answer = sat_solve(f->solver, until, f->ridden, f->edge_count);
    if (answer == SAT_NO) run_raise_bound(s->r, s->bound_if_none);
    if (answer == SAT_YES && patch_or_forbid(&s->loops, f, s->r, s->next)) {
        int64_t length = 0;
        for (int32_t city = 0; city < s->g->city_count; city++)
            length += network_length(s->g, city, s->next[city]);
        run_offer(s->r, s->next, length);
    }
    return answer == SAT_NO_MEMORY ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

static void begin_spell(clause_search *s)
{
    formula_free(&s->fresh);
    s->spell_left = TRY_WORK * network_size(&s->junctions.edges);
    if (++s->spells % 2 == 0) s->spell_left += s->spell_left * s->spells / 2 / TRIES_PER_PART;
}

static boucle_error search(clause_search *s, int64_t work)
{
    run *r = s->r;
    boucle_error error = BOUCLE_OK;
    while (!error && !r->over && work > 0 && s->junctions.edges.city_count) {
        if (s->spell_left <= 0) begin_spell(s);
        formula *f = s->spells % 2 ? &s->fresh : &s->lasting;
        const int64_t before = r->budget.work;
        error = f->solver ? ask(s, f, before + min64(work, s->spell_left))
                          : formula_start(f, &s->junctions, s->spells % 4 == 3, &s->random, r);
        work -= r->budget.work - before;
        s->spell_left -= r->budget.work - before;
        drop_goal_if_met(s);
    }
    return error;
}

static boucle_error run_for(clause_search *s, int64_t work, int64_t cover_work)
{
    run *r = s->r;
    const int64_t before = r->budget.work;
    const phase outer = run_phase(r, PHASE_CLAUSES);
    boucle_error error = BOUCLE_OK;
    if (s->goal == NO_GOAL_YET)
        error = r->cutoff == NO_TOUR ? set_goal(s, NULL) : look_for_tie(s, cover_work);
    if (!error) error = search(s, work);
    run_phase(r, outer);
    s->own_work += r->budget.work - before;
    return error;
}

boucle_error clause_search_run(clause_search *s, int64_t work)
{
    drop_goal_if_met(s);
    return s->r->over ? BOUCLE_OK : run_for(s, work, work);
}

boucle_error clause_search_take_turn(clause_search *s)
{
    const run *r = s->r;
    drop_goal_if_met(s);
    if (r->over || s->goal == NO_GOAL_LEFT) return BOUCLE_OK;
    const bool has_tour = r->cutoff != NO_TOUR;
    const int64_t others = r->budget.work - s->first_work - s->own_work;
    const int64_t head_start = has_tour
                                   ? TIED_HEAD_START + TIED_HEAD_START_PER_ARC * network_size(s->g)
                                   : HEAD_START * (int64_t)s->g->city_count;
    const int64_t share = (others - max64(s->counted, head_start)) / 100 *
                          (has_tour ? PERCENT_WHILE_TIED : PERCENT_WITHOUT_TOUR);
    const int64_t cover_work = others / 100 * PERCENT_FOR_COVER;
    if (share <= LEAST_TURN * network_size(&s->junctions.edges)) return BOUCLE_OK;
    if (s->goal == NO_GOAL_YET && cover_work < 4 * s->cover_work) return BOUCLE_OK;
    s->counted = others;
    return run_for(s, share, cover_work);
}
