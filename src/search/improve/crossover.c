#include "search/improve/crossover.h"

#include "base/sort.h"
#include "base/union_find.h"

#include <string.h>

enum {
    MOST_CHILDREN = 30,
    SHORT_LOOP = 50 /* a longer one is patched only while the child is ahead of its parent */
};

typedef struct change {
    int32_t city, side, before, after;
} change;

typedef struct changes {
    change *list; /* two for each arc that comes */
    int32_t count;
    int128 gain;
    bool is_turned; /* at the parent's first city */
} changes;

struct crossover {
    const candidates *c;
    run *r;
    rng random;
    alternation cycles;
    int32_t *turns;                /* the cycles, shuffled */
    int32_t *chosen, chosen_count; /* those that make the child */

    const int32_t *order; /* of the parent */
    int32_t *place;       /* [city]: in that order */
    int128 *turning;      /* [place]: what it adds to ride the parent backwards up to there */
    neighbours *beside;   /* in the child, on the sides of the parent */
    bool *is_turned;      /* [place]: the child passes there against the parent's direction */
    changes child, best;

    /* The parent is cut after some places. Piece i ends at cut i, and piece 0 wraps round.
     * Its ends are numbered 2 * i + direction. */
    keyed *cuts;
    int32_t cut_count;
    int32_t *end_at, *mate;     /* by step of the cycle; by end, the one it is joined to */
    int32_t *loops, *loop_size; /* by piece: union-find, and the cities at a root */
    int32_t *members;           /* of the loop to be patched */
    bool *is_member;
    double
        rarity[LARGEST_POPULATION + 1]; /* [k]: about log k, what one more user of an arc costs */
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
    for (int k = 1; k <= LARGEST_POPULATION; k++) x->rarity[k] = x->rarity[k - 1] + 1 / (k - 0.25);
    x->chosen = ARENA_ARRAY(memory, int32_t, n);
    x->turns = ARENA_ARRAY(memory, int32_t, n);
    x->place = ARENA_ARRAY(memory, int32_t, n);
    x->beside = ARENA_ARRAY(memory, neighbours, n);
    x->child.list = ARENA_ARRAY(memory, change, 6 * n);
    x->best.list = ARENA_ARRAY(memory, change, 6 * n);
    x->cuts = ARENA_ARRAY(memory, keyed, 2 * n);
    x->turning = ARENA_ZEROED(memory, int128, n + 1);
    x->is_turned = ARENA_ARRAY(memory, bool, n);
    x->end_at = ARENA_ARRAY(memory, int32_t, 2 * n);
    x->mate = ARENA_ARRAY(memory, int32_t, 2 * n);
    x->loops = ARENA_ARRAY(memory, int32_t, n);
    x->loop_size = ARENA_ARRAY(memory, int32_t, n);
    x->members = ARENA_ARRAY(memory, int32_t, n);
    x->is_member = ARENA_ZEROED(memory, bool, n);
    return x;
}

static void set_neighbour(crossover *x, int32_t city, int32_t side, int32_t other)
{
    int32_t *on = &x->beside[city].on[side];
    x->child.list[x->child.count++] = (change){city, side, *on, other};
    *on = other;
}

/* The child's neighbour of a city. */
static int32_t step(const crossover *x, int32_t city, int32_t way)
{
    return x->beside[city].on[way ^ x->is_turned[x->place[city]]];
}

/* Takes the place of the arcs that left `from` and entered `to`. */
static void put_arc(crossover *x, int32_t from, int32_t to)
{
    set_neighbour(x, from, FORWARD ^ x->is_turned[x->place[from]], to);
    set_neighbour(x, to, BACKWARD ^ x->is_turned[x->place[to]], from);
}

/* What it adds to ride an arc backwards. */
static int128 turning_cost(const candidates *c, int32_t from, int32_t to)
{
    return c->symmetric ? 0 : (int128)arc_cost(c, to, from) - arc_cost(c, from, to);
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

static void join_loops(crossover *x, int32_t a, int32_t b)
{
    a = loop_of(x, a);
    b = loop_of(x, b);
    sets_join(x->loops, a, b);
    x->loop_size[a] = x->loop_size[b] = x->loop_size[a] + x->loop_size[b];
}

static int32_t place_of_end(const crossover *x, int32_t end)
{
    const int32_t piece = end / 2;
    if (end % 2 == FORWARD) return (int32_t)x->cuts[piece].key;
    const int32_t place = (int32_t)x->cuts[(piece ? piece : x->cut_count) - 1].key + 1;
    return place < x->c->city_count ? place : 0;
}

static int32_t city_at_end(const crossover *x, int32_t end)
{
    return x->order[place_of_end(x, end)];
}

/* Cuts the parent at its arcs in the chosen cycles. */
static void cut_parent(crossover *x)
{
    const int32_t n = x->c->city_count, *first = x->cycles.first, *cities = x->cycles.cities;
    int32_t count = 0;
    for (const int32_t *cycle = x->chosen; cycle < x->chosen + x->chosen_count; cycle++)
        for (int32_t i = first[*cycle]; i < first[*cycle + 1]; i += 2) {
            const int32_t tail = i + (x->beside[cities[i]].on[FORWARD] != cities[i + 1]);
            x->cuts[count++] = (keyed){x->place[cities[tail]], tail};
            x->child.gain += arc_cost(x->c, cities[tail], cities[tail ^ 1]);
        }
    sort_keyed(x->cuts, x->cuts + count, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        x->end_at[x->cuts[i].item] = 2 * i + FORWARD;
        x->end_at[x->cuts[i].item ^ 1] = 2 * (i + 1 < count ? i + 1 : 0) + BACKWARD;
        x->loop_size[i] =
            (int32_t)(x->cuts[i].key - (i ? x->cuts[i - 1].key : x->cuts[count - 1].key - n));
    }
    x->cut_count = count;
}

/* Joins the ends of pieces by the donor's arcs in a cycle. */
static void join_pieces(crossover *x, int32_t cycle)
{
    const int32_t begin = x->cycles.first[cycle], end = x->cycles.first[cycle + 1];
    for (int32_t i = begin; i < end; i++) {
        const int32_t other = i % 2 ? (i + 1 < end ? i + 1 : begin) : (i > begin ? i : end) - 1;
        x->mate[x->end_at[i]] = x->end_at[other];
        set_neighbour(x, x->cycles.cities[i], x->end_at[i] % 2, x->cycles.cities[other]);
    }
}

static void turn_piece(crossover *x, int32_t piece)
{
    const int32_t first = place_of_end(x, 2 * piece + BACKWARD),
                  last = place_of_end(x, 2 * piece + FORWARD);
    memset(x->is_turned + first, true,
           (size_t)((first > last ? x->c->city_count : last + 1) - first));
    if (first > last) memset(x->is_turned, true, (size_t)last + 1);
}

/* Gathers the pieces of a loop, and gives it the direction in which it is shorter. */
static void close_loop(crossover *x, int32_t piece)
{
    const int32_t start = 2 * piece + FORWARD;
    int128 costs[2] = {0, 0}; /* by the direction of that piece */
    int32_t end = start, size = 0;
    do {
        const int32_t first = place_of_end(x, end | BACKWARD), last = place_of_end(x, end & ~1),
                      from = city_at_end(x, end), to = city_at_end(x, x->mate[end]);
        costs[!(end % 2)] += x->turning[last] - x->turning[first] +
                             (first > last ? x->turning[x->c->city_count] : 0);
        costs[FORWARD] += arc_cost(x->c, from, to);
        costs[BACKWARD] += arc_cost(x->c, to, from);
        size += x->loop_size[end / 2];
        sets_join(x->loops, piece, end / 2);
        end = x->mate[end] ^ 1;
    } while (end != start);
    x->loop_size[sets_find(x->loops, piece)] = size;
    const direction way = costs[BACKWARD] < costs[FORWARD] ? BACKWARD : FORWARD;
    x->child.gain -= costs[way];
    do {
        if (end % 2 != (int32_t)way) turn_piece(x, end / 2);
        end = x->mate[end] ^ 1;
    } while (end != start);
}

/* Returns how many loops it leaves. */
static int32_t apply_cycles(crossover *x)
{
    x->child.count = 0;
    x->child.gain = 0;
    cut_parent(x);
    for (int32_t i = 0; i < x->chosen_count; i++) join_pieces(x, x->chosen[i]);
    memset(x->is_turned, false, (size_t)x->c->city_count);
    sets_reset(x->loops, x->cut_count);
    int32_t loop_count = 0;
    for (int32_t piece = 0; piece < x->cut_count; piece++) {
        if (x->loops[piece] != -1) continue;
        close_loop(x, piece);
        loop_count++;
    }
    run_spend(x->r, 32 * (int64_t)x->cut_count + x->c->city_count / 128);
    return loop_count;
}

/* Lists a loop of the child, setting out on the given side of `start`. Returns its size. */
static int32_t walk_loop(const crossover *x, int32_t start, int32_t side, int32_t *cities)
{
    int32_t count = 0, before = x->beside[start].on[!side], city = start;
    do {
        const int32_t *on = x->beside[city].on;
        const int32_t after = on[FORWARD] != before ? on[FORWARD] : on[BACKWARD];
        cities[count++] = before = city;
        city = after;
    } while (city != start);
    return count;
}

static int32_t smallest_loop(crossover *x)
{
    int32_t best = sets_find(x->loops, 0);
    for (int32_t i = 0; i < x->cut_count; i++)
        if (x->loops[i] < 0 && x->loop_size[i] < x->loop_size[best]) best = i;
    return best;
}

/* Two arcs that trade heads. The first lies in the smallest loop, which may be turned beforehand.
 */
typedef struct patch {
    arc_hint arcs[2];
    bool turns;
    int128 cost;
} patch;

static void consider_patches(const crossover *x, int32_t city, direction side, int128 turning,
                             patch *best)
{
    const candidates *c = x->c;
    const int32_t parted[2] = {step(x, city, side), step(x, city, opposite(side))};
    const int128 saved[2] = {side_cost(c, city, side, parted[0]),
                             side_cost(c, city, side, parted[1]) - turning};
    const candidate_list list = candidates_of(c, city, side);
    for (const candidate *k = list.begin; k < list.end; k++) {
        if (x->is_member[k->city]) continue;
        const int32_t freed = step(x, k->city, opposite(side));
        const int128 opening = (int128)k->cost - side_cost(c, freed, side, k->city);
        for (int turn = 0; turn < 2; turn++) {
            const int128 cost = opening - saved[turn] + side_cost(c, freed, side, parted[turn]);
            if (cost >= best->cost) continue;
            *best = side == FORWARD ? (patch){{{city, parted[turn]}, {freed, k->city}}, turn, cost}
                                    : (patch){{{parted[turn], city}, {k->city, freed}}, turn, cost};
        }
    }
}

/* False if the child is given up. */
static bool patch_smallest_loop(crossover *x)
{
    const int32_t loop = smallest_loop(x), size = x->loop_size[loop], *members = x->members;
    if (x->child.gain <= 0 && size > SHORT_LOOP) return false;
    walk_loop(x, x->order[x->cuts[loop].key], x->is_turned[x->cuts[loop].key], x->members);
    patch best = {.arcs = {{NO_CITY, NO_CITY}}, .cost = 8 * (int128)GAP_LENGTH};
    int128 turning = 0;
    for (int32_t i = 0, from = members[size - 1]; i < size; from = members[i++]) {
        x->is_member[from] = true;
        turning += turning_cost(x->c, from, members[i]);
    }
    for (int32_t i = 0; i < size; i++) {
        consider_patches(x, members[i], FORWARD, turning, &best);
        consider_patches(x, members[i], BACKWARD, turning, &best);
    }
    for (int32_t i = 0; i < size; i++) {
        x->is_member[members[i]] = false;
        x->is_turned[x->place[members[i]]] ^= best.turns;
    }
    const arc_hint a = best.arcs[0], b = best.arcs[1];
    if (run_spend(x->r, 40 + x->cut_count / 2 + 20 * (int64_t)size) || a.from == NO_CITY)
        return false;
    put_arc(x, a.from, b.to);
    put_arc(x, b.from, a.to);
    x->child.gain -= best.cost;
    join_loops(x, a.from, b.from);
    return true;
}

/* The entropy of the arcs that the child would cost the population. */
static double variety_lost(crossover *x, const census *others)
{
    double lost = 0;
    for (const change *h = x->child.list; h < x->child.list + x->child.count; h++) {
        const neighbours *row = others->beside + (size_t)h->city * (size_t)others->tour_count;
        int32_t with_new = 0, with_old = 0;
        for (int32_t i = 0; i < others->tour_count; i++) {
            with_new += (row[i].on[0] == h->after) + (row[i].on[1] == h->after);
            with_old += (row[i].on[0] == h->before) + (row[i].on[1] == h->before);
        }
        lost += x->rarity[with_new] - x->rarity[max32(with_old - 1, 0)];
    }
    run_spend(x->r, x->child.count * (int64_t)(4 + others->tour_count / 6));
    return lost;
}

static void restore_parent(crossover *x)
{
    for (int32_t i = x->child.count; i-- > 0;) {
        const change h = x->child.list[i];
        x->beside[h.city].on[h.side] = h.before;
    }
}

/* Adds the cycles that pass through both the largest loop and another. */
static void choose_block(crossover *x)
{
    const int32_t *first = x->cycles.first;
    int32_t largest = sets_find(x->loops, 0);
    for (int32_t i = 0; i < x->cut_count; i++)
        if (x->loops[i] < 0 && x->loop_size[i] > x->loop_size[largest]) largest = i;
    for (int32_t cycle = 0; cycle < x->cycles.cycle_count; cycle++) {
        int32_t inside = 0;
        for (int32_t i = first[cycle]; i < first[cycle + 1]; i++)
            inside += loop_of(x, x->cycles.cities[i]) == largest;
        if (cycle != x->chosen[0] && inside > 0 && inside < first[cycle + 1] - first[cycle])
            x->chosen[x->chosen_count++] = cycle;
    }
    run_spend(x->r, 3 * (int64_t)first[x->cycles.cycle_count]);
}

/* Leaves its changes in `child`, and `beside` as it was. Returns its score, 0 if it is no better.
 */
static double try_child(crossover *x, int32_t cycle, const census *others, inheritance taking)
{
    x->chosen[0] = cycle;
    x->chosen_count = 1;
    int32_t loop_count = apply_cycles(x);
    if (taking == BY_BLOCKS && loop_count > 1) choose_block(x);
    if (x->chosen_count > 1) {
        restore_parent(x);
        loop_count = apply_cycles(x);
    }
    while (loop_count > 1 && patch_smallest_loop(x)) loop_count--;
    x->child.is_turned = x->is_turned[0];
    restore_parent(x);
    if (loop_count > 1 || x->child.gain <= 0) return 0;
    const double lost = others ? variety_lost(x, others) : 1;
    return (double)x->child.gain / (lost > 1e-6 ? lost : 1e-6);
}

bool cross(crossover *x, ordered_tour *tour, const int32_t *donor, const census *others,
           inheritance taking)
{
    const int32_t n = x->c->city_count;
    find_alternating_cycles(&x->cycles, tour->order, donor, &x->random);
    list_neighbours(tour->order, n, x->beside);
    x->order = tour->order;
    for (int32_t i = 0; i < n; i++) x->place[tour->order[i]] = x->turns[i] = i;
    for (int32_t i = 0; i < n && !x->c->symmetric; i++)
        x->turning[i + 1] =
            x->turning[i] + turning_cost(x->c, x->order[i], x->order[i + 1 < n ? i + 1 : 0]);
    random_shuffle(&x->random, x->turns, x->cycles.cycle_count);
    run_spend(x->r, (x->c->symmetric ? 4 : 5) * (int64_t)n);
    double best_score = 0;
    for (int32_t i = 0; i < min32(x->cycles.cycle_count, MOST_CHILDREN) && !x->r->over; i++) {
        const double score = try_child(x, x->turns[i], others, taking);
        if (score <= best_score) continue;
        best_score = score;
        const changes spare = x->best;
        x->best = x->child;
        x->child = spare;
    }
    if (best_score == 0) return false;
    for (const change *h = x->best.list; h < x->best.list + x->best.count; h++)
        x->beside[h->city].on[h->side] = h->after;
    walk_loop(x, tour->order[0], x->best.is_turned, tour->order);
    tour->length -= x->best.gain;
    return true;
}
