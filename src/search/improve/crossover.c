#include "search/improve/crossover.h"

#include "base/sort.h"
#include "base/union_find.h"

enum { MOST_CHILDREN = 30 };

typedef struct change {
    int32_t city, side, before, after;
} change;

typedef struct changes {
    change *list; /* two for each arc that goes or comes */
    int32_t count;
    int128 gain;
} changes;

struct crossover {
    const candidates *c;
    run *r;
    rng random;
    alternation cycles;
    int32_t *turns; /* the cycles, shuffled */

    const int32_t *order; /* of the parent */
    int32_t *place;       /* [city]: in that order */
    neighbours *beside;   /* in the child */
    changes child, best;

    /* The parent is cut after some places. Piece i ends at cut i, and piece 0 wraps round. */
    keyed *cuts;
    int32_t cut_count;
    int32_t *loops, *loop_size; /* by piece: union-find, and the cities at a root */
    int32_t *members;           /* of the loop to be patched */
    bool *is_member;
};

crossover *crossover_new(arena *memory, const candidates *c, run *r)
{
    const int32_t n = c->city_count;
    crossover *x = ARENA_ARRAY(memory, crossover, 1);
    if (!x) return NULL;
    *x = (crossover){.c = c,
                     .r = r,
                     .random = run_random(r),
                     .cycles = alternation_new(memory, n, c->symmetric)};
    x->turns = ARENA_ARRAY(memory, int32_t, n);
    x->place = ARENA_ARRAY(memory, int32_t, n);
    x->beside = ARENA_ARRAY(memory, neighbours, n);
    x->child.list = ARENA_ARRAY(memory, change, 8 * n);
    x->best.list = ARENA_ARRAY(memory, change, 8 * n);
    x->cuts = ARENA_ARRAY(memory, keyed, 2 * n);
    x->loops = ARENA_ARRAY(memory, int32_t, n);
    x->loop_size = ARENA_ARRAY(memory, int32_t, n);
    x->members = ARENA_ARRAY(memory, int32_t, n);
    x->is_member = ARENA_ZEROED(memory, bool, n);
    return x;
}

static void replace_neighbour(crossover *x, int32_t city, int32_t side, int32_t before,
                              int32_t after)
{
    if (x->beside[city].on[side] != before) side = !side;
    x->beside[city].on[side] = after;
    x->child.list[x->child.count++] = (change){city, side, before, after};
}

static void remove_arc(crossover *x, int32_t from, int32_t to)
{
    replace_neighbour(x, from, FORWARD, to, NO_CITY);
    replace_neighbour(x, to, BACKWARD, from, NO_CITY);
    x->child.gain += arc_cost(x->c, from, to);
}

static void add_arc(crossover *x, int32_t from, int32_t to)
{
    replace_neighbour(x, from, FORWARD, NO_CITY, to);
    replace_neighbour(x, to, BACKWARD, NO_CITY, from);
    x->child.gain -= arc_cost(x->c, from, to);
}

static int32_t loop_of(crossover *x, int32_t city)
{
    int32_t low = 0, high = x->cut_count;
    while (low < high) {
        const int32_t middle = (low + high) / 2;
        if (x->cuts[middle].key < x->place[city])
            low = middle + 1;
        else
            high = middle;
    }
    return sets_find(x->loops, low < x->cut_count ? low : 0);
}

/* False if they were in one loop already. */
static bool join_loops(crossover *x, int32_t a, int32_t b)
{
    a = loop_of(x, a);
    b = loop_of(x, b);
    if (!sets_join(x->loops, a, b)) return false;
    x->loop_size[a] = x->loop_size[b] = x->loop_size[a] + x->loop_size[b];
    return true;
}

/* Returns how many loops it leaves. */
static int32_t apply_cycle(crossover *x, const int32_t *cycle, int32_t size)
{
    const int32_t n = x->c->city_count, count = x->cut_count = size / 2;
    for (int32_t i = 0; i < size; i += 2) {
        const int32_t a = x->place[cycle[i]], b = x->place[cycle[i + 1]];
        x->cuts[i / 2] = (keyed){b == a + 1 || b == a + 1 - n ? a : b, 0};
        remove_arc(x, cycle[i], cycle[i + 1]);
    }
    sort_keyed(x->cuts, x->cuts + count, (size_t)count);
    sets_reset(x->loops, count);
    for (int32_t i = 0; i < count; i++)
        x->loop_size[i] =
            (int32_t)(x->cuts[i].key - (i ? x->cuts[i - 1].key : x->cuts[count - 1].key - n));
    int32_t loop_count = count;
    for (int32_t i = 1; i < size; i += 2) {
        const int32_t from = cycle[i + 1 < size ? i + 1 : 0];
        add_arc(x, from, cycle[i]);
        loop_count -= join_loops(x, from, cycle[i]);
    }
    run_spend(x->r, 16 * (int64_t)size);
    return loop_count;
}

/* Lists a loop of the child, and returns its size. */
static int32_t walk_loop(const crossover *x, int32_t start, int32_t *cities)
{
    int32_t count = 0, before = x->beside[start].on[BACKWARD], city = start;
    do {
        const int32_t *on = x->beside[city].on;
        const int32_t after = on[FORWARD] != before ? on[FORWARD] : on[BACKWARD];
        cities[count++] = before = city;
        city = after;
    } while (city != start);
    return count;
}

static int32_t list_smallest_loop(crossover *x)
{
    int32_t best = sets_find(x->loops, 0);
    for (int32_t i = 0; i < x->cut_count; i++)
        if (x->loops[i] < 0 && x->loop_size[i] < x->loop_size[best]) best = i;
    return walk_loop(x, x->order[x->cuts[best].key], x->members);
}

/* Two arcs that trade heads. */
typedef struct patch {
    arc_hint arcs[2];
    int128 cost;
} patch;

static void consider_patches(const crossover *x, int32_t city, direction side, patch *best)
{
    const candidates *c = x->c;
    const int32_t parted = x->beside[city].on[side];
    const int64_t saved = side_cost(c, city, side, parted);
    const candidate_list list = candidates_of(c, city, side);
    for (const candidate *k = list.begin; k < list.end; k++) {
        if (x->is_member[k->city]) continue;
        for (int turn = 0; turn <= c->symmetric; turn++) {
            const int32_t freed = x->beside[k->city].on[opposite(side) ^ turn];
            const int128 cost = (int128)k->cost - saved + side_cost(c, freed, side, parted) -
                                side_cost(c, freed, side, k->city);
            if (cost >= best->cost) continue;
            *best = side == FORWARD ? (patch){{{city, parted}, {freed, k->city}}, cost}
                                    : (patch){{{parted, city}, {k->city, freed}}, cost};
        }
    }
}

/* False if no candidate leaves the smallest loop. */
static bool patch_smallest_loop(crossover *x)
{
    const int32_t size = list_smallest_loop(x);
    patch best = {.arcs = {{NO_CITY, NO_CITY}}, .cost = 8 * (int128)GAP_LENGTH};
    for (int32_t i = 0; i < size; i++) x->is_member[x->members[i]] = true;
    for (int32_t i = 0; i < size; i++) {
        consider_patches(x, x->members[i], FORWARD, &best);
        consider_patches(x, x->members[i], BACKWARD, &best);
    }
    for (int32_t i = 0; i < size; i++) x->is_member[x->members[i]] = false;
    const arc_hint a = best.arcs[0], b = best.arcs[1];
    if (run_spend(x->r, 40 + x->cut_count / 2 + 20 * (int64_t)size) || a.from == NO_CITY)
        return false;
    remove_arc(x, a.from, a.to);
    remove_arc(x, b.from, b.to);
    add_arc(x, a.from, b.to);
    add_arc(x, b.from, a.to);
    return join_loops(x, a.from, b.from);
}

/* How much more common the child's new arcs are than those that it lost. */
static int64_t variety_lost(crossover *x, const census *others)
{
    int64_t lost = 0;
    for (const change *h = x->child.list; h < x->child.list + x->child.count; h++) {
        const neighbours *row = others->beside + (size_t)h->city * (size_t)others->tour_count;
        const int32_t other = h->after == NO_CITY ? h->before : h->after;
        int32_t users = 0;
        for (int32_t i = 0; i < others->tour_count; i++)
            users +=
                (row[i].on[h->side] == other) + (x->c->symmetric & (row[i].on[!h->side] == other));
        lost += h->after == NO_CITY ? 1 - users : users;
    }
    run_spend(x->r, x->child.count * (int64_t)(2 + others->tour_count / 6));
    return lost;
}

/* Leaves its changes in `child`, and `beside` as it was. Returns its score, 0 if it is no better.
 */
static double try_child(crossover *x, int32_t cycle, const census *others)
{
    const int32_t *first = x->cycles.first + cycle;
    x->child.count = 0;
    x->child.gain = 0;
    int32_t loop_count = apply_cycle(x, x->cycles.cities + first[0], first[1] - first[0]);
    while (loop_count > 1 && patch_smallest_loop(x)) loop_count--;
    for (int32_t i = x->child.count; i-- > 0;) {
        const change h = x->child.list[i];
        x->beside[h.city].on[h.side] = h.before;
    }
    if (loop_count > 1 || x->child.gain <= 0) return 0;
    const int64_t lost = others ? variety_lost(x, others) : 1;
    return (double)x->child.gain / (lost > 0 ? (double)lost : 0.01);
}

bool cross(crossover *x, ordered_tour *tour, const int32_t *donor, const census *others)
{
    const int32_t n = x->c->city_count;
    find_alternating_cycles(&x->cycles, tour->order, donor, &x->random);
    list_neighbours(tour->order, n, x->beside);
    x->order = tour->order;
    for (int32_t i = 0; i < n; i++) x->place[tour->order[i]] = x->turns[i] = i;
    random_shuffle(&x->random, x->turns, x->cycles.cycle_count);
    run_spend(x->r, 5 * (int64_t)n);
    double best_score = 0;
    for (int32_t i = 0; i < min32(x->cycles.cycle_count, MOST_CHILDREN) && !x->r->over; i++) {
        const double score = try_child(x, x->turns[i], others);
        if (score <= best_score) continue;
        best_score = score;
        const changes spare = x->best;
        x->best = x->child;
        x->child = spare;
    }
    if (best_score == 0) return false;
    for (const change *h = x->best.list; h < x->best.list + x->best.count; h++)
        x->beside[h->city].on[h->side] = h->after;
    walk_loop(x, 0, tour->order);
    tour->length -= x->best.gain;
    return true;
}
