#include "solve/answer.h"

#include "base/arena.h"
#include "base/log.h"
#include "base/memory.h"
#include "network/tour.h"
#include "question/check.h"
#include "question/clash.h"
#include "question/file_rules.h"
#include "question/order_clash.h"
#include "question/posed_rules.h"
#include "question/review.h"
#include "reduce/reasons/reasons.h"
#include "run/team.h"
#include "solve/any_order.h"
#include "solve/free_ends.h"
#include "solve/pipeline.h"
#include "solve/ruled.h"
#include "solve/why_not.h"

#include <math.h>
#include <string.h>

/* How far past the time limit the first and last steps may go, which make a result worth having. */
#define GRACE_SECONDS 0.1

enum { EXPLAINING_WORK = 400000000 };

static run_limits with_grace(run_limits limits)
{
    limits.seconds += GRACE_SECONDS;
    limits.work = INT64_MAX;
    return limits;
}

/* With a tour in hand, running out of memory only stops the run. */
static boucle_error survive(boucle_error error, run *r)
{
    if (error != BOUCLE_NO_MEMORY || r->best.length == NO_TOUR) return error;
    if (r->bound < r->best.length) r->stop = BOUCLE_STOPPED_BY_MEMORY;
    return BOUCLE_OK;
}

/* All that is needed after the search is allocated before it. */
static boucle_error solve_plain(const question *q, run *r, arena *memory, boucle_result *result)
{
    int32_t *next = ARENA_ARRAY(memory, int32_t, q->net->arcs.city_count);
    int64_t *scratch = ARENA_ARRAY(memory, int64_t, q->net->arcs.city_count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    next[0] = NO_CITY;
    const boucle_error error = survive(solve_network(&q->net->arcs, r, next), r);
    if (error || r->best.length == NO_TOUR) return error;
    return check_plain_answer(q, next, scratch, result) ? BOUCLE_OK : BOUCLE_INTERNAL;
}

static boucle_error search(const posed *p, const rules *x, run *r, int32_t *next)
{
    if (r->over) return BOUCLE_OK;
    if (is_ruled(p->q)) return solve_with_rules(&p->g, x, r, next);
    if (has_free_end(p->q)) return solve_free_ends(&p->g, USUAL_FIRST_TURN, r, next);
    return solve_network(&p->g, r, next);
}

/* The result holds the initial tour, if there is one. */
static boucle_error solve_posed(const posed *p, shortest_paths *paths, resumption *from, run *r,
                                arena *memory, boucle_result *result)
{
    int32_t *next = ARENA_ARRAY(memory, int32_t, p->g.city_count);
    int32_t *cities = ARENA_ARRAY(memory, int32_t, p->g.city_count);
    int64_t *scratch = ARENA_ARRAY(memory, int64_t, result->tour_count ? p->g.city_count : 0);
    if (memory->failed) return survive(BOUCLE_NO_MEMORY, r);
    rules x;
    boucle_error error = is_ruled(p->q) ? pose_rules(p, paths, r, memory, &x) : BOUCLE_OK;
    if (error) return survive(error, r);
    next[0] = NO_CITY;
    if (result->tour_count) {
        posed_successors(p, result->tour, next);
        if (result->goal == BOUCLE_GOAL_LENGTH)
            run_offer(r, next, tour_measure(&p->g, next, scratch)); /* its route may be longer */
    }
    if (from) {
        from->posed = p;
        from->next = next;
    }
    error = survive(search(p, &x, r, next), r);
    if (error || r->best.length == result_value(result)) return error;
    if (!posed_answer(p, next, cities)) return BOUCLE_INTERNAL;
    return check_answer(p->q, paths, cities, (size_t)p->q->stop_count, r, result);
}

/* A given route may be on time by ways that the question does not allow. */
static boucle_error take_shortest_ways(const question *q, shortest_paths *paths, run *r,
                                       boucle_result *result)
{
    const size_t count = result->tour_count;
    int32_t *stops = alloc_array(count, sizeof *stops);
    if (!stops) return BOUCLE_NO_MEMORY;
    memcpy(stops, result->tour, count * sizeof *stops);
    const boucle_error error = check_answer(q, paths, stops, count, r, result);
    free(stops);
    return error;
}

static boucle_error take_initial(const question *q, shortest_paths *paths, run *r,
                                 boucle_result *result)
{
    const city_list initial = q->options->initial;
    boucle_error error = check_answer(q, paths, initial.cities, initial.count, r, result);
    if (!error && result->time_count && result->route_count > result->tour_count)
        error = take_shortest_ways(q, paths, r, result);
    if (error) return error;
    if (result->status == BOUCLE_INVALID)
        return log_fail(q->log, BOUCLE_BAD_ARGUMENT, 0, "--initial: %s", result->message);
    run_offer(r, NULL, result_value(result));
    return BOUCLE_OK;
}

/* Settles a question that needs no search. */
static boucle_error settle_early(const question *q, shortest_paths *paths, run *r,
                                 boucle_result *result)
{
    boucle_error error = find_clash(q, result);
    if (!error && !result->reason) error = find_order_clash(q, result);
    if (!error && !result->reason && q->revisit) error = find_shortest_paths(q, r, paths);
    if (error) return error;
    if (result->reason || (q->revisit && !stops_are_connected(q, paths, r))) {
        run_raise_bound(r, NO_TOUR);
    } else if (q->stop_count == 1) {
        if ((error = check_answer(q, paths, q->stops, 1, r, result))) return error;
        if (result->status == BOUCLE_INVALID) result->reason = BOUCLE_TOO_LATE;
        run_offer(r, NULL, result_value(result));
        run_raise_bound(r, result_value(result));
    }
    return BOUCLE_OK;
}

static boucle_error solve_question(question *q, resumption *from, run *r, arena *memory,
                                   boucle_result *result)
{
    const bool has_initial = q->options->initial.cities;
    shortest_paths paths = {0};
    posed p = {0};
    if (has_initial) r->budget.limits = with_grace(r->budget.limits);
    boucle_error error = question_prepare(q, r);
    if (!error && has_initial) error = take_initial(q, &paths, r, result);
    r->budget.limits = q->options->limits;
    run_poll(r);
    if (!error) error = settle_early(q, &paths, r, result);
    if (!error && !r->over) error = pose_question(q, &paths, is_ruled(q), r, &p);
    if (!error && !r->over)
        error = solve_posed(&p, &paths, from, r, memory, result);
    else if (result_value(result) == r->best.length)
        error = survive(error, r);
    posed_free(&p);
    shortest_paths_free(&paths);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

/* The rules are at fault only if the question has a tour without them, or may have. */
static boucle_error explain_ruled(question *q, run *r, boucle_result *result)
{
    boucle_options bare = *q->options;
    bare.rules = DEFAULT_OPTIONS.rules;
    bare.initial = (city_list){0};
    bare.threads = 1;
    bare.limits = r->budget.limits;
    bare.limits.seconds = fmax(0, bare.limits.seconds - run_seconds(r));
    bare.limits.work = EXPLAINING_WORK / 4;
    bare.limits.gap_percent = INFINITY;
    boucle_result *without;
    boucle_error error = find_answer(q->net, &bare, NULL, NULL, &without);
    if (error == BOUCLE_NO_MEMORY || error == BOUCLE_INTERNAL) return error;
    const bool arcs_suffice = !error && without->tour_count;
    const bool arcs_fail = !error && without->status == BOUCLE_INFEASIBLE;
    const bool by_parity = arcs_fail && without->reason == BOUCLE_PARITY;
    boucle_result_free(without);
    run brief = run_aside(r, NO_TOUR, EXPLAINING_WORK);
    error = arcs_fail ? BOUCLE_OK : explain_rules(q, arcs_suffice, &brief, result);
    run_rejoin(&brief);
    q->ordered = q->timed_search = false;
    return error || result->reason ? error : explain_no_tour(q, by_parity, r, result);
}

static boucle_error conclude(question *q, const run *r, boucle_result *result)
{
    if (result_value(result) != r->best.length) return BOUCLE_INTERNAL;
    result->stop = r->stop;
    if (r->bound == NO_TOUR) {
        result->status = BOUCLE_INFEASIBLE;
        run explaining = run_start(with_grace(r->budget.limits));
        explaining.budget.started = r->budget.started;
        explaining.budget.limits.progress = NULL;
        if (!result->reason && is_ruled(q)) return explain_ruled(q, &explaining, result);
        return result->reason ? BOUCLE_OK : explain_no_tour(q, r->by_parity, &explaining, result);
    }
    if (result->status == BOUCLE_INVALID) return BOUCLE_INTERNAL;
    *(result->goal == BOUCLE_GOAL_FINISH ? &result->finish_bound : &result->bound) = r->bound;
    result->status = r->best.length == NO_TOUR    ? BOUCLE_UNKNOWN
                     : r->bound == r->best.length ? BOUCLE_OPTIMAL
                                                  : BOUCLE_FEASIBLE;
    return review_lengths(q, result);
}

static boucle_error list_dropped(const question *q, boucle_result *result)
{
    const int32_t n = q->net->arcs.city_count;
    if (result->tour_count || !q->stop_count || q->stop_count == n) return BOUCLE_OK;
    result->dropped = alloc_array((size_t)(n - q->stop_count), sizeof *result->dropped);
    if (!result->dropped) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < n; city++)
        if (q->stop_of[city] == DROPPED) result->dropped[result->dropped_count++] = city;
    return BOUCLE_OK;
}

static boucle_error hand_over(question *q, run *r, boucle_error error, boucle_result **result)
{
    if (!error) error = list_dropped(q, *result);
    question_free(q);
    if (error) {
        boucle_result_free(*result);
        *result = NULL;
        return log_outcome(q->log, error);
    }
    (*result)->closed = q->closed;
    run_phase(r, PHASE_REDUCING);
    (*result)->stats.work = r->budget.work;
    (*result)->seconds = run_seconds(r);
    return BOUCLE_OK;
}

boucle_result *result_for(const question *q)
{
    boucle_result *result = result_new((size_t)q->net->arcs.city_count, q->log);
    if (!result) return NULL;
    result->goal = q->options->rules.goal;
    result->time_decimals = q->options->rules.decimals;
    result->clock = q->options->rules.clock;
    return result;
}

static void keep_stats(run *r, boucle_result *result)
{
    result->has_stats = true;
    result->stats = (run_stats){.root_bound = NO_BOUND, .since = r->budget.started};
    r->stats = &result->stats;
}

boucle_error find_answer(const boucle_network *net, const boucle_options *options, resumption *from,
                         boucle_log *log, boucle_result **result)
{
    question q = question_of(net, options ? options : &DEFAULT_OPTIONS, log);
    run r = run_start(q.options->limits);
    *result = result_for(&q);
    if (!*result) return log_outcome(log, BOUCLE_NO_MEMORY);
    r.frontier = from ? &from->frontier : NULL;
    r.random.state = q.options->seed;
    if (q.options->stats) keep_stats(&r, *result);
    arena memory = {0};
    boucle_error error = !team_start(&r, q.options->threads) ? BOUCLE_NO_MEMORY
                         : q.plain && !q.options->initial.cities && !from
                             ? solve_plain(&q, &r, &memory, *result)
                             : solve_question(&q, from, &r, &memory, *result);
    arena_free(&memory);
    if (!error && r.cutoff == NO_TOUR && r.bound != NO_TOUR) error = try_any_order(&q, &r, *result);
    if (from) frontier_settle(r.frontier, r.bound, r.cutoff);
    team_free(r.team);
    if (!error) error = conclude(&q, &r, *result);
    return hand_over(&q, &r, error, result);
}

boucle_error state_answer(const boucle_network *net, const boucle_options *options, int64_t bound,
                          bool by_parity, boucle_stop stop, boucle_log *log, boucle_result **result)
{
    question q = question_of(net, options, log);
    run r = run_start(NO_LIMITS);
    *result = result_for(&q);
    if (!*result) return log_outcome(log, BOUCLE_NO_MEMORY);
    if (options->stats) keep_stats(&r, *result);
    r.budget.limits.gap_percent = options->limits.gap_percent;
    r.by_parity = by_parity;
    shortest_paths paths = {0};
    boucle_error error = question_prepare(&q, &r);
    if (!error && options->initial.cities) error = take_initial(&q, &paths, &r, *result);
    if (!error && !options->initial.cities) error = find_clash(&q, *result);
    if (!error && !options->initial.cities && !(*result)->reason)
        error = find_order_clash(&q, *result);
    shortest_paths_free(&paths);
    run_raise_bound(&r, (*result)->reason ? NO_TOUR : bound);
    if (!r.over) r.stop = stop;
    if (!error) error = conclude(&q, &r, *result);
    return hand_over(&q, &r, error, result);
}

static boucle_error check_joined(const boucle_network *net, const boucle_options *options,
                                 const int32_t *cities, size_t count, boucle_log *log,
                                 boucle_result **result)
{
    question q = question_of(net, options, log);
    run_limits limits = NO_LIMITS;
    limits.cancel = q.options->limits.cancel;
    limits.cancel_user = q.options->limits.cancel_user;
    run r = run_start(limits);
    *result = result_for(&q);
    if (!*result) return log_outcome(log, BOUCLE_NO_MEMORY);
    (*result)->checked = true;
    shortest_paths paths = {0};
    boucle_error error = count && !cities
                             ? log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "the tour is NULL")
                             : question_prepare(&q, &r);
    if (!error) error = check_answer(&q, &paths, cities, count, &r, *result);
    if (!error) error = review_lengths(&q, *result);
    shortest_paths_free(&paths);
    return hand_over(&q, &r, error, result);
}

boucle_error boucle_check(const boucle_network *net, const boucle_options *options,
                          const int32_t *cities, size_t count, boucle_log *log,
                          boucle_result **result)
{
    *result = NULL;
    joined_options joined;
    boucle_error error = join_file_rules(net, options, log, &joined);
    if (!error) error = check_joined(net, &joined.options, cities, count, log, result);
    free(joined.order);
    return error;
}
