/* The clause search: alone against brute force, and taking turns in the pipeline. */
#include "search/assignment.h"
#include "search/clauses.h"
#include "solve/pipeline.h"
#include "support/brute_force.h"
#include "support/methods.h"
#include "support/random_networks.h"
#include "support/testing.h"

static void it_finds_a_tour_just_if_there_is_one(void **state)
{
    (void)state;
    rng random = {1};
    int with_tour = 0;
    for (int trial = 0; trial < 1500; trial++) {
        const int32_t n = 3 + random_below(&random, 10);
        network g = random_network(&random, n, 20 + random_below(&random, 60), trial % 2,
                                   (length_range){7, 7});
        const int64_t shortest = brute_force(&g);
        assert_int_equal(proved_by(clause_search_alone, &g), shortest);
        with_tour += shortest != NO_TOUR;
        network_free(&g);
    }
    assert_in_range(with_tour, 300, 1200);
}

/* Few cities have so many arcs that they need counters, and the rest depend on them. */
static void it_counts_the_arcs_of_busy_cities(void **state)
{
    (void)state;
    rng random = {2};
    int with_tour = 0;
    for (int trial = 0; trial < 300; trial++) {
        const int32_t n = 12, busy = 2 + random_below(&random, 3);
        network g = random_network(&random, n, 14, trial % 2, (length_range){1, 1});
        for (int32_t from = 0; from < busy; from++)
            for (int32_t to = 0; to < n; to++)
                assert_false(network_add_arc(&g, from, to, 1) || network_add_arc(&g, to, from, 1));
        const int64_t shortest = brute_force(&g);
        assert_int_equal(proved_by(clause_search_alone, &g), shortest);
        with_tour += shortest != NO_TOUR;
        network_free(&g);
    }
    assert_in_range(with_tour, 30, 270);
}

static void it_meets_a_tied_bound_or_raises_it(void **state)
{
    (void)state;
    rng random = {3};
    int met = 0, raised = 0;
    for (int trial = 0; trial < 1000; trial++) {
        const int32_t n = 3 + random_below(&random, 8);
        network g = random_network(&random, n, 100, trial % 2, (length_range){-1, trial % 5});
        int32_t next[10] = {NO_CITY};
        run r = run_start(NO_LIMITS);
        indexed_network indexed;
        arena memory = {0};
        assignment cover;
        assert_int_equal(network_index(&g, &r, &indexed), BOUCLE_OK);
        assert_int_equal(assignment_solve(&indexed.view, &r, &memory, &cover), BOUCLE_OK);
        tour_view view = view_of_successors(next, n);
        enter_view(&r.best, &view);
        r.cutoff = 1000;
        clause_search *s = clause_search_new(&indexed.view, &r);
        assert_int_equal(clause_search_run(s, INT64_MAX / 2), BOUCLE_OK);
        const bool is_tied = brute_force(&g) == cover.length;
        assert_int_equal(r.bound, cover.length + !is_tied);
        assert_int_equal(r.best.length, is_tied ? cover.length : NO_TOUR);
        assert_tour(&g, next, r.best.length);
        met += is_tied;
        raised += !is_tied;
        clause_search_free(s);
        arena_free(&memory);
        network_free(&indexed.owned);
        network_free(&g);
    }
    assert_true(met > 100 && raised > 100);
}

/* These take long enough for fresh and coloured formulas, also with a city more and with direction.
 */
static void it_knows_the_petersen_graphs(void **state)
{
    (void)state;
    for (int32_t k = 5; k < 30; k++) {
        network g = generalised_petersen(k, 1);
        const bool has_tour = k % 6 != 5;
        assert_int_equal(proved_by(clause_search_alone, &g), has_tour ? 2 * k : NO_TOUR);
        /* By symmetry, some tour rides the spoke from 0 to k. It gets a city in its middle. */
        g.city_count++;
        assert_false(network_add_arc(&g, 0, 2 * k, 1) || network_add_arc(&g, 2 * k, k, 1));
        assert_int_equal(proved_by(clause_search_alone, &g), has_tour ? 2 * k + 1 : NO_TOUR);
        assert_false(network_add_arc(&g, 2 * k, 0, 1) || network_add_arc(&g, k, 2 * k, 1));
        assert_int_equal(proved_by(clause_search_alone, &g), has_tour ? 2 * k + 1 : NO_TOUR);
        network_free(&g);
    }
}

static int64_t proved_within(const network *g, int64_t work)
{
    int32_t next[200] = {NO_CITY};
    run_limits limits = NO_LIMITS;
    limits.work = work;
    run r = run_start(limits);
    assert_int_equal(solve_network(g, &r, next), BOUCLE_OK);
    assert_int_equal(r.bound, r.best.length);
    assert_tour(g, next, r.best.length);
    return r.best.length;
}

static void the_pipeline_gives_it_turns(void **state)
{
    (void)state;
    network none = generalised_petersen(47, 1), few = generalised_petersen(69, 1);
    assert_int_equal(proved_within(&none, 500000000), NO_TOUR);
    /* With all other arcs at 2, any order is a tour, and the bound is tied. */
    for (int32_t from = 0; from < 138; from++)
        for (int32_t to = 0; to < 138; to++) assert_false(network_add_arc(&few, from, to, 2));
    assert_int_equal(proved_within(&few, 500000000), 138);
    network_free(&none);
    network_free(&few);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_finds_a_tour_just_if_there_is_one),
        cmocka_unit_test(it_counts_the_arcs_of_busy_cities),
        cmocka_unit_test(it_meets_a_tied_bound_or_raises_it),
        cmocka_unit_test(it_knows_the_petersen_graphs),
        cmocka_unit_test(the_pipeline_gives_it_turns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
