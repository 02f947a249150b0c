/* The methods for networks of any degree. */
#include "solve/pipeline.h"
#include "support/brute_force.h"
#include "support/methods.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

static void each_method_agrees_with_brute_force(void **state)
{
    (void)state;
    rng random = {1};
    int with_tour = 0, trials = 1500;
    for (int trial = 0; trial < trials; trial++) {
        const int32_t n = 4 + random_below(&random, 8);
        const bool symmetric = trial % 2;
        network g = random_network(&random, n, 25 + random_below(&random, 90), symmetric,
                                   random_range(&random, n));
        const int64_t shortest = brute_force(&g);
        assert_int_equal(proved_by(assignment_search_alone, &g), shortest);
        assert_int_equal(proved_by(arc_model_alone, &g), shortest);
        if (symmetric) assert_int_equal(proved_by(edge_model_alone, &g), shortest);
        assert_int_equal(proved_by(solve_network, &g), shortest);
        with_tour += shortest != NO_TOUR;
        network_free(&g);
    }
    assert_in_range(with_tour, trials / 2, trials - trials / 20);
}

/* Large enough for pricing, combs and branching. */
static void the_methods_agree_with_each_other(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < 120; trial++) {
        const int32_t n = 20 + random_below(&random, 40);
        const bool symmetric = trial % 2;
        network g = random_network(&random, n, 10 + random_below(&random, 100), symmetric,
                                   random_range(&random, n));
        assert_int_equal(proved_by(arc_model_alone, &g),
                         proved_by(symmetric ? edge_model_alone : assignment_search_alone, &g));
        network_free(&g);
    }
}

/* With few different lengths, the noise decides between tours. */
static void noise_is_not_ignored(void **state)
{
    (void)state;
    rng random = {4};
    for (int trial = 0; trial < 150; trial++) {
        enum { N = 12 };
        const int32_t lengths = (int32_t[]){2, 10, 1000}[trial % 3];
        network g = {.city_count = N};
        for (int32_t from = 0; from < N; from++)
            for (int32_t to = 0; to < from; to++) {
                const int64_t length = (int64_t)(1 + random_below(&random, lengths)) << 20;
                assert_false(network_add_arc(&g, from, to, length + random_below(&random, 60)));
                assert_false(network_add_arc(&g, to, from, length + random_below(&random, 60)));
            }
        assert_int_equal(proved_by(solve_network, &g), brute_force(&g));
        network_free(&g);
    }
}

static void one_to_four_cities(void **state)
{
    (void)state;
    rng random = {3};
    for (int trial = 0; trial < 1000; trial++) {
        const int32_t n = 1 + trial % 4;
        network g = random_network(&random, n, 70, trial % 3 == 0, random_range(&random, n));
        assert_int_equal(proved_by(solve_network, &g), brute_force(&g));
        network_free(&g);
    }
}

static network complete(int32_t n, int64_t (*length)(int32_t from, int32_t to))
{
    network g = {.city_count = n};
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = 0; to < n; to++)
            assert_int_equal(network_add_arc(&g, from, to, length(from, to)), BOUCLE_OK);
    return g;
}

static int64_t zero(int32_t from, int32_t to)
{
    (void)from, (void)to;
    return 0;
}

static int64_t sum_of_ends(int32_t from, int32_t to)
{
    return from + to;
}

static int64_t weighted_ends(int32_t from, int32_t to)
{
    return 3 * from - 1000000000000 * to;
}

/* Six groups of ten. A tour changes group at least six times. */
static int64_t one_within_groups(int32_t from, int32_t to)
{
    return from / 10 == to / 10 ? 1 : 2;
}

static int64_t huge_between_groups(int32_t from, int32_t to)
{
    const int32_t apart = abs(from % 10 - to % 10);
    return from / 10 == to / 10 ? (apart == 1 ? 1 : 2) : 1000000000000;
}

static void tied_tours_are_proved_at_once(void **state)
{
    (void)state;
    const struct {
        int64_t (*length)(int32_t from, int32_t to);
        int64_t shortest;
    } cases[] = {{zero, 0},
                 {sum_of_ends, 60 * 59},
                 {weighted_ends, (3 - 1000000000000) * 30 * 59},
                 {one_within_groups, 66},
                 {huge_between_groups, 6000000000054}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        network g = complete(60, cases[i].length);
        assert_int_equal(proved_by(solve_network, &g), cases[i].shortest);
        assert_int_equal(proved_by(arc_model_alone, &g), cases[i].shortest);
        network_free(&g);
    }
}

static void a_city_with_one_neighbour_has_no_tour(void **state)
{
    (void)state;
    network g = complete(30, sum_of_ends);
    g.city_count++;
    assert_int_equal(network_add_arc(&g, 30, 7, 1), BOUCLE_OK);
    assert_int_equal(network_add_arc(&g, 7, 30, 1), BOUCLE_OK);
    assert_int_equal(proved_by(solve_network, &g), NO_TOUR);
    assert_int_equal(proved_by(edge_model_alone, &g), NO_TOUR);
    assert_int_equal(proved_by(arc_model_alone, &g), NO_TOUR);
    network_free(&g);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_agrees_with_brute_force),
        cmocka_unit_test(the_methods_agree_with_each_other),
        cmocka_unit_test(noise_is_not_ignored),
        cmocka_unit_test(one_to_four_cities),
        cmocka_unit_test(tied_tours_are_proved_at_once),
        cmocka_unit_test(a_city_with_one_neighbour_has_no_tour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
