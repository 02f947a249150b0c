/* Twins, lines, first tours and huge lengths. tests/support/subjects.c has them under limits and
 * failed allocations. */
#include "reduce/twins.h"
#include "search/insertion.h"
#include "search/line.h"
#include "solve/pipeline.h"
#include "support/brute_force.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <stdlib.h>

static int32_t count_addresses(const network *g)
{
    run r = run_start(NO_LIMITS);
    arena memory = {0};
    indexed_network indexed;
    twins t;
    assert_int_equal(network_index(g, &r, &indexed), BOUCLE_OK);
    assert_int_equal(find_twins(&indexed.view, &r, &memory, &t), BOUCLE_OK);
    network_free(&indexed.owned);
    arena_free(&memory);
    return t.address_count;
}

/* Random lengths are full of short cuts, so stepping stones are used, and run out. */
static void merging_loses_no_tour(void **state)
{
    (void)state;
    rng random = {1};
    int merged = 0, trials = 4000;
    for (int trial = 0; trial < trials; trial++) {
        const int32_t n = 4 + random_below(&random, 7);
        const length_range range = random_range(&random, n);
        network addresses = random_network(&random, 1 + random_below(&random, n),
                                           60 + random_below(&random, 80), trial % 2, range);
        const length_range inner[] = {{0, 0}, {range.low, range.low}, range};
        network g = with_twins(&random, &addresses, n, inner[trial % 3]);
        merged += count_addresses(&g) > 0;
        const int64_t shortest = brute_force(&g);
        assert_int_equal(proved_by(merging_first, &g), shortest);
        assert_int_equal(proved_by(solve_network, &g), shortest);
        network_free(&addresses);
        network_free(&g);
    }
    assert_true(merged > trials / 2);
}

/* Cities 0 to 4 are 100 apart, but 1 from a depot with some twins. The rest share a far address. */
static int64_t by_way_of_depot(const void *depots, int32_t from, int32_t to)
{
    const int32_t low = from < to ? from : to, high = from + to - low;
    const int32_t far = 5 + *(const int32_t *)depots;
    if (high >= far) return low >= far ? 0 : 1000;
    return high < 5 ? 100 : low < 5;
}

static void scarce_twins_are_parted_and_the_rest_stay_merged(void **state)
{
    (void)state;
    for (int32_t depots = 1; depots < 6; depots++) {
        const network g = {FORM_COMPUTED, 300, .compute = by_way_of_depot, .rule = &depots};
        const int32_t used = depots < 4 ? depots : 4;
        int32_t next[300] = {NO_CITY};
        run_limits limits = NO_LIMITS;
        limits.work = 2000000;
        run r = run_start(limits);
        assert_int_equal(solve_network(&g, &r, next), BOUCLE_OK);
        assert_int_equal(r.bound, 2000 + 2 * used + 100 * (4 - used));
        assert_tour(&g, next, r.bound);
    }
}

static run run_alone(boucle_error step(const network *, run *), const network *g, int64_t work)
{
    int32_t *next = calloc((size_t)g->city_count, sizeof *next);
    if (!next) abort();
    next[0] = NO_CITY;
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    assert_int_equal(network_index(g, &r, &indexed), BOUCLE_OK);
    r.budget.limits.work = r.budget.next_poll = work;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r.best, &view);
    assert_int_equal(step(&indexed.view, &r), BOUCLE_OK);
    leave_view(&r.best);
    assert_tour(g, next, r.best.length);
    network_free(&indexed.owned);
    free(next);
    return r;
}

static void a_line_gives_a_true_bound(void **state)
{
    (void)state;
    rng random = {2};
    int proved = 0, beaten = 0;
    for (int trial = 0; trial < 3000; trial++) {
        const int64_t noise = random_below(&random, 30);
        network g = random_line(&random, 4 + trial % 7, 20, (length_range){-noise / 3, noise});
        const run r = run_alone(ride_line, &g, INT64_MAX);
        const int64_t shortest = brute_force(&g);
        assert_true(r.bound <= shortest);
        proved += r.bound == r.best.length;
        beaten += r.best.length != NO_TOUR && shortest < r.best.length;
        network_free(&g);
    }
    assert_true(proved > 300 && beaten > 100);
    network g = random_line(&random, 300, 1000000, (length_range){0, 1});
    const run r = run_alone(ride_line, &g, INT64_MAX);
    assert_int_equal(r.bound, r.best.length);
    network_free(&g);
}

static int64_t product(const void *rule, int32_t from, int32_t to)
{
    return (int64_t)(from + 1) * (to + *(const int32_t *)rule);
}

static void insertion_has_a_tour_under_any_limit(void **state)
{
    (void)state;
    rng random = {3};
    for (int trial = 0; trial < 300; trial++) {
        const int32_t n = 3 + trial % 20;
        network g = random_network(&random, n, trial % 2 ? 100 : 70, 0, random_range(&random, n));
        const run r = run_alone(insert_cities, &g, random_below(&random, 8 * n * n));
        assert_true(trial % 2 == 0 || r.best.length != NO_TOUR);
        network_free(&g);
    }
}

/* By the rearrangement inequality, no cover beats pairing the low factors with the high ones. */
static void a_good_tour_comes_before_a_dear_cover(void **state)
{
    (void)state;
    enum { CITIES = 800 };
    for (int32_t shift = 1; shift <= 2; shift++) { /* symmetric, and directed */
        const network g = {FORM_COMPUTED, CITIES, .compute = product, .rule = &shift};
        int64_t least = 0;
        for (int32_t i = 0; i < CITIES; i++) least += product(&shift, i, CITIES - 1 - i);
        int32_t next[CITIES] = {NO_CITY};
        run_limits limits = NO_LIMITS;
        limits.work = 25000000;
        run r = run_start(limits);
        assert_int_equal(solve_network(&g, &r, next), BOUCLE_OK);
        assert_tour(&g, next, r.best.length);
        assert_in_range(r.best.length, least, least + least / 10);
        if (shift == 2) assert_in_range(r.bound, 1, least + least / 1000);
    }
}

/* Once the long arcs outweigh all short ones, their size does not change the best tour. */
static void huge_lengths_take_little_more_work(void **state)
{
    (void)state;
    const int64_t huge = 1000000000000000, large = 1000000;
    rng random = {4};
    for (int trial = 0; trial < 12; trial++) {
        network g = random_network(&random, 40, 100, trial % 2, (length_range){0, 9999});
        for (arc *a = g.arcs; a < g.arcs + g.arc_count; a++)
            a->length += a->from % 4 == a->to % 4 ? 0 : large;
        const int64_t shortest = proved_by(solve_network, &g);
        for (arc *a = g.arcs; a < g.arcs + g.arc_count; a++)
            a->length = a->length / large * huge + a->length % large;
        int32_t next[40] = {NO_CITY};
        run_limits limits = NO_LIMITS;
        limits.work = 20000000;
        run r = run_start(limits);
        assert_int_equal(solve_network(&g, &r, next), BOUCLE_OK);
        assert_int_equal(r.bound, shortest / large * huge + shortest % large);
        assert_tour(&g, next, r.bound);
        network_free(&g);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(merging_loses_no_tour),
        cmocka_unit_test(scarce_twins_are_parted_and_the_rest_stay_merged),
        cmocka_unit_test(a_line_gives_a_true_bound),
        cmocka_unit_test(insertion_has_a_tour_under_any_limit),
        cmocka_unit_test(a_good_tour_comes_before_a_dear_cover),
        cmocka_unit_test(huge_lengths_take_little_more_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
