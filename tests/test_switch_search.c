#include "solve.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

static void agrees_with_brute_force(void **state)
{
    (void)state;
    rng random = {1};
    for (int trial = 0; trial < 4000; trial++) {
        network g = any_two_way(&random, 2 + random_below(&random, 28));
        int32_t next[40] = {NO_CITY};
        run r = run_start(NO_LIMITS);
        assert_int_equal(solve_network(&g, &r, next), BOUCLE_OK);
        assert_int_equal(r.length, brute_force(&g));
        assert_int_equal(r.bound, r.length);
        assert_tour(&g, next, r.length);
        network_free(&g);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_brute_force)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
