/* Each aid of the labels, against all permutations. */
#include "base/numbers.h"
#include "network/rows.h"
#include "rules/labels/beam.h"
#include "rules/labels/ng_paths.h"
#include "solve/ruled.h"
#include "support/random_networks.h"
#include "support/testing.h"

enum { MOST = 8, CASES = 3000, EVERY_LABEL = 1 << 16 };

typedef struct subject {
    network list;
    indexed_network indexed;
    rules x;
    city_pair order[MOST], neighbours[2];
    int64_t times[MOST * MOST];
    int32_t first_window[MOST + 1];
    window windows[3 * MOST];
    int64_t best;
} subject;

static void draw_hours(rng *random, subject *s)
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

static void try_all(subject *s, int32_t *next, int32_t city, uint32_t visited, int64_t length)
{
    const int32_t n = s->x.city_count;
    const bool is_last = visited == (1U << n) - 1;
    for (int32_t to = 0; to < n; to++) {
        if (is_last ? to != s->x.origin : visited >> to & 1) continue;
        const int64_t step = network_length(&s->indexed.view, city, to);
        if (step == NO_ARC) continue;
        next[city] = to;
        if (!is_last) {
            try_all(s, next, to, visited | 1U << to, length + step);
            continue;
        }
        const int64_t finish = time_of_tour(&s->x, next, (int32_t[MOST]){0});
        if (finish != NO_TIME) s->best = min64(s->best, s->x.by_finish ? finish : length + step);
    }
}

static void draw(rng *random, subject *s)
{
    const int32_t n = 2 + random_below(random, MOST - 1);
    *s = (subject){.x = {.city_count = n, .origin = random_below(random, n)}, .best = NO_TOUR};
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
    try_all(s, (int32_t[MOST]){0}, x->origin, 1U << x->origin, 0);
}

static void release(subject *s)
{
    network_free(&s->indexed.owned);
    network_free(&s->list);
}

static int64_t value_of(const subject *s, const course *c, const int32_t *path)
{
    int32_t next[MOST];
    int64_t length = 0;
    for (int32_t i = 0; i < c->last; i++) {
        const int32_t from = c->city[path[i + c->reversed]], to = c->city[path[i + !c->reversed]];
        next[from] = to;
        length += network_length(&s->indexed.view, from, to);
    }
    const int64_t finish = time_of_tour(&s->x, next, (int32_t[MOST]){0});
    assert_true(finish != NO_TIME);
    return s->x.by_finish ? finish : length;
}

/* The run is given no tour, so it ends only where there is none. */
static void check_beams(const subject *s, const course *c, const prices *p, const ng_paths *ng,
                        run *r)
{
    if (ng_table_of(ng)) p = ng_prices(ng);
    for (int32_t width = 1; !r->over && width <= EVERY_LABEL; width *= width + 1) {
        int32_t path[MOST + 1];
        beam b = {.width = width,
                  .hurried = width == 2,
                  .for_bound = c->size % 2,
                  .table = ng_table_of(ng),
                  .path = path};
        assert_int_equal(beam_pass(c, p, r, &b), BOUCLE_OK);
        const int64_t value = b.found ? value_of(s, c, path) : NO_TOUR;
        if (width > 1000) assert_int_equal(value, s->best);
        if (value != s->best) raise_bound_to_cost(c, p, r, b.least_dropped);
    }
    assert_true(r->bound <= s->best);
}

static void check_aids(const subject *s, int64_t cutoff, int *tables)
{
    run r = run_start(NO_LIMITS);
    r.cutoff = cutoff;
    course c[2] = {0};
    prices p[2];
    ng_paths *ng[2] = {0};
    for (int back = 0; back <= !s->x.by_finish && !r.over; back++) {
        assert_int_equal(course_lay_out(&s->indexed.view, &s->x, back, &r, &c[back]), BOUCLE_OK);
        course_tighten(&c[back], &r);
        if (r.over) break;
        assert_int_equal(prices_start(&c[back], &r, &p[back]), BOUCLE_OK);
        check_beams(s, &c[back], &p[back], NULL, &r);
        assert_int_equal(price_by_trees(&c[back], &r, 2000, &p[back]), BOUCLE_OK);
        check_beams(s, &c[back], &p[back], NULL, &r);
        if (r.over) break;
        assert_non_null(ng[back] = ng_new(&c[back], &p[back]));
        if (back) course_mirror(&c[1], &c[0], &r);
        if (back && !r.over) ng_mirror(ng[1], &c[1], ng[0], &c[0], &r);
        if (!back) ng_tune(ng[0], &c[0], &r, 20000);
        *tables += ng_table_of(ng[back]) != NULL;
        check_beams(s, &c[back], &p[back], ng[back], &r);
    }
    assert_true(r.bound <= s->best);
    for (int back = 0; back < 2; back++) {
        ng_free(ng[back]);
        arena_free(&c[back].memory);
    }
}

static void no_aid_loses_the_best_tour(void **state)
{
    (void)state;
    rng random = {13};
    int tables = 0;
    for (int i = 0; i < CASES; i++) {
        subject s;
        draw(&random, &s);
        check_aids(&s, i % 4 && s.best != NO_TOUR ? s.best + 1 : NO_TOUR, &tables);
        release(&s);
    }
    assert_true(tables > CASES / 2);
}

static void a_stopped_run_has_a_true_bound(void **state)
{
    (void)state;
    rng random = {14};
    int stopped = 0;
    for (int i = 0; i < CASES; i++) {
        subject s;
        draw(&random, &s);
        run_limits limits = NO_LIMITS;
        if (i % 2) limits.work = random_below(&random, 3000);
        run r = run_start(limits);
        int32_t next[MOST] = {NO_CITY};
        assert_int_equal(solve_with_rules(&s.list, &s.x, &r, next), BOUCLE_OK);
        assert_true(r.over && r.bound <= s.best && s.best <= r.best.length);
        if (!r.stop) assert_int_equal(r.bound, r.best.length);
        stopped += r.stop != BOUCLE_NOT_STOPPED;
        release(&s);
    }
    assert_true(stopped > CASES / 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_aid_loses_the_best_tour),
                                       cmocka_unit_test(a_stopped_run_has_a_true_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
