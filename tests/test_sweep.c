/* The dynamic programme over a narrow front. */
#include "base/numbers.h"
#include "search/sweep.h"
#include "solve/pipeline.h"
#include "support/brute_force.h"
#include "support/methods.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

enum { MOST_CITIES = 11 };

/* Sweeps the streets or all edges. Gives false if it could not begin. */
static bool sweep_once(const network *g, bool on_streets, order_style style, run *r)
{
    indexed_network indexed;
    street_map map = {{.city_count = g->city_count}, NULL};
    int32_t next[MOST_CITIES] = {NO_CITY};
    assert_int_equal(network_index(g, r, &indexed), BOUCLE_OK);
    if (on_streets) assert_int_equal(find_streets(&indexed.view, r, &map), BOUCLE_OK);
    for (const arc *a = g->arcs; !on_streets && a < g->arcs + g->arc_count; a++)
        if (a->from < a->to)
            assert_int_equal(network_add_arc(&map.edges, a->from, a->to, a->length), BOUCLE_OK);
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    sweep *s;
    assert_int_equal(sweep_new(&indexed.view, &map, style, r, &s), BOUCLE_OK);
    const bool began = s;
    if (s) assert_int_equal(sweep_run(&s, INT64_MAX), BOUCLE_OK);
    assert_null(s);
    assert_tour(g, next, r->best.length);
    street_map_free(&map);
    network_free(&indexed.owned);
    return began;
}

/* A cutoff just above the best tour prunes as much as ever can be. */
static run run_below(int64_t shortest, bool tight)
{
    run r = run_start(NO_LIMITS);
    if (tight && shortest != NO_TOUR) r.cutoff = shortest + 1;
    return r;
}

static void all_edges_give_the_shortest_tour(void **state)
{
    (void)state;
    rng random = {1};
    int with_tour = 0, without = 0;
    for (int trial = 0; trial < 2000; trial++) {
        const int32_t n = 4 + random_below(&random, 6);
        network g = random_network(&random, n, 35 + random_below(&random, 70), true,
                                   random_range(&random, n));
        const int64_t shortest = brute_force(&g);
        run r = run_below(shortest, trial / 2 % 4);
        if (sweep_once(&g, false, trial % 2, &r)) {
            assert_int_equal(r.best.length, shortest);
            assert_int_equal(r.bound, shortest);
            *(shortest == NO_TOUR ? &without : &with_tour) += 1;
        }
        network_free(&g);
    }
    assert_true(with_tour > 1000 && without > 100);
}

/* The shortest ways on a random tree with a few further streets. */
static network distances(rng *random, int32_t n)
{
    int64_t way[MOST_CITIES][MOST_CITIES];
    for (int32_t i = 0; i < n * n; i++) way[i / n][i % n] = i / n == i % n ? 0 : 1000;
    for (int32_t i = 1; i < 2 * n; i++) {
        const int32_t a = i < n ? i : 1 + random_below(random, n - 1), b = random_below(random, a);
        if (i < n || random_below(random, 2)) way[a][b] = way[b][a] = 1 + random_below(random, 9);
    }
    for (int32_t via = 0; via < n; via++)
        for (int32_t i = 0; i < n * n; i++)
            way[i / n][i % n] = min64(way[i / n][i % n], way[i / n][via] + way[via][i % n]);
    network g = {.city_count = n};
    for (int32_t i = 0; i < n * n; i++)
        assert_int_equal(network_add_arc(&g, i / n, i % n, way[i / n][i % n]), BOUCLE_OK);
    return g;
}

static void streets_give_the_shortest_tour_of_their_distances(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < 1000; trial++) {
        network g = distances(&random, 4 + random_below(&random, 7));
        const int64_t shortest = brute_force(&g);
        run r = run_below(shortest, trial / 2 % 4);
        assert_true(sweep_once(&g, true, trial % 2, &r));
        assert_int_equal(r.best.length, shortest);
        assert_int_equal(r.bound, shortest);
        network_free(&g);
    }
}

/* Without the triangle inequality, a round may be shorter than any tour. */
static void streets_bound_any_network(void **state)
{
    (void)state;
    rng random = {3};
    int below = 0;
    for (int trial = 0; trial < 2000; trial++) {
        network g = random_network(&random, 4 + trial % 6, 50 + random_below(&random, 60), true,
                                   (length_range){trial % 7 ? 0 : -1, 9});
        const int64_t shortest = brute_force(&g);
        run r = run_below(shortest, trial / 6 % 2);
        if (sweep_once(&g, true, trial / 12 % 2, &r)) below += r.bound < shortest;
        assert_true(r.bound <= shortest);
        network_free(&g);
    }
    assert_in_range(below, 20, 1000);
}

/* Long enough for the sweep to follow the root, and for path cuts. */
static void grids_agree_with_branch_and_cut(void **state)
{
    (void)state;
    for (int32_t n = 15; n <= 30; n += 3) {
        network g = {.city_count = n};
        for (int32_t from = 0; from < n; from++)
            for (int32_t to = 0; to < n; to++) {
                const int64_t along = 10 * abs(from / 3 - to / 3),
                              across = 15 * abs(from % 3 - to % 3);
                const int64_t length = along + across - (n % 2 ? min64(along, across) / 2 : 0);
                assert_int_equal(network_add_arc(&g, from, to, length), BOUCLE_OK);
            }
        assert_int_equal(proved_by(solve_network, &g), proved_by(edge_model_alone, &g));
        network_free(&g);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_edges_give_the_shortest_tour),
        cmocka_unit_test(streets_give_the_shortest_tour_of_their_distances),
        cmocka_unit_test(streets_bound_any_network),
        cmocka_unit_test(grids_agree_with_branch_and_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
