/* The public way in: from a question to a checked result. */
#include "base/arena.h"
#include "base/log.h"
#include "network/tour.h"
#include "question/options.h"
#include "question/result.h"
#include "solve.h"

#include <string.h>

static bool fill_tour(const network *g, const int32_t *next, int64_t *stage_from, int32_t first,
                      boucle_result *result)
{
    const int32_t n = g->city_count;
    if (!tour_order(next, n, first, result->tour)) return false;
    result->length = tour_measure(g, next, stage_from);
    if (result->length == NO_TOUR) return false;
    for (int32_t i = 0; i < n; i++) result->stages[i] = stage_from[result->tour[i]];
    result->tour_count = (size_t)n;
    result->stage_count = n > 1 ? (size_t)n : 0;
    result->status = BOUCLE_FEASIBLE;
    return true;
}

static boucle_error answer(const network *g, run *r, arena *memory, boucle_result *result)
{
    int32_t *next = ARENA_ARRAY(memory, int32_t, g->city_count);
    int64_t *stage_from = ARENA_ARRAY(memory, int64_t, g->city_count);
    if (memory->failed || !result) return BOUCLE_NO_MEMORY;
    next[0] = NO_CITY;
    const boucle_error error = solve_network(g, r, next);
    if (error == BOUCLE_NO_MEMORY && r->length != NO_TOUR)
        r->stop = BOUCLE_STOPPED_BY_MEMORY;
    else if (error)
        return error;
    result->closed = true;
    result->stop = r->stop;
    if (r->bound == NO_TOUR) {
        result->status = BOUCLE_INFEASIBLE;
        result->reason = r->by_parity ? BOUCLE_PARITY : BOUCLE_SEARCH;
        return BOUCLE_OK;
    }
    result->bound = r->bound;
    if (r->length == NO_TOUR) return BOUCLE_OK;
    if (!fill_tour(g, next, stage_from, 0, result) || result->length != r->length)
        return BOUCLE_INTERNAL;
    if (r->bound == r->length) result->status = BOUCLE_OPTIMAL;
    return BOUCLE_OK;
}

static boucle_error hand_over(boucle_error error, boucle_log *log, boucle_result **result)
{
    if (!error) return BOUCLE_OK;
    boucle_result_free(*result);
    *result = NULL;
    return log_outcome(log, error);
}

boucle_error boucle_solve(const boucle_network *input, const boucle_options *options,
                          boucle_log *log, boucle_result **result)
{
    run r = run_start(options ? options->limits : NO_LIMITS);
    arena memory = {0};
    *result = result_new((size_t)input->arcs.city_count);
    const boucle_error error = answer(&input->arcs, &r, &memory, *result);
    arena_free(&memory);
    if (!error) (*result)->seconds = run_seconds(&r);
    return hand_over(error, log, result);
}

boucle_error boucle_check(const boucle_network *input, const boucle_options *options,
                          const int32_t *cities, size_t count, boucle_log *log,
                          boucle_result **result)
{
    (void)options;
    const size_t n = (size_t)input->arcs.city_count;
    arena memory = {0};
    int32_t *next = ARENA_ARRAY(&memory, int32_t, n);
    int64_t *stage_from = ARENA_ARRAY(&memory, int64_t, n);
    *result = result_new(n);
    const boucle_error error = memory.failed || !*result ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    if (!error) {
        if (count > 1 && cities[0] == cities[count - 1]) count--;
        bool valid = count == n;
        memset(next, NO_CITY, n * sizeof *next);
        for (size_t i = 0; valid && i < n; i++) {
            valid = (size_t)cities[i] < n;
            if (valid) next[cities[i]] = cities[(i + 1) % n];
        }
        (*result)->checked = (*result)->closed = true;
        if (!valid || !fill_tour(&input->arcs, next, stage_from, cities[0], *result)) {
            (*result)->status = BOUCLE_INVALID;
            strcpy((*result)->message, "this is not a tour of the network");
        }
    }
    arena_free(&memory);
    return hand_over(error, log, result);
}
