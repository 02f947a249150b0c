#include "solve/any_order.h"

#include "base/arena.h"
#include "base/numbers.h"
#include "network/tour.h"
#include "question/check.h"

#include <stdlib.h>

/* The run is over, so stops that take longer to join by shortest paths are joined straight. */
enum { MOST_PATH_WORK = 10000000 };

static boucle_error try_plain(const question *q, arena *memory, boucle_result *result)
{
    const int32_t n = q->net->arcs.city_count;
    int32_t *next = ARENA_ARRAY(memory, int32_t, n);
    int64_t *scratch = ARENA_ARRAY(memory, int64_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < n; city++) next[city] = (city + 1) % n;
    if (tour_measure(&q->net->arcs, next, scratch) == NO_TOUR) return BOUCLE_OK;
    return check_plain_answer(q, next, scratch, result) ? BOUCLE_OK : BOUCLE_INTERNAL;
}

typedef struct listing {
    const question *q;
    int32_t *cities, count;
    bool *listed;
} listing;

static arc_row required_from(const question *q, int32_t city)
{
    return q->required.view.arc_count ? network_row(&q->required.view, city, NULL) : (arc_row){0};
}

/* Lists a city, and those that required arcs lead on to. */
static void list_chain(listing *l, int32_t city)
{
    while (city != NO_CITY && !l->listed[city]) {
        l->listed[city] = true;
        l->cities[l->count++] = city;
        const arc_row onward = required_from(l->q, city);
        for (int32_t i = 0; i < onward.count; i++)
            if (!l->listed[onward.arcs[i].to]) city = onward.arcs[i].to;
    }
}

/* Moves the chain that holds the end to the back, with the end last. */
static void put_last(listing *l, int32_t end)
{
    int32_t at = 0;
    while (l->cities[at] != end) at++;
    int32_t first = at, last = at;
    while (first > 0 && is_required(l->q, l->cities[first - 1], l->cities[first])) first--;
    while (last + 1 < l->count && is_required(l->q, l->cities[last], l->cities[last + 1])) last++;
    if (at == last) reverse_items(l->cities + first, last - first + 1);
    reverse_items(l->cities + last + 1, l->count - last - 1);
    reverse_items(l->cities + first, l->count - first);
}

static boucle_error try_posed(question *q, arena *memory, boucle_result *result)
{
    run unlimited = run_start(NO_LIMITS);
    question_free(q); /* the limit may have cut its preparation short */
    *q = question_of(q->net, q->options, q->log);
    boucle_error error = question_prepare(q, &unlimited);
    if (error) return error;
    listing l = {.q = q, .cities = ARENA_ARRAY(memory, int32_t, q->stop_count)};
    l.listed = ARENA_ZEROED(memory, bool, q->net->arcs.city_count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    if (!q->closed) list_chain(&l, q->start);
    for (int32_t i = 0; i < q->stop_count; i++)
        if (!(q->taken[q->stops[i]] & ENTRANCE_TAKEN)) list_chain(&l, q->stops[i]);
    for (int32_t i = 0; i < q->stop_count; i++) list_chain(&l, q->stops[i]);
    if (q->end != NO_CITY) put_last(&l, q->end);
    const boucle_result before = *result;
    shortest_paths paths = {0};
    run brief = run_aside(&unlimited, NO_TOUR, MOST_PATH_WORK);
    const bool by_paths = q->revisit && (int64_t)l.count * l.count < MOST_PATH_WORK &&
                          !find_shortest_paths(q, &brief, &paths);
    if (q->revisit && !by_paths && has_hours(&q->options->rules)) { /* it has no true timetable */
        shortest_paths_free(&paths);
        return BOUCLE_OK;
    }
    error =
        check_answer(q, by_paths ? &paths : NULL, l.cities, (size_t)l.count, &unlimited, result);
    shortest_paths_free(&paths);
    if (error || result->status != BOUCLE_INVALID) return error;
    free(result->reason_cities);
    free(result->arrivals);
    *result = before;
    return BOUCLE_OK;
}

boucle_error try_any_order(question *q, run *r, boucle_result *result)
{
    const network *g = &q->net->arcs;
    const size_t n = (size_t)g->city_count;
    if (g->form <= FORM_ROWS && g->arc_count < n * (n - 1)) return BOUCLE_OK;
    arena memory = {0};
    const boucle_error error =
        q->plain ? try_plain(q, &memory, result) : try_posed(q, &memory, result);
    arena_free(&memory);
    if (!error) run_offer(r, NULL, result_value(result));
    return error;
}
