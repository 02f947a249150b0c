#include "base/numbers.h"
#include "search/improve.h"
#include "search/improve/choose.h"
#include "search/improve/crossover.h"
#include "search/improve/ring.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

enum { MOST_CITIES = 3000 };

/* Improves a list within a budget or until `goal`, checks the tour, and returns its length. */
static int64_t improve(const network *g, int64_t work, int64_t goal)
{
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    assert_int_equal(network_index(g, &r, &indexed), BOUCLE_OK);
    if (goal != NO_TOUR) run_raise_bound(&r, goal);
    int32_t next[MOST_CITIES] = {NO_CITY};
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r.best, &view);
    improver *m = improver_new(&indexed.view, &r);
    for (int call = 0; call < 4; call++) assert_int_equal(improver_run(m, work / 4), BOUCLE_OK);
    improver_free(m);
    assert_tour(&indexed.view, next, r.best.length);
    network_free(&indexed.owned);
    return r.best.length;
}

static void add(network *g, int32_t from, int32_t to, int64_t length, bool both_ways)
{
    assert_int_equal(network_add_arc(g, from, to, length), BOUCLE_OK);
    if (both_ways) assert_int_equal(network_add_arc(g, to, from, length), BOUCLE_OK);
}

static void shuffle_cities(rng *random, int32_t *order, int32_t n)
{
    for (int32_t i = 0; i < n; i++) order[i] = i;
    random_shuffle(random, order, n);
}

static void a_ring_flips_like_an_array(void **state)
{
    (void)state;
    rng random = {1};
    for (int32_t n = 3; n < 200; n += 1 + n / 4) {
        int32_t order[200];
        shuffle_cities(&random, order, n);
        arena memory = {0};
        ring t;
        ring_init(&t, &memory, n);
        ring_set(&t, order);
        for (int flips = 0; flips < 300; flips++) {
            int32_t low = random_below(&random, n), high = low + random_below(&random, n - 1);
            ring_flip(&t, order[low], order[high % n]);
            for (; low < high; low++, high--) {
                const int32_t city = order[low % n];
                order[low % n] = order[high % n];
                order[high % n] = city;
            }
            const uint64_t start = ring_place(&t, order[0], FORWARD);
            for (int32_t i = 1; i < n; i++) {
                assert_int_equal(ring_step(&t, order[i - 1], FORWARD), order[i]);
                assert_int_equal(ring_step(&t, order[i], BACKWARD), order[i - 1]);
                assert_true(ring_place(&t, order[i - 1], FORWARD) - start <
                            ring_place(&t, order[i], FORWARD) - start);
            }
        }
        arena_free(&memory);
    }
}

static void small_networks_agree_with_brute_force(void **state)
{
    (void)state;
    rng random = {2};
    for (int round = 0; round < 600; round++) {
        const int32_t n = 2 + random_below(&random, 10);
        network g =
            random_network(&random, n, round % 3 ? 100 : 50, round % 2, random_range(&random, n));
        const int64_t best = brute_force(&g);
        assert_int_equal(improve(&g, best == NO_TOUR ? 50000 : 5000000, best), best);
        network_free(&g);
    }
}

/* With no goal to stop at, populations breed and settle. */
static void long_searches_keep_their_lengths_right(void **state)
{
    (void)state;
    rng random = {3};
    for (int round = 0; round < 40; round++) {
        const int32_t n = 4 + round;
        network g =
            random_network(&random, n, round % 3 ? 100 : 40, round % 2, random_range(&random, n));
        assert_int_equal(improve(&g, 600000, NO_TOUR), improve(&g, 600000, NO_TOUR));
        network_free(&g);
    }
}

static int128 length_with_gaps(const network *g, const int32_t *order)
{
    int128 length = 0;
    for (int32_t i = 0; i < g->city_count; i++)
        length += min64(network_length(g, order[i], order[(i + 1) % g->city_count]), GAP_LENGTH);
    return length;
}

/* Crosses until that gains nothing, checking each child. Returns how many there were. */
static int32_t take_all(const network *list, int32_t *order, const int32_t *donor,
                        inheritance taking)
{
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    assert_int_equal(network_index(list, &r, &indexed), BOUCLE_OK);
    const network *g = &indexed.view;
    arena memory = {0};
    candidates c;
    assert_int_equal(candidates_choose(&c, &memory, g, &r), BOUCLE_OK);
    crossover *x = crossover_new(&memory, &c, &r);
    ordered_tour tour = {order, length_with_gaps(g, order)};
    int32_t children = 0;
    for (int128 before = tour.length; cross(x, &tour, donor, NULL, taking); children++) {
        bool seen[MOST_CITIES] = {false};
        for (int32_t i = 0; i < g->city_count; i++) seen[order[i]] = true;
        for (int32_t i = 0; i < g->city_count; i++) assert_true(seen[i]);
        assert_true(tour.length < before && tour.length == length_with_gaps(g, order));
        before = tour.length;
    }
    arena_free(&memory);
    network_free(&indexed.owned);
    return children;
}

static void children_are_shorter_tours_of_the_stated_length(void **state)
{
    (void)state;
    rng random = {11};
    int32_t order[60], donor[60], children = 0;
    for (int round = 0; round < 1000; round++) {
        const int32_t n = 4 + random_below(&random, 57);
        network g =
            random_network(&random, n, round % 3 ? 100 : 60, round % 2, random_range(&random, n));
        shuffle_cities(&random, order, n);
        shuffle_cities(&random, donor, n);
        children += take_all(&g, order, donor, round / 2 % 2 ? BY_BLOCKS : BY_CYCLES);
        network_free(&g);
    }
    assert_true(children > 1000);
}

static void a_stretch_is_turned_round_in_one_step(void **state)
{
    (void)state;
    enum { N = 40 };
    network g = {.city_count = N};
    int32_t order[N], donor[N];
    for (int32_t a = 0; a < N; a++) {
        for (int32_t b = 0; b < N; b++)
            add(&g, a, b, b == (a + 1) % N ? 10 : a == (b + 1) % N ? 11 : 100, false);
        order[a] = a < 10 || a >= 25 ? a : 34 - a;
        donor[a] = N - 1 - a;
    }
    assert_int_equal(take_all(&g, order, donor, BY_CYCLES), 1);
    for (int32_t i = 1; i < N; i++) assert_int_equal(order[i], (order[i - 1] + 1) % N);
    network_free(&g);
}

static void sparse_networks_of_equal_lengths_get_tours(void **state)
{
    (void)state;
    rng random = {4};
    for (int symmetric = 0; symmetric < 2; symmetric++) {
        network g = {.city_count = MOST_CITIES};
        int32_t order[MOST_CITIES];
        for (int cover = 0; cover < (symmetric ? 2 : 3); cover++) {
            shuffle_cities(&random, order, MOST_CITIES);
            for (int32_t i = 0; i < MOST_CITIES; i += symmetric && cover ? 2 : 1)
                add(&g, order[i], order[(i + 1) % MOST_CITIES], 1, symmetric);
        }
        assert_int_equal(improve(&g, 200000000, MOST_CITIES), MOST_CITIES);
        network_free(&g);
    }
}

static void a_knight_tours_the_board(void **state)
{
    (void)state;
    enum { SIDE = 50 };
    static const int32_t jumps[][2] = {{1, 2}, {2, 1}, {1, -2}, {2, -1}};
    network g = {.city_count = SIDE * SIDE};
    for (int32_t square = 0; square < SIDE * SIDE; square++) {
        for (int i = 0; i < 4; i++) {
            const int32_t x = square / SIDE + jumps[i][0], y = square % SIDE + jumps[i][1];
            if (x < SIDE && y >= 0 && y < SIDE) add(&g, square, x * SIDE + y, 0, true);
        }
    }
    assert_int_equal(improve(&g, 200000000, 0), 0);
    network_free(&g);
}

/* A gap between two squares of one colour cannot close alone, and no stretch turns for free. */
static void a_grid_of_sloping_streets_gets_a_tour(void **state)
{
    (void)state;
    enum { SIDE = 40 };
    rng random = {8};
    network g = {.city_count = SIDE * SIDE};
    for (int32_t city = 0; city < SIDE * SIDE; city++) {
        const int32_t others[] = {city % SIDE ? city - 1 : city, city >= SIDE ? city - SIDE : city};
        for (int i = 0; i < 2; i++) {
            add(&g, city, others[i], random_below(&random, 100), false);
            add(&g, others[i], city, random_below(&random, 100), false);
        }
    }
    assert_in_range(improve(&g, 40000000, NO_TOUR), 0, 45 * SIDE * SIDE);
    network_free(&g);
}

enum { CLUSTER_SIDE = 4, CLUSTER_SIZE = 16, CLUSTERS = 10, CLUSTER_SPACING = 1000 };

/* Small grids far apart in a row, by taxicab distance, with offsets that sum to nothing. */
static network clusters(rng *random, int64_t largest_offset, bool symmetric)
{
    enum { N = CLUSTERS * CLUSTER_SIZE };
    int64_t x[N], y[N], offsets[2][N];
    for (int32_t city = 0; city < N; city++) {
        x[city] = city / CLUSTER_SIZE * CLUSTER_SPACING + city % CLUSTER_SIDE;
        y[city] = city % CLUSTER_SIZE / CLUSTER_SIDE;
        for (int side = 0; side < 2; side++)
            offsets[side][city] = city % 2
                                      ? -offsets[side][city - 1]
                                      : random_length(random, (length_range){0, largest_offset});
    }
    network g = {.city_count = N};
    for (int32_t from = 0; from < N; from++)
        for (int32_t to = 0; to < N; to++)
            add(&g, from, to,
                llabs(x[from] - x[to]) + llabs(y[from] - y[to]) + offsets[0][from] +
                    offsets[!symmetric][to],
                false);
    return g;
}

static void clusters_and_offsets_do_not_mislead(void **state)
{
    (void)state;
    rng random = {5};
    /* Each space between grids is crossed twice, and every other step is 1 long. */
    const int64_t crossings = 2 * (CLUSTERS - 1);
    const int64_t best =
        crossings * (CLUSTER_SPACING - CLUSTER_SIDE + 1) + CLUSTERS * CLUSTER_SIZE - crossings;
    for (int round = 0; round < 3; round++) {
        network g = clusters(&random, round ? 1000000000 : 0, round < 2);
        assert_in_range(improve(&g, 40000000, best), best, round ? best + best / 200 : best);
        network_free(&g);
    }
}

/* An added city with two neighbours requires the edge between them, however long the detour. */
static void cities_of_degree_two_are_visited(void **state)
{
    (void)state;
    rng random = {6};
    network g = random_network(&random, 100, 100, true, (length_range){1, 1000});
    for (int32_t added = 0; added < 10; added++) {
        const int32_t city = g.city_count++;
        add(&g, city, 2 * added, 1000000, true);
        add(&g, city, 2 * added + 1, 1000000, true);
    }
    assert_in_range(improve(&g, 0, NO_TOUR), 20000000, 20010000);
    network_free(&g);
}

static void hints_and_other_tours_are_taken_up(void **state)
{
    (void)state;
    enum { N = 300 };
    rng random = {7};
    /* A tour of the shortest arcs is planted, and too well hidden for a first descent. */
    network g = random_network(&random, N, 100, false, (length_range){10, 100});
    int32_t order[N], next[N] = {NO_CITY};
    shuffle_cities(&random, order, N);
    arc_hint hints[N];
    for (int32_t i = 0; i < N; i++) hints[i] = (arc_hint){order[i], order[(i + 1) % N]};
    for (int32_t i = 0; i < N; i++) add(&g, hints[i].from, hints[i].to, 10, false);
    for (int guided = 0; guided < 2; guided++) {
        run r = run_start(NO_LIMITS);
        indexed_network indexed;
        assert_int_equal(network_index(&g, &r, &indexed), BOUCLE_OK);
        improver *m = improver_new(&indexed.view, &r);
        next[0] = NO_CITY;
        tour_view view = view_of_successors(next, N);
        enter_view(&r.best, &view);
        assert_int_equal(improver_run(m, 0), BOUCLE_OK);
        assert_true(r.best.length > 10 * N + 1);
        if (guided) {
            assert_int_equal(improver_guide(m, hints, N), BOUCLE_OK);
        } else {
            for (int32_t i = 0; i < N; i++) next[hints[i].from] = hints[i].to;
            run_offer(&r, next, 10 * N);
        }
        assert_int_equal(improver_run(m, guided ? 0 : 1000000), BOUCLE_OK);
        assert_int_equal(r.best.length, 10 * N);
        assert_tour(&indexed.view, next, r.best.length);
        improver_free(m);
        network_free(&indexed.owned);
    }
    network_free(&g);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ring_flips_like_an_array),
        cmocka_unit_test(small_networks_agree_with_brute_force),
        cmocka_unit_test(long_searches_keep_their_lengths_right),
        cmocka_unit_test(children_are_shorter_tours_of_the_stated_length),
        cmocka_unit_test(a_stretch_is_turned_round_in_one_step),
        cmocka_unit_test(sparse_networks_of_equal_lengths_get_tours),
        cmocka_unit_test(a_knight_tours_the_board),
        cmocka_unit_test(a_grid_of_sloping_streets_gets_a_tour),
        cmocka_unit_test(clusters_and_offsets_do_not_mislead),
        cmocka_unit_test(cities_of_degree_two_are_visited),
        cmocka_unit_test(hints_and_other_tours_are_taken_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
