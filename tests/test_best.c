/* The K best tours, against a look at every order of the stops. */
#include "base/random.h"
#include "support/failing_allocations.h"
#include "support/small_question.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

enum { MOST = 9, MOST_ORDERS = 40320 };

typedef struct trial {
    boucle_network *net;
    boucle_options *options;
    const small_question *plain; /* or NULL, and boucle_check judges each order */
    bool closed, undirected, by_finish;
    int32_t stops[MOST], count;
    int64_t values[MOST_ORDERS]; /* of all distinct tours, rising */
    int total;
} trial;

static int below(rng *random, int limit)
{
    return (int)(random_bits(random) % (uint64_t)limit);
}

static int64_t value_of(const trial *t, const boucle_result *result)
{
    return t->by_finish ? boucle_result_finish(result) : boucle_result_length(result);
}

static int64_t judge(const trial *t, const int32_t *order)
{
    if (t->plain) return small_measure(t->plain, order, t->count);
    boucle_result *result;
    assert_int_equal(boucle_check(t->net, t->options, order, (size_t)t->count, NULL, &result), 0);
    const int64_t value = value_of(t, result);
    boucle_result_free(result);
    return value;
}

/* The same number for all ways of writing a tour, and for a reverse that is one with it. */
static int64_t code_of(const trial *t, const int32_t *order, bool *is_usual_form)
{
    int32_t first = 0, back[MOST];
    while (t->closed && order[first] != t->stops[0]) first++;
    int64_t code = 0, back_code = 0;
    for (int32_t i = 0; i < t->count; i++) {
        back[i] = order[(first + t->count - i - !t->closed) % t->count];
        code = MOST * code + order[(first + i) % t->count];
        back_code = MOST * back_code + back[i];
    }
    const bool turns = t->undirected && back_code < code && judge(t, back) == judge(t, order);
    *is_usual_form = !first && !turns;
    return turns ? back_code : code;
}

static int rising(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static void try_every_order(trial *t)
{
    int32_t order[MOST];
    memcpy(order, t->stops, sizeof order);
    t->total = 0;
    do {
        const int64_t value = judge(t, order);
        bool counts = false;
        if (value != BOUCLE_NO_TOUR) code_of(t, order, &counts);
        if (counts) t->values[t->total++] = value;
    } while (next_order(order + t->closed, t->count - t->closed));
    qsort(t->values, (size_t)t->total, sizeof *t->values, rising);
}

/* Whatever stopped the run, its tours are sound and distinct, and its claims true. */
static void assert_ranking(const trial *t, const boucle_result *first, int wanted)
{
    static int64_t codes[MOST_ORDERS];
    const bool stopped = boucle_result_stop(first);
    int count = 0;
    int64_t before = INT64_MIN;
    for (const boucle_result *r = first; r && boucle_result_tour(r, NULL);
         r = boucle_result_next(r), count++) {
        const int32_t *tour = boucle_result_tour(r, NULL);
        const int64_t value = value_of(t, r);
        assert_true(count < wanted && count < t->total);
        assert_int_equal(boucle_result_rank(r), count + 1);
        assert_int_equal(judge(t, tour), value);
        assert_true(before <= value);
        before = value;
        assert_true((t->by_finish ? boucle_result_finish_bound : boucle_result_bound)(r) <=
                    t->values[count]);
        if (boucle_result_status(r) == BOUCLE_OPTIMAL)
            assert_int_equal(value, t->values[count]);
        else
            assert_true(stopped);
        bool usual;
        codes[count] = code_of(t, tour, &usual);
        for (int i = 0; i < count; i++) assert_true(codes[i] != codes[count]);
    }
    if (!stopped) assert_int_equal(count, wanted < t->total ? wanted : t->total);
}

static void ask(const trial *t, int wanted)
{
    boucle_result *result;
    boucle_options_set_best(t->options, wanted);
    assert_int_equal(boucle_solve(t->net, t->options, NULL, &result), BOUCLE_OK);
    assert_ranking(t, result, wanted);
    boucle_result_free(result);
}

static void fail_allocations(const trial *t, int wanted)
{
    boucle_options_set_best(t->options, wanted);
    for (long failing = 0, left = -1; left < 0; failing += 1 + failing / 100) {
        boucle_result *result;
        allocations_left = failing;
        const boucle_error error = boucle_solve(t->net, t->options, NULL, &result);
        left = allocations_left;
        allocations_left = -1;
        assert_true(!error || (error == BOUCLE_NO_MEMORY && left < 0));
        if (!error) assert_ranking(t, result, wanted);
        boucle_result_free(result);
    }
}

static void examine(trial *t, rng *random, bool without_memory)
{
    try_every_order(t);
    const int wanted = 1 + below(random, below(random, 4) ? 12 : 150);
    ask(t, wanted);
    if (without_memory) fail_allocations(t, wanted % 8 + 2);
    if (below(random, 2))
        boucle_options_set_work_limit(t->options, below(random, 30000));
    else
        boucle_options_set_gap(t->options, below(random, 30));
    if (!below(random, 16)) boucle_options_set_threads(t->options, 2);
    ask(t, wanted);
    boucle_options_free(t->options);
    boucle_network_free(t->net);
}

static void add_rules(trial *t, rng *random)
{
    for (int i = below(random, 3); i--;)
        boucle_options_add_before(t->options, t->stops[below(random, t->count)],
                                  t->stops[below(random, t->count)]);
    for (int i = below(random, 4); i--;) {
        const int opens = below(random, 40);
        boucle_options_add_window(t->options, t->stops[below(random, t->count)], opens,
                                  opens + below(random, 200));
    }
    if (!below(random, 3)) boucle_options_set_stay(t->options, BOUCLE_NO_CITY, 3);
    t->by_finish = !below(random, 3);
    if (t->by_finish) boucle_options_set_goal(t->options, BOUCLE_GOAL_FINISH);
}

static void try_questions(bool with_rules)
{
    static trial t;
    rng random = {13};
    int with_several = 0;
    for (int round = 0; round < 2500; round++) {
        uint8_t bytes[SMALL_QUESTION_BYTES];
        for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)random_bits(&random);
        const small_question q = small_question_from(bytes, sizeof bytes);
        if (small_is_refused(&q)) continue;
        t.count = t.by_finish = false;
        for (int32_t city = 0; city < q.n; city++)
            if (small_visits(&q, city)) t.stops[t.count++] = city;
        t.net = small_network(&q);
        t.options = small_options(&q);
        t.plain = with_rules ? NULL : &q;
        t.closed = small_is_closed(&q);
        t.undirected = small_is_undirected(&q);
        if (with_rules) add_rules(&t, &random);
        boucle_result *result;
        if (with_rules && boucle_check(t.net, t.options, t.stops, (size_t)t.count, NULL, &result)) {
            boucle_options_free(t.options); /* a negative length is no time */
            boucle_network_free(t.net);
            continue;
        }
        if (with_rules) boucle_result_free(result);
        examine(&t, &random, round % 40 == 0);
        with_several += t.total > 2;
    }
    assert_true(with_several > 100);
}

static void every_question(void **state)
{
    (void)state;
    try_questions(false);
}

static void every_question_with_rules(void **state)
{
    (void)state;
    try_questions(true);
}

/* Large enough that small changes miss some of the best tours, and bounds have work to do. */
static void nine_cities(void **state)
{
    (void)state;
    static trial t;
    rng random = {9};
    for (int round = 0; round < 16; round++) {
        t.count = MOST;
        t.closed = true;
        t.undirected = round % 4 < 2;
        t.by_finish = false;
        boucle_network_new(MOST, &t.net);
        boucle_options_new(&t.options);
        for (int32_t a = 0; a < MOST; a++) {
            t.stops[a] = a;
            for (int32_t b = 0; b < a; b++) {
                const int length = below(&random, round % 3 ? 60 : 4);
                if (round % 2 && !below(&random, 4)) continue;
                boucle_network_add_arc(t.net, a, b, length);
                boucle_network_add_arc(t.net, b, a, round % 8 < 7 ? length : below(&random, 60));
            }
        }
        if (!t.undirected) boucle_network_set_direction(t.net, BOUCLE_DIRECTED);
        if (round % 5 == 4) add_rules(&t, &random);
        examine(&t, &random, round < 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_question),
                                       cmocka_unit_test(every_question_with_rules),
                                       cmocka_unit_test(nine_cities)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
