#include "support/ruled_subjects.h"

#include "support/random_networks.h"
#include "support/testing.h"

static void draw_hours(rng *random, ruled_subject *s)
{
    rules *x = &s->x;
    const int32_t n = x->city_count, longest = 1 + random_below(random, 12);
    const int64_t tick = random_below(random, 6) ? 1 : INT64_C(1) << 52;
    for (int32_t i = 0; i < n * n; i++) s->times[i] = tick * random_below(random, longest);
    x->depart = tick * (random_below(random, 20) - 10);
    x->horizon = x->depart + tick * 3 * n * longest;
    int32_t count = 0;
    for (int32_t city = 0; city < n; city++) {
        s->first_window[city] = count;
        int64_t time = x->depart - tick;
        const int32_t windows = city == x->origin ? 0 : random_below(random, 4);
        for (int32_t i = 0; i < windows; i++) {
            const int64_t opens = time + tick * (1 + random_below(random, n * longest / 2));
            time = opens + tick * random_below(random, n * longest / 2);
            s->windows[count++] = (window){opens, time};
        }
        if (!windows) s->windows[count++] = (window){x->depart, x->horizon};
    }
    s->first_window[n] = count;
    if (random_below(random, 2))
        s->windows[s->first_window[x->origin]].closes = x->depart + tick * n * longest;
    x->times = s->times;
    x->first_window = s->first_window;
    x->windows = s->windows;
    x->by_finish = !random_below(random, 3);
}

static void try_all(const ruled_subject *s, tour_visitor *visit, void *user, int32_t *next,
                    int32_t city, uint32_t visited, int64_t length)
{
    const int32_t n = s->x.city_count;
    const bool is_last = visited == (1U << n) - 1;
    for (int32_t to = 0; to < n; to++) {
        if (is_last ? to != s->x.origin : visited >> to & 1) continue;
        const int64_t step = network_length(&s->indexed.view, city, to);
        if (step == NO_ARC) continue;
        next[city] = to;
        if (!is_last) {
            try_all(s, visit, user, next, to, visited | 1U << to, length + step);
            continue;
        }
        const int64_t finish = time_of_tour(&s->x, next, (int32_t[MOST]){0});
        if (finish != NO_TIME) visit(user, next, s->x.by_finish ? finish : length + step);
    }
}

void each_ruled_tour(const ruled_subject *s, tour_visitor *visit, void *user)
{
    try_all(s, visit, user, (int32_t[MOST]){0}, s->x.origin, 1U << s->x.origin, 0);
}

static void keep_least(void *least, const int32_t *next, int64_t value)
{
    (void)next;
    *(int64_t *)least = min64(*(int64_t *)least, value);
}

void draw_ruled(rng *random, ruled_subject *s)
{
    const int32_t n = 2 + random_below(random, MOST - 1);
    *s =
        (ruled_subject){.x = {.city_count = n, .origin = random_below(random, n)}, .best = NO_TOUR};
    s->list = random_network(random, n, random_below(random, 2) ? 100 : 75, random_below(random, 2),
                             random_range(random, n));
    run r = run_start(NO_LIMITS);
    assert_int_equal(network_index(&s->list, &r, &s->indexed), BOUCLE_OK);
    rules *x = &s->x;
    x->order = s->order;
    x->neighbours = s->neighbours;
    for (int32_t i = random_below(random, n); i > 0; i--) {
        const city_pair pair = {random_below(random, n), random_below(random, n)};
        if (pair.from == pair.to) continue;
        if (x->neighbour_count < 2 && !random_below(random, 4))
            s->neighbours[x->neighbour_count++] = pair;
        else if (pair.from != x->origin && pair.to != x->origin)
            s->order[x->order_count++] = pair;
    }
    if (random_below(random, 3)) draw_hours(random, s);
    each_ruled_tour(s, keep_least, &s->best);
}

void release_ruled(ruled_subject *s)
{
    network_free(&s->indexed.owned);
    network_free(&s->list);
}
