/* Branch and cut under rules: its cuts, its local search and its proofs, against other methods. */
#include "question/result.h"
#include "rules/labels.h"
#include "rules/late_paths.h"
#include "rules/order_cuts.h"
#include "rules/ruled_cut.h"
#include "rules/ruled_moves.h"
#include "run/team.h"
#include "support/proved.h"
#include "support/random_networks.h"
#include "support/ruled_subjects.h"
#include "support/testing.h"

enum { LARGER = 15 };

static void assert_within_cuts(void *user, const int32_t *next, int64_t value)
{
    (void)value;
    const cut_list *found = ((void **)user)[0];
    const int32_t n = *(int32_t *)((void **)user)[1];
    for (size_t i = 0; i < found->count; i++) {
        uint64_t marks[MOST] = {0};
        cut_mark(found->cuts[i], marks);
        int32_t total = 0;
        for (int32_t city = 0; city < n; city++)
            total += cut_weight(found->cuts[i], marks[city], marks[next[city]]);
        assert_true(total <= found->cuts[i]->most);
    }
}

/* The mean of a few tours that heed no rule. */
static support mix_tours(rng *random, int32_t n, valued_arc *arcs)
{
    double value[MOST][MOST] = {{0}};
    int32_t order[MOST] = {0, 1, 2, 3, 4, 5, 6, 7};
    const int32_t tours = 1 + random_below(random, 3);
    for (int32_t t = 0; t < tours; t++) {
        random_shuffle(random, order, n);
        for (int32_t i = 0; i < n; i++) value[order[i]][order[(i + 1) % n]] += 1.0 / tours;
    }
    support x = {.city_count = n, .arcs = arcs};
    for (int32_t i = 0; i < n * n; i++)
        if (value[i / n][i % n] > 0)
            arcs[x.arc_count++] = (valued_arc){i / n, i % n, value[i / n][i % n]};
    return x;
}

static void no_cut_loses_a_tour(void **state)
{
    (void)state;
    rng random = {1};
    int counts[CUT_KIND_COUNT] = {0};
    for (int i = 0; i < 3000; i++) {
        ruled_subject s;
        draw_ruled(&random, &s);
        run r = run_start(NO_LIMITS);
        course c;
        precedence p;
        cut_list found = {0};
        assert_int_equal(course_lay_out(&s.indexed.view, &s.x, false, &r, &c), BOUCLE_OK);
        course_tighten(&c, &r);
        if (!r.over) assert_int_equal(precedence_build(&p, &s.x, &r, &c.memory), BOUCLE_OK);
        for (int point = 0; point < 5 && !r.over; point++) {
            valued_arc arcs[MOST * MOST];
            const support x = mix_tours(&random, s.x.city_count, arcs);
            assert_int_equal(find_order_cuts(&p, &x, &r, &found), BOUCLE_OK);
            if (s.x.times) assert_int_equal(find_late_paths(&c, &x, &r, &found), BOUCLE_OK);
        }
        each_ruled_tour(&s, assert_within_cuts, (void *[]){&found, &s.x.city_count});
        for (size_t k = 0; k < found.count; k++) counts[found.cuts[k]->kind] += s.best != NO_TOUR;
        cut_list_free(&found);
        arena_free(&c.memory);
        release_ruled(&s);
    }
    assert_true(counts[CUT_ORDER] > 500 && counts[CUT_RETURN] > 100 &&
                counts[CUT_ALTERNATION] > 20 && counts[CUT_LATE_PATH] > 500);
}

/* With `blind`, there is no local search to find the tour for it. */
static int64_t solve_by_cuts(const network *g, const rules *x, bool blind, int32_t threads,
                             run_stats *stats)
{
    int32_t next[LARGER] = {NO_CITY};
    run r = run_start(NO_LIMITS);
    r.has_best = blind;
    r.stats = stats;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r.best, &view);
    assert_true(team_start(&r, threads));
    assert_int_equal(cut_with_rules(g, x, &r), BOUCLE_OK);
    team_free(r.team);
    assert_int_equal(r.bound, r.best.length);
    if (r.bound != NO_TOUR) assert_true(time_of_tour(x, next, (int32_t[LARGER]){0}) != NO_TIME);
    return r.bound;
}

static void it_agrees_with_brute_force(void **state)
{
    (void)state;
    rng random = {2};
    run_stats stats = {0};
    for (int i = 0; i < 3000; i++) {
        ruled_subject s;
        draw_ruled(&random, &s);
        if (!s.x.by_finish)
            assert_int_equal(solve_by_cuts(&s.indexed.view, &s.x, i % 8, 1, &stats), s.best);
        release_ruled(&s);
    }
    assert_true(stats.cuts[CUT_ORDER] && stats.cuts[CUT_LATE_PATH] && stats.cuts[CUT_NEIGHBOURS]);
}

static void local_search_nearly_always_finds_the_best(void **state)
{
    (void)state;
    rng random = {3};
    int missed = 0;
    for (int i = 0; i < 1000; i++) {
        ruled_subject s;
        draw_ruled(&random, &s);
        int32_t next[MOST] = {NO_CITY};
        run r = run_start(NO_LIMITS);
        tour_view view = view_of_successors(next, s.x.city_count);
        enter_view(&r.best, &view);
        assert_int_equal(improve_with_rules(&s.indexed.view, &s.x, &r, NULL, 50000), BOUCLE_OK);
        assert_true(r.best.length >= s.best);
        missed += r.best.length != s.best;
        release_ruled(&s);
    }
    print_message("%d missed\n", missed);
    assert_true(missed < 50);
}

static int64_t solve_by_labels(const network *g, const rules *x)
{
    int32_t next[LARGER] = {NO_CITY};
    run r = run_start(NO_LIMITS);
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r.best, &view);
    labels *l = labels_new(g, x);
    while (!r.over) assert_int_equal(labels_round(l, &r), BOUCLE_OK);
    labels_free(l);
    return r.bound;
}

static void it_agrees_with_labels_where_it_branches(void **state)
{
    (void)state;
    rng random = {4};
    run_stats stats = {0};
    for (int i = 0; i < 24; i++) {
        network list = random_network(&random, LARGER, 100, i % 2, (length_range){1, 100});
        indexed_network g;
        run r = run_start(NO_LIMITS);
        assert_int_equal(network_index(&list, &r, &g), BOUCLE_OK);
        city_pair order[6];
        for (int k = 0; k < 6; k++) order[k] = (city_pair){1 + k, 2 + k + random_below(&random, 8)};
        int64_t times[LARGER * LARGER];
        for (int k = 0; k < LARGER * LARGER; k++) times[k] = 5 + random_below(&random, 10);
        int32_t first_window[LARGER + 1] = {0};
        window windows[LARGER];
        for (int32_t city = 0; city < LARGER; city++) {
            const int64_t opens = random_below(&random, 110);
            windows[city] = city < LARGER - 3 ? (window){0, 1000} : (window){opens, opens + 70};
            first_window[city + 1] = city + 1;
        }
        const rules x = {LARGER,
                         0,
                         order,
                         6,
                         .times = i % 3 ? NULL : times,
                         .first_window = first_window,
                         .windows = windows,
                         .horizon = 1000};
        assert_int_equal(solve_by_cuts(&g.view, &x, i % 3, i % 4 ? 1 : 3, &stats),
                         solve_by_labels(&g.view, &x));
        network_free(&g.owned);
        network_free(&list);
    }
    assert_true(stats.nodes > 40);
}

static void every_answer_under_an_order_is_proved(void **state)
{
    (void)state;
    rng random = {5};
    int without_tour = 0;
    for (int i = 0; i < 400; i++) {
        const int32_t n = i % 20 ? 2 + random_below(&random, 10) : LARGER;
        boucle_network *net;
        boucle_options *o;
        assert_int_equal(boucle_network_new(n, &net), BOUCLE_OK);
        assert_int_equal(boucle_options_new(&o), BOUCLE_OK);
        network g = random_network(&random, n, i % 7 ? 100 : 60, i % 3 == 1,
                                   (length_range){0, i % 11 ? 99 : 3});
        for (size_t k = 0; k < g.arc_count; k++)
            assert_int_equal(
                boucle_network_add_arc(net, g.arcs[k].from, g.arcs[k].to, g.arcs[k].length),
                BOUCLE_OK);
        const bool open = !random_below(&random, 3);
        boucle_options_set_open(o, open);
        boucle_options_set_revisit(o, !random_below(&random, 5));
        if (random_below(&random, 2)) boucle_options_set_start(o, random_below(&random, n - 1));
        if (open && random_below(&random, 2)) boucle_options_set_end(o, n - 1);
        if (i % 13 == 5) boucle_options_set_work_limit(o, random_below(&random, 100000));
        for (int32_t k = random_below(&random, n / 2 + 1); k >= 0; k--) {
            const int32_t a = random_below(&random, n),
                          b = (a + 1 + random_below(&random, n - 1)) % n;
            const bool rising = i % 2 == 0;
            assert_int_equal(
                boucle_options_add_before(o, rising ? min32(a, b) : a, rising ? max32(a, b) : b),
                BOUCLE_OK);
        }
        boucle_result *result;
        const char *fault = prove_and_verify(net, o, &result);
        if (fault) fail_msg("case %d: expected %s", i, fault);
        without_tour += result->status == BOUCLE_INFEASIBLE;
        boucle_result_free(result);
        boucle_options_free(o);
        boucle_network_free(net);
        network_free(&g);
    }
    assert_in_range(without_tour, 30, 400);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_cut_loses_a_tour),
                                       cmocka_unit_test(it_agrees_with_brute_force),
                                       cmocka_unit_test(local_search_nearly_always_finds_the_best),
                                       cmocka_unit_test(every_answer_under_an_order_is_proved),
                                       cmocka_unit_test(it_agrees_with_labels_where_it_branches)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
