/* The order is made from its end, where the front is the placed cities that have other neighbours.
 */
#include "search/sweep/order.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum { STARTS = 9, UNPLACED = -1 };

/* A further city on the front about triples the states. */
#define GROWTH 3.0

typedef struct placing {
    order_style style;
    run *r;
    int32_t n, *first;
    arc *links;       /* by city */
    int32_t *place;   /* [city] */
    int32_t *waiting; /* [city]: its neighbours without a place */
    int64_t *nearest; /* [city]: its shortest edge to one with a place, or NO_ARC */
    int32_t *candidates, candidate_count;
    int32_t unplaced, width;
} placing;

static int32_t degree_of(const placing *p, int32_t city)
{
    return p->first[city + 1] - p->first[city];
}

static void list_links(placing *p, const network *edges)
{
    for (const arc *e = edges->arcs; e < edges->arcs + edges->arc_count; e++) {
        p->first[e->from + 2]++;
        p->first[e->to + 2]++;
    }
    for (int32_t city = 0; city < p->n; city++) p->first[city + 2] += p->first[city + 1];
    for (const arc *e = edges->arcs; e < edges->arcs + edges->arc_count; e++) {
        p->links[p->first[e->from + 1]++] = *e;
        p->links[p->first[e->to + 1]++] = (arc){e->to, e->from, e->length};
    }
}

/* How much wider the front gets. */
static int32_t widening(const placing *p, int32_t city)
{
    int32_t change = p->waiting[city] > 0;
    for (const arc *a = p->links + p->first[city]; a < p->links + p->first[city + 1]; a++)
        change -= p->place[a->to] != UNPLACED && p->waiting[a->to] == 1;
    return change;
}

/* A hub, such as closes an open tour, is next to most cities and says nothing of where they lie. */
static bool is_hub(const placing *p, int32_t city)
{
    return degree_of(p, city) > WIDEST_FRONT / 2 && degree_of(p, city) > p->n * 3 / 4;
}

static void place_city(placing *p, int32_t city)
{
    p->width += widening(p, city);
    p->place[city] = --p->unplaced;
    for (const arc *a = p->links + p->first[city]; a < p->links + p->first[city + 1]; a++) {
        p->waiting[a->to]--;
        if (is_hub(p, city) || p->place[a->to] != UNPLACED) continue;
        if (p->nearest[a->to] == NO_ARC) p->candidates[p->candidate_count++] = a->to;
        p->nearest[a->to] = min64(p->nearest[a->to], a->length);
    }
}

/* Of equals, the one that has waited longest. */
static int32_t take_candidate(placing *p)
{
    int32_t best = 0;
    int64_t least = INT64_MAX;
    for (int32_t i = 0; i < p->candidate_count; i++) {
        const int32_t city = p->candidates[i];
        const int64_t key = p->style == NEAREST_FIRST ? p->nearest[city] : widening(p, city);
        if (key < least) best = i;
        least = min64(least, key);
    }
    const int32_t city = p->candidates[best];
    memmove(p->candidates + best, p->candidates + best + 1,
            (size_t)(--p->candidate_count - best) * sizeof city);
    return city;
}

/* Gives an estimate of the states, or infinity. */
static double place_from(placing *p, int32_t start)
{
    p->unplaced = p->n;
    p->width = p->candidate_count = 0;
    for (int32_t city = 0; city < p->n; city++) {
        p->place[city] = UNPLACED;
        p->waiting[city] = degree_of(p, city);
        p->nearest[city] = NO_ARC;
    }
    for (int32_t city = 0; city < p->n; city++)
        if (is_hub(p, city)) place_city(p, city);
    if (p->place[start] == UNPLACED) place_city(p, start);
    double states = 0;
    while (p->candidate_count && p->width < WIDEST_FRONT - 1 &&
           !run_spend(p->r, 10 + 2 * (int64_t)p->candidate_count)) {
        place_city(p, take_candidate(p));
        states += pow(GROWTH, p->width);
    }
    return p->unplaced || p->r->over ? INFINITY : states;
}

/* Most tries start where the one before ended, which is far out. */
static bool place_well(placing *p)
{
    rng random = {1};
    double least = INFINITY;
    int32_t best = NO_CITY, start = 0;
    for (int i = 0; i < STARTS; i++) {
        const double states = place_from(p, start);
        if (states < least) best = start;
        least = fmin(least, states);
        start = random_below(&random, p->n);
        for (int32_t city = 0; i % 3 < 2 && city < p->n; city++)
            if (p->place[city] == p->unplaced) start = city;
    }
    return best != NO_CITY && place_from(p, best) < INFINITY;
}

const int32_t *order_cities(const network *edges, order_style style, run *r, arena *memory)
{
    const int32_t n = edges->city_count;
    placing p = {.style = style, .r = r, .n = n, .first = ARENA_ZEROED(memory, int32_t, n + 2)};
    p.links = ARENA_ARRAY(memory, arc, 2 * edges->arc_count);
    p.place = ARENA_ARRAY(memory, int32_t, n);
    p.waiting = ARENA_ARRAY(memory, int32_t, n);
    p.nearest = ARENA_ARRAY(memory, int64_t, n);
    p.candidates = ARENA_ARRAY(memory, int32_t, n);
    if (memory->failed) return NULL;
    list_links(&p, edges);
    return place_well(&p) ? p.place : NULL;
}
