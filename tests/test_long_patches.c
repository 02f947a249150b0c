/* Loops that no exchange of two arcs joins. */
#include "search/long_patches.h"
#include "search/patching.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

/* Gives the length of the tour that patching the cheapest cover found, which is checked. */
static int64_t patched(const network *g, bool only_long)
{
    arena memory = {0};
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    assignment cover;
    int32_t *next = ARENA_ARRAY(&memory, int32_t, g->city_count);
    next[0] = NO_CITY;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r.best, &view);
    assert_false(network_index(g, &r, &indexed));
    assert_false(assignment_solve(&indexed.view, &r, &memory, &cover));
    if (cover.length != NO_TOUR)
        assert_false(only_long ? patch_by_long_exchanges(&indexed.view, &cover, &r, INT64_MAX)
                               : patch_loops(&indexed.view, &cover, &r));
    if (only_long) assert_tour(g, next, r.best.length);
    network_free(&indexed.owned);
    arena_free(&memory);
    return r.best.length;
}

static void most_small_networks_get_a_true_tour(void **state)
{
    (void)state;
    rng random = {1};
    int with_tour = 0, found = 0;
    for (int trial = 0; trial < 500; trial++) {
        network g = random_network(&random, 10, 35, false, (length_range){-50, 100});
        const int64_t shortest = brute_force(&g), length = patched(&g, true);
        assert_true(length >= shortest);
        with_tour += shortest != NO_TOUR;
        found += length != NO_TOUR;
        network_free(&g);
    }
    assert_true(with_tour > 100 && 10 * found > 8 * with_tour);
}

static void a_large_sparse_network_gets_a_tour(void **state)
{
    (void)state;
    enum { N = 20000 };
    rng random = {2};
    network g = {.city_count = N};
    int32_t *heads = calloc(N, sizeof *heads);
    assert_non_null(heads);
    for (int32_t i = 0; i < 4 * N; i++) {
        const int32_t city = i % N, other = random_below(&random, city + 1);
        heads[city] = heads[other];
        heads[other] = city;
        for (int32_t from = 0; city == N - 1 && from < N; from++)
            assert_false(network_add_arc(&g, from, heads[from], random_below(&random, 100)));
    }
    assert_int_not_equal(patched(&g, false), NO_TOUR);
    free(heads);
    network_free(&g);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(most_small_networks_get_a_true_tour),
                                       cmocka_unit_test(a_large_sparse_network_gets_a_tour)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
