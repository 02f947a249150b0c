#include "free_ends.h"

#include "base/arena.h"
#include "base/numbers.h"
#include "base/union_find.h"
#include "solve.h"

enum { MOST_CHOICES_TO_COUNT = 100 };

/* The tour enters the hub from `last` and leaves it for `first`. */
typedef struct choice {
    int32_t last, first;
} choice;

typedef struct ends {
    const network *g;
    int32_t hub;
    bool *may_end;
    int32_t *first_start; /* for each last city: one that may then be first, or NO_CITY */
    int32_t *next_start;  /* and the one to try after it */
    choice pending;       /* `last` is city_count once all are tried */
    int64_t lowest_bound; /* of those that were tried */
    network chosen;       /* the network under one choice */
    int32_t *chosen_next;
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
        if (a.from == e->hub || a.to == e->hub) continue;
        if (++all.degree[2 * a.from] > 2 || ++all.degree[2 * a.to + 1] > 2 || run_spend(r, 8))
            return false;
        sets_join(all.group, 2 * a.from, 2 * a.to + 1);
    }
    return true;
}

/* A cover matches each group's exits with its entrances, but for the last city's exit and the first
 * city's entrance. So those two are in the groups that have one to spare, or else in the same. */
static void list_choices(ends *e, gates all, run *r)
{
    const int32_t n = e->g->city_count;
    memset(all.start, NO_CITY, 2 * (size_t)n * sizeof *all.start);
    for (int32_t gate = 0; gate < 2 * n && !run_spend(r, 2); gate++)
        if (gate / 2 != e->hub) all.surplus[sets_find(all.group, gate)] += gate % 2 ? -1 : 1;
    for (size_t i = 0; i < e->g->arc_count && !run_spend(r, 1); i++) {
        const arc a = e->g->arcs[i];
        if (a.from != e->hub) continue;
        int32_t *start = &all.start[sets_find(all.group, 2 * a.to + 1)];
        e->next_start[a.to] = *start;
        *start = a.to;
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
    while (c.first == NO_CITY && ++c.last < e->g->city_count) c.first = e->first_start[c.last];
    return c;
}

/* A run of its own, so that its bound and its end are not the whole run's. */
static run branch_off(const run *r, int64_t work)
{
    run part = *r;
    part.limits.work = r->work + min64(work, r->limits.work - r->work);
    part.next_poll = min64(part.next_poll, part.limits.work);
    return part;
}

static void rejoin(run *r, const run *part)
{
    r->work = part->work;
    r->last_report = part->last_report;
    if (part->length < r->length) run_found_tour(r, part->length);
    if (!r->over &&
        part->stop == BOUCLE_STOPPED_BY_CANCEL) { /* the callback need not say it twice */
        r->stop = part->stop;
        r->over = true;
    }
    run_poll(r);
}

static void report_whole_bound(void *whole, double seconds, int64_t length, int64_t bound)
{
    (void)bound;
    const run *r = whole;
    r->limits.progress(r->limits.progress_user, seconds, length, r->bound);
}

static boucle_error try_choice(ends *e, run *r, int32_t *next)
{
    const choice c = e->pending;
    e->chosen.arc_count = 0;
    for (size_t i = 0; i < e->g->arc_count; i++) {
        const arc a = e->g->arcs[i];
        if ((a.from == c.last) == (a.to == e->hub) && (a.to == c.first) == (a.from == e->hub))
            e->chosen.arcs[e->chosen.arc_count++] = a;
    }
    if (run_spend(r, (int64_t)e->g->arc_count / 2)) return BOUCLE_OK;
    run part = branch_off(r, INT64_MAX);
    if (part.limits.progress) part.limits.progress = report_whole_bound;
    part.limits.progress_user = r;
    e->chosen_next[0] = NO_CITY;
    const boucle_error error = solve_network(&e->chosen, &part, e->chosen_next);
    if (part.length < r->length)
        memcpy(next, e->chosen_next, (size_t)e->g->city_count * sizeof *next);
    rejoin(r, &part);
    e->lowest_bound = min64(e->lowest_bound, part.bound);
    e->pending = next_choice(e, c);
    return error;
}

static boucle_error try_any_degree(const network *g, int64_t work, run *r, int32_t *next)
{
    run part = branch_off(r, work);
    const boucle_error error = solve_network(g, &part, next);
    rejoin(r, &part);
    run_raise_bound(r, part.bound);
    return error;
}

static boucle_error take_turns(ends *e, int64_t first_turn, run *r, int32_t *next)
{
    const int32_t n = e->g->city_count;
    int64_t choices = 0;
    for (choice c = e->pending; c.last < n && choices < MOST_CHOICES_TO_COUNT;
         c = next_choice(e, c))
        choices++;
    int64_t turn = first_turn * choices * (int64_t)e->g->arc_count;
    boucle_error error = BOUCLE_OK;
    for (; !error && !r->over && e->pending.last < n; turn = min64(2 * turn, INT64_MAX / 4)) {
        error = try_any_degree(e->g, turn, r, next);
        const int64_t until = r->work + 4 * turn;
        while (!error && !r->over && e->pending.last < n && r->work <= until)
            error = try_choice(e, r, next);
    }
    if (error || e->pending.last < n) return error;
    run_raise_bound(r, e->lowest_bound);
    if (!r->over) r->stop = BOUCLE_STOPPED_BY_GAP; /* as each choice was */
    return BOUCLE_OK;
}

static boucle_error solve_with(arena *memory, ends *e, int64_t first_turn, run *r, int32_t *next)
{
    const int32_t n = e->g->city_count;
    e->may_end = ARENA_ZEROED(memory, bool, n);
    e->first_start = ARENA_ARRAY(memory, int32_t, n);
    e->next_start = ARENA_ARRAY(memory, int32_t, n);
    e->chosen_next = ARENA_ARRAY(memory, int32_t, n);
    e->chosen = (network){.city_count = n, .arcs = ARENA_ARRAY(memory, arc, e->g->arc_count)};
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
    return take_turns(e, first_turn, r, next);
}

boucle_error solve_free_ends(const network *g, int32_t hub, int64_t first_turn, run *r,
                             int32_t *next)
{
    if (g->form != FORM_LIST || g->symmetric || g->arc_count > 4 * (size_t)g->city_count)
        return solve_network(g, r, next);
    arena memory = {0};
    ends e = {.g = g, .hub = hub, .lowest_bound = NO_TOUR};
    const boucle_error error = solve_with(&memory, &e, first_turn, r, next);
    arena_free(&memory);
    return error;
}
