#include "solve/free_ends.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

enum { MOST_CITIES = 24 };

/* A two-way network that lacks a few arcs, and then a hub that some cities touch. */
static network open_network(rng *random, int32_t hub, int round)
{
    const network whole = any_two_way(random, hub);
    network g = {.city_count = hub + 1, .arcs = whole.arcs, .arc_capacity = whole.arc_capacity};
    const int32_t start = round % 3 == 1 ? random_below(random, hub) : NO_CITY;
    const int32_t end = round % 3 == 2 ? random_below(random, hub) : NO_CITY;
    for (size_t i = 0; i < whole.arc_count; i++) {
        const arc a = whole.arcs[i];
        const bool repeats = i && a.from == whole.arcs[i - 1].from && a.to == whole.arcs[i - 1].to;
        if (a.to != start && a.from != end && !repeats && random_below(random, 4 * hub))
            g.arcs[g.arc_count++] = a;
    }
    for (int32_t city = 0; city < hub; city++) {
        if (start == NO_CITY || city == start) assert_false(network_add_arc(&g, hub, city, 0));
        if (end == NO_CITY || city == end) assert_false(network_add_arc(&g, city, hub, 0));
    }
    return g;
}

static run solve(const network *g, int64_t first_turn, run_limits limits)
{
    int32_t next[MOST_CITIES + 1] = {NO_CITY};
    run r = run_start(limits);
    assert_int_equal(solve_free_ends(g, first_turn, &r, next), BOUCLE_OK);
    assert_tour(g, next, r.best.length);
    return r;
}

static void the_choices_of_ends_miss_no_tour(void **state)
{
    (void)state;
    rng random = {1};
    int tours = 0;
    for (int round = 0; round < 1500; round++) {
        network g = open_network(&random, 2 + random_below(&random, MOST_CITIES - 1), round);
        const int64_t shortest = brute_force(&g);
        tours += shortest != NO_TOUR;
        const run whole = solve(&g, round % 2, NO_LIMITS);
        assert_true(whole.best.length == shortest && whole.bound == shortest && !whole.stop);

        run_limits limits = NO_LIMITS;
        limits.work = random_below(&random, (int32_t)whole.budget.work + 1);
        const run stopped = solve(&g, round % 2, limits);
        assert_true(stopped.bound <= shortest && stopped.over);
        assert_int_equal(stopped.stop == BOUCLE_NOT_STOPPED, stopped.bound == stopped.best.length);

        limits = NO_LIMITS;
        limits.gap_percent = 50;
        const run rough = solve(&g, round % 2, limits);
        assert_true(rough.bound <= shortest);
        assert_true(rough.best.length - rough.bound <=
                    (rough.best.length < 0 ? -rough.best.length : rough.best.length) / 2);
        network_free(&g);
    }
    assert_in_range(tours, 500, 1400);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_choices_of_ends_miss_no_tour)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
