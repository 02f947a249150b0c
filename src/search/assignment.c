#include "search/assignment.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "search/insertion.h"

#include <string.h>

#define UNREACHED INT64_MAX

bool assignment_new(int32_t city_count, arena *memory, assignment *a)
{
    *a = (assignment){.city_count = city_count, .length = NO_TOUR};
    a->next = ARENA_ARRAY(memory, int32_t, city_count);
    a->previous = ARENA_ARRAY(memory, int32_t, city_count);
    a->held = ARENA_ZEROED(memory, int64_t, city_count);
    a->price = ARENA_ZEROED(memory, int64_t, city_count + 1);
    if (memory->failed) return false;
    memset(a->next, NO_CITY, (size_t)city_count * sizeof *a->next);
    memset(a->previous, NO_CITY, (size_t)city_count * sizeof *a->previous);
    return true;
}

bool augmenter_new(const network *g, run *r, arena *memory, augmenter *p)
{
    const int32_t n = g->city_count;
    *p = (augmenter){.network = g, .run = r, .length_limit = NO_ARC};
    p->closed = ARENA_ZEROED(memory, bool, n + 1);
    p->distance = ARENA_ARRAY(memory, int64_t, n + 1);
    p->via_length = ARENA_ARRAY(memory, int64_t, n);
    p->via = ARENA_ARRAY(memory, int32_t, n);
    p->reached = ARENA_ARRAY(memory, int32_t, n);
    p->buffer = ARENA_ARRAY(memory, arc, g->form == FORM_ROWS ? 0 : n);
    if (memory->failed) return false;
    for (int32_t city = 0; city <= n; city++) p->distance[city] = UNREACHED;
    return true;
}

void augmenter_free(augmenter *p)
{
    free(p->queue.entries);
}

/* Offers the heads of a city's arcs, where `start` is its distance less its leaving price. Returns
 * the distance of the nearest end so far, or the limit. */
static int64_t offer_heads(augmenter *p, const assignment *a, int32_t from, int64_t start,
                           int64_t limit)
{
    const arc_row row = network_row(p->network, from, p->buffer);
    p->failed |= !RESERVE(p->queue.entries, p->queue_capacity, p->queue.count + (size_t)row.count);
    const int32_t count = p->failed ? 0 : row.count;
    int32_t i = 0;
    for (; i < count && row.arcs[i].length < p->length_limit; i++) {
        const int32_t to = row.arcs[i].to;
        const int64_t step = row.arcs[i].length - a->price[to];
        if (step >= limit - start || start + step >= p->distance[to] || p->closed[to]) continue;
        if (p->distance[to] == UNREACHED) p->reached[p->reached_count++] = to;
        p->distance[to] = start + step;
        p->via[to] = from;
        p->via_length[to] = row.arcs[i].length;
        if (a->previous[to] != NO_CITY) {
            heap_push(&p->queue, start + step, to);
        } else {
            limit = start + step;
            p->end = to;
        }
    }
    run_spend(p->run, 12 + i / 2);
    return limit;
}

int64_t find_path(augmenter *p, const assignment *a, int32_t from, int64_t paid, int64_t limit)
{
    while (p->reached_count) p->distance[p->reached[--p->reached_count]] = UNREACHED;
    p->queue.count = 0;
    int64_t nearest = offer_heads(p, a, from, -paid, limit);
    while (p->queue.count && p->queue.entries[0].key < nearest && !p->run->over) {
        const keyed head = heap_pop(&p->queue);
        if (head.key > p->distance[head.item]) continue;
        const int32_t tail = a->previous[head.item];
        nearest = offer_heads(p, a, tail, head.key - leaving_price(a, tail), nearest);
    }
    return p->run->over || p->failed ? limit : nearest;
}

void take_path(const augmenter *p, assignment *a, int32_t from)
{
    const int64_t end = p->distance[p->end];
    for (int32_t i = 0; i < p->reached_count; i++)
        a->price[p->reached[i]] -= max64(end - p->distance[p->reached[i]], 0);
    for (int32_t head = p->end, tail = NO_CITY; tail != from;) {
        tail = p->via[head];
        const int32_t given_up = a->next[tail];
        a->next[tail] = head;
        a->previous[head] = tail;
        a->held[tail] = p->via_length[head];
        head = given_up;
    }
}

/* No cover is longer than the shortest arcs out of all cities by more than this. */
#define WIDEST_SPREAD (2 * BOUCLE_MAX_SUM)

/* Prices each city at the least by which an arc into it exceeds the shortest of its row. Returns
 * the sum of the prices, or more than WIDEST_SPREAD if there is no cover. */
static int64_t set_first_prices(augmenter *p, assignment *a)
{
    const int32_t n = a->city_count;
    for (int32_t city = 0; city < n; city++) a->price[city] = WIDEST_SPREAD + 1;
    for (int32_t from = 0; from < n; from++) {
        const arc_row row = network_row(p->network, from, p->buffer);
        int64_t shortest = NO_ARC;
        for (int32_t i = 0; i < row.count; i++) shortest = min64(shortest, row.arcs[i].length);
        for (int32_t i = 0; i < row.count; i++)
            a->price[row.arcs[i].to] =
                min64(a->price[row.arcs[i].to], row.arcs[i].length - shortest);
        a->held[from] = shortest;
        if (run_spend(p->run, 1 + row.count) || !row.count) return WIDEST_SPREAD + 1;
    }
    int64_t sum = 0;
    for (int32_t city = 0; city < n && sum <= WIDEST_SPREAD; city++) sum += a->price[city];
    return sum;
}

/* A cover mostly takes a walk or two over a dense network, but can take as many as there are
 * cities. After this much work, a tour comes first. */
static int64_t patience(const network *g)
{
    enum { WALKS = 4, ANYWAY = 10000000, PAIRS_PER_ARC = 2 };
    const int64_t pairs = (int64_t)g->city_count * g->city_count;
    return network_size(g) < pairs / PAIRS_PER_ARC ? INT64_MAX : WALKS * pairs + ANYWAY;
}

/* The cities that can have a best successor at no cost to another go first. */
static bool match_all(augmenter *p, assignment *a)
{
    const int64_t started = p->run->budget.work;
    int64_t wait = patience(p->network), spread = set_first_prices(p, a);
    if (spread > WIDEST_SPREAD) return false;
    int64_t shortest_out = 0; /* with the spread, the sum of all prices: a bound at any time */
    for (int32_t city = 0; city < a->city_count; city++) shortest_out += a->held[city];
    for (int pass = 0; pass < 2; pass++)
        for (int32_t city = 0; city < a->city_count; city++) {
            if (a->next[city] != NO_CITY) continue;
            if (p->run->budget.work - started > wait) {
                wait = INT64_MAX;
                run_raise_bound(p->run, shortest_out + spread);
                p->failed |= insert_cities(p->network, p->run) != BOUCLE_OK;
            }
            const int64_t limit = pass ? WIDEST_SPREAD + 1 - spread : 1;
            const int64_t added = find_path(p, a, city, a->held[city], limit);
            if (p->run->over) run_raise_bound(p->run, shortest_out + spread);
            if (added == limit && (pass || p->run->over)) return false;
            if (added == limit) continue;
            take_path(p, a, city);
            spread += added;
        }
    return true;
}

boucle_error assignment_solve(const network *g, run *r, arena *memory, assignment *a)
{
    if (!assignment_new(g->city_count, memory, a)) return BOUCLE_NO_MEMORY;
    const arena kept = *memory;
    augmenter p;
    if (augmenter_new(g, r, memory, &p) && match_all(&p, a)) {
        a->length = 0;
        for (int32_t city = 0; city < g->city_count; city++) a->length += a->held[city];
    }
    augmenter_free(&p);
    arena_rewind(memory, kept);
    if (memory->failed || p.failed) return BOUCLE_NO_MEMORY;
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}
