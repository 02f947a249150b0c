/* Wherever a method is stopped, its tour is a tour and its bound is true. */
#include "support/brute_force.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <string.h>

enum { SIZE = 30, MOST_CITIES = 3 * SIZE };

static run stopped_run(const test_subject *s, const network *g, run_limits limits, int64_t shortest,
                       int32_t *next)
{
    memset(next, NO_CITY, MOST_CITIES * sizeof *next);
    run r = run_start(limits);
    assert_int_equal(s->solver(g, &r, next), BOUCLE_OK);
    assert_true(r.over);
    assert_true(r.bound <= shortest && shortest <= r.best.length);
    assert_int_equal(r.stop == BOUCLE_NOT_STOPPED, r.bound == r.best.length);
    assert_tour(g, next, r.best.length);
    return r;
}

static void a_work_limit_gives_a_true_answer_that_repeats(void **state)
{
    (void)state;
    rng random = {1};
    for (int trial = 0; trial < 3 * SUBJECT_COUNT; trial++) {
        const test_subject *s = &subjects[trial % SUBJECT_COUNT];
        const int64_t longest = trial < SUBJECT_COUNT ? 10000000000000000 : 10000;
        network g = s->make(&random, SIZE, (length_range){1, longest});
        const int64_t shortest = proved_by(s->solver, &g);
        run_limits limits = NO_LIMITS;
        int32_t first[MOST_CITIES], second[MOST_CITIES];
        for (limits.work = 1;; limits.work += limits.work / 2 + 1) {
            const run r = stopped_run(s, &g, limits, shortest, first);
            assert_int_equal(stopped_run(s, &g, limits, shortest, second).bound, r.bound);
            assert_memory_equal(first, second, sizeof first);
            if (r.stop != BOUCLE_STOPPED_BY_WORK) break;
        }
        assert_true(limits.work > 1);
        network_free(&g);
    }
}

/* Says yes only once, as a flag that is cleared on reading would. */
static bool cancel_at_last(void *polls_left)
{
    return (*(int *)polls_left)-- == 0;
}

static void one_cancel_is_enough(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < 2 * SUBJECT_COUNT; trial++) {
        const test_subject *s = &subjects[trial % SUBJECT_COUNT];
        network g = s->make(&random, SIZE, (length_range){1, 10000});
        const int64_t shortest = proved_by(s->solver, &g);
        int32_t next[MOST_CITIES];
        for (int polls = 0, left = -1; left < 0; polls += 1 + polls / 4) {
            run_limits limits = NO_LIMITS;
            limits.cancel = cancel_at_last;
            limits.cancel_user = &left;
            left = polls;
            stopped_run(s, &g, limits, shortest, next);
            assert_true(left >= -1);
        }
        network_free(&g);
    }
}

static void a_gap_stops_the_run_once_it_is_met(void **state)
{
    (void)state;
    rng random = {3};
    int stopped = 0;
    for (int trial = 0; trial < 6 * SUBJECT_COUNT; trial++) {
        const test_subject *s = &subjects[trial % SUBJECT_COUNT];
        network g = s->make(&random, SIZE, (length_range){trial % 2 ? -10000 : 1, 10000});
        run_limits limits = NO_LIMITS;
        limits.gap_percent = 10;
        int32_t next[MOST_CITIES];
        const run r = stopped_run(s, &g, limits, proved_by(s->solver, &g), next);
        assert_true(10 * (r.best.length - r.bound) <=
                    (r.best.length < 0 ? -r.best.length : r.best.length));
        stopped += r.stop == BOUCLE_STOPPED_BY_GAP;
        network_free(&g);
    }
    assert_true(stopped > SUBJECT_COUNT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_work_limit_gives_a_true_answer_that_repeats),
        cmocka_unit_test(one_cancel_is_enough),
        cmocka_unit_test(a_gap_stops_the_run_once_it_is_met),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
