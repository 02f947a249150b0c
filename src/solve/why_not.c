/* Each claim rests on a *probe*: a search for any tour of a relaxation, which keeps only some
 * *suspects*, be they stops or pairs. Suspects are let go for as long as the rest have no tour. */
#include "solve/why_not.h"

#include "base/numbers.h"
#include "question/posed_rules.h"
#include "question/timing.h"
#include "question/wording.h"
#include "solve/ruled.h"

#include <string.h>

enum { PROBE_WORK = 20000000, PROBE_OVERHEAD = 2000 };
enum { MOST_CITIES_TO_SHORTCUT = 600, MOST_PAIRS_TO_NAME = 4 };

typedef enum relaxation {
    SOME_PAIRS,         /* the posed network, without hours */
    SOME_STOPS,         /* they alone, joined by the quickest paths through the others */
    SOME_ORDERED_STOPS, /* the same, in the order that they inherit */
    SOME_CLOSINGS       /* the whole question, but the other stops never close */
} relaxation;

typedef struct trial {
    const question *q;
    const network *g;
    const rules *x;
    run *r;
    arena memory;
    boucle_error error;

    int64_t *quickest; /* [from * city_count + to], never through the origin; or NO_TIME */
    bool *precedes;    /* likewise: the order, made transitive */

    relaxation kind;
    int32_t *suspects, count;
    int64_t grace; /* added to each last closing */
} trial;

static int64_t last_closing(const rules *x, int32_t city)
{
    return x->windows[x->first_window[city + 1] - 1].closes;
}

static int64_t level_length(const void *g, int32_t from, int32_t to)
{
    return network_length(g, from, to) == NO_ARC ? NO_ARC : 0;
}

/* True only if that is proved. All lengths are 0, so the first tour ends the search. */
static bool has_no_tour(trial *t, const network *g, const rules *x)
{
    int32_t *next = ARENA_ARRAY(&t->memory, int32_t, g->city_count);
    if (t->memory.failed) return false;
    const network level = {
        .form = FORM_COMPUTED, .city_count = g->city_count, .compute = level_length, .rule = g};
    next[0] = NO_CITY;
    run side = run_aside(t->r, NO_TOUR, PROBE_WORK);
    run_raise_bound(&side, 0);
    t->error = solve_with_rules(&level, x, &side, next);
    run_rejoin(&side);
    return side.bound == NO_TOUR;
}

/* Gives `y` the windows of its cities, which are `cities` of the question. */
static void relax_windows(trial *t, const int32_t *cities, const bool *suspected, rules *y)
{
    const rules *x = t->x;
    int32_t *first = ARENA_ZEROED(&t->memory, int32_t, y->city_count + 1);
    window *windows = ARENA_ARRAY(&t->memory, window, x->first_window[x->city_count]);
    if (t->memory.failed) return;
    for (int32_t i = 0; i < y->city_count; i++) {
        const int32_t city = cities[i], count = x->first_window[city + 1] - x->first_window[city];
        memcpy(windows + first[i], x->windows + x->first_window[city], count * sizeof *windows);
        first[i + 1] = first[i] + count;
        int64_t *closes = &windows[first[i + 1] - 1].closes;
        *closes = suspected[city] ? min64(*closes + t->grace, x->horizon) : x->horizon;
    }
    y->first_window = first;
    y->windows = windows;
}

/* A tour of all stops visits these in some order, and between two takes at least the quickest time.
 * To arrive sooner never harms, so these have a tour if all have. */
static void keep_to_cities(trial *t, const int32_t *cities, network *g, rules *y)
{
    const size_t n = (size_t)t->x->city_count, m = (size_t)y->city_count;
    *g = (network){.form = FORM_MATRIX, .city_count = y->city_count};
    g->matrix = ARENA_ARRAY(&t->memory, int64_t, m * m);
    int64_t *times = ARENA_ARRAY(&t->memory, int64_t, m * m);
    city_pair *order = ARENA_ARRAY(&t->memory, city_pair, m * m / 2);
    if (t->memory.failed) return;
    y->origin = 0;
    y->order_count = y->neighbour_count = 0;
    for (size_t from = 0; from < m; from++)
        for (size_t to = 0; to < m; to++) {
            const size_t at = (size_t)cities[from] * n + (size_t)cities[to];
            const bool joined = from != to && t->quickest[at] != NO_TIME;
            g->matrix[from * m + to] = joined ? 0 : NO_ARC;
            times[from * m + to] = joined ? min64(t->quickest[at], 2 * BOUCLE_MAX_TIME) : 0;
            if (t->kind == SOME_ORDERED_STOPS && t->precedes[at])
                order[y->order_count++] = (city_pair){(int32_t)from, (int32_t)to};
        }
    y->times = times;
    y->order = order;
}

static void relax_hours(trial *t, const int32_t *suspects, int32_t count, network *g, rules *y)
{
    const rules *x = t->x;
    bool *suspected = ARENA_ZEROED(&t->memory, bool, x->city_count);
    int32_t *cities = ARENA_ARRAY(&t->memory, int32_t, x->city_count);
    if (t->memory.failed) return;
    for (int32_t i = 0; i < count; i++) suspected[suspects[i]] = true;
    if (t->kind == SOME_CLOSINGS) {
        for (int32_t city = 0; city < x->city_count; city++) cities[city] = city;
    } else {
        cities[0] = x->origin;
        y->city_count = 1;
        for (int32_t i = 0; i < count; i++)
            if (suspects[i] != x->origin) cities[y->city_count++] = suspects[i];
        keep_to_cities(t, cities, g, y);
    }
    relax_windows(t, cities, suspected, y);
}

static bool are_guilty(trial *t, const int32_t *suspects, int32_t count)
{
    if (!count || t->error || run_spend(t->r, PROBE_OVERHEAD + (int64_t)count * count))
        return false;
    const arena before = t->memory;
    network g = *t->g;
    rules y = *t->x;
    y.by_finish = false;
    if (t->kind == SOME_PAIRS) {
        city_pair *order = ARENA_ARRAY(&t->memory, city_pair, count);
        for (int32_t i = 0; order && i < count; i++) order[i] = t->x->order[suspects[i]];
        y.order = order;
        y.order_count = (size_t)count;
        y.times = NULL;
    } else {
        relax_hours(t, suspects, count, &g, &y);
    }
    const bool guilty = !t->memory.failed && has_no_tour(t, &g, &y);
    if (t->memory.failed) t->error = BOUCLE_NO_MEMORY;
    arena_rewind(&t->memory, before);
    return guilty;
}

/* Lets ever smaller blocks go, the last first. It leaves some work to measure the miss with. `rest`
 * is scratch. */
static void narrow(trial *t, int32_t *rest)
{
    const budget *b = &t->r->budget;
    const int64_t enough = b->work + (b->limits.work - b->work) / 3 * 2;
    for (int32_t block = (t->count + 1) / 2; block; block = block == 1 ? 0 : (block + 1) / 2)
        for (int32_t end = t->count; end > 0 && !t->r->over && b->work < enough; end -= block) {
            const int32_t begin = max32(0, end - block), left = t->count - (end - begin);
            for (int32_t i = 0; i < left; i++)
                rest[i] = t->suspects[i < begin ? i : i + end - begin];
            if (!are_guilty(t, rest, left)) continue;
            memcpy(t->suspects, rest, (size_t)left * sizeof *rest);
            t->count = left;
        }
}

/* Tries the first 2, 4, 8, ... of the suspects, since small probes are cheap. */
static bool convict(trial *t, relaxation kind, const int32_t *all, int32_t count)
{
    t->kind = kind;
    int32_t *rest = ARENA_ARRAY(&t->memory, int32_t, count);
    t->suspects = ARENA_ARRAY(&t->memory, int32_t, count);
    if (t->memory.failed) t->error = BOUCLE_NO_MEMORY;
    if (t->error) return false;
    for (int32_t i = 0; kind == SOME_STOPS && i < count; i++) {
        t->suspects[0] = all[i];
        t->count = 1;
        if (are_guilty(t, t->suspects, 1)) return true;
    }
    memcpy(t->suspects, all, (size_t)count * sizeof *all);
    /* The last kind is the question itself, which is known to have no tour. */
    for (t->count = kind == SOME_CLOSINGS ? count : min32(2, count);
         kind != SOME_CLOSINGS && !are_guilty(t, t->suspects, t->count);
         t->count = min32(2 * t->count, count))
        if (t->count == count) return false;
    narrow(t, rest);
    return t->count;
}

static boucle_error blame_pairs(trial *t, boucle_result *result)
{
    const question *q = t->q;
    int32_t *cities = ARENA_ARRAY(&t->memory, int32_t, q->stop_count), count = 0;
    bool *named = ARENA_ZEROED(&t->memory, bool, q->stop_count);
    if (t->memory.failed) return BOUCLE_NO_MEMORY;
    say(result, "no tour on these arcs has ");
    for (int32_t i = 0; i < t->count; i++) {
        const city_pair p = t->x->order[t->suspects[i]];
        if (i < MOST_PAIRS_TO_NAME)
            say(result, "%s%s before %s",
                !i                  ? ""
                : i == t->count - 1 ? " and "
                                    : ", ",
                CITY(q->net, q->stops[p.from]), CITY(q->net, q->stops[p.to]));
        if (!named[p.from]) cities[count++] = q->stops[p.from];
        if (!named[p.to]) cities[count++] = q->stops[p.to];
        named[p.from] = named[p.to] = true;
    }
    if (t->count > MOST_PAIRS_TO_NAME)
        say(result, ", and %d more of the pairs in order", t->count - MOST_PAIRS_TO_NAME);
    return blame(result, BOUCLE_ORDER, cities, count);
}

static boucle_error try_order(trial *t, boucle_result *result)
{
    const int32_t count = (int32_t)t->x->order_count;
    int32_t *all = ARENA_ARRAY(&t->memory, int32_t, count);
    if (!all) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < count; i++) all[i] = i;
    if (convict(t, SOME_PAIRS, all, count)) return blame_pairs(t, result);
    if (t->error || t->x->times) return t->error;
    t->suspects = all;
    t->count = count;
    return blame_pairs(t, result);
}

/* The most time by which some suspect is shown to be late in every tour. */
static int64_t least_miss(trial *t)
{
    int64_t guilty = 0, spared = t->x->horizon + 1;
    while (spared - guilty > 1 && !t->r->over) {
        t->grace = min64(4 * guilty + 1, guilty + (spared - guilty) / 2);
        *(are_guilty(t, t->suspects, t->count) ? &guilty : &spared) = t->grace;
    }
    return guilty + 1;
}

static boucle_error blame_stops(trial *t, boucle_result *result)
{
    const question *q = t->q;
    const int64_t miss = least_miss(t), closes = last_closing(t->x, t->suspects[0]);
    const bool returns = t->suspects[0] == t->x->origin; /* it is listed first */
    int32_t *cities = t->suspects;
    for (int32_t i = 0; i < t->count; i++) cities[i] = q->stops[cities[i]];
    if (returns) {
        say(result, "the tour cannot ");
        if (t->count > 1) {
            say(result, "call at ");
            say_cities(result, q->net, cities + 1, t->count - 1);
            say(result, " in time, and ");
        }
        say(result, "be back at %s by %s", CITY(q->net, cities[0]), TIME(result, closes));
    } else if (t->count == 1) {
        say(result, "%s cannot be reached by %s, when it closes", CITY(q->net, cities[0]),
            TIME(result, closes));
    } else {
        say(result, "the hours of ");
        say_cities(result, q->net, cities, t->count);
        say(result, " cannot %s be met", t->count == 2 ? "both" : "all");
    }
    if (t->kind != SOME_STOPS && q->ordered) say(result, ", given the order");
    say(result, ": every tour is at least %s late", DURATION(result, miss));
    if (t->count > 1) say(result, " at one of them");
    return t->error ? t->error : blame(result, BOUCLE_TOO_LATE, cities, t->count);
}

/* Floyd and Warshall's method, for the times and for the order. */
static bool find_shortcuts(trial *t)
{
    const rules *x = t->x;
    const size_t n = (size_t)x->city_count;
    if (n > MOST_CITIES_TO_SHORTCUT) return false;
    int64_t *time = t->quickest = ARENA_ARRAY(&t->memory, int64_t, n * n);
    bool *precedes = t->precedes = ARENA_ZEROED(&t->memory, bool, n *n);
    if (t->memory.failed) return false;
    for (size_t at = 0; at < n * n; at++)
        time[at] =
            level_length(t->g, (int32_t)(at / n), (int32_t)(at % n)) ? NO_TIME : x->times[at];
    for (const city_pair *p = x->order; p < x->order + x->order_count; p++)
        precedes[(size_t)p->from * n + (size_t)p->to] = true;
    for (size_t via = 0; via < n && !run_spend(t->r, (int64_t)(n * n / 4)); via++)
        for (size_t from = 0; from < n && via != (size_t)x->origin; from++) {
            const int64_t first = time[from * n + via];
            for (size_t to = 0; to < n && first != NO_TIME; to++)
                if (time[via * n + to] < time[from * n + to] - first)
                    time[from * n + to] = first + time[via * n + to];
            for (size_t to = 0; to < n && precedes[from * n + via]; to++)
                precedes[from * n + to] |= precedes[via * n + to];
        }
    return !t->r->over;
}

/* The origin, if it closes, and then the stops from the most urgent on. */
static int32_t *list_suspects(trial *t, int32_t *count, int32_t *closing_count)
{
    const rules *x = t->x;
    int32_t *all = ARENA_ARRAY(&t->memory, int32_t, x->city_count);
    *count = *closing_count = 0;
    for (int32_t city = 0; all && city < t->q->stop_count; city++) {
        const bool closes = last_closing(x, city) < x->horizon;
        if (city == x->origin && !closes) continue;
        *closing_count += closes;
        int32_t at = (*count)++;
        for (; at && all[at - 1] != x->origin &&
               (city == x->origin || last_closing(x, all[at - 1]) > last_closing(x, city));
             at--)
            all[at] = all[at - 1];
        all[at] = city;
    }
    return all;
}

static boucle_error try_rules(trial *t, bool arcs_suffice, boucle_result *result)
{
    if (t->x->order_count && arcs_suffice) t->error = try_order(t, result);
    if (t->error || result->reason || !t->x->times) return t->error;
    int32_t count, closing_count;
    const int32_t *all = list_suspects(t, &count, &closing_count);
    const bool has_shortcuts = find_shortcuts(t);
    if (t->memory.failed) return BOUCLE_NO_MEMORY;
    if (!closing_count) return BOUCLE_OK;
    if (has_shortcuts && convict(t, SOME_STOPS, all, count)) return blame_stops(t, result);
    if (has_shortcuts && t->x->order_count && convict(t, SOME_ORDERED_STOPS, all, count))
        return blame_stops(t, result);
    if (arcs_suffice && convict(t, SOME_CLOSINGS, all, closing_count))
        return blame_stops(t, result);
    return t->error;
}

boucle_error explain_rules(const question *q, bool arcs_suffice, run *r, boucle_result *result)
{
    shortest_paths paths = {0};
    posed p = {0};
    indexed_network g = {0};
    rules x;
    trial t = {.q = q, .g = &g.view, .x = &x, .r = r};
    boucle_error error = q->revisit ? find_shortest_paths(q, r, &paths) : BOUCLE_OK;
    if (!error) error = pose_question(q, &paths, true, r, &p);
    if (!error) error = pose_rules(&p, &paths, r, &t.memory, &x);
    if (!error) error = network_index(&p.g, r, &g);
    if (!error) error = try_rules(&t, arcs_suffice, result);
    network_free(&g.owned);
    arena_free(&t.memory);
    posed_free(&p);
    shortest_paths_free(&paths);
    if (error && error != BOUCLE_CANCELLED) return error;
    if (result->reason || !arcs_suffice) return BOUCLE_OK;
    result->reason = q->timed_search ? BOUCLE_TOO_LATE : BOUCLE_ORDER;
    say(result, "no tour keeps to the %s",
        !q->timed_search ? "order"
        : q->ordered     ? "hours and the order"
                         : "hours");
    return BOUCLE_OK;
}
