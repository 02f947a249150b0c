#include "base/random.h"
#include "question/posed.h"
#include "reduce/two_way.h"
#include "support/cross_check.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

static void every_question_agrees_with_brute_force(void **state)
{
    (void)state;
    rng random = {1};
    int reasons[BOUCLE_SEARCH + 1] = {0};
    for (int round = 0; round < 12000; round++) {
        uint8_t bytes[SMALL_QUESTION_BYTES];
        for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)random_bits(&random);
        const small_question q = small_question_from(bytes, sizeof bytes);
        reasons[cross_check(&q)]++;
    }
    for (int reason = 0; reason <= BOUCLE_SEARCH; reason++)
        assert_true(reason == BOUCLE_PARITY || reasons[reason] > 20);
}

/* The form, symmetry and degree of what the solver is given. */
typedef struct shape {
    network_form form;
    bool symmetric, two_way;
} shape;

static shape posed_shape(const boucle_network *net, const boucle_options *options)
{
    question q = question_of(net, options, NULL);
    run r = run_start(NO_LIMITS);
    posed p;
    assert_int_equal(question_prepare(&q, &r), BOUCLE_OK);
    assert_int_equal(pose_question(&q, NULL, false, &r, &p), BOUCLE_OK);
    arena memory = {0};
    two_way w;
    assert_int_equal(two_way_from_network(&p.g, &r, &memory, &w), BOUCLE_OK);
    network unflagged = p.g;
    unflagged.symmetric = false;
    indexed_network indexed;
    assert_int_equal(network_index(&unflagged, &r, &indexed), BOUCLE_OK);
    const shape found = {p.g.form, indexed.view.symmetric, w.kind != NOT_TWO_WAY};
    network_free(&indexed.owned);
    arena_free(&memory);
    posed_free(&p);
    question_free(&q);
    return found;
}

static void a_two_way_network_stays_two_way(void **state)
{
    (void)state;
    rng random = {2};
    boucle_network net = {.longest = 9};
    net.arcs = random_two_way(&random, 200, (two_way_shape){200, 2, 4, {1, 9}, {1, 9}});
    boucle_options *options;
    assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
    boucle_options_set_start(options, net.arcs.arcs[0].to);
    boucle_options_set_end(options, net.arcs.arcs[0].from);
    const arc required = net.arcs.arcs[100], forbidden = net.arcs.arcs[201];
    assert_int_equal(boucle_options_require_arc(options, required.from, required.to), BOUCLE_OK);
    assert_int_equal(boucle_options_forbid_arc(options, forbidden.from, forbidden.to), BOUCLE_OK);
    assert_true(posed_shape(&net, options).two_way);
    boucle_options_free(options);
    network_free(&net.arcs);
}

static int64_t along_a_line(const void *rule, int32_t from, int32_t to)
{
    (void)rule;
    return abs(from - to);
}

static void points_stay_computed_and_symmetric(void **state)
{
    (void)state;
    const boucle_network net = {.arcs = {.form = FORM_COMPUTED,
                                         .city_count = 2100,
                                         .symmetric = true,
                                         .compute = along_a_line},
                                .longest = 2100};
    for (int ends = 0; ends < 4; ends++) {
        boucle_options *options;
        assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
        boucle_options_set_open(options, true);
        boucle_options_set_start(options, ends & 1 ? 5 : NO_CITY);
        boucle_options_set_end(options, ends & 2 ? 9 : NO_CITY);
        assert_int_equal(boucle_options_require_arc(options, 5, 70), BOUCLE_OK);
        assert_int_equal(boucle_options_forbid_arc(options, 8, 7), BOUCLE_OK);
        assert_int_equal(boucle_options_skip_city(options, 3), BOUCLE_OK);
        const shape found = posed_shape(&net, options);
        assert_true(found.form == FORM_COMPUTED && found.symmetric);
        boucle_options_free(options);
    }
}

static boucle_network *grid(int32_t width)
{
    rng random = {3};
    boucle_network *net;
    assert_int_equal(boucle_network_new(width * width, &net), BOUCLE_OK);
    for (int32_t city = 0; city < width * width; city++) {
        const int32_t right = city % width + 1 < width ? city + 1 : city;
        const int32_t below = city / width + 1 < width ? city + width : city;
        assert_false(boucle_network_add_arc(net, city, right, 1 + random_below(&random, 99)));
        assert_false(boucle_network_add_arc(net, city, below, 1 + random_below(&random, 99)));
    }
    assert_int_equal(boucle_network_set_direction(net, BOUCLE_UNDIRECTED), BOUCLE_OK);
    return net;
}

static void stops_take_one_search_each_and_keep_only_their_paths(void **state)
{
    (void)state;
    enum { WIDTH = 150, CITIES = WIDTH * WIDTH, STOPS = 8 };
    boucle_network *net = grid(WIDTH);
    boucle_options *options;
    assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
    boucle_options_set_revisit(options, true);
    boucle_result *result;
    assert_int_equal(boucle_solve(net, options, NULL, &result), BOUCLE_TOO_LARGE);

    int32_t stops[STOPS];
    for (int32_t i = 0; i < STOPS; i++) stops[i] = i * 2777;
    assert_int_equal(boucle_options_set_stops(options, stops, STOPS), BOUCLE_OK);
    question q = question_of(net, options, NULL);
    run r = run_start(NO_LIMITS);
    shortest_paths paths = {0};
    assert_int_equal(question_prepare(&q, &r), BOUCLE_OK);
    assert_int_equal(find_shortest_paths(&q, &r, &paths), BOUCLE_OK);
    assert_in_range(paths.waypoint_count, 1, CITIES / 2);

    /* Reading off the route takes no more work, so a limit just above that of the paths is enough.
     */
    assert_int_equal(boucle_options_set_work_limit(options, r.budget.work + r.budget.work / 4),
                     BOUCLE_OK);
    assert_int_equal(boucle_solve(net, options, NULL, &result), BOUCLE_OK);
    assert_int_equal(boucle_result_status(result), BOUCLE_OPTIMAL);
    size_t passed;
    boucle_result_route(result, &passed);
    assert_true(passed > WIDTH);
    boucle_result_free(result);

    assert_int_equal(boucle_options_set_work_limit(options, r.budget.work / 2), BOUCLE_OK);
    assert_int_equal(boucle_solve(net, options, NULL, &result), BOUCLE_OK);
    assert_int_equal(boucle_result_status(result), BOUCLE_UNKNOWN);
    assert_int_equal(boucle_result_stop(result), BOUCLE_STOPPED_BY_WORK);
    boucle_result_free(result);
    shortest_paths_free(&paths);
    question_free(&q);
    boucle_options_free(options);
    boucle_network_free(net);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_question_agrees_with_brute_force),
        cmocka_unit_test(a_two_way_network_stays_two_way),
        cmocka_unit_test(points_stay_computed_and_symmetric),
        cmocka_unit_test(stops_take_one_search_each_and_keep_only_their_paths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
