/* Every cut, fixing and bound of branch and cut, held against a best tour, on networks far beyond
 * brute force. */
#include "cut/model.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <stdlib.h>

typedef enum fault { NO_FAULT, CUTS_TOO_DEEP, FIXING_TOO_EAGER } fault;

static fault planted;
static bool auditing; /* no tour is taken then: the cutoff must stay above the witness */

boucle_error __real_sink_add_if(row_sink *sink, row added, bool whole);
fixed __real_most_cost(const model *m, int64_t length);
bool __real_run_offer(run *r, const void *tour, int64_t length);

boucle_error __wrap_sink_add_if(row_sink *sink, row added, bool whole)
{
    added.lower += planted == CUTS_TOO_DEEP && added.upper == NO_UPPER;
    return __real_sink_add_if(sink, added, whole);
}

fixed __wrap_most_cost(const model *m, int64_t length)
{
    return __real_most_cost(m, planted == FIXING_TOO_EAGER ? length - length / 200 : length);
}

bool __wrap_run_offer(run *r, const void *tour, int64_t length)
{
    return !auditing && __real_run_offer(r, tour, length);
}

/* With the cutoff just above the best tour known, as much is fixed as ever can be. */
static boucle_error solve_audited(const test_subject *s, const network *g, fault f)
{
    const size_t n = (size_t)g->city_count;
    int32_t *best = calloc(2 * n, sizeof *best), *next = best + n;
    if (!best) abort();
    best[0] = next[0] = NO_CITY;
    run_limits limits = NO_LIMITS;
    limits.work = 20000000;
    run first = run_start(limits);
    assert_int_equal(s->solver(g, &first, best), BOUCLE_OK);
    limits.work = first.budget.work + 300000;
    run r = run_start(limits);
    const int64_t length = first.best.length;
    r.cutoff = length == NO_TOUR ? NO_TOUR : length + 1;
    planted = f;
    auditing = true;
    audit_against(length == NO_TOUR ? NULL : best, length);
    const boucle_error error = s->solver(g, &r, next);
    audit_against(NULL, 0);
    planted = NO_FAULT;
    auditing = false;
    assert_int_equal(r.best.length, NO_TOUR);
    free(best);
    return error;
}

/* Counts, for each subject, the networks on which the audit fails. */
static void audit_subjects(fault f, int32_t most_cities, int rounds, int *failures)
{
    rng random = {1};
    for (int trial = 0; trial < rounds * SUBJECT_COUNT; trial++) {
        const test_subject *s = &subjects[trial % SUBJECT_COUNT];
        if (!s->uses_lp) continue;
        const int32_t n = 30 + (most_cities - 30) * (trial / SUBJECT_COUNT) / (rounds - 1);
        const bool two_way = s->solver == switch_model_alone;
        const length_range lengths = {1, trial % 3 ? 100000 : 300};
        network g = s->make(&random, two_way ? n / 3 : n, lengths);
        const boucle_error error = solve_audited(s, &g, f);
        assert_true(error == BOUCLE_OK || error == BOUCLE_INTERNAL);
        failures[trial % SUBJECT_COUNT] += error == BOUCLE_INTERNAL;
        network_free(&g);
    }
}

static void no_best_tour_is_cut_off_or_fixed_away(void **state)
{
    (void)state;
    int failures[SUBJECT_COUNT] = {0};
    audit_subjects(NO_FAULT, 200, 8, failures);
    for (int i = 0; i < SUBJECT_COUNT; i++) assert_int_equal(failures[i], 0);
}

static void planted_faults_are_caught(void **state)
{
    (void)state;
    for (fault f = CUTS_TOO_DEEP; f <= FIXING_TOO_EAGER; f++) {
        int failures[SUBJECT_COUNT] = {0};
        audit_subjects(f, 90, 8, failures);
        for (int i = 0; i < SUBJECT_COUNT; i++)
            assert_int_equal(failures[i] > 0, subjects[i].uses_lp);
    }
}

static void large_switches_pass_the_audit_unless_a_cut_is_too_deep(void **state)
{
    (void)state;
    rng random = {2};
    const test_subject s = {.solver = switch_model_alone};
    int caught = 0;
    for (int32_t n = 120; n < 280; n += 8) {
        network g = random_two_way(&random, n, (two_way_shape){8, 5, 7, {1, 1000}, {1000, 10000}});
        assert_int_equal(solve_audited(&s, &g, NO_FAULT), BOUCLE_OK);
        caught += solve_audited(&s, &g, CUTS_TOO_DEEP) == BOUCLE_INTERNAL;
        network_free(&g);
    }
    assert_true(caught > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_best_tour_is_cut_off_or_fixed_away),
        cmocka_unit_test(planted_faults_are_caught),
        cmocka_unit_test(large_switches_pass_the_audit_unless_a_cut_is_too_deep),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
