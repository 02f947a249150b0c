/* The best tour is found as always. The other tours of its cell fall into one cell for each arc at
 * which they first leave it, and so on. Every tour is thus listed, in an open cell, or no better
 * than the list's cutoff; so a listed tour is proved once no open cell has a lower bound. */
#include "solve/best.h"

#include "base/heap.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "network/tour.h"
#include "question/check.h"
#include "question/posed_rules.h"
#include "question/review.h"
#include "run/team.h"
#include "solve/answer.h"
#include "solve/best_cell.h"

#include <string.h>

/* How long a stopped run may spend on the results of tours that it has not proved. */
#define GRACE_SECONDS 0.1

typedef struct ranking {
    question q;
    shortest_paths paths;
    posed p;
    rules rules;
    indexed_network indexed;
    arena memory;
    int32_t *order, *next, *cities;

    best_list list;
    cell_solver solver;
    cell *cells;
    heap open; /* of cells, by their bounds */
    size_t cell_count, cell_capacity, open_capacity;
    int64_t bound; /* of the open cells */

    boucle_result *first, **end; /* the results so far, of the list's first tours */
    size_t result_count;
} ranking;

static int64_t *bound_in(boucle_result *result)
{
    return result->goal == BOUCLE_GOAL_FINISH ? &result->finish_bound : &result->bound;
}

/* `k->order` is a tour of the cell, and none there is below `bound`. */
static boucle_error split(ranking *k, int32_t parent, int64_t bound)
{
    const int32_t n = k->list.g->city_count;
    int32_t *order = ARENA_ARRAY(&k->memory, int32_t, n);
    if (!order || k->cell_count > (size_t)(INT32_MAX - n) ||
        !RESERVE(k->cells, k->cell_capacity, k->cell_count + (size_t)n) ||
        !RESERVE(k->open.entries, k->open_capacity, k->open.count + (size_t)n))
        return BOUCLE_NO_MEMORY;
    memcpy(order, k->order, (size_t)n * sizeof *order);
    /* With one city left, there is no other way to go on. */
    for (int32_t fixed = parent < 0 ? 1 : k->cells[parent].fixed; fixed < n - 1; fixed++) {
        heap_push(&k->open, bound, (int32_t)k->cell_count);
        k->cells[k->cell_count++] = (cell){order, fixed, parent, .bounded = false};
    }
    return BOUCLE_OK;
}

static boucle_error take_cell(ranking *k, run *r)
{
    const keyed top = heap_pop(&k->open);
    enter_cell(&k->solver, k->cells, top.item);
    run_spend(r, 4 * (int64_t)k->list.g->city_count);
    if (!k->cells[top.item].bounded) {
        k->cells[top.item].bounded = true;
        heap_push(&k->open, max64(top.key, cell_bound(&k->solver, r)), top.item);
        return BOUCLE_OK;
    }
    int64_t value;
    boucle_error error = solve_cell(&k->solver, r, k->order, &value);
    const bool proved = !error && !r->over;
    if (value != NO_TOUR) {
        const boucle_error listing = list_tour(&k->list, k->order, value, r);
        if (!error) error = listing;
    }
    if (error || !proved) return error ? error : BOUCLE_CANCELLED;
    if (value == NO_TOUR) return BOUCLE_OK;
    error = split(k, top.item, value);
    return error ? error : list_variants(&k->list, r);
}

/* Makes the results of the listed tours up to a value. Each is checked like any answer. */
static boucle_error publish(ranking *k, int64_t most, run *r)
{
    for (; k->result_count < k->list.count; k->result_count++) {
        const listed_tour *t = &k->list.tours[k->result_count];
        if (t->value > most) break;
        if (run_spend(r, 20 * (int64_t)k->q.net->arcs.city_count)) return BOUCLE_CANCELLED;
        successors_of(t->order, k->list.g->city_count, k->next);
        if (!posed_answer(&k->p, k->next, k->cities)) return BOUCLE_INTERNAL;
        boucle_result *result = result_for(&k->q);
        if (!result) return BOUCLE_NO_MEMORY;
        boucle_error error =
            check_answer(&k->q, &k->paths, k->cities, (size_t)k->q.stop_count, r, result);
        if (!error && (result->status != BOUCLE_FEASIBLE || result_value(result) != t->value))
            error = BOUCLE_INTERNAL;
        result->closed = k->q.closed;
        *bound_in(result) = min64(t->value, k->bound);
        if (t->value <= k->bound) result->status = BOUCLE_OPTIMAL;
        result->seconds = run_seconds(r);
        if (error) {
            boucle_result_free(result);
            return error;
        }
        *k->end = result;
        k->end = &result->next;
    }
    return BOUCLE_OK;
}

static bool is_within_gap(const ranking *k, int64_t value)
{
    const long double gap = (long double)value - (long double)k->bound;
    return 100 * gap <= k->q.options->limits.gap_percent * (long double)magnitude(value);
}

/* The last tour has the widest gap, unless lengths are negative. */
static bool gaps_are_met(const ranking *k)
{
    if (k->list.count < k->list.wanted) return false;
    for (size_t i = k->list.count; i-- > k->result_count;)
        if (!is_within_gap(k, k->list.tours[i].value)) return false;
    return true;
}

static boucle_error search_cells(ranking *k, run *r)
{
    for (;;) {
        k->bound = k->open.count ? k->open.entries[0].key : NO_TOUR;
        r->best.length = k->list.tours[k->list.count - 1].value; /* for the progress callback */
        r->bound = min64(k->bound, r->best.length);
        boucle_error error = publish(k, k->bound, r);
        if (error || k->bound >= list_cutoff(&k->list)) return error;
        if (gaps_are_met(k)) {
            r->stop = BOUCLE_STOPPED_BY_GAP;
            return BOUCLE_CANCELLED;
        }
        error = r->over ? BOUCLE_CANCELLED : take_cell(k, r);
        if (error) return error;
    }
}

static boucle_error pose(ranking *k, run *r)
{
    question *q = &k->q;
    boucle_error error = question_prepare(q, r);
    if (!error && q->revisit) error = find_shortest_paths(q, r, &k->paths);
    if (!error) error = pose_question(q, &k->paths, is_ruled(q), r, &k->p);
    if (!error && is_ruled(q)) error = pose_rules(&k->p, &k->paths, r, &k->memory, &k->rules);
    if (!error) error = network_index(&k->p.g, r, &k->indexed);
    if (error) return error;
    const int32_t n = k->p.g.city_count;
    k->list.g = &k->indexed.view;
    k->list.rules = is_ruled(q) ? &k->rules : NULL;
    k->list.symmetric = k->p.g.symmetric && !k->list.rules;
    /* With an end fixed, both ways round a symmetric posed network are the same answer. */
    k->list.one_per_pair =
        q->undirected || (k->list.symmetric && !q->closed && max32(q->start, q->end) != NO_CITY);
    k->order = ARENA_ARRAY(&k->memory, int32_t, n);
    k->next = ARENA_ARRAY(&k->memory, int32_t, n);
    k->cities = ARENA_ARRAY(&k->memory, int32_t, n);
    return cell_solver_new(&k->list, &k->memory, &k->solver) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static boucle_error rank_tours(ranking *k, const boucle_result *best, run *r)
{
    boucle_error error = team_start(r, k->q.options->threads) ? pose(k, r) : BOUCLE_NO_MEMORY;
    if (error) return error;
    const int32_t origin = k->list.rules ? k->list.rules->origin : 0;
    posed_successors(&k->p, best->tour, k->next);
    if (!tour_order(k->next, k->list.g->city_count, origin, k->order)) return BOUCLE_INTERNAL;
    error = list_tour(&k->list, k->order, result_value(best), r);
    if (!error) error = split(k, -1, k->bound);
    if (!error) error = list_variants(&k->list, r);
    return error ? error : search_cells(k, r);
}

/* Puts the ranked results in the place of the single one, which gives them its statistics. */
static boucle_error add_next_best(ranking *k, boucle_result **result)
{
    boucle_result *best = *result;
    run_limits limits = k->q.options->limits;
    limits.gap_percent = 0;
    run r = run_start(limits);
    r.budget.started -= best->seconds;
    r.budget.work = best->stats.work;
    r.random.state = k->q.options->seed;
    r.stats = best->has_stats ? &best->stats : NULL;
    r.best.length = result_value(best);
    r.bound = k->bound = *bound_in(best);
    const int64_t root_bound = best->stats.root_bound;
    run_poll(&r);
    boucle_error error = rank_tours(k, best, &r);
    team_free(r.team);
    best->stop = !error                      ? BOUCLE_NOT_STOPPED
                 : error == BOUCLE_NO_MEMORY ? BOUCLE_STOPPED_BY_MEMORY
                                             : r.stop;
    if (error == BOUCLE_NO_MEMORY || error == BOUCLE_CANCELLED) {
        run grace = run_start(NO_LIMITS);
        grace.budget.started = r.budget.started;
        if (best->stop != BOUCLE_STOPPED_BY_WORK && best->stop != BOUCLE_STOPPED_BY_GAP)
            grace.budget.limits.seconds = run_seconds(&r) + GRACE_SECONDS;
        error = publish(k, NO_TOUR, &grace);
        if (!error && k->list.count && k->bound >= list_cutoff(&k->list))
            best->stop = BOUCLE_NOT_STOPPED; /* only the results were still to be made */
        if (error == BOUCLE_NO_MEMORY) best->stop = BOUCLE_STOPPED_BY_MEMORY;
        if (error == BOUCLE_NO_MEMORY || error == BOUCLE_CANCELLED) error = BOUCLE_OK;
    }
    run_phase(&r, PHASE_REDUCING);
    best->stats.work = r.budget.work;
    best->stats.root_bound = root_bound;
    if (!k->first) return error;
    *result = k->first;
    k->first->stop = best->stop;
    k->first->has_stats = best->has_stats;
    k->first->stats = best->stats;
    k->first->seconds = run_seconds(&r);
    boucle_result_free(best);
    /* The best tour has its notes on doubtful lengths. The others can only add a refusal. */
    boucle_log *log = k->q.log;
    for (const boucle_result *t = k->first; t && !error; t = t->next) {
        k->q.log = NULL;
        if (!review_lengths(&k->q, t)) continue;
        k->q.log = log;
        error = review_lengths(&k->q, t);
    }
    return error;
}

static void number_results(boucle_result *first, int32_t wanted, boucle_log *log)
{
    int32_t count = 0, proved = 0;
    for (boucle_result *t = first; t && t->tour_count; t = t->next) {
        t->rank = ++count;
        proved += t->status == BOUCLE_OPTIMAL;
    }
    for (boucle_result *t = first; t; t = t->next) {
        t->stop = first->stop;
        t->proved_count = proved;
    }
    /* A note that finds no memory costs no tour: the results tell the same. */
    if (first->stop)
        log_note(log, "proved %d of the %d best tours, and found %d more", proved, wanted,
                 count - proved);
    else if (count == 1 && wanted > 1)
        log_note(log, "there is only 1 tour, not %d", wanted);
    else if (count && count < wanted)
        log_note(log, "there are only %d tours, not %d", count, wanted);
}

boucle_error find_best(const boucle_network *net, const boucle_options *options, boucle_log *log,
                       boucle_result **result)
{
    *result = NULL;
    if (options->proof_path || options->save_folder)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "%s",
                        SPELLED(log, options->proof_path
                                         ? "--proof covers one tour, and does not go with --best"
                                         : "--save keeps one tour, and does not go with --best"));
    boucle_error error = find_answer(net, options, NULL, log, result);
    if (error) return error;
    const boucle_stop stop = (*result)->stop;
    if (options->best > 1 && (*result)->tour_count > 1 &&
        (!stop || stop == BOUCLE_STOPPED_BY_GAP)) {
        ranking k = {question_of(net, options, log), .list.wanted = (size_t)options->best};
        k.end = &k.first;
        error = add_next_best(&k, result);
        free(k.cells);
        free(k.open.entries);
        best_list_free(&k.list);
        arena_free(&k.memory);
        network_free(&k.indexed.owned);
        posed_free(&k.p);
        shortest_paths_free(&k.paths);
        question_free(&k.q);
    }
    if (!error) {
        number_results(*result, options->best, log);
        return BOUCLE_OK;
    }
    boucle_result_free(*result);
    *result = NULL;
    return log_outcome(log, error);
}
