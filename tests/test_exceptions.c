/* When memory runs out inside CLP or CaDiCaL, no exception reaches C, and the answer so far stands.
 */
#include "support/brute_force.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <stdlib.h>

static long allocations_left = -1;

void throw_bad_alloc(void) __asm__("_ZSt17__throw_bad_allocv");
void *operator_new(size_t size) __asm__("_Znwm");

void *operator_new(size_t size)
{
    if (allocations_left-- == 0) throw_bad_alloc();
    return malloc(size ? size : 1);
}

static void an_exception_becomes_an_error(void **state)
{
    (void)state;
    rng random = {1};
    int failures = 0;
    for (const test_subject *s = subjects; s < subjects + SUBJECT_COUNT; s++) {
        network g = s->make(&random, 30, (length_range){1, 10000});
        allocations_left = -1;
        const int64_t shortest = proved_by(s->solver, &g);
        const bool uses_cxx = s->uses_lp || s->solver == clause_search_alone;
        for (long failing = 0; uses_cxx && allocations_left < 0; failing += 1 + failing / 16) {
            int32_t next[90] = {NO_CITY};
            run r = run_start(NO_LIMITS);
            allocations_left = failing;
            const boucle_error error = s->solver(&g, &r, next);
            assert_true(error == BOUCLE_NO_MEMORY || (!error && r.bound == r.best.length));
            assert_true(r.bound <= shortest && shortest <= r.best.length);
            assert_tour(&g, next, r.best.length);
            failures += error == BOUCLE_NO_MEMORY;
        }
        network_free(&g);
    }
    assert_true(failures > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(an_exception_becomes_an_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
