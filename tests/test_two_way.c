/* The methods for networks with at most two arcs out of and into each city. */
#include "solve/pipeline.h"
#include "support/brute_force.h"
#include "support/methods.h"
#include "support/random_networks.h"
#include "support/testing.h"

static void each_method_agrees_with_brute_force(void **state)
{
    (void)state;
    rng random = {1};
    int with_tour = 0, trials = 4000;
    for (int trial = 0; trial < trials; trial++) {
        network g = any_two_way(&random, 2 + random_below(&random, trial % 100 ? 22 : 35));
        const int64_t shortest = brute_force(&g);
        assert_int_equal(proved_by(switch_search_alone, &g), shortest);
        assert_int_equal(proved_by(switch_model_alone, &g), shortest);
        assert_int_equal(proved_by(solve_network, &g), shortest);
        with_tour += shortest != NO_TOUR;
        network_free(&g);
    }
    assert_in_range(with_tour, trials / 4, trials - trials / 10);
}

static void the_methods_agree_on_many_loops(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < 300; trial++) {
        network g = any_two_way(&random, 40 + random_below(&random, 50));
        assert_int_equal(proved_by(switch_model_alone, &g), proved_by(switch_search_alone, &g));
        network_free(&g);
    }
}

/* Large enough for the pair rule, widening cores and branching on a long switch. The assignment
 * search shares none of those. */
static void the_methods_agree_on_few_loops(void **state)
{
    (void)state;
    rng random = {3};
    const int32_t largest[] = {2, 3, 3, 4, 5, 200};
    for (int trial = 0; trial < 120; trial++) {
        const int32_t n = 300 + random_below(&random, 600);
        const length_range lengths = trial % 5 ? (length_range){1, 10000} : (length_range){1, 30};
        const two_way_shape shape = {n, 1 + random_below(&random, 2), largest[trial % 6], lengths,
                                     lengths};
        network g = random_two_way(&random, n, shape);
        const int64_t shortest = proved_by(switch_search_alone, &g);
        assert_int_equal(proved_by(switch_model_alone, &g), shortest);
        if (trial % 7 == 0) assert_int_equal(proved_by(assignment_search_alone, &g), shortest);
        network_free(&g);
    }
}

/* These touch so many loops that the model has no steps. */
static void large_switches_on_short_loops_are_solved(void **state)
{
    (void)state;
    rng random = {8};
    int32_t with_tour = 0;
    for (int trial = 0; trial < 200; trial++) {
        const int32_t loop_size = 2 + trial % 3, n = trial % 4 ? 36 : 120;
        const length_range dear = trial % 5 ? (length_range){1000, 10000} : (length_range){20, 22};
        network g = random_two_way(&random, n, (two_way_shape){loop_size, 5, 7, {1, 2}, dear});
        const int64_t shortest = proved_by(switch_search_alone, &g);
        if (trial % 4) assert_int_equal(brute_force(&g), shortest);
        assert_int_equal(proved_by(switch_model_alone, &g), shortest);
        with_tour += shortest != NO_TOUR;
        network_free(&g);
    }
    assert_true(with_tour > 50);
}

/* Pairs, of which the last is joined with the one forced arc into a switch of three. */
static network mostly_pairs(rng *random, int32_t n, int32_t loop_size)
{
    const length_range lengths = random_range(random, n);
    network g = random_two_way(random, n, (two_way_shape){loop_size, 2, 2, lengths, lengths});
    if (g.arc_count < 2 * (size_t)n - 1) return g;
    arc *last = g.arcs + g.arc_count - 5;
    const arc closing = {last[4].from, last[3].to, random_length(random, lengths)};
    if (last[3].from == last[4].to) return g;
    last[3].to = last[4].to;
    assert_int_equal(network_add_arc(&g, closing.from, closing.to, closing.length), BOUCLE_OK);
    return g;
}

/* The model applies the pair rule at any size, the search only beyond brute force's reach. */
static void the_pair_rule_loses_no_tour(void **state)
{
    (void)state;
    rng random = {4};
    for (int trial = 0; trial < 600; trial++) {
        network g = mostly_pairs(&random, 17 + 2 * random_below(&random, 3), trial % 5);
        assert_int_equal(proved_by(switch_model_alone, &g), brute_force(&g));
        network_free(&g);
        g = mostly_pairs(&random, 41, trial % 2 ? 41 : 0);
        assert_int_equal(proved_by(switch_search_alone, &g),
                         proved_by(assignment_search_alone, &g));
        network_free(&g);
    }
}

/* All switches have size three but one pair, which parity may call for however dear it is. */
static void a_core_widens_until_it_holds_the_best_tour(void **state)
{
    (void)state;
    rng random = {6};
    const length_range lengths = {1, 10000};
    for (int trial = 0; trial < 30; trial++) {
        network g = random_two_way(&random, 902, (two_way_shape){902, 3, 3, lengths, lengths});
        assert_int_equal(proved_by(switch_search_alone, &g), proved_by(switch_model_alone, &g));
        network_free(&g);
    }
}

/* Cheap loops, given as successors, and dear arcs. */
static void assert_all_find(const int32_t *loops, int32_t n, const arc *dear, size_t count,
                            int64_t length)
{
    network g = {.city_count = n};
    for (int32_t city = 0; city < n; city++)
        assert_int_equal(network_add_arc(&g, city, loops[city], 1), BOUCLE_OK);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(network_add_arc(&g, dear[i].from, dear[i].to, dear[i].length), BOUCLE_OK);
    assert_int_equal(brute_force(&g), length);
    assert_int_equal(proved_by(switch_search_alone, &g), length);
    assert_int_equal(proved_by(switch_model_alone, &g), length);
    network_free(&g);
}

static void flips_that_fail_alone_give_a_tour_together(void **state)
{
    (void)state;
    const arc dear[] = {{1, 0, 10}, {3, 5, 10}, {4, 2, 10}, {2, 7, 10}, {6, 1, 10}, {0, 3, 10}};
    assert_all_find((const int32_t[]){1, 2, 3, 0, 5, 4, 7, 6}, 8, dear, 6, 62);
}

static void a_switch_within_one_loop_can_be_needed(void **state)
{
    (void)state;
    const arc dear[] = {{5, 1, 10}, {0, 2, 10}, {2, 5, 10}, {1, 4, 10}, {3, 0, 10}};
    assert_all_find((const int32_t[]){1, 5, 0, 4, 3, 2}, 6, dear, 5, 51);
}

static void forced_arcs_need_their_closing_arc(void **state)
{
    (void)state;
    network g = {.city_count = 4};
    for (int32_t city = 0; city < 3; city++)
        assert_int_equal(network_add_arc(&g, city, city + 1, 1), BOUCLE_OK);
    assert_int_equal(network_add_arc(&g, 3, 1, 1), BOUCLE_OK);
    assert_int_equal(proved_by(solve_network, &g), NO_TOUR);
    assert_int_equal(network_add_arc(&g, 3, 0, 5), BOUCLE_OK);
    assert_int_equal(proved_by(solve_network, &g), 8);
    network_free(&g);
}

static void parity_rules_out_a_tour_without_a_search(void **state)
{
    (void)state;
    enum { N = 3000 };
    network g = {.city_count = N};
    int32_t loops[N], next[N] = {NO_CITY};
    for (int32_t city = 0; city < N; city++)
        loops[city] = city - city % (N / 2) + (city + 1) % (N / 2);
    for (int32_t city = 0; city < N; city++) {
        assert_int_equal(network_add_arc(&g, city, loops[city], 1 + city % 7), BOUCLE_OK);
        assert_int_equal(network_add_arc(&g, city, loops[(city + N / 3) % N], 1 + city % 5),
                         BOUCLE_OK);
    }
    run r = run_start(NO_LIMITS);
    assert_int_equal(solve_network(&g, &r, next), BOUCLE_OK);
    assert_int_equal(r.bound, NO_TOUR);
    assert_true(r.by_parity);
    assert_in_range(r.budget.work, 1, 20 * N);
    network_free(&g);
}

static void a_large_network_costs_work_in_proportion(void **state)
{
    (void)state;
    enum { N = 300000 };
    static int32_t next[N];
    const length_range lengths = {1, 10000};
    const int32_t largest[] = {2, 5, N};
    for (int i = 0; i < 3; i++) {
        network g =
            random_two_way(&(rng){5}, N, (two_way_shape){N, 2, largest[i], lengths, lengths});
        next[0] = NO_CITY;
        run r = run_start(NO_LIMITS);
        assert_int_equal(solve_network(&g, &r, next), BOUCLE_OK);
        assert_int_equal(r.bound, r.best.length);
        assert_tour(&g, next, r.best.length);
        assert_in_range(r.budget.work, N, 40 * N);
        network_free(&g);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_agrees_with_brute_force),
        cmocka_unit_test(the_methods_agree_on_many_loops),
        cmocka_unit_test(the_methods_agree_on_few_loops),
        cmocka_unit_test(large_switches_on_short_loops_are_solved),
        cmocka_unit_test(the_pair_rule_loses_no_tour),
        cmocka_unit_test(a_core_widens_until_it_holds_the_best_tour),
        cmocka_unit_test(flips_that_fail_alone_give_a_tour_together),
        cmocka_unit_test(a_switch_within_one_loop_can_be_needed),
        cmocka_unit_test(forced_arcs_need_their_closing_arc),
        cmocka_unit_test(parity_rules_out_a_tour_without_a_search),
        cmocka_unit_test(a_large_network_costs_work_in_proportion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
