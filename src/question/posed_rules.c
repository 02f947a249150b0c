#include "question/posed_rules.h"

#include "base/numbers.h"
#include "question/timing.h"

#include <stdlib.h>

static int compare_pairs(const void *one, const void *other)
{
    const city_pair *a = one, *b = other;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static boucle_error pose_pairs(const question *q, arena *memory, rules *x)
{
    const pair_list *given = &q->options->rules.order;
    const network *required = &q->required.view;
    city_pair *order = ARENA_ARRAY(memory, city_pair, given->count);
    city_pair *neighbours = ARENA_ARRAY(memory, city_pair, required->arc_count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < given->count; i++) {
        const city_pair pair = given->pairs[i];
        if (pair_binds(q, pair))
            order[count++] = (city_pair){q->stop_of[pair.from], q->stop_of[pair.to]};
    }
    qsort(order, count, sizeof *order, compare_pairs);
    for (size_t i = 0; i < count; i++)
        if (!i || compare_pairs(&order[i], &order[x->order_count - 1]))
            order[x->order_count++] = order[i];
    for (size_t i = 0; q->undirected && i < required->arc_count; i++) {
        const arc a = required->arcs[i];
        if (a.from < a.to)
            neighbours[x->neighbour_count++] = (city_pair){q->stop_of[a.from], q->stop_of[a.to]};
    }
    x->order = order;
    x->neighbours = neighbours;
    return BOUCLE_OK;
}

/* Also adds to the horizon the longest step from each city. */
static boucle_error pose_times(const posed *p, const shortest_paths *paths, run *r, arena *memory,
                               rules *x)
{
    const question *q = p->q;
    const size_t n = (size_t)x->city_count;
    int64_t *times = ARENA_ZEROED(memory, int64_t, n * n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (int32_t from = 0; from < q->stop_count; from++) {
        if (run_spend(r, 2 * (int64_t)n)) return BOUCLE_CANCELLED;
        int64_t longest = 0;
        for (int32_t to = 0; to < x->city_count; to++) {
            int64_t ride = 0;
            if (to != p->hub) {
                const int32_t a = q->stops[from], b = q->stops[to];
                if (from == to) continue;
                if (q->revisit ? dense_length(&paths->distances, from, to) == NO_ARC
                               : arc_bars(q, a, b) || network_length(&q->arcs.view, a, b) == NO_ARC)
                    continue;
                ride = q->revisit ? paths->times[(size_t)from * (size_t)q->stop_count + (size_t)to]
                                  : ride_time(q, a, b);
                if (ride > BOUCLE_MAX_TIME) return refuse_long_ride(q, a, b);
            }
            times[(size_t)from * n + (size_t)to] = q->stay[q->stops[from]] + ride;
            longest = max64(longest, q->stay[q->stops[from]] + ride);
        }
        x->horizon += longest;
    }
    x->times = times;
    return BOUCLE_OK;
}

static int compare_windows(const void *one, const void *other)
{
    const city_time *a = one, *b = other;
    return a->city != b->city ? a->city - b->city : (a->from > b->from) - (a->from < b->from);
}

/* From a city's given windows, by rising `from`. Returns how many are left. */
static int32_t merge_windows(const rules *x, const city_time *given, size_t given_count,
                             window *merged)
{
    int32_t count = 0;
    for (size_t i = 0; i < given_count; i++) {
        const int64_t closes = min64(given[i].to, x->horizon);
        const window w = {min64(max64(given[i].from, x->depart), closes), closes};
        if (count && merged[count - 1].closes < x->depart && closes >= merged[count - 1].closes)
            count--;
        if (count && w.opens <= merged[count - 1].closes + 1)
            merged[count - 1].closes = max64(merged[count - 1].closes, closes);
        else
            merged[count++] = w;
    }
    if (!count) merged[count++] = (window){x->depart, x->horizon};
    return count;
}

static boucle_error pose_windows(const question *q, arena *memory, rules *x)
{
    const time_list *all = &q->options->rules.windows;
    city_time *given = ARENA_ARRAY(memory, city_time, all->count);
    window *windows = ARENA_ARRAY(memory, window, all->count + (size_t)x->city_count);
    int32_t *first = ARENA_ZEROED(memory, int32_t, x->city_count + 1);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    size_t count = 0;
    int64_t last_opening = x->depart;
    for (size_t i = 0; i < all->count; i++) {
        const city_time w = all->times[i];
        if (q->stop_of[w.city] < 0 || (w.city == home_of(q) && !q->closed)) continue;
        given[count] = (city_time){q->stop_of[w.city], w.city == home_of(q) ? 0 : w.from, w.to};
        last_opening = max64(last_opening, given[count++].from);
    }
    x->horizon += last_opening; /* nobody waits after that */
    qsort(given, count, sizeof *given, compare_windows);
    size_t end = 0;
    for (int32_t city = 0; city < x->city_count; city++) {
        const size_t begin = end;
        while (end < count && given[end].city == city) end++;
        first[city + 1] =
            first[city] + merge_windows(x, given + begin, end - begin, windows + first[city]);
    }
    x->first_window = first;
    x->windows = windows;
    return BOUCLE_OK;
}

boucle_error pose_rules(const posed *p, const shortest_paths *paths, run *r, arena *memory,
                        rules *x)
{
    const question *q = p->q;
    *x = (rules){.city_count = p->g.city_count,
                 .origin = q->closed ? q->stop_of[home_of(q)] : p->hub,
                 .depart = q->depart,
                 .by_finish = q->options->rules.goal == BOUCLE_GOAL_FINISH};
    boucle_error error = pose_pairs(q, memory, x);
    if (error || !q->timed_search) return error;
    if (q->stop_count > MOST_TIMED_STOPS)
        return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                        "hours need a time between every two of %d stops, and the limit is %d",
                        q->stop_count, MOST_TIMED_STOPS);
    error = pose_times(p, paths, r, memory, x);
    return error ? error : pose_windows(q, memory, x);
}
