#include "network/rows.h"
#include "network/tour.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

static int64_t look_up(const void *rule, int32_t from, int32_t to)
{
    return dense_length(rule, from, to);
}

static void assert_indexes_as(const network *g, const network *matrix, bool symmetric)
{
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    network reversed;
    assert_int_equal(network_index(g, &r, &indexed), BOUCLE_OK);
    assert_int_equal(network_reverse(&indexed.view, &r, &reversed), BOUCLE_OK);
    assert_int_equal(indexed.view.symmetric, symmetric);
    for (int32_t from = 0; from < g->city_count; from++) {
        arc buffer[40];
        const arc_row row = network_row(&indexed.view, from, buffer);
        int32_t seen = 0;
        for (int32_t to = 0; to < g->city_count; to++) {
            const int64_t length = dense_length(matrix, from, to);
            assert_int_equal(network_length(&indexed.view, from, to), length);
            assert_int_equal(network_length(&reversed, to, from), length);
            if (length != NO_ARC) assert_int_equal(row.arcs[seen++].to, to);
        }
        assert_int_equal(row.count, seen);
    }
    network_free(&reversed);
    network_free(&indexed.owned);
}

static void every_form_walks_the_same_arcs(void **state)
{
    (void)state;
    rng random = {1};
    for (int round = 0; round < 100; round++) {
        const int32_t n = 2 + random_below(&random, 38);
        const bool symmetric = round % 2;
        network list = random_network(&random, n, round, symmetric, (length_range){-9, 9});
        for (size_t i = list.arc_count; i-- > 0;) {
            const arc a = list.arcs[i];
            assert_int_equal(network_add_arc(&list, a.from, a.to, 5), BOUCLE_OK);
        }
        if (!symmetric) assert_int_equal(network_add_arc(&list, 0, 1, -10), BOUCLE_OK);
        network matrix = {.form = FORM_MATRIX, .city_count = n, .matrix = lengths_as_matrix(&list)};
        const network computed = {
            .form = FORM_COMPUTED, .city_count = n, .compute = look_up, .rule = &matrix};
        assert_indexes_as(&list, &matrix, symmetric);
        assert_indexes_as(&matrix, &matrix, symmetric);
        assert_indexes_as(&computed, &matrix, symmetric);
        network_free(&matrix);
        network_free(&list);
    }
}

static void only_one_loop_on_real_arcs_is_a_tour(void **state)
{
    (void)state;
    arc arcs[] = {{0, 1, 5}, {0, 1, -2}, {1, 2, 3}, {2, 0, 4}, {1, 0, 1}};
    const network g = {.city_count = 3, .arcs = arcs, .arc_count = 5};
    int32_t order[3];
    int64_t stages[3];
    assert_true(tour_order((int32_t[]){1, 2, 0}, 3, 1, order));
    assert_memory_equal(order, ((int32_t[]){1, 2, 0}), sizeof order);
    assert_false(tour_order((int32_t[]){1, 0, 2}, 3, 0, order));
    assert_false(tour_order((int32_t[]){1, 2, 1}, 3, 0, order));
    assert_false(tour_order((int32_t[]){1, 3, 0}, 3, 0, order));
    assert_int_equal(tour_measure(&g, (int32_t[]){1, 2, 0}, stages), 5);
    assert_int_equal(tour_measure(&g, (int32_t[]){2, 0, 1}, stages), BOUCLE_NO_TOUR);
    assert_int_equal(brute_force(&g), 5);
}

static void a_long_tour_is_listed_and_checked_too(void **state)
{
    (void)state;
    enum { CITIES = 70001 };
    static int32_t wanted[CITIES], next[CITIES], order[CITIES];
    rng random = {2};
    for (int32_t i = 0; i < CITIES; i++) wanted[i] = i;
    for (int round = 0; round < 20; round++) {
        random_shuffle(&random, wanted, CITIES);
        for (int32_t i = 0; i < CITIES; i++) next[wanted[i]] = wanted[(i + 1) % CITIES];
        assert_true(tour_order(next, CITIES, wanted[0], order));
        assert_memory_equal(order, wanted, sizeof order);

        const int32_t low = 1 + random_below(&random, CITIES / 2);
        const int32_t high = low + 1 + random_below(&random, round % 2 ? 3 : CITIES / 3);
        next[wanted[high]] = wanted[low]; /* a loop with a tail */
        assert_false(tour_order(next, CITIES, wanted[0], order));
        next[wanted[low - 1]] = wanted[high + 1]; /* two loops */
        assert_false(tour_order(next, CITIES, wanted[0], order));
        next[wanted[high + 1]] = round % 2 ? CITIES : NO_CITY;
        assert_false(tour_order(next, CITIES, wanted[0], order));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_walks_the_same_arcs),
        cmocka_unit_test(only_one_loop_on_real_arcs_is_a_tour),
        cmocka_unit_test(a_long_tour_is_listed_and_checked_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
