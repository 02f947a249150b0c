/* Hours and order, in every combination with the other options, against brute force. */
#include "base/numbers.h"
#include "question/clash.h"
#include "question/order_clash.h"
#include "question/posed_rules.h"
#include "rules/labels.h"
#include "rules/ruled_cut.h"
#include "support/proved.h"
#include "support/small_rules.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct asked {
    int seed;
    small_rules x;
    small_handles h;
    int64_t best;
} asked;

#define EXPECT(a, condition) ((condition) ? (void)0 : disagree(a, #condition, __LINE__))

static void disagree(const asked *a, const char *condition, int line)
{
    print_small_rules(&a->x);
    fail_msg("line %d, seed %d, best %lld: expected %s", line, a->seed, (long long)a->best,
             condition);
}

static asked ask(int seed)
{
    rng random = {(uint64_t)seed};
    asked a = {seed, .x = random_small_rules(&random)};
    a.h = small_handles_for(&a.x);
    a.best = small_best_value(&a.x);
    return a;
}

static int rounds(int usual)
{
    const char *more = getenv("BOUCLE_RULED_ROUNDS");
    return more ? (int)strtol(more, NULL, 10) : usual;
}

static void check_tour(const asked *a, const boucle_result *result)
{
    size_t count, time_count;
    const int32_t *tour = boucle_result_tour(result, &count);
    const small_timetable t = small_ride(&a->x, tour, (int)count);
    EXPECT(a, t.value != BOUCLE_NO_TOUR && t.length == boucle_result_length(result));
    const int64_t *arrivals = boucle_result_arrivals(result, &time_count);
    EXPECT(a, time_count == (a->x.has_hours ? count : 0));
    EXPECT(a, boucle_result_finish(result) == (a->x.has_hours ? t.finish : BOUCLE_NO_TIME));
    for (size_t i = 0; i < time_count; i++) {
        EXPECT(a, arrivals[i] == t.arrival[i]);
        EXPECT(a, boucle_result_begins(result, NULL)[i] == t.begins[i]);
        EXPECT(a, boucle_result_departures(result, NULL)[i] == t.departure[i]);
    }
}

/* A run that is stopped, or not, claims only what is true, and does no worse than `known`. */
static void check_result(const asked *a, int64_t known, const boucle_result *result)
{
    const boucle_status status = boucle_result_status(result);
    const bool proved = status == BOUCLE_OPTIMAL || status == BOUCLE_INFEASIBLE;
    const int64_t value = (a->x.by_finish ? boucle_result_finish : boucle_result_length)(result);
    const int64_t bounds[] = {boucle_result_bound(result), boucle_result_finish_bound(result)};
    EXPECT(a, proved == (boucle_result_stop(result) == BOUCLE_NOT_STOPPED));
    EXPECT(a, value <= known && (!proved || value == a->best));
    EXPECT(a, bounds[a->x.by_finish] <= a->best && bounds[!a->x.by_finish] == BOUCLE_NO_BOUND);
    EXPECT(a, (status == BOUCLE_OPTIMAL) == (bounds[a->x.by_finish] == value));
    if (value != BOUCLE_NO_TOUR) check_tour(a, result);
}

static boucle_result *solve(const asked *a, int64_t known)
{
    boucle_result *result;
    EXPECT(a, !boucle_solve(a->h.net, a->h.options, NULL, &result));
    check_result(a, known, result);
    return result;
}

static void check_verdict(const asked *a, const int32_t *cities, size_t count, bool valid)
{
    boucle_result *verdict;
    EXPECT(a, !boucle_check(a->h.net, a->h.options, cities, count, NULL, &verdict));
    EXPECT(a, boucle_result_status(verdict) == (valid ? BOUCLE_FEASIBLE : BOUCLE_INVALID));
    EXPECT(a, !*boucle_result_message(verdict) == valid);
    boucle_result_free(verdict);
}

/* What a reason says of its cities holds in every tour, and it keeps off a fault of the arcs. */
static void check_reason(const asked *a, const boucle_result *result)
{
    const boucle_reason reason = boucle_result_reason(result);
    const char *message = boucle_result_message(result), *miss = strstr(message, "at least ");
    const bool has_tour = small_shortest(&a->x.q) != BOUCLE_NO_TOUR;
    size_t count;
    const int32_t *cities = boucle_result_reason_cities(result, &count);
    EXPECT(a, reason && *message);
    EXPECT(a, !has_rules(&a->h.options->rules) || !strstr(message, "tour with --revisit"));
    EXPECT(a, has_tour ? reason >= BOUCLE_TOO_LATE && count : reason != BOUCLE_TOO_LATE);
    if (reason < BOUCLE_TOO_LATE) return;
    small_rules among = a->x;
    memset(among.before, 0, sizeof among.before);
    for (size_t i = 0; i < count * count; i++)
        among.before[cities[i / count]][cities[i % count]] =
            a->x.before[cities[i / count]][cities[i % count]];
    int32_t order[SMALL] = {0};
    const int stop_count = small_first_order(&a->x, order);
    do {
        const small_timetable t =
            small_ride(reason == BOUCLE_ORDER ? &among : &a->x, order, stop_count);
        if (t.length == BOUCLE_NO_TOUR) continue;
        int64_t late = 0;
        for (size_t i = 0; i < count; i++) late = max64(late, t.late[cities[i]]);
        if (reason == BOUCLE_ORDER)
            EXPECT(a, !t.in_order);
        else if (t.in_order || !strstr(message, "given the order"))
            EXPECT(a, late >= (miss ? strtol(miss + strlen("at least "), NULL, 10) : 1));
    } while (small_next_order(&a->x, order, stop_count));
}

static void check_guess(const asked *a)
{
    int32_t guess[SMALL] = {0};
    const int count = small_first_order(&a->x, guess);
    for (int i = 0; i < a->seed % 24; i++) small_next_order(&a->x, guess, count);
    while (a->seed % 2 && small_ride(&a->x, guess, count).value == BOUCLE_NO_TOUR)
        if (!small_next_order(&a->x, guess, count)) break;
    const int64_t known = small_ride(&a->x, guess, count).value, limit = a->x.q.work_limit;
    check_verdict(a, guess, (size_t)count, known != BOUCLE_NO_TOUR);
    if (known != BOUCLE_NO_TOUR) {
        EXPECT(a, !boucle_options_set_initial(a->h.options, guess, (size_t)count));
        boucle_result_free(solve(a, a->best));
    }
    EXPECT(a, !boucle_options_set_work_limit(a->h.options, limit * limit / 8));
    boucle_result_free(solve(a, known));
}

static void every_combination_agrees_with_brute_force(void **state)
{
    (void)state;
    int reasons[BOUCLE_ORDER + 1] = {0};
    for (int seed = 0; seed < rounds(1500); seed++) {
        asked a = ask(seed);
        EXPECT(&a, !boucle_options_set_threads(a.h.options, seed % 16 ? 1 : 3));
        boucle_result *result = solve(&a, a.best);
        EXPECT(&a, boucle_result_stop(result) == BOUCLE_NOT_STOPPED);
        if (a.best == BOUCLE_NO_TOUR) check_reason(&a, result);
        reasons[boucle_result_reason(result)]++;
        size_t count;
        const int32_t *cities = boucle_result_tour(result, &count);
        if (cities) check_verdict(&a, cities, count, true);
        cities = boucle_result_route(result, &count);
        if (cities) check_verdict(&a, cities, count, true);
        boucle_result_free(result);
        check_guess(&a);
        small_handles_free(&a.h);
    }
    assert_true(reasons[BOUCLE_NO_REASON] > 500 && reasons[BOUCLE_TOO_LATE] > 50);
    assert_true(reasons[BOUCLE_ORDER] > 50 && reasons[BOUCLE_DEAD_END] > 5);
}

static void order_is_proved(void **state)
{
    (void)state;
    for (int seed = 0; seed < rounds(900); seed++) {
        asked a = ask(seed);
        boucle_result *result = NULL;
        int32_t order[SMALL];
        /* Either way round is no statement about arcs. */
        const bool may_refuse = small_is_undirected(&a.x.q) && small_required_count(&a.x.q) &&
                                small_first_order(&a.x, order) > 2;
        if (may_refuse || a.x.has_hours) {
            const char *path = BUILD_DIR "/ruled.proof";
            EXPECT(&a, !boucle_options_set_proof(a.h.options, path));
            const boucle_error error = boucle_solve(a.h.net, a.h.options, NULL, &result);
            EXPECT(&a, error == BOUCLE_BAD_ARGUMENT || (!error && !a.x.has_hours));
            EXPECT(&a, (remove(path) == 0) <= !error);
            if (!error) check_result(&a, a.best, result);
        } else {
            const char *fault = prove_and_verify(a.h.net, a.h.options, &result);
            if (fault) disagree(&a, fault, __LINE__);
            check_result(&a, a.best, result);
        }
        boucle_result_free(result);
        small_handles_free(&a.h);
    }
}

typedef boucle_error method(const network *g, const rules *x, run *r);

static boucle_error labels_alone(const network *g, const rules *x, run *r)
{
    labels *l = labels_new(g, x);
    boucle_error error = l ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    while (!error && !r->over) error = labels_round(l, r);
    labels_free(l);
    return error;
}

static void check_method(const asked *a, method *alone, const posed *p, const rules *x,
                         int64_t work)
{
    run_limits limits = NO_LIMITS;
    indexed_network g;
    run r = run_start(limits);
    EXPECT(a, !network_index_to_solve(&p->g, &r, &g));
    limits.work = work;
    r = run_start(limits);
    r.lp_only = a->seed % 2;
    int32_t next[SMALL + 1] = {NO_CITY}, cities[SMALL + 1];
    tour_view view = view_of_successors(next, g.view.city_count);
    enter_view(&r.best, &view);
    const boucle_error error = alone(&g.view, x, &r);
    leave_view(&r.best);
    network_free(&g.owned);
    EXPECT(a, !error || (error == BOUCLE_CANCELLED && r.over));
    EXPECT(a, r.bound <= a->best && (work < INT64_MAX || r.bound == r.best.length));
    if (r.best.length == NO_TOUR) return;
    EXPECT(a, posed_answer(p, next, cities));
    int32_t turned[SMALL] = {0}, first = 0;
    const int32_t count = p->q->stop_count;
    while (p->q->closed && p->q->start != NO_CITY && cities[first] != p->q->start) first++;
    for (int32_t i = 0; i < count; i++) turned[i] = cities[(first + i) % count];
    EXPECT(a, small_ride(&a->x, turned, count).value == r.best.length);
}

static void check_alone(method *alone, bool knows_finish)
{
    int searched = 0;
    for (int seed = 0; seed < rounds(1000); seed++) {
        asked a = ask(seed);
        question q = question_of(a.h.net, a.h.options, NULL);
        run r = run_start(NO_LIMITS);
        boucle_result *clash = result_new(SMALL, NULL);
        EXPECT(&a, !question_prepare(&q, &r) && !find_clash(&q, clash));
        EXPECT(&a, !find_order_clash(&q, clash));
        if (is_ruled(&q) && q.stop_count > 1 && !clash->reason &&
            (knows_finish || !a.x.by_finish)) {
            shortest_paths paths = {0};
            arena memory = {0};
            posed p;
            rules x;
            EXPECT(&a, !q.revisit || !find_shortest_paths(&q, &r, &paths));
            EXPECT(&a, !pose_question(&q, &paths, true, &r, &p));
            EXPECT(&a, !pose_rules(&p, &paths, &r, &memory, &x));
            check_method(&a, alone, &p, &x, INT64_MAX);
            check_method(&a, alone, &p, &x, (int64_t)a.x.q.work_limit * a.x.q.work_limit / 8);
            searched++;
            arena_free(&memory);
            posed_free(&p);
            shortest_paths_free(&paths);
        }
        boucle_result_free(clash);
        question_free(&q);
        small_handles_free(&a.h);
    }
    assert_true(searched > 400);
}

static void labels_alone_agree(void **state)
{
    (void)state;
    check_alone(labels_alone, true);
}

static void branch_and_cut_alone_agrees(void **state)
{
    (void)state;
    check_alone(cut_with_rules, false);
}

/* Four towns on a line, ten minutes apart. */
static small_handles towns(void)
{
    small_handles h = {0};
    int64_t minutes[16];
    for (int i = 0; i < 16; i++) minutes[i] = 10 * (int64_t)abs(i / 4 - i % 4);
    assert_false(boucle_network_from_matrix(4, minutes, NULL, &h.net));
    assert_false(boucle_network_set_names(h.net, (const char *[]){"Pau", "Dax", "Agen", "Albi"}));
    assert_false(boucle_options_new(&h.options));
    assert_false(boucle_options_set_times(h.options, NULL, 60, 1));
    assert_false(boucle_options_set_tick(h.options, 0, true));
    return h;
}

static void assert_says(const small_handles *h, const int32_t *tour, const char *message)
{
    boucle_log *log;
    boucle_result *result;
    assert_false(boucle_log_new(&log));
    const boucle_error error = tour ? boucle_check(h->net, h->options, tour, 4, log, &result)
                                    : boucle_solve(h->net, h->options, log, &result);
    assert_string_equal(error ? boucle_log_message(log) : boucle_result_message(result), message);
    boucle_result_free(result);
    boucle_log_free(log);
}

static void faults_are_told_in_names_and_times(void **state)
{
    (void)state;
    const int64_t eight = 28800, minute = 60;
    small_handles h = towns();
    assert_false(boucle_options_set_depart(h.options, eight));
    assert_false(boucle_options_add_window(h.options, 3, 0, eight + 45 * minute));
    assert_false(boucle_options_add_window(h.options, 2, 0, eight + 600 * minute));
    assert_false(boucle_options_add_window(h.options, 1, eight + 30 * minute, eight + 35 * minute));
    assert_says(
        &h, (int32_t[]){0, 1, 2, 3},
        "the tour reaches Albi, its stop 4, at 8:50, which is 5 min after it closes at 8:45");
    assert_says(&h, NULL,
                "the hours of Dax and Albi cannot both be met: every tour is at least 5 min late "
                "at one of them");
    assert_false(boucle_options_add_before(h.options, 1, 2));
    assert_says(&h, (int32_t[]){0, 2, 1, 3},
                "Dax must come before Agen, but they are stops 3 and 2 of the tour");
    assert_false(boucle_options_add_before(h.options, 2, 1));
    assert_says(&h, NULL, "the order runs in a circle: Dax before Agen before Dax");
    small_handles_free(&h);
}

static void bad_times_are_refused(void **state)
{
    (void)state;
    small_handles h = towns();
    assert_false(boucle_options_set_times(h.options, NULL, BOUCLE_MAX_TIME, 1));
    assert_says(&h, NULL,
                "the ride from Pau to Dax takes too long to be counted; give times fewer digits, "
                "or rule out the arc with --forbid");
    assert_false(boucle_network_new(4, &h.times));
    assert_false(boucle_options_set_times(h.options, h.times, 1, 1));
    assert_says(&h, NULL, "--times has no time for the arc from Pau to Dax");
    assert_false(boucle_network_add_arc(h.times, 0, 1, -1));
    assert_says(&h, NULL, "--times has a negative time for the arc from Pau to Dax");
    assert_false(boucle_options_add_window(h.options, 4, 0, 1));
    assert_says(&h, NULL, "--hours: there is no city 4; cities count from 0 to 3");
    small_handles_free(&h);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_combination_agrees_with_brute_force),
        cmocka_unit_test(order_is_proved),
        cmocka_unit_test(labels_alone_agree),
        cmocka_unit_test(branch_and_cut_alone_agrees),
        cmocka_unit_test(faults_are_told_in_names_and_times),
        cmocka_unit_test(bad_times_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
