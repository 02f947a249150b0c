/* The order always holds. Lateness, missing arcs and parted neighbours only have a price, so that
 * the search can start anywhere. Prices are floating point: a tour is measured again when offered.
 */
#include "rules/ruled_moves.h"

#include "base/numbers.h"
#include "network/rows.h"
#include "rules/precedence.h"

#include <math.h>
#include <string.h>

enum {
    NEAR = 12,     /* heads tried for a city's new arc */
    REACH = 500,   /* places that a stretch is moved at most */
    KICK_SPAN = 30 /* cities in each stretch of a kick, at most */
};
#define ROUNDING 1e-10                 /* the share of a price that may be an error */
static const double first_heat = 0.25; /* in mean arcs, above each city's shortest */

typedef struct search {
    const network *g;
    const rules *x;
    run *r;
    int32_t n;
    precedence order;
    rng random;
    int32_t *near;           /* [city * NEAR], cheapest first, up to a NO_CITY */
    int32_t (*partners)[2];  /* or NULL: the neighbours that each city must have */
    double shortest;         /* the sum of each city's cheapest arc */
    double fine, late_price; /* of a missing arc; of a tick of lateness */
    double noise;            /* a smaller gain may be a rounding error */

    int32_t *at, *place; /* the tour, with the origin at 0 and at n */
    double *step;        /* the cost of the arc that leaves each place */
    int64_t *begins;     /* by place; a late visit counts as begun at closing time */
    double *delay;       /* by place: the price of all lateness and waiting up to it */

    int32_t *queue, queued; /* cities whose arcs are worth a look */
    bool *is_queued;
    int32_t *scratch, *next;
    int64_t *label, stamp, work;
} search;

static double cost(const search *s, int32_t from, int32_t to)
{
    const int64_t length = network_length(s->g, from, to);
    double c = length == NO_ARC  ? 2 * s->fine
               : s->x->by_finish ? (double)s->x->times[(size_t)from * s->n + to]
                                 : (double)length;
    if (s->partners && (s->partners[from][0] == to || s->partners[from][1] == to)) c -= s->fine;
    return c;
}

/* Moves the time on to the next visit, and returns the price of its lateness or wait. */
static double ride(const search *s, int32_t from, int32_t to, int64_t *time)
{
    const rules *x = s->x;
    const int64_t arrival = *time + x->times[(size_t)from * s->n + to];
    *time = visit_begins(x, to, arrival);
    if (*time != NO_TIME) return x->by_finish ? (double)(*time - arrival) : 0;
    *time = x->windows[x->first_window[to + 1] - 1].closes;
    return s->late_price * (double)(arrival - *time);
}

/* Brings all else in line with `at`, which has changed between these places. */
static void refresh(search *s, int32_t first, int32_t last)
{
    for (int32_t k = first; k <= last; k++) {
        s->place[s->at[k]] = k;
        s->step[k] = cost(s, s->at[k], s->at[k + 1]);
    }
    s->work += 2 * (last - first);
    if (!s->x->times) return;
    for (int32_t k = first; k < s->n; k++) {
        s->begins[k + 1] = s->begins[k];
        s->delay[k + 1] = s->delay[k] + ride(s, s->at[k], s->at[k + 1], &s->begins[k + 1]);
    }
    s->work += 3 * (s->n - first);
}

static void wake(search *s, int32_t city)
{
    if (!s->is_queued[city]) s->queue[s->queued++] = city;
    s->is_queued[city] = true;
}

/* The stretches at (h, i] and (i, j] change places. */
static void swap(search *s, int32_t h, int32_t i, int32_t j)
{
    const int32_t ends[] = {h, h + 1, i, i + 1, j, j + 1};
    for (int k = 0; k < 6; k++) wake(s, s->at[ends[k]]);
    reverse_items(s->at + h + 1, i - h);
    reverse_items(s->at + i + 1, j - i);
    reverse_items(s->at + h + 1, j - h);
    refresh(s, h, j);
}

/* Whether the delay after such a swap would stay below `limit`. */
static bool delay_is_below(search *s, int32_t h, int32_t i, int32_t j, double limit)
{
    int64_t time = s->begins[h];
    double delay = s->delay[h];
    for (int32_t k = h + 1, from = s->at[h]; k <= s->n && delay < limit; k++) {
        const int32_t to = s->at[k > j ? k : k - h <= j - i ? k + i - h : k - (j - i)];
        delay += ride(s, from, to, &time);
        from = to;
        s->work += 3;
        if (k > j && time == s->begins[k]) return delay + s->delay[s->n] - s->delay[k] < limit;
    }
    return delay < limit;
}

static bool swap_if_better(search *s, int32_t h, int32_t i, int32_t j)
{
    const int32_t *at = s->at;
    const double gain = s->step[h] + s->step[i] + s->step[j] - cost(s, at[h], at[i + 1]) -
                        cost(s, at[j], at[h + 1]) - cost(s, at[i], at[j + 1]);
    const double limit = gain + s->delay[s->n] * (1 - ROUNDING) - s->noise;
    s->work += 4;
    if (limit <= 0 || (s->x->times && !delay_is_below(s, h, i, j, limit))) return false;
    swap(s, h, i, j);
    return true;
}

/* Labels the cities that those at (first, last] are listed with, and the origin. */
static void label_stretch(search *s, const city_lists *l, int32_t first, int32_t last)
{
    s->label[s->x->origin] = ++s->stamp;
    for (int32_t k = first + 1; k <= last; k++) {
        const int32_t city = s->at[k];
        for (int32_t i = l->first[city]; i < l->first[city + 1]; i++)
            s->label[l->list[i]] = s->stamp;
        s->work += 1 + listed(l, city);
    }
}

/* Tries the stretch at (p, q] in each later and earlier place that the order allows. */
static bool move_stretch(search *s, int32_t p, int32_t q)
{
    label_stretch(s, &s->order.ahead, p, q);
    for (int32_t j = q + 1; j <= q + REACH && s->label[s->at[j]] != s->stamp; j++)
        if (swap_if_better(s, p, q, j)) return true;
    label_stretch(s, &s->order.behind, p, q);
    for (int32_t h = p; h > p - REACH && s->label[s->at[h]] != s->stamp; h--)
        if (swap_if_better(s, h - 1, p, q)) return true;
    return false;
}

/* Tries each cut of the stretch at (h, j] that no pair within it spans. */
static bool rotate_stretch(search *s, int32_t h, int32_t j)
{
    const city_lists *l = &s->order.ahead;
    for (int32_t i = h + 1, spanned = 0; i < j && spanned < j; i++) {
        const int32_t city = s->at[i];
        for (int32_t k = l->first[city]; k < l->first[city + 1]; k++)
            if (s->place[l->list[k]] <= j) spanned = max32(spanned, s->place[l->list[k]]);
        s->work += 1 + listed(l, city);
        if (spanned <= i && swap_if_better(s, h, i, j)) return true;
    }
    return false;
}

static void improve_at(search *s, int32_t city)
{
    const int32_t p = s->place[city], *near = s->near + (size_t)city * NEAR;
    for (int32_t k = 0; k < NEAR && near[k] != NO_CITY; k++) {
        if (cost(s, city, near[k]) >= s->step[p]) break;
        const int32_t q = near[k] == s->x->origin ? s->n : s->place[near[k]];
        if (q > p ? move_stretch(s, p, q - 1) : rotate_stretch(s, q - 1, p)) return;
    }
    if (p > 0 && s->delay[s->n] > 0) move_stretch(s, p - 1, p);
}

static void offer(search *s, double value)
{
    const rules *x = s->x;
    if (!x->by_finish && !s->partners && value - s->delay[s->n] > (double)s->r->cutoff) return;
    int64_t length = 0;
    s->work += 4 * s->n;
    for (int32_t k = 0; k < s->n; k++) {
        const int64_t leg = network_length(s->g, s->at[k], s->at[k + 1]);
        if (leg == NO_ARC) return;
        length += leg;
        s->next[s->at[k]] = s->at[k + 1];
    }
    if (!x->by_finish && length >= s->r->cutoff) return;
    const int64_t finish = time_of_tour(x, s->next, s->scratch);
    if (finish != NO_TIME) run_offer(s->r, s->next, x->by_finish ? finish : length);
}

static double value_of(search *s)
{
    double value = s->delay[s->n];
    for (int32_t k = 0; k < s->n; k++) value += s->step[k];
    s->work += s->n;
    return value;
}

/* Wakes the cities that are late, and says whether there are any. */
static bool wake_late(search *s)
{
    bool any = false;
    for (int32_t k = 0; s->delay[s->n] > 0 && k < s->n; k++) {
        const int32_t to = s->at[k + 1];
        if (s->begins[k] + s->x->times[(size_t)s->at[k] * s->n + to] <= s->begins[k + 1]) continue;
        wake(s, to);
        any = true;
    }
    return any;
}

static void descend(search *s, int64_t end)
{
    while (s->queued && s->r->budget.work < end && !run_spend(s->r, s->work + 1)) {
        s->work = 0;
        const int32_t k = random_below(&s->random, s->queued), city = s->queue[k];
        s->queue[k] = s->queue[--s->queued];
        s->is_queued[city] = false;
        improve_at(s, city);
    }
}

/* A few random swaps near each other. */
static void kick(search *s)
{
    const int32_t n = s->n, span = 1 + random_below(&s->random, min32(n, KICK_SPAN));
    const int32_t centre = random_below(&s->random, n);
    for (int32_t left = 2 + random_below(&s->random, 3), tries = 0; left && tries < 30; tries++) {
        const int32_t h = centre - span + random_below(&s->random, 2 * span);
        const int32_t i = h + 1 + random_below(&s->random, 1 + random_below(&s->random, span));
        if (h < 0 || i >= n - 1) continue;
        label_stretch(s, &s->order.ahead, h, i);
        int32_t last = i;
        while (last < i + span && s->label[s->at[last + 1]] != s->stamp) last++;
        if (last == i) continue;
        swap(s, h, i, i + 1 + random_below(&s->random, last - i));
        left--;
    }
}

/* Follows `start` as far as the order lets it, and otherwise goes to the nearest city. */
static void first_tour(search *s, const int32_t *start)
{
    const city_lists *l = &s->order.ahead;
    int32_t *waiting = s->scratch, city = s->x->origin;
    for (int32_t c = 0; c < s->n; c++) waiting[c] = listed(&s->order.behind, c);
    for (int32_t k = 0; k < s->n; k++) {
        s->at[k] = city;
        waiting[city] = -1;
        for (int32_t i = l->first[city]; i < l->first[city + 1]; i++) waiting[l->list[i]]--;
        city = start ? start[city] : NO_CITY;
        if (city != NO_CITY && !waiting[city]) continue;
        double least = INFINITY;
        for (int32_t c = 0; c < s->n; c++) {
            if (waiting[c] || cost(s, s->at[k], c) >= least) continue;
            least = cost(s, s->at[k], c);
            city = c;
        }
        if (run_spend(s->r, s->n)) return;
    }
    s->at[s->n] = s->x->origin;
}

/* Finds each city's cheapest arcs, and the scale of the prices. */
static void survey(search *s, arc *buffer)
{
    const rules *x = s->x;
    double longest = 1, costs = 1, times = 1;
    for (int32_t city = 0; city < s->n && !s->r->over; city++) {
        const arc_row out = network_row(s->g, city, buffer);
        int32_t *near = s->near + (size_t)city * NEAR, count = 0;
        double costs_of[NEAR] = {0};
        for (int32_t i = 0; i < out.count; i++) {
            const int32_t to = out.arcs[i].to;
            const double c = cost(s, city, to);
            longest = fmax(longest, fabs(c));
            if ((count == NEAR && c >= costs_of[NEAR - 1]) || order_bars_arc(&s->order, city, to))
                continue;
            int32_t k = count < NEAR ? count++ : NEAR - 1;
            for (; k > 0 && costs_of[k - 1] > c; k--) {
                near[k] = near[k - 1];
                costs_of[k] = costs_of[k - 1];
            }
            near[k] = to;
            costs_of[k] = c;
        }
        if (count < NEAR) near[count] = NO_CITY;
        s->shortest += costs_of[0];
        if (count && x->times) {
            costs += fabs(costs_of[count - 1]);
            times += (double)x->times[(size_t)city * s->n + near[count - 1]];
        }
        run_spend(s->r, 3 * out.count);
    }
    s->fine = 8 * longest;
    s->late_price = costs / times;
    s->noise = ROUNDING * longest;
}

static void anneal(search *s, int32_t *kept, int64_t work)
{
    const size_t size = (size_t)s->n * sizeof *kept;
    const int64_t end = s->r->budget.work + work;
    const double least_price = s->late_price / 16, most_price = s->late_price * 4096;
    double kept_value = INFINITY, least_value = INFINITY;
    refresh(s, 0, s->n - 1);
    offer(s, value_of(s));
    for (int32_t city = 0; city < s->n; city++) wake(s, city);
    do {
        descend(s, end + work); /* the last descent may go on for a while */
        const double value = value_of(s);
        offer(s, value);
        least_value = fmin(least_value, value);
        const double left = fmax(0, (double)(end - s->r->budget.work) / (double)(work + 1));
        const double heat = first_heat * left * fmax(0, least_value - s->shortest) / s->n;
        if (value <= kept_value - heat * log((1 + random_below(&s->random, 1024)) / 1024.0))
            memcpy(kept, s->at, size);
        else
            memcpy(s->at, kept, size);
        refresh(s, 0, s->n - 1);
        if (s->x->times) { /* the price settles where about half the tours are on time */
            s->late_price *= wake_late(s) ? 1.1 : 0.92;
            s->late_price = fmin(most_price, fmax(least_price, s->late_price));
            refresh(s, 0, s->n - 1);
        }
        kept_value = value_of(s);
        kick(s);
    } while (!run_spend(s->r, 30) && s->r->budget.work < end);
}

static boucle_error prepare_and_anneal(search *s, const int32_t *start, int64_t work, arena *memory)
{
    const rules *x = s->x;
    const int32_t n = s->n;
    const boucle_error error = precedence_build(&s->order, x, s->r, memory);
    if (error || s->order.circular) return error;
    s->near = ARENA_ARRAY(memory, int32_t, (size_t)n * NEAR);
    int32_t *kept, **arrays[] = {&s->at, &s->place, &s->queue, &s->scratch, &s->next, &kept};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        *arrays[i] = ARENA_ARRAY(memory, int32_t, n + 1);
    s->step = ARENA_ARRAY(memory, double, n);
    s->delay = ARENA_ZEROED(memory, double, n + 1);
    s->begins = ARENA_ARRAY(memory, int64_t, n + 1);
    s->label = ARENA_ZEROED(memory, int64_t, n);
    s->is_queued = ARENA_ZEROED(memory, bool, n);
    arc *buffer = ARENA_ARRAY(memory, arc, n);
    if (x->neighbour_count) s->partners = arena_alloc(memory, (size_t)n, sizeof *s->partners);
    if (memory->failed) return BOUCLE_NO_MEMORY;

    for (int32_t city = 0; s->partners && city < n; city++)
        s->partners[city][0] = s->partners[city][1] = NO_CITY;
    for (size_t i = 0; i < x->neighbour_count; i++) {
        const city_pair p = x->neighbours[i];
        s->partners[p.from][s->partners[p.from][0] != NO_CITY] = p.to;
        s->partners[p.to][s->partners[p.to][0] != NO_CITY] = p.from;
    }
    s->begins[0] = x->depart;
    survey(s, buffer);
    if (!s->r->over) first_tour(s, start ? start : best_tour(&s->r->best));
    if (!s->r->over) anneal(s, kept, work);
    return BOUCLE_OK;
}

boucle_error improve_with_rules(const network *g, const rules *x, run *r, const int32_t *start,
                                int64_t work)
{
    if (r->over || g->city_count < 2) return BOUCLE_OK;
    arena memory = {0};
    search s = {.g = g, .x = x, .r = r, .n = g->city_count, .random = run_random(r)};
    const boucle_error error = prepare_and_anneal(&s, start, work, &memory);
    arena_free(&memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
