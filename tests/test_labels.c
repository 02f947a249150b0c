/* Each aid of the labels, against all permutations. */
#include "base/numbers.h"
#include "network/rows.h"
#include "rules/labels/beam.h"
#include "rules/labels/ng_paths.h"
#include "solve/ruled.h"
#include "support/ruled_subjects.h"
#include "support/testing.h"

enum { CASES = 3000, EVERY_LABEL = 1 << 16 };

static int64_t value_of(const ruled_subject *s, const course *c, const int32_t *path)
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
static void check_beams(const ruled_subject *s, const course *c, const prices *p,
                        const ng_paths *ng, run *r)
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

static void check_aids(const ruled_subject *s, int64_t cutoff, int *tables, int *with_fares)
{
    run r = run_start(NO_LIMITS);
    r.cutoff = cutoff;
    course c[2] = {0};
    prices p[2];
    fares f[2] = {0};
    ng_paths *ng[2] = {0};
    for (int back = 0; back <= !s->x.by_finish && !r.over; back++) {
        assert_int_equal(course_lay_out(&s->indexed.view, &s->x, back, &r, &c[back]), BOUCLE_OK);
        course_tighten(&c[back], &r);
        if (r.over) break;
        assert_int_equal(prices_start(&c[back], &f[back], &r, &p[back]), BOUCLE_OK);
        check_beams(s, &c[back], &p[back], NULL, &r);
        assert_int_equal(price_by_trees(&c[back], true, &r, &p[back]), BOUCLE_OK);
        *with_fares += f[back].count > 0;
        check_beams(s, &c[back], &p[back], NULL, &r);
        if (r.over) break;
        assert_non_null(ng[back] = ng_new(&c[back], &p[back]));
        if (back) course_mirror(&c[1], &c[0], &r);
        if (back && !r.over) assert_true(ng_mirror(ng[1], &c[1], ng[0], &c[0], &r));
        if (!back) ng_tune(ng[0], &c[0], &r, 20000);
        *tables += ng_table_of(ng[back]) != NULL;
        check_beams(s, &c[back], &p[back], ng[back], &r);
    }
    assert_true(r.bound <= s->best);
    for (int back = 0; back < 2; back++) {
        ng_free(ng[back]);
        arena_free(&f[back].memory);
        arena_free(&c[back].memory);
    }
}

static void no_aid_loses_the_best_tour(void **state)
{
    (void)state;
    rng random = {13};
    int tables = 0, with_fares = 0;
    for (int i = 0; i < CASES; i++) {
        ruled_subject s;
        draw_ruled(&random, &s);
        check_aids(&s, i % 4 && s.best != NO_TOUR ? s.best + 1 : NO_TOUR, &tables, &with_fares);
        release_ruled(&s);
    }
    assert_true(tables > CASES / 2);
    assert_in_range(with_fares, CASES / 50, 2 * CASES);
}

static void a_stopped_run_has_a_true_bound(void **state)
{
    (void)state;
    rng random = {14};
    int stopped = 0;
    for (int i = 0; i < CASES; i++) {
        ruled_subject s;
        draw_ruled(&random, &s);
        run_limits limits = NO_LIMITS;
        if (i % 2) limits.work = random_below(&random, 3000);
        run r = run_start(limits);
        int32_t next[MOST] = {NO_CITY};
        assert_int_equal(solve_with_rules(&s.list, &s.x, &r, next), BOUCLE_OK);
        assert_true(r.over && r.bound <= s.best && s.best <= r.best.length);
        if (!r.stop) assert_int_equal(r.bound, r.best.length);
        stopped += r.stop != BOUCLE_NOT_STOPPED;
        release_ruled(&s);
    }
    assert_true(stopped > CASES / 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_aid_loses_the_best_tour),
                                       cmocka_unit_test(a_stopped_run_has_a_true_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
