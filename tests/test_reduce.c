#include "reduce/reduce.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

enum { MOST_CITIES = 10 };

typedef struct tour_walk {
    const network *g;
    const reduction *reduced;
    int32_t next[MOST_CITIES];
} tour_walk;

static void assert_tour_survives(const tour_walk *w, int64_t length)
{
    assert_int_not_equal(w->reduced->kind, REDUCED_TO_NOTHING);
    if (w->reduced->kind == NOT_REDUCED) return;
    int32_t smaller_next[MOST_CITIES], next[MOST_CITIES];
    assert_int_equal(reduction_project(w->reduced, w->next, smaller_next), BOUCLE_OK);
    assert_tour(&w->reduced->smaller, smaller_next, length);
    reduction_expand(w->reduced, smaller_next, next);
    assert_memory_equal(next, w->next, (size_t)w->g->city_count * sizeof *next);
}

// NOLINTNEXTLINE(misc-no-recursion): at most MOST_CITIES deep
static void walk_all_tours(tour_walk *w, int32_t city, unsigned seen, int64_t length)
{
    const bool whole = seen + 1 == 1U << w->g->city_count;
    for (int32_t to = 0; to < w->g->city_count; to++) {
        const int64_t stage = network_length(w->g, city, to);
        if (stage == NO_ARC) continue;
        w->next[city] = to;
        if (whole && to == 0) assert_tour_survives(w, length + stage);
        if (!(seen >> to & 1)) walk_all_tours(w, to, seen | 1U << to, length + stage);
    }
}

static reduction reduce(const network *g, indexed_network *indexed)
{
    run r = run_start(NO_LIMITS);
    reduction reduced;
    assert_int_equal(network_index(g, &r, indexed), BOUCLE_OK);
    assert_int_equal(reduce_network(&indexed->view, &r, &reduced), BOUCLE_OK);
    return reduced;
}

/* The kind, and how many arcs are left. Frees the network. */
static reduction_kind outcome(network g, size_t *arc_count)
{
    indexed_network indexed;
    reduction reduced = reduce(&g, &indexed);
    const reduction_kind kind = reduced.kind;
    if (arc_count) *arc_count = reduced.smaller.arc_count;
    reduction_free(&reduced);
    network_free(&indexed.owned);
    network_free(&g);
    return kind;
}

static void assert_fully_reduced(const network *smaller, bool symmetric)
{
    network unflagged = *smaller;
    unflagged.symmetric = false;
    indexed_network indexed;
    reduction again = reduce(&unflagged, &indexed);
    assert_true(smaller->city_count >= 2);
    assert_true(indexed.view.symmetric || !symmetric);
    assert_int_equal(again.kind, NOT_REDUCED);
    reduction_free(&again);
}

static void every_tour_survives_at_its_length(void **state)
{
    (void)state;
    rng random = {1};
    int kinds[3] = {0};
    for (int round = 0; round < 20000; round++) {
        const int32_t n = 2 + random_below(&random, MOST_CITIES - 1);
        const int percent = (200 + random_below(&random, 200)) / n;
        network g = random_network(&random, n, percent, round % 2, random_range(&random, n));
        if (round % 6 == 1 && g.arc_count) g.arcs[0].length /= 2; /* edges, but not symmetric */
        network matrix = {.form = FORM_MATRIX, .city_count = n, .matrix = lengths_as_matrix(&g)};
        indexed_network indexed;
        reduction reduced = reduce(round % 5 ? &g : &matrix, &indexed);
        walk_all_tours(&(tour_walk){&indexed.view, &reduced, {0}}, 0, 1, 0);
        if (reduced.kind == REDUCED) {
            assert_int_equal(brute_force(&reduced.smaller), brute_force(&g));
            assert_fully_reduced(&reduced.smaller, indexed.view.symmetric);
        }
        kinds[reduced.kind]++;
        reduction_free(&reduced);
        network_free(&indexed.owned);
        network_free(&matrix);
        network_free(&g);
    }
    for (int kind = 0; kind < 3; kind++) assert_true(kinds[kind] > 1000);
}

static void join(network *g, int32_t from, int32_t to, bool both_ways)
{
    assert_int_equal(network_add_arc(g, from, to, 1), BOUCLE_OK);
    if (both_ways) assert_int_equal(network_add_arc(g, to, from, 1), BOUCLE_OK);
}

/* Joins each city from `low` up to `high` with each from `other_low` up to `other_high`. */
static void join_all(network *g, int32_t low, int32_t high, int32_t other_low, int32_t other_high,
                     bool both_ways)
{
    for (int32_t from = low; from < high; from++)
        for (int32_t to = other_low; to < other_high; to++) join(g, from, to, both_ways);
}

static void each_rule_finds_what_the_others_miss(void **state)
{
    (void)state;
    network unequal_sides = {.city_count = 9};
    join_all(&unequal_sides, 0, 4, 4, 9, true);
    assert_int_equal(outcome(unequal_sides, NULL), REDUCED_TO_NOTHING);

    network cut_city = {.city_count = 9};
    join_all(&cut_city, 0, 5, 0, 5, true);
    join_all(&cut_city, 4, 9, 4, 9, true);
    assert_int_equal(outcome(cut_city, NULL), REDUCED_TO_NOTHING);

    network no_way_back = {.city_count = 40};
    join_all(&no_way_back, 0, 35, 0, 40, false);
    join_all(&no_way_back, 35, 40, 35, 40, false);
    assert_int_equal(outcome(no_way_back, NULL), REDUCED_TO_NOTHING);

    size_t arc_count;
    network equal_sides = {.city_count = 8};
    join_all(&equal_sides, 0, 4, 4, 8, true);
    join(&equal_sides, 0, 1, true); /* in no cycle cover */
    assert_int_equal(outcome(equal_sides, &arc_count), REDUCED);
    assert_int_equal(arc_count, 32);

    network bypass = {.city_count = 6};
    join_all(&bypass, 0, 5, 0, 5, true);
    join_all(&bypass, 5, 6, 0, 2, true); /* so the edge from 0 to 1 would close a triangle */
    assert_int_equal(outcome(bypass, &arc_count), REDUCED);
    assert_int_equal(arc_count, 22);
}

static int64_t count_look_ups(const void *rule, int32_t from, int32_t to)
{
    ++**(int64_t *const *)rule;
    return from + to;
}

static void a_complete_network_is_barely_looked_at(void **state)
{
    (void)state;
    int64_t look_ups = 0, *counter = &look_ups;
    const network points = {.form = FORM_COMPUTED,
                            .city_count = 10000,
                            .symmetric = true,
                            .compute = count_look_ups,
                            .rule = &counter};
    assert_int_equal(outcome(points, NULL), NOT_REDUCED);
    assert_in_range(look_ups, 1, 30000);
}

static void a_long_chain_of_deductions_takes_linear_work(void **state)
{
    (void)state;
    enum { CITIES = 200000 };
    network g = {.city_count = CITIES};
    for (int32_t city = 0; city < CITIES; city++) {
        join(&g, city, (city + 1) % CITIES, false);
        if (city > 2) join_all(&g, city, city + 1, city - 2, city, false);
    }
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    reduction reduced;
    assert_int_equal(network_index(&g, &r, &indexed), BOUCLE_OK);
    assert_int_equal(reduce_network(&indexed.view, &r, &reduced), BOUCLE_OK);
    assert_int_equal(reduced.smaller.city_count, 2);
    assert_int_equal(brute_force(&reduced.smaller), CITIES);
    assert_in_range(r.budget.work, 1, 100 * CITIES);
    reduction_free(&reduced);

    for (int64_t limit = 1; limit < r.budget.work / 2; limit *= 3) {
        run stopped = run_start((run_limits){.seconds = 1e9, .work = limit});
        assert_int_equal(reduce_network(&indexed.view, &stopped, &reduced), BOUCLE_CANCELLED);
        reduction_free(&reduced);
    }
    network_free(&indexed.owned);
    network_free(&g);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tour_survives_at_its_length),
        cmocka_unit_test(each_rule_finds_what_the_others_miss),
        cmocka_unit_test(a_complete_network_is_barely_looked_at),
        cmocka_unit_test(a_long_chain_of_deductions_takes_linear_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
