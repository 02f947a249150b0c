#include "question/shortest_paths.h"

#include "base/arena.h"
#include "base/heap.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "question/timing.h"

enum { OUT_OF_THE_WAY = -1, POINTS_A_STOP = 8 };

typedef struct dijkstra {
    const question *q;
    int64_t *distance; /* of each city, or NO_ARC, or OUT_OF_THE_WAY */
    int64_t *time;     /* with hours: of each city that was reached, up to BOUCLE_MAX_TIME + 1 */
    int32_t *previous; /* of each city that was reached */
    int32_t *node_of;  /* in the tree being kept; negative for a city outside it */
    int32_t *reached_from; /* of each stop: the last source that reached it, plus 1 */
    arc *buffer;
    keyed *detours; /* NULL unless the cities are points, and few of them stops */
    heap queue;
    size_t queue_capacity;
} dijkstra;

/* Of a dense network, only the arcs that shorten a path; half of the others are never computed. */
static arc_row useful_row(const dijkstra *d, int32_t city)
{
    const network *g = &d->q->arcs.view;
    if (g->form == FORM_ROWS) return network_row(g, city, NULL);
    const int64_t here = d->distance[city] - (d->time != NULL); /* a tie may be quicker */
    int32_t count = 0;
    for (int32_t to = 0; to < g->city_count; to++) {
        if (d->distance[to] <= here) continue;
        const int64_t length = dense_length(g, city, to);
        if (length != NO_ARC && here + length < d->distance[to])
            d->buffer[count++] = (arc){city, to, length};
    }
    return (arc_row){d->buffer, count};
}

static bool relax_row(dijkstra *d, int32_t city, run *r)
{
    const network *g = &d->q->arcs.view;
    const arc_row row = useful_row(d, city);
    if (!RESERVE(d->queue.entries, d->queue_capacity, d->queue.count + (size_t)row.count))
        return false;
    const int64_t so_far = d->distance[city];
    for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
        const bool ties = so_far + a->length == d->distance[a->to];
        if (so_far + a->length > d->distance[a->to] || (ties && !d->time) ||
            arc_bars(d->q, city, a->to))
            continue;
        if (d->time) {
            const int64_t time =
                min64(d->time[city] + ride_time(d->q, city, a->to), BOUCLE_MAX_TIME + 1);
            if (ties && time >= d->time[a->to]) continue;
            d->time[a->to] = time;
        }
        d->distance[a->to] = so_far + a->length;
        d->previous[a->to] = city;
        heap_push(&d->queue, so_far + a->length, a->to);
    }
    run_spend(r, 10 + (g->form == FORM_ROWS ? 2 * (int64_t)row.count : g->city_count));
    return true;
}

/* Among points, a path beats the straight arc only by rounding, which gains at most half a unit an
 * arc. So if k cities may lie on a shortest path, none does whose detour is over k / 2 + 4; and
 * that lowers k. `direct` is the length from the source to each city. */
static void admit_points_towards(dijkstra *d, const arc *direct, int32_t target)
{
    const network *g = &d->q->arcs.view;
    int32_t count = g->city_count, before;
    for (int32_t city = 0; city < count; city++) {
        const int64_t onwards = city == target ? 0 : dense_length(g, city, target);
        d->detours[city] = (keyed){direct[city].length + onwards - direct[target].length, city};
    }
    do {
        before = count;
        count = 0;
        for (int32_t i = 0; i < before; i++)
            if (d->detours[i].key <= before / 2 + 4) d->detours[count++] = d->detours[i];
    } while (count < before - before / 8);
    for (int32_t i = 0; i < count; i++) d->distance[d->detours[i].item] = NO_ARC;
}

static void keep_to_straight_lines(dijkstra *d, int32_t source, run *r)
{
    const network *g = &d->q->arcs.view;
    for (int32_t city = 0; city < g->city_count; city++) {
        d->distance[city] = OUT_OF_THE_WAY;
        d->buffer[city] = (arc){source, city, city == source ? 0 : dense_length(g, source, city)};
    }
    for (int32_t i = 0; i < d->q->stop_count && !run_spend(r, 2 * (int64_t)g->city_count); i++)
        admit_points_towards(d, d->buffer, d->q->stops[i]);
}

/* Goes only as far as the last stop. With hours, a city may be queued again at the same distance.
 */
static boucle_error spread_from(dijkstra *d, int32_t source, run *r)
{
    const int32_t n = d->q->net->arcs.city_count;
    for (int32_t city = 0; city < n; city++) d->distance[city] = NO_ARC;
    if (d->detours) keep_to_straight_lines(d, source, r);
    d->distance[source] = 0;
    if (d->time) d->time[source] = 0;
    d->queue.count = 0;
    run_spend(r, n / 4);
    int32_t stops_left = d->q->stop_count - 1;
    if (!relax_row(d, source, r)) return BOUCLE_NO_MEMORY;
    for (int64_t reach = 0; (stops_left || d->time) && d->queue.count && !run_spend(r, 4);) {
        const keyed nearest = heap_pop(&d->queue);
        if (!stops_left && nearest.key > reach) break;
        if (nearest.key > d->distance[nearest.item]) continue;
        const int32_t stop = d->q->stop_of[nearest.item];
        if (stop >= 0 && d->reached_from[stop] != source + 1) {
            d->reached_from[stop] = source + 1;
            stops_left--;
        }
        reach = nearest.key;
        if (!relax_row(d, nearest.item, r)) return BOUCLE_NO_MEMORY;
    }
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

static int32_t node_for(dijkstra *d, int32_t city, shortest_paths *paths)
{
    if (d->node_of[city] < 0) {
        d->node_of[city] = d->q->stop_count + (int32_t)paths->waypoint_count;
        paths->waypoints[paths->waypoint_count++].city = city;
    }
    return d->node_of[city];
}

/* Keeps only the cities on the way to a stop, which in a large network are few. */
static boucle_error keep_tree(dijkstra *d, int32_t from, run *r, shortest_paths *paths)
{
    const question *q = d->q;
    const size_t row = (size_t)from * (size_t)q->stop_count, first = paths->waypoint_count;
    const size_t most = (size_t)(q->net->arcs.city_count - q->stop_count);
    if (first > BOUCLE_MAX_ARCS)
        return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                        "the paths between these %d stops pass over %d cities in all, which is too "
                        "many; name fewer with --stops",
                        q->stop_count, BOUCLE_MAX_ARCS);
    if (!RESERVE(paths->waypoints, paths->waypoint_capacity, first + most)) return BOUCLE_NO_MEMORY;
    for (int32_t to = 0; to < q->stop_count; to++) {
        const int64_t distance = to == from ? NO_ARC : d->distance[q->stops[to]];
        paths->distances.matrix[row + (size_t)to] = distance;
        if (distance != NO_ARC && d->time) paths->times[row + (size_t)to] = d->time[q->stops[to]];
        if (distance != NO_ARC)
            paths->before[row + (size_t)to] = node_for(d, d->previous[q->stops[to]], paths);
    }
    for (size_t i = first; i < paths->waypoint_count; i++) {
        if (run_spend(r, 4)) return BOUCLE_CANCELLED;
        paths->waypoints[i].before = node_for(d, d->previous[paths->waypoints[i].city], paths);
    }
    for (size_t i = first; i < paths->waypoint_count; i++)
        d->node_of[paths->waypoints[i].city] = PASSABLE;
    return BOUCLE_OK;
}

/* A path has fewer arcs than there are cities, so its length is in range; a tour's may not be. */
static boucle_error check_sum(const dijkstra *d)
{
    const question *q = d->q;
    for (int32_t to = 0; to < q->stop_count; to++) {
        const int64_t distance = d->distance[q->stops[to]];
        if (distance != NO_ARC && distance > BOUCLE_MAX_SUM / q->stop_count)
            return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                            "with --revisit or --stops, a path of length %lld is too long for %d "
                            "stops: their product may be at most 2^60; use a coarser unit",
                            (long long)distance, q->stop_count);
    }
    return BOUCLE_OK;
}

static boucle_error spread_from_each_stop(const question *q, run *r, shortest_paths *paths)
{
    const int32_t n = q->net->arcs.city_count;
    arena memory = {0};
    dijkstra d = {.q = q, .distance = ARENA_ARRAY(&memory, int64_t, n)};
    d.previous = ARENA_ARRAY(&memory, int32_t, n);
    d.time = paths->times ? ARENA_ARRAY(&memory, int64_t, n) : NULL;
    d.reached_from = ARENA_ZEROED(&memory, int32_t, q->stop_count);
    d.node_of = ARENA_ARRAY(&memory, int32_t, n);
    d.buffer = ARENA_ARRAY(&memory, arc, q->arcs.view.form == FORM_ROWS ? 0 : n);
    if (q->net->from_points && !q->forbidden.view.arc_count && q->stop_count < n / POINTS_A_STOP)
        d.detours = ARENA_ARRAY(&memory, keyed, n);
    boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    for (int32_t city = 0; !error && city < n; city++) d.node_of[city] = q->stop_of[city];
    for (int32_t from = 0; !error && from < q->stop_count; from++) {
        error = spread_from(&d, q->stops[from], r);
        if (!error) error = check_sum(&d);
        if (!error) error = keep_tree(&d, from, r, paths);
    }
    free(d.queue.entries);
    arena_free(&memory);
    return error;
}

boucle_error find_shortest_paths(const question *q, run *r, shortest_paths *paths)
{
    if (paths->before) return BOUCLE_OK;
    if (q->stop_count > MOST_STOPS_TO_REVISIT)
        return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                        "%s needs a path between every two of %d cities, and the limit is %d; "
                        "name fewer with --stops",
                        SPELLED(q->log, revisit_option(q)), q->stop_count, MOST_STOPS_TO_REVISIT);
    const size_t pairs = (size_t)q->stop_count * (size_t)q->stop_count;
    network *distances = &paths->distances;
    *distances = (network){.form = FORM_MATRIX, .city_count = q->stop_count};
    distances->symmetric = keeps_symmetry(q);
    distances->matrix = alloc_array(pairs, sizeof *distances->matrix);
    paths->before = alloc_array(pairs, sizeof *paths->before);
    if (!distances->matrix || !paths->before) return BOUCLE_NO_MEMORY;
    if (has_hours(&q->options->rules) && !(paths->times = alloc_array(pairs, sizeof *paths->times)))
        return BOUCLE_NO_MEMORY;
    return spread_from_each_stop(q, r, paths);
}

void shortest_paths_free(shortest_paths *paths)
{
    network_free(&paths->distances);
    free(paths->before);
    free(paths->times);
    free(paths->waypoints);
}

/* Reaching is transitive, so if of any two stops one reaches the other, they can be sorted. */
bool stops_are_connected(const question *q, const shortest_paths *paths, run *r)
{
    for (int32_t from = 0; from < q->stop_count && !run_spend(r, q->stop_count); from++)
        for (int32_t to = 0; to < q->stop_count; to++) {
            if (from == to || dense_length(&paths->distances, from, to) != NO_ARC) continue;
            if (q->closed || q->stops[from] == q->start || q->stops[to] == q->end ||
                dense_length(&paths->distances, to, from) == NO_ARC)
                return false;
        }
    return true;
}

size_t trace_path(const question *q, const shortest_paths *paths, int32_t from, int32_t to,
                  int32_t *end)
{
    const int32_t stop_count = q->stop_count;
    const int32_t *before = paths->before + (size_t)from * (size_t)stop_count;
    size_t count = 0;
    for (int32_t node = to; node != from; count++) {
        node = node < stop_count ? before[node] : paths->waypoints[node - stop_count].before;
        if (end)
            *--end = node < stop_count ? q->stops[node] : paths->waypoints[node - stop_count].city;
    }
    return count;
}
