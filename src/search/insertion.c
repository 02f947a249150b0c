#include "search/insertion.h"

#include "base/arena.h"
#include "base/numbers.h"

enum { PASSES = 3, SAMPLED_CITIES = 16, FEWEST_CITIES_TO_SAMPLE = 200 };

/* Longer than any arc, and three of them do not overflow. */
#define MISSING (2 * BOUCLE_MAX_SUM)

typedef struct inserter {
    const network *g;
    int32_t *order; /* in which cities are taken */
    int32_t *next;  /* NO_CITY for a city outside the tour */
    int64_t *held;  /* the length of the arc to next[city] */
} inserter;

static int64_t length_of(const inserter *s, int32_t from, int32_t to)
{
    return min64(network_length(s->g, from, to), MISSING);
}

static void lead(inserter *s, int32_t from, int32_t to)
{
    s->next[from] = to;
    s->held[from] = length_of(s, from, to);
}

static void take_out(inserter *s, int32_t city)
{
    int32_t before = 0;
    while (s->next[before] != city) before++;
    lead(s, before, s->next[city]);
    s->next[city] = NO_CITY;
}

static int32_t cheapest_place(const inserter *s, int32_t city)
{
    int32_t best = NO_CITY;
    int64_t least = INT64_MAX;
    for (int32_t before = 0; before < s->g->city_count; before++) {
        if (s->next[before] == NO_CITY) continue;
        const int64_t added =
            length_of(s, before, city) + length_of(s, city, s->next[before]) - s->held[before];
        if (added < least) best = before;
        least = min64(least, added);
    }
    return best;
}

/* Puts each city where it adds least. Once the run is over, the missing ones go anywhere. */
static void place_all(inserter *s, int32_t first, run *r)
{
    for (int32_t i = first; i < s->g->city_count; i++) {
        const int32_t city = s->order[i];
        const bool placed = s->next[city] != NO_CITY;
        if (run_spend(r, 2 * (int64_t)s->g->city_count) && placed) return;
        if (placed) take_out(s, city);
        const int32_t before = r->over ? s->order[i - 1] : cheapest_place(s, city);
        lead(s, city, s->next[before]);
        lead(s, before, city);
    }
}

static void offer(const inserter *s, run *r)
{
    int64_t length = 0;
    for (int32_t city = 0; city < s->g->city_count; city++) {
        if (s->held[city] == MISSING) return;
        length += s->held[city];
    }
    run_offer(r, s->next, length);
}

boucle_error insert_cities(const network *g, run *r)
{
    const int32_t n = g->city_count;
    arena memory = {0};
    inserter s = {.g = g, .order = ARENA_ARRAY(&memory, int32_t, n)};
    s.next = ARENA_ARRAY(&memory, int32_t, n);
    s.held = ARENA_ARRAY(&memory, int64_t, n);
    if (!memory.failed) {
        for (int32_t city = 0; city < n; city++) s.order[city] = city, s.next[city] = NO_CITY;
        rng random = run_random(r);
        random_shuffle(&random, s.order, n);
        lead(&s, s.order[0], s.order[1]);
        lead(&s, s.order[1], s.order[0]);
        for (int pass = 0; pass < PASSES && (!pass || !r->over); pass++) {
            place_all(&s, pass ? 0 : 2, r);
            offer(&s, r);
        }
    }
    arena_free(&memory);
    return memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

/* Not the nearest, which may be a hub. */
static int32_t second_nearest(const network *g, int32_t from)
{
    int32_t first = from, second = from;
    for (int32_t to = 0; to < g->city_count; to++) {
        if (dense_length(g, from, to) >= dense_length(g, from, second)) continue;
        second = to;
        if (dense_length(g, from, to) >= dense_length(g, from, first)) continue;
        second = first;
        first = to;
    }
    return second;
}

bool neighbours_are_shared(const network *g)
{
    if (g->form == FORM_ROWS || g->place_of || g->city_count < FEWEST_CITIES_TO_SAMPLE)
        return false;
    int32_t shared = 0;
    for (int32_t i = 0, last = NO_CITY; i < SAMPLED_CITIES; i++) {
        const int32_t near = second_nearest(g, i * (g->city_count / SAMPLED_CITIES));
        shared += near == last;
        last = near;
    }
    return 2 * shared > SAMPLED_CITIES;
}
