#include "search/improve/descent.h"

#include <assert.h>

enum {
    FLIPS_IN_CHAIN = DEEPEST_CHAIN * MOST_FLIPS_IN_MOVE,
    JOURNAL_SIZE = 8192,
    KICK_CITIES = 4,
    LONGEST_STROLL = 50
};

void descent_init(descent *d, arena *memory, const candidates *c, run *r)
{
    const int32_t n = c->city_count;
    *d = (descent){.c = c, .r = r, .random = run_random(r), .deepest = DEEPEST_CHAIN};
    ring_init(&d->tour, memory, n);
    d->queue = ARENA_ARRAY(memory, int32_t, n);
    d->queued = ARENA_ZEROED(memory, bool, n);
    d->joined = ARENA_ARRAY(memory, int32_t, n);
    d->journal = ARENA_ARRAY(memory, stretch, JOURNAL_SIZE);
    for (int32_t city = 0; d->joined && city < n; city++) d->joined[city] = NO_CITY;
}

void descent_queue(descent *d, int32_t city)
{
    if (d->queued[city]) return;
    d->queued[city] = true;
    const int32_t at = d->queue_start + d->queue_count++, n = d->c->city_count;
    d->queue[at < n ? at : at - n] = city;
}

static int32_t dequeue(descent *d)
{
    const int32_t city = d->queue[d->queue_start];
    if (++d->queue_start == d->c->city_count) d->queue_start = 0;
    d->queue_count--;
    d->queued[city] = false;
    return city;
}

void descent_measure(descent *d)
{
    d->length = 0;
    for (int32_t city = 0; city < d->c->city_count; city++)
        d->length +=
            min64(network_length(d->c->g, city, ring_step(&d->tour, city, FORWARD)), GAP_LENGTH);
    run_spend(d->r, 2 * (int64_t)d->c->city_count);
}

void descent_set(descent *d, const int32_t *order)
{
    ring_set(&d->tour, order);
    descent_measure(d);
    while (d->queue_count > 0) dequeue(d);
}

void descent_get(const descent *d, int32_t *order)
{
    for (int32_t i = 0, city = 0; i < d->c->city_count; i++) {
        order[i] = city;
        city = ring_step(&d->tour, city, FORWARD);
    }
    run_spend(d->r, d->c->city_count);
}

static void flip(descent *d, stretch s)
{
    ring_flip(&d->tour, s.first, s.last);
    d->journal[d->journal_count++] = s;
}

static void undo_flips(descent *d, int32_t kept)
{
    while (d->journal_count > kept) {
        const stretch s = d->journal[--d->journal_count];
        ring_flip(&d->tour, s.last, s.first);
    }
}

static void count_work(descent *d, chain *h)
{
    run_spend(d->r, 2 * (h->work + d->tour.work));
    h->work = d->tour.work = 0;
}

chain start_chain(descent *d, int32_t anchor, direction way)
{
    const int32_t end = ring_step(&d->tour, anchor, way);
    return (chain){.c = d->c,
                   .tour = &d->tour,
                   .anchor = anchor,
                   .end = end,
                   .way = way,
                   .may_turn = d->c->symmetric,
                   .gain = side_cost(d->c, anchor, way, end),
                   .joined = d->joined,
                   .random = &d->random,
                   .work = 4};
}

static void make_move(descent *d, chain *h)
{
    stretch flips[MOST_FLIPS_IN_MOVE];
    const int32_t count = flips_of_move(h, flips);
    for (int32_t i = 0; i < count; i++) flip(d, flips[i]);
    h->end = h->best.new_end;
    h->gain = h->best.gain;
    assert(ring_step(&d->tour, h->anchor, h->way) == h->end);
}

static void queue_move(descent *d, int32_t end, const move *m)
{
    descent_queue(d, end);
    descent_queue(d, m->target);
    descent_queue(d, m->freed);
    if (m->second_target != NO_CITY) descent_queue(d, m->second_target);
}

static void close_chain(descent *d, const chain *h)
{
    d->length -= h->gain - side_cost(d->c, h->anchor, h->way, h->end);
    descent_queue(d, h->anchor);
    descent_queue(d, h->end);
}

void commit_move(descent *d, chain *h)
{
    queue_move(d, h->end, &h->best);
    d->journal_count = 0;
    make_move(d, h);
    close_chain(d, h);
    h->gain = side_cost(d->c, h->anchor, h->way, h->end);
    count_work(d, h);
}

/* Makes moves while they leave some gain, and keeps them only if the last closes with a gain. */
static bool try_chain(descent *d, int32_t anchor, direction way)
{
    chain h = start_chain(d, anchor, way);
    const int32_t flips_before = d->journal_count;
    move made[DEEPEST_CHAIN];
    int32_t ends[DEEPEST_CHAIN], depth = 0;
    move_outcome outcome = MOVE_GOES_ON;
    while (outcome == MOVE_GOES_ON) {
        outcome = find_move(&h);
        if (outcome == NO_MOVE || (outcome == MOVE_GOES_ON && depth == d->deepest - 1)) break;
        ends[depth] = h.end;
        made[depth++] = h.best;
        d->joined[h.end] = h.best.target;
        d->joined[h.best.freed] = h.best.second_target;
        make_move(d, &h);
    }
    const bool gained = outcome == MOVE_ENDS_CHAIN;
    for (int32_t i = 0; i < depth; i++) {
        d->joined[ends[i]] = d->joined[made[i].freed] = NO_CITY;
        if (gained) queue_move(d, ends[i], &made[i]);
    }
    if (gained)
        close_chain(d, &h);
    else
        undo_flips(d, flips_before);
    count_work(d, &h);
    return gained;
}

static void improve_next_city(descent *d)
{
    const int32_t city = dequeue(d);
    if (!try_chain(d, city, FORWARD)) try_chain(d, city, BACKWARD);
}

void descend(descent *d)
{
    while (d->queue_count > 0 && !d->r->over) {
        d->journal_count = 0;
        improve_next_city(d);
    }
}

/* Wanders over candidates and the tour, so that it can leave a cluster. */
static int32_t stroll(descent *d, int32_t city)
{
    for (int32_t steps = 1 + random_below(&d->random, LONGEST_STROLL); steps > 0; steps--) {
        const direction side = random_below(&d->random, 2) ? FORWARD : BACKWARD;
        const candidate_list list = candidates_of(d->c, city, side);
        const int32_t count = (int32_t)(list.end - list.begin);
        const int32_t pick = random_below(&d->random, count + 1);
        city = pick < count ? list.begin[pick].city : ring_step(&d->tour, city, side);
    }
    return city;
}

/* Distinct cities near the first, in the order of the tour. */
static void pick_kick_cities(descent *d, int32_t *cities)
{
    const uint64_t start = ring_place(&d->tour, cities[0], FORWARD);
    int32_t city = cities[0];
    for (int32_t count = 1; count < KICK_CITIES;) {
        city = stroll(d, city);
        bool repeated = false;
        for (int32_t i = 0; i < count; i++) repeated |= cities[i] == city;
        if (repeated) continue;
        const uint64_t place = ring_place(&d->tour, city, FORWARD) - start;
        int32_t at = count++;
        for (; ring_place(&d->tour, cities[at - 1], FORWARD) - start > place; at--)
            cities[at] = cities[at - 1];
        cities[at] = city;
    }
}

/* A B C D becomes A D C B, which no chain can undo in one move. */
static void double_bridge(descent *d, int32_t city)
{
    int32_t tails[KICK_CITIES] = {city}, heads[KICK_CITIES];
    pick_kick_cities(d, tails);
    for (int32_t i = 0; i < KICK_CITIES; i++) heads[i] = ring_step(&d->tour, tails[i], FORWARD);
    for (int32_t i = 0; i < KICK_CITIES; i++) {
        d->length +=
            (int128)arc_cost(d->c, tails[i], heads[i ^ 2]) - arc_cost(d->c, tails[i], heads[i]);
        descent_queue(d, tails[i]);
        descent_queue(d, heads[i]);
    }
    for (int32_t i = 1; i < KICK_CITIES; i++) flip(d, (stretch){heads[i - 1], tails[i]});
    flip(d, (stretch){tails[1], heads[2]});
}

void kick(descent *d, int32_t city, int128 slack)
{
    const int128 before = d->length;
    d->journal_count = 0;
    double_bridge(d, city);
    while (d->queue_count > 0 && d->length != before && !d->r->over &&
           d->journal_count + FLIPS_IN_CHAIN <= JOURNAL_SIZE)
        improve_next_city(d);
    while (d->queue_count > 0) dequeue(d);
    if (d->length > before + slack) {
        undo_flips(d, 0);
        d->length = before;
    }
    run_spend(d->r, 100);
}
