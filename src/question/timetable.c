#include "question/timetable.h"

#include "base/arena.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "question/timing.h"
#include "question/wording.h"

enum { NO_WINDOW = -1, UNVISITED = -1, MOST_CHOOSING_WORK = 50000000 };

typedef struct auditing {
    const question *q;
    boucle_result *result;
    int32_t *place; /* of each stop's city in the tour, from 0 */
    /* Each city's windows, as a chain through the options' list. */
    ptrdiff_t *last_window, *window_before;
} auditing;

static boucle_error check_order(const auditing *a)
{
    const question *q = a->q;
    const pair_list *order = &q->options->rules.order;
    for (size_t i = 0; i < order->count; i++) {
        const city_pair p = order->pairs[i];
        if (!joins_stops(q, p) || a->place[p.from] < a->place[p.to]) continue;
        if (p.from == p.to)
            say(a->result, "%s cannot come before itself", CITY(q->net, p.from));
        else
            say(a->result, "%s must come before %s, but they are stops %d and %d of the tour",
                CITY(q->net, p.from), CITY(q->net, p.to), a->place[p.from] + 1, a->place[p.to] + 1);
        a->result->status = BOUCLE_INVALID;
        return blame(a->result, BOUCLE_NO_REASON, (int32_t[]){p.from, p.to}, 1 + (p.from != p.to));
    }
    return BOUCLE_OK;
}

/* The soonest that a city can be visited, or BOUCLE_NO_TIME; and when it closes for good. */
static int64_t admission(const auditing *a, int32_t city, int64_t arrival, int64_t *closes)
{
    const city_time *windows = a->q->options->rules.windows.times;
    int64_t soonest = a->last_window[city] == NO_WINDOW ? arrival : BOUCLE_NO_TIME;
    *closes = 0;
    for (ptrdiff_t i = a->last_window[city]; i != NO_WINDOW; i = a->window_before[i]) {
        *closes = max64(*closes, windows[i].to);
        if (arrival <= windows[i].to) soonest = min64(soonest, max64(arrival, windows[i].from));
    }
    return soonest;
}

static int128 stage_time(const auditing *a, size_t stage)
{
    const boucle_result *t = a->result;
    if (!a->q->revisit)
        return ride_time(a->q, t->tour[stage], t->tour[(stage + 1) % t->tour_count]);
    const size_t end = stage + 1 < t->tour_count ? t->route_place[stage + 1] : t->route_count;
    int128 time = 0;
    for (size_t i = t->route_place[stage]; i < end; i++)
        time += ride_time(a->q, t->route[i], t->route[(i + 1) % t->route_count]);
    return time;
}

static void say_late(const auditing *a, size_t place, int64_t arrival, int64_t closes)
{
    boucle_result *t = a->result;
    const int32_t city = t->tour[place % t->tour_count];
    if (place == t->tour_count)
        say(t, "the tour returns to %s", CITY(a->q->net, city));
    else
        say(t, "the tour reaches %s, its stop %zu,", CITY(a->q->net, city), place + 1);
    say(t, " at %s, which is %s after it closes at %s", TIME(t, arrival),
        DURATION(t, arrival - closes), TIME(t, closes));
}

/* A late visit begins at once, so that all late stops can be counted. */
static boucle_error check_hours(const auditing *a, int32_t *late)
{
    const question *q = a->q;
    boucle_result *t = a->result;
    int32_t late_count = 0;
    int64_t now = q->depart, closes;
    for (size_t i = 0; i < t->tour_count + q->closed; i++) {
        const int32_t city = t->tour[i % t->tour_count];
        const int128 arrival = now + (i && i <= t->stage_count ? stage_time(a, i - 1) : 0);
        if (arrival > BOUCLE_MAX_SUM)
            return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                            "the tour takes too long to be counted; give times fewer digits");
        now = (int64_t)arrival;
        const bool sets_out = i == 0 && city == home_of(q);
        int64_t begins = sets_out ? now : admission(a, city, now, &closes);
        if (begins == BOUCLE_NO_TIME) {
            if (!late_count) say_late(a, i, now, closes);
            late[late_count++] = city;
            begins = now;
        }
        if (i == t->tour_count) break;
        t->arrivals[i] = now;
        t->begins[i] = begins;
        t->departures[i] = now = begins + q->stay[city];
    }
    t->finish = now;
    t->time_count = t->tour_count;
    if (!late_count) return BOUCLE_OK;
    if (late_count > 1) {
        say(t, "; it is also late at ");
        say_cities(t, q->net, late + 1, late_count - 1);
    }
    t->status = BOUCLE_INVALID;
    return blame(t, BOUCLE_NO_REASON, late, late_count);
}

static boucle_error make_timetable(const auditing *a, arena *memory)
{
    boucle_result *t = a->result;
    int32_t *late = ARENA_ARRAY(memory, int32_t, t->tour_count);
    if (!t->arrivals) t->arrivals = alloc_array(3 * t->tour_count, sizeof *t->arrivals);
    if (memory->failed || !t->arrivals) return BOUCLE_NO_MEMORY;
    t->begins = t->arrivals + t->tour_count;
    t->departures = t->begins + t->tour_count;
    return check_hours(a, late);
}

/* No stop has a place yet. */
static auditing start_audit(const question *q, boucle_result *result, arena *memory)
{
    const time_list *windows = &q->options->rules.windows;
    const int32_t n = q->net->arcs.city_count;
    const auditing a = {q, result, ARENA_ARRAY(memory, int32_t, n),
                        ARENA_ARRAY(memory, ptrdiff_t, n),
                        ARENA_ARRAY(memory, ptrdiff_t, windows->count)};
    if (memory->failed) return a;
    for (int32_t city = 0; city < n; city++) a.last_window[city] = NO_WINDOW;
    for (int32_t city = 0; city < n; city++) a.place[city] = UNVISITED;
    for (size_t i = 0; i < windows->count; i++) {
        a.window_before[i] = a.last_window[windows->times[i].city];
        a.last_window[windows->times[i].city] = (ptrdiff_t)i;
    }
    return a;
}

typedef struct visit {
    size_t at; /* in the route */
    int64_t arrival;
} visit;

/* When the traveller can leave after a visit at this point of the route, or BOUCLE_NO_TIME. */
static int64_t after_visit(const auditing *a, visit v)
{
    const question *q = a->q;
    const boucle_result *t = a->result;
    const pair_list *order = &q->options->rules.order;
    const int32_t city = t->route[v.at];
    if (!q->closed && city == t->route[t->route_count - 1] && v.at + 1 < t->route_count)
        return BOUCLE_NO_TIME;
    for (size_t i = 0; i < order->count; i++) {
        const city_pair p = order->pairs[i];
        if (p.to == city && joins_stops(q, p) && a->place[p.from] == UNVISITED)
            return BOUCLE_NO_TIME;
    }
    if (!q->stay || city == home_of(q)) return v.arrival;
    int64_t closes;
    const int64_t begins = admission(a, city, v.arrival, &closes);
    return begins == BOUCLE_NO_TIME ? begins : begins + q->stay[city];
}

/* Depth first: each stop is visited as soon as it may be, and on a failure the latest visit is put
 * off. The first stop is always visited at once. */
static bool search_visits(const auditing *a, const size_t *last_passage, visit *made)
{
    const question *q = a->q;
    const boucle_result *t = a->result;
    int32_t count = 0;
    int64_t closes;
    visit v = {0, q->depart};
    for (int64_t work = 0; work < MOST_CHOOSING_WORK && v.arrival <= BOUCLE_MAX_SUM; v.at++) {
        bool fails = v.at == t->route_count;
        if (fails &&
            (!q->closed || admission(a, t->route[0], v.arrival, &closes) != BOUCLE_NO_TIME))
            return true;
        if (!fails && q->stop_of[t->route[v.at]] >= 0 && a->place[t->route[v.at]] == UNVISITED) {
            const int64_t leaves = after_visit(a, v);
            work += (int64_t)q->options->rules.order.count;
            fails = leaves == BOUCLE_NO_TIME && (!v.at || v.at == last_passage[t->route[v.at]]);
            if (leaves != BOUCLE_NO_TIME) {
                a->place[t->route[v.at]] = count;
                made[count++] = v;
                v.arrival = leaves;
            }
        }
        for (; fails; fails = v.at == last_passage[t->route[v.at]]) {
            if (count <= 1) return false;
            v = made[--count];
            a->place[t->route[v.at]] = UNVISITED;
        }
        if (q->stay && v.at + !q->closed < t->route_count)
            v.arrival += ride_time(q, t->route[v.at], t->route[(v.at + 1) % t->route_count]);
        work += 4;
    }
    return false;
}

boucle_error choose_visits(const question *q, boucle_result *result)
{
    arena memory = {0};
    const auditing a = start_audit(q, result, &memory);
    size_t *last_passage = ARENA_ARRAY(&memory, size_t, q->net->arcs.city_count);
    visit *made = ARENA_ZEROED(&memory, visit, result->tour_count);
    const boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    for (size_t i = 0; !error && i < result->route_count; i++) last_passage[result->route[i]] = i;
    const bool found = !error && search_visits(&a, last_passage, made);
    for (size_t i = 0; found && i < result->tour_count; i++) {
        result->route_place[i] = made[i].at;
        result->tour[i] = result->route[made[i].at];
    }
    arena_free(&memory);
    return error;
}

boucle_error check_rules(const question *q, boucle_result *result)
{
    if (!has_rules(&q->options->rules)) return BOUCLE_OK;
    arena memory = {0};
    const auditing a = start_audit(q, result, &memory);
    boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    for (size_t i = 0; !error && i < result->tour_count; i++) a.place[result->tour[i]] = (int32_t)i;
    if (!error) error = check_order(&a);
    if (!error && result->status != BOUCLE_INVALID && has_hours(&q->options->rules))
        error = make_timetable(&a, &memory);
    arena_free(&memory);
    return error;
}
