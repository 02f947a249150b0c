#include "solve/free_ends.h"

#include "base/arena.h"
#include "base/numbers.h"
#include "base/union_find.h"
#include "solve/pipeline.h"

enum { MOST_CHOICES_TO_COUNT = 100, LONGEST_FIRST_TURN = 30000000 };

/* The tour enters the hub from `last` and leaves it for `first`. */
typedef struct choice {
    int32_t last, first;
} choice;

typedef struct ends {
    const network *g;
    int32_t hub;
    bool *may_start, *may_end;
    const arc **leaving;  /* [2 * city] and the next: its arcs, the hub's aside, or NULL */
    int32_t *first_start; /* for each last city: one that may then be first, or NO_CITY */
    int32_t *next_start;  /* and the one to try after it */
    choice pending;       /* `last` is the hub once all are tried */
    int64_t lowest_bound; /* of those that were tried */
    int64_t closed_bound; /* on tours without the hub */
    network part;         /* room for some of the arcs */
    int32_t *part_next;
} ends;

/* Gate 2c is the exit of city c, and gate 2c + 1 its entrance. Arcs join them into groups. */
typedef struct gates {
    int32_t *group;
    int32_t *surplus; /* of a group's exits over its entrances */
    int32_t *start;   /* a city that may be first, with its entrance in the group */
    uint8_t *degree;
} gates;

/* False unless the network is two-way without its hub. */
static bool join_gates(ends *e, gates all, run *r)
{
    sets_reset(all.group, 2 * e->g->city_count);
    for (size_t i = 0; i < e->g->arc_count; i++) {
        const arc a = e->g->arcs[i];
        if (a.to == e->hub) e->may_end[a.from] = true;
        if (a.from == e->hub) e->may_start[a.to] = true;
        if (a.from == e->hub || a.to == e->hub) continue;
        if (++all.degree[2 * a.from] > 2 || ++all.degree[2 * a.to + 1] > 2 || run_spend(r, 8))
            return false;
        e->leaving[2 * a.from + all.degree[2 * a.from] - 1] = &e->g->arcs[i];
        sets_join(all.group, 2 * a.from, 2 * a.to + 1);
    }
    return true;
}

/* A cover matches each group's exits with its entrances, but for the last city's exit and the first
 * city's entrance. So those two are in the groups that have one to spare, or else in the same. */
static void list_choices(ends *e, gates all, run *r)
{
    const int32_t n = e->hub;
    memset(all.start, NO_CITY, 2 * (size_t)n * sizeof *all.start);
    for (int32_t gate = 0; gate < 2 * n && !run_spend(r, 2); gate++)
        all.surplus[sets_find(all.group, gate)] += gate % 2 ? -1 : 1;
    for (int32_t city = 0; city < n && !run_spend(r, 2); city++) {
        if (!e->may_start[city]) continue;
        int32_t *start = &all.start[sets_find(all.group, 2 * city + 1)];
        e->next_start[city] = *start;
        *start = city;
    }
    int32_t short_group = -1;
    for (int32_t gate = 0; gate < 2 * n; gate++)
        if (all.surplus[gate] < 0) short_group = gate;
    for (int32_t city = 0; city < n && !run_spend(r, 2); city++) {
        const int32_t group = sets_find(all.group, 2 * city);
        const bool fits = e->may_end[city] && (short_group < 0 || all.surplus[group] > 0);
        e->first_start[city] = fits ? all.start[short_group < 0 ? group : short_group] : NO_CITY;
    }
}

static choice next_choice(const ends *e, choice c)
{
    if (c.first != NO_CITY) c.first = e->next_start[c.first];
    while (c.first == NO_CITY && ++c.last < e->hub) c.first = e->first_start[c.last];
    return c;
}

/* The bounds of all side runs together become the run's, so each may stop at its gap. */
static run start_turn(run *r, int64_t cutoff, int64_t work)
{
    run side = run_aside(r, cutoff, work);
    side.budget.limits.gap_percent = r->budget.limits.gap_percent;
    return side;
}

/* The side run has put its tour, if any, into `next`. */
static void end_turn(run *r, const run *side, const int32_t *next)
{
    run_rejoin(side);
    run_offer(r, next, side->best.length);
}

static boucle_error try_any_degree(ends *e, int64_t work, run *r)
{
    const int32_t *known = best_tour(&r->best);
    e->part_next[0] = NO_CITY;
    if (known) memcpy(e->part_next, known, (size_t)e->g->city_count * sizeof *known);
    run side = start_turn(r, r->cutoff, work);
    const boucle_error error = solve_network(e->g, &side, e->part_next);
    end_turn(r, &side, e->part_next);
    run_raise_bound(r, side.bound);
    return error;
}

/* Solves the network under one choice, or with NO_CITY for both ends, without its hub. */
static boucle_error solve_part(ends *e, choice c, run *side)
{
    e->part.city_count = e->hub + (c.last != NO_CITY);
    e->part.arc_count = 0;
    for (size_t i = 0; i < e->g->arc_count; i++) {
        const arc a = e->g->arcs[i];
        if ((a.from == c.last) == (a.to == e->hub) && (a.to == c.first) == (a.from == e->hub))
            e->part.arcs[e->part.arc_count++] = a;
    }
    e->part_next[0] = NO_CITY;
    if (run_spend(side, (int64_t)e->g->arc_count / 2)) return BOUCLE_OK;
    return solve_network(&e->part, side, e->part_next);
}

static int64_t length_between(const ends *e, int32_t from, int32_t to)
{
    int64_t length = NO_ARC;
    for (int32_t i = 2 * from; i < 2 * from + 2; i++)
        if (e->leaving[i] && e->leaving[i]->to == to) length = min64(length, e->leaving[i]->length);
    return length;
}

/* The shortest closed tour bounds many choices, and without its longest arc is a good open one. */
static boucle_error try_closed(ends *e, run *r)
{
    int32_t *next = e->part_next;
    run side = start_turn(r, NO_TOUR, INT64_MAX);
    const boucle_error error = solve_part(e, (choice){NO_CITY, NO_CITY}, &side);
    run_rejoin(&side);
    e->closed_bound = side.bound;
    int64_t shortest = NO_TOUR;
    int32_t last = NO_CITY;
    for (int32_t city = 0; side.best.length != NO_TOUR && city < e->hub; city++) {
        if (!e->may_end[city] || !e->may_start[next[city]]) continue;
        const int64_t length = side.best.length - length_between(e, city, next[city]);
        if (length < shortest) last = city;
        shortest = min64(shortest, length);
    }
    if (last == NO_CITY) return error;
    next[e->hub] = next[last];
    next[last] = e->hub;
    run_offer(r, next, shortest);
    return error;
}

/* If an arc leads from the last city to the first, it closes each open tour between them. */
static int64_t bound_by_closing(const ends *e, choice c)
{
    const int64_t closing = length_between(e, c.last, c.first);
    if (closing == NO_ARC || e->closed_bound == NO_BOUND) return NO_BOUND;
    return e->closed_bound == NO_TOUR ? NO_TOUR : e->closed_bound - closing;
}

static boucle_error try_next_choice(ends *e, run *r)
{
    const choice c = e->pending;
    e->pending = next_choice(e, c);
    if (bound_by_closing(e, c) >= r->cutoff) {
        run_spend(r, 4);
        return BOUCLE_OK;
    }
    run side = start_turn(r, r->cutoff, INT64_MAX);
    const boucle_error error = solve_part(e, c, &side);
    end_turn(r, &side, e->part_next);
    e->lowest_bound = min64(e->lowest_bound, side.bound);
    return error;
}

static boucle_error take_turns(ends *e, int64_t first_turn, run *r)
{
    int64_t choices = 0;
    for (choice c = e->pending; c.last < e->hub && choices < MOST_CHOICES_TO_COUNT; choices++)
        c = next_choice(e, c);
    int64_t turn = min64(first_turn * choices * (int64_t)e->g->arc_count, LONGEST_FIRST_TURN);
    boucle_error error = try_any_degree(e, turn, r);
    if (!error && !r->over) error = try_closed(e, r);
    for (int64_t until = r->budget.work + 8 * turn;
         !error && !r->over && e->pending.last < e->hub;) {
        if (r->budget.work <= until) {
            error = try_next_choice(e, r);
            continue;
        }
        turn *= 2;
        error = try_any_degree(e, turn, r);
        until = r->budget.work + 8 * turn;
    }
    if (error || e->pending.last < e->hub) return error;
    run_raise_bound(r, e->lowest_bound);
    if (!r->over) r->stop = BOUCLE_STOPPED_BY_GAP; /* as some choice was */
    r->over = true;
    return BOUCLE_OK;
}

static boucle_error solve_with(arena *memory, ends *e, int64_t first_turn, run *r, int32_t *next)
{
    const int32_t n = e->g->city_count;
    e->may_start = ARENA_ZEROED(memory, bool, n);
    e->leaving = ARENA_ZEROED(memory, const arc *, 2 * n);
    e->may_end = ARENA_ZEROED(memory, bool, n);
    e->first_start = ARENA_ARRAY(memory, int32_t, n);
    e->next_start = ARENA_ARRAY(memory, int32_t, n);
    e->part_next = ARENA_ARRAY(memory, int32_t, n);
    e->part.arcs = ARENA_ARRAY(memory, arc, e->g->arc_count);
    const arena kept = *memory;
    gates all = {.group = ARENA_ARRAY(memory, int32_t, 2 * n)};
    all.surplus = ARENA_ZEROED(memory, int32_t, 2 * n);
    all.start = ARENA_ARRAY(memory, int32_t, 2 * n);
    all.degree = ARENA_ZEROED(memory, uint8_t, 2 * n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    const bool two_way = join_gates(e, all, r);
    if (two_way) list_choices(e, all, r);
    arena_rewind(memory, kept);
    if (r->over) return BOUCLE_OK;
    if (!two_way) return solve_network(e->g, r, next);
    e->pending = next_choice(e, (choice){-1, NO_CITY});
    tour_view view = view_of_successors(next, n);
    enter_view(&r->best, &view);
    const boucle_error error = take_turns(e, first_turn, r);
    if (r->frontier) r->frontier->stopped_aside = true;
    leave_view(&r->best);
    return error;
}

boucle_error solve_free_ends(const network *g, int64_t first_turn, run *r, int32_t *next)
{
    if (g->city_count < 3 || g->form != FORM_LIST || g->symmetric ||
        g->arc_count > 4 * (size_t)g->city_count || (r->frontier && r->frontier->no_asides))
        return solve_network(g, r, next);
    arena memory = {0};
    ends e = {.g = g, .hub = g->city_count - 1, .lowest_bound = NO_TOUR};
    const boucle_error error = solve_with(&memory, &e, first_turn, r, next);
    arena_free(&memory);
    return error;
}
