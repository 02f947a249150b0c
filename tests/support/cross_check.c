#include "support/cross_check.h"

#include "support/proved.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(q, condition) ((condition) ? (void)0 : disagree(q, #condition, __LINE__))

static void disagree(const small_question *q, const char *condition, int line)
{
    fprintf(stderr, "%s:%d: expected %s\n", __FILE__, line, condition);
    print_small_question(q);
    abort();
}

/* ---- Reasons. A set of cities has a bit for each. */

static unsigned stop_set(const small_question *q)
{
    unsigned set = 0;
    for (int city = 0; city < q->n; city++) set |= (unsigned)small_visits(q, city) << city;
    return set;
}

static bool is_crowded_out(const small_question *q, int from, int to)
{
    int out = 0, in = 0;
    for (int city = 0; city < q->n; city++) {
        out += small_requires(q, from, city);
        in += small_requires(q, city, to);
    }
    if (!small_is_undirected(q)) return out || in;
    const bool open = !small_is_closed(q);
    return out + (open && (from == q->start || from == q->end)) > 1 ||
           in + (open && (to == q->start || to == q->end)) > 1;
}

static bool is_usable(const small_question *q, int from, int to)
{
    if (small_arc(q, from, to) == BOUCLE_NO_ARC) return false;
    if (!small_is_closed(q) && !small_revisits(q) && (to == q->start || from == q->end))
        return false;
    return small_requires(q, from, to) || !is_crowded_out(q, from, to);
}

static unsigned neighbours(const small_question *q, unsigned set, bool backwards)
{
    unsigned found = 0;
    for (int city = 0; city < q->n; city++)
        for (int other = 0; other < q->n && (set >> city & 1); other++)
            if (backwards ? is_usable(q, other, city) : is_usable(q, city, other))
                found |= 1U << other;
    return found;
}

static bool is_shut(const small_question *q, unsigned set)
{
    return (set & stop_set(q)) && (stop_set(q) & ~set) &&
           (!(neighbours(q, set, false) & ~set) || !(neighbours(q, set, true) & ~set));
}

/* One stop that has one neighbour, and that no tour ends in. */
static bool is_leaf(const small_question *q, unsigned set)
{
    const int city = __builtin_ctz(set);
    const bool may_be_end =
        !small_is_closed(q) && (q->start == BOUCLE_NO_CITY || q->end == BOUCLE_NO_CITY ||
                                city == q->start || city == q->end);
    return set == 1U << city && !may_be_end && __builtin_popcount(stop_set(q)) > 2 &&
           __builtin_popcount(neighbours(q, set, false) | neighbours(q, set, true)) == 1;
}

static bool is_bottleneck(const small_question *q, unsigned set)
{
    for (int backwards = 0; backwards < 2; backwards++) {
        const int limit = backwards ? q->start : q->end;
        const int excused = !small_is_closed(q) && (limit == BOUCLE_NO_CITY || (set >> limit & 1));
        if (__builtin_popcount(neighbours(q, set, backwards)) + excused < __builtin_popcount(set))
            return true;
    }
    return false;
}

/* Whether each way to leave and enter every stop once, never straight back, stays in the set. */
static bool is_forced_loop(const small_question *q, unsigned set)
{
    int32_t next[SMALL] = {0, 1, 2, 3, 4, 5, 6};
    do {
        bool is_cover = true, leaves = false;
        for (int city = 0; city < q->n && is_cover; city++) {
            is_cover = small_visits(q, city)
                           ? next[next[city]] != city && is_usable(q, city, next[city])
                           : next[city] == city;
            leaves |= (set >> city & 1) && !(set >> next[city] & 1);
        }
        if (is_cover && leaves) return false;
    } while (next_order(next, q->n));
    return set != stop_set(q) && (neighbours(q, set, false) & set) == set;
}

/* Of the reasons that take only a look at each set of stops, the most specific. */
static boucle_reason plainest_reason(const small_question *q)
{
    boucle_reason best = BOUCLE_SEARCH;
    for (unsigned set = stop_set(q); set; set = (set - 1) & stop_set(q)) {
        if (small_is_closed(q) && is_shut(q, set)) {
            if (!(set & (set - 1))) return BOUCLE_DEAD_END;
            best = BOUCLE_CUT_OFF;
        }
        if (is_leaf(q, set)) best = BOUCLE_CUT_OFF; /* a dead end, unless a part is cut off too */
        if (best == BOUCLE_SEARCH && is_bottleneck(q, set)) best = BOUCLE_BOTTLENECK;
    }
    return best;
}

static void check_reason(const small_question *q, const boucle_result *result)
{
    const boucle_reason reason = boucle_result_reason(result);
    const char *message = boucle_result_message(result);
    size_t count;
    const int32_t *cities = boucle_result_reason_cities(result, &count);
    unsigned set = 0;
    for (size_t i = 0; i < count; i++) {
        EXPECT(q, cities[i] >= 0 && cities[i] < q->n && !(set >> cities[i] & 1));
        set |= 1U << cities[i];
    }
    const bool requires = small_required_count(q), blames_options = strstr(message, "--require");
    EXPECT(q, reason != BOUCLE_NO_REASON && *message && (requires || !blames_options));
    if (reason <= BOUCLE_CUT_OFF) EXPECT(q, (count == 1) == (reason == BOUCLE_DEAD_END));
    if (!strstr(message, "asks for") && !strstr(message, "needs the arc")) {
        if (reason <= BOUCLE_CUT_OFF)
            EXPECT(q, strstr(message, "only one neighbour") ? is_leaf(q, set) : is_shut(q, set));
        if (reason == BOUCLE_BOTTLENECK) EXPECT(q, is_bottleneck(q, set));
    }
    if (reason == BOUCLE_FORCED_LOOP && small_is_closed(q) && !requires)
        EXPECT(q, is_forced_loop(q, set));
    if (small_revisits(q)) EXPECT(q, reason <= BOUCLE_CUT_OFF);
    if (!requires && !small_revisits(q)) EXPECT(q, reason <= plainest_reason(q));

    small_question relaxed = *q;
    relaxed.revisit = true;
    const bool would_help =
        !small_is_refused(&relaxed) && small_shortest(&relaxed) != BOUCLE_NO_TOUR;
    if (strstr(message, "--revisit") || reason != BOUCLE_PARITY)
        EXPECT(q, !strstr(message, "--revisit") == !would_help);
}

/* ---- Tours */

static void check_route(const small_question *q, const boucle_result *result)
{
    size_t count, stop_count, passed = 0;
    const int32_t *route = boucle_result_route(result, &count);
    const int32_t *tour = boucle_result_tour(result, &stop_count);
    EXPECT(q, (count > 0) == small_revisits(q));
    if (!count) return;
    const bool closed = small_is_closed(q);
    int64_t length = 0;
    for (size_t i = 0; i < count; i++) {
        passed += passed < stop_count && route[i] == tour[passed];
        if (count == 1 || (i == count - 1 && !closed)) break;
        EXPECT(q, small_arc(q, route[i], route[(i + 1) % count]) != BOUCLE_NO_ARC);
        length += small_arc(q, route[i], route[(i + 1) % count]);
    }
    EXPECT(q, passed == stop_count && length == boucle_result_length(result));
    EXPECT(q, route[0] == tour[0] && (closed || route[count - 1] == tour[stop_count - 1]));
}

static void check_tour(const small_question *q, const boucle_result *result)
{
    size_t count, stage_count;
    const int32_t *tour = boucle_result_tour(result, &count);
    const int64_t *stages = boucle_result_stages(result, &stage_count);
    const bool closed = small_is_closed(q);
    int64_t length = 0;
    EXPECT(q, count > 0 && stage_count == count - (!closed || count == 1));
    for (size_t i = 0; i < stage_count; i++) length += stages[i];
    EXPECT(q, length == boucle_result_length(result));
    EXPECT(q, length == small_measure(q, tour, (int)count));
    EXPECT(q, boucle_result_is_closed(result) == closed);
    if (closed)
        EXPECT(q, tour[0] == (q->start == BOUCLE_NO_CITY ? __builtin_ctz(stop_set(q)) : q->start));
    check_route(q, result);
}

typedef struct asked {
    const small_question *q;
    boucle_network *net;
    boucle_options *options;
    int64_t shortest;
} asked;

static void check_verdict(const asked *a, const int32_t *cities, size_t count, int64_t length)
{
    boucle_result *verdict;
    EXPECT(a->q, !boucle_check(a->net, a->options, cities, count, NULL, &verdict));
    const bool valid = length != BOUCLE_NO_TOUR;
    EXPECT(a->q, boucle_result_status(verdict) == (valid ? BOUCLE_FEASIBLE : BOUCLE_INVALID));
    EXPECT(a->q, boucle_result_length(verdict) == length);
    EXPECT(a->q, !*boucle_result_message(verdict) == valid);
    if (valid) check_route(a->q, verdict);
    boucle_result_free(verdict);
}

/* A run that is stopped, or not, claims only what is true, and does no worse than `known`. */
static void check_result(const asked *a, int64_t known, boucle_result *result)
{
    const boucle_status status = boucle_result_status(result);
    const int64_t length = boucle_result_length(result);
    const bool proved = status == BOUCLE_OPTIMAL || status == BOUCLE_INFEASIBLE;
    EXPECT(a->q, proved == (boucle_result_stop(result) == BOUCLE_NOT_STOPPED));
    EXPECT(a->q, length <= known && (!proved || length == a->shortest));
    EXPECT(a->q, boucle_result_bound(result) <= a->shortest);
    if (length != BOUCLE_NO_TOUR) check_tour(a->q, result);
    boucle_result_free(result);
}

static void check_proof(const asked *a, int64_t known)
{
    boucle_result *result;
    const char *fault = prove_and_verify(a->net, a->options, &result);
    if (fault) disagree(a->q, fault, __LINE__);
    check_result(a, known, result);
}

static void check_run(const asked *a, int64_t known)
{
    boucle_result *result;
    EXPECT(a->q, !boucle_solve(a->net, a->options, NULL, &result));
    check_result(a, known, result);
    check_proof(a, known);
}

static void check_guess(const asked *a)
{
    const small_question *q = a->q;
    int32_t guess[SMALL];
    int count = 0;
    for (int i = 0; i < q->n; i++)
        if (small_visits(q, q->guess[i])) guess[count++] = q->guess[i];
    const int64_t length = small_measure(q, guess, count);
    check_verdict(a, guess, (size_t)count, length);
    check_verdict(a, guess, (size_t)count - 1, BOUCLE_NO_TOUR);
    if (length != BOUCLE_NO_TOUR) {
        EXPECT(q, !boucle_options_set_initial(a->options, guess, (size_t)count));
        check_run(a, length);
    }
    EXPECT(q,
           !boucle_options_set_work_limit(a->options, (int64_t)q->work_limit * q->work_limit / 16));
    check_run(a, length);
}

static boucle_reason check_answer(asked *a, const boucle_result *result)
{
    const small_question *q = a->q;
    a->shortest = small_shortest(q);
    EXPECT(q, boucle_result_length(result) == a->shortest);
    if (a->shortest == BOUCLE_NO_TOUR) {
        EXPECT(q, boucle_result_status(result) == BOUCLE_INFEASIBLE);
        check_reason(q, result);
    } else {
        EXPECT(q, boucle_result_status(result) == BOUCLE_OPTIMAL);
        EXPECT(q, boucle_result_bound(result) == a->shortest);
        check_tour(q, result);
        size_t count;
        const int32_t *cities = boucle_result_tour(result, &count);
        check_verdict(a, cities, count, a->shortest);
        cities = boucle_result_route(result, &count);
        if (cities) check_verdict(a, cities, count, a->shortest);
    }
    check_proof(a, a->shortest);
    check_guess(a);
    return boucle_result_reason(result);
}

boucle_reason cross_check(const small_question *q)
{
    asked a = {q, small_network(q), small_options(q), BOUCLE_NO_TOUR};
    boucle_log *log;
    boucle_result *result;
    EXPECT(q, !boucle_log_new(&log));
    const boucle_error error = boucle_solve(a.net, a.options, log, &result);
    EXPECT(q, error == (small_is_refused(q) ? BOUCLE_BAD_ARGUMENT : BOUCLE_OK));
    EXPECT(q, !error || (!result && strstr(boucle_log_message(log), "--")));
    const boucle_reason reason = error ? BOUCLE_NO_REASON : check_answer(&a, result);
    boucle_result_free(result);
    boucle_log_free(log);
    boucle_options_free(a.options);
    boucle_network_free(a.net);
    return reason;
}
