#include "question/check.h"

#include "base/log.h"
#include "base/memory.h"
#include "network/tour.h"
#include "question/timetable.h"
#include "question/wording.h"

typedef struct checking {
    const question *q;
    const int32_t *cities;
    size_t count;
    size_t first;  /* where in the list the tour begins, from 0 */
    size_t *place; /* of each city: where the list first has it, from 1; otherwise 0 */
    boucle_result *result;
} checking;

/* Each check that finds a fault says so and returns this, after which no other is made. */
static boucle_error fault(const checking *c, int32_t city, int32_t other)
{
    c->result->status = BOUCLE_INVALID;
    const int32_t count = (city != NO_CITY) + (other != NO_CITY);
    return blame(c->result, BOUCLE_NO_REASON, (int32_t[]){city, other}, count);
}

static boucle_error check_cities(const checking *c)
{
    const question *q = c->q;
    for (size_t i = 0; i < c->count; i++) {
        const int32_t city = c->cities[i];
        if (city < 0 || city >= q->net->arcs.city_count) {
            say(c->result, "place %zu of the tour holds no city of the network", i + 1);
            return fault(c, NO_CITY, NO_CITY);
        }
        if (q->stop_of[city] == DROPPED) {
            say(c->result, "place %zu of the tour holds %s, which --skip or --only drops", i + 1,
                CITY(q->net, city));
            return fault(c, city, NO_CITY);
        }
        if (c->place[city] && !q->revisit) {
            say(c->result, "the tour visits %s twice, in places %zu and %zu", CITY(q->net, city),
                c->place[city], i + 1);
            return fault(c, city, NO_CITY);
        }
        if (!c->place[city]) c->place[city] = i + 1;
    }
    int32_t *missed = c->result->tour, count = 0;
    for (int32_t i = 0; i < q->stop_count; i++)
        if (!c->place[q->stops[i]]) missed[count++] = q->stops[i];
    if (!count) return BOUCLE_OK;
    say(c->result, "the tour misses ");
    say_cities(c->result, q->net, missed, count);
    c->result->status = BOUCLE_INVALID;
    return blame(c->result, BOUCLE_NO_REASON, missed, count);
}

static boucle_error check_ends(const checking *c)
{
    const question *q = c->q;
    const int32_t found[] = {c->cities[0], c->cities[c->count - 1]}, asked[] = {q->start, q->end};
    for (int side = 0; side < 2 && !q->closed; side++) {
        const char *verb = side ? "ends" : "begins";
        if (asked[side] != NO_CITY && found[side] != asked[side])
            say(c->result, "the tour %s at %s, but %s is %s", verb, CITY(q->net, found[side]),
                SPELLED(q->log, side ? "--end" : "--start"), CITY(q->net, asked[side]));
        else if (q->stop_of[found[side]] < 0)
            say(c->result, "the tour %s at %s, which is no stop", verb, CITY(q->net, found[side]));
        else if (c->count > 1 && found[0] == found[1])
            say(c->result, "the tour returns to %s, but should be open", CITY(q->net, found[0]));
        else
            continue;
        return fault(c, found[side], NO_CITY);
    }
    return BOUCLE_OK;
}

static bool rides(const checking *c, int32_t from, int32_t to)
{
    return (c->q->closed ? c->place[from] % c->count : c->place[from]) + 1 == c->place[to];
}

static boucle_error check_required(const checking *c)
{
    const question *q = c->q;
    for (size_t i = 0; i < q->required.view.arc_count; i++) {
        const arc a = q->required.view.arcs[i];
        if (rides(c, a.from, a.to) || (q->undirected && rides(c, a.to, a.from))) continue;
        say(c->result, "the tour does not ride the arc from %s to %s, which %s asks for",
            CITY(q->net, a.from), CITY(q->net, a.to), SPELLED(q->log, requirer(q)));
        return fault(c, a.from, a.to);
    }
    return BOUCLE_OK;
}

static void copy_turned(const checking *c, int32_t *into)
{
    const size_t first = c->first;
    memcpy(into, c->cities + first, (c->count - first) * sizeof *into);
    memcpy(into + c->count - first, c->cities, first * sizeof *into);
}

/* A stop counts where the route first passes it, but an open route's last stop at the very end. */
static boucle_error take_route(const checking *c)
{
    boucle_result *result = c->result;
    result->route = alloc_array(c->count, sizeof *result->route);
    if (!result->route) return BOUCLE_NO_MEMORY;
    result->route_count = c->count;
    copy_turned(c, result->route);
    const int32_t last = c->q->closed ? NO_CITY : result->route[c->count - 1];
    for (size_t i = 0, found = 0; i < c->count; i++) {
        const int32_t city = result->route[i];
        if (c->q->stop_of[city] < 0 || !c->place[city] || (city == last && i + 1 < c->count))
            continue;
        c->place[city] = 0;
        result->route_place[found] = i;
        result->tour[found++] = city;
    }
    return BOUCLE_OK;
}

static boucle_error trace_route(const checking *c, const shortest_paths *paths)
{
    const question *q = c->q;
    boucle_result *result = c->result;
    size_t size = 0, capacity = 0;
    for (size_t i = 0; i < c->count; i++) {
        const int32_t city = result->tour[i], onward = result->tour[(i + 1) % c->count];
        const int32_t from = q->stop_of[city], to = q->stop_of[onward];
        const bool has_stage = i < result->stage_count;
        if (has_stage && dense_length(&paths->distances, from, to) == NO_ARC) {
            say(result, "no route leads from %s, in place %zu of the tour, to %s",
                CITY(q->net, city), c->place[city], CITY(q->net, onward));
            return fault(c, city, onward);
        }
        result->route_place[i] = size;
        size += has_stage ? trace_path(q, paths, from, to, NULL) : 1;
        if (!RESERVE(result->route, capacity, size)) return BOUCLE_NO_MEMORY;
        if (has_stage)
            trace_path(q, paths, from, to, result->route + size);
        else
            result->route[size - 1] = city;
    }
    result->route_count = size;
    return BOUCLE_OK;
}

/* A long tour hops about in memory, and is checked after the time is up. */
static void fetch_ahead(const network *g, const int32_t *walk, size_t left)
{
    enum { AHEAD = 32 };
    if (g->form != FORM_ROWS || left <= AHEAD) return;
    __builtin_prefetch(&g->row_start[walk[AHEAD]]);
    __builtin_prefetch(&g->arcs[g->row_start[walk[AHEAD / 2]]]);
}

static boucle_error measure(const checking *c)
{
    const question *q = c->q;
    boucle_result *result = c->result;
    const int32_t *walk = q->revisit ? result->route : result->tour;
    const size_t count = q->revisit ? result->route_count : result->tour_count;
    result->length = 0;
    for (size_t stage = 0, i = 0; stage < result->stage_count; stage++) {
        const int64_t before = result->length;
        size_t end = stage + 1;
        if (q->revisit) end = end < result->tour_count ? result->route_place[end] : count;
        for (; i < end; i++) {
            fetch_ahead(&q->arcs.view, walk + i, count - i);
            const int32_t from = walk[i], to = walk[i + 1 < count ? i + 1 : 0];
            const int64_t length = network_length(&q->arcs.view, from, to);
            if (length == NO_ARC || is_forbidden(q, from, to)) {
                say(result, "%s from %s, in place %zu of the tour, to %s",
                    length == NO_ARC ? "no arc leads"
                                     : SPELLED(q->log, "--forbid rules out the arc"),
                    CITY(q->net, from), (c->first + i) % count + 1, CITY(q->net, to));
                return fault(c, from, to);
            }
            result->length += length;
            if (result->length > BOUCLE_MAX_SUM)
                return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                                "the route is longer than 2^60; use a coarser unit");
        }
        result->stages[stage] = result->length - before;
    }
    return BOUCLE_OK;
}

static boucle_error lay_out(checking *c, shortest_paths *paths, run *r)
{
    const question *q = c->q;
    boucle_result *result = c->result;
    if (q->closed) c->first = c->place[q->start == NO_CITY ? q->stops[0] : q->start] - 1;
    result->tour_count = (size_t)q->stop_count;
    result->stage_count = result->tour_count - (!q->closed || c->count == 1);
    if (c->count == result->tour_count) copy_turned(c, result->tour);
    if (!q->revisit) return BOUCLE_OK;
    result->route_place = alloc_array(result->tour_count, sizeof *result->route_place);
    if (!result->route_place) return BOUCLE_NO_MEMORY;
    if (c->count > result->tour_count || !paths) return take_route(c);
    const boucle_error error = find_shortest_paths(q, r, paths);
    return error ? error : trace_route(c, paths);
}

static void forget_tour(boucle_result *result)
{
    free(result->route);
    free(result->route_place);
    result->route = NULL;
    result->route_place = NULL;
    result->tour_count = result->stage_count = result->route_count = result->time_count = 0;
    result->length = NO_TOUR;
    result->finish = BOUCLE_NO_TIME;
}

static bool is_sound(boucle_error error, const boucle_result *result)
{
    return !error && result->status == BOUCLE_FEASIBLE;
}

boucle_error check_answer(const question *q, shortest_paths *paths, const int32_t *cities,
                          size_t count, run *r, boucle_result *result)
{
    if (q->closed && count > 1 && cities[0] == cities[count - 1]) count--;
    checking c = {q, cities, count, .result = result};
    c.place = alloc_zeroed((size_t)q->net->arcs.city_count, sizeof *c.place);
    if (!c.place) return BOUCLE_NO_MEMORY;
    forget_tour(result);
    result->status = BOUCLE_FEASIBLE;
    boucle_error error = check_cities(&c);
    if (is_sound(error, result)) error = check_ends(&c);
    if (is_sound(error, result)) error = lay_out(&c, paths, r);
    if (is_sound(error, result)) error = measure(&c);
    if (is_sound(error, result)) error = check_required(&c);
    if (is_sound(error, result) && is_ruled(q) && count > result->tour_count) {
        error = choose_visits(q, result);
        if (!error) error = measure(&c); /* the stages may have moved */
    }
    if (is_sound(error, result)) error = check_rules(q, result);
    if (!is_sound(error, result)) forget_tour(result);
    free(c.place);
    return error;
}

bool check_plain_answer(const question *q, const int32_t *next, int64_t *scratch,
                        boucle_result *result)
{
    const int32_t n = q->net->arcs.city_count;
    if (!tour_order(next, n, q->start == NO_CITY ? 0 : q->start, result->tour)) return false;
    result->length = tour_measure(&q->net->arcs, next, scratch);
    for (int32_t i = 0; i < n; i++) result->stages[i] = scratch[result->tour[i]];
    result->tour_count = (size_t)n;
    result->stage_count = n > 1 ? (size_t)n : 0;
    return result->length != NO_TOUR;
}
