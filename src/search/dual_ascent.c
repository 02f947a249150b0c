#include "search/dual_ascent.h"

#include "base/heap.h"
#include "base/numbers.h"
#include "base/union_find.h"

#define NEVER INT64_MAX

/* Prices rise on ever larger sets around one loop, which is Dijkstra's algorithm run backwards from
 * it: a loop joins the set at the time when a step from it is paid off. */
typedef struct ascent {
    const loop_graph *graph;
    run *run;
    int64_t *unpaid; /* [touches]: of the step from that loop into that switch */
    /* [loops], as disjoint sets: paid steps lead to a loop from the root of its set */
    int32_t *source;

    int64_t *loop_time, *switch_time; /* of joining the growing set, or NEVER */
    int32_t *loops_seen, *switches_seen;
    int32_t loop_count, switch_count; /* of those */
    heap arrivals;

    price_listener listener;
    int32_t *inside; /* the growing set */
} ascent;

static void offer_loop(ascent *a, int32_t loop, int64_t time)
{
    if (time >= a->loop_time[loop]) return;
    a->loops_seen[a->loop_count] = loop;
    a->loop_count += a->loop_time[loop] == NEVER;
    a->loop_time[loop] = time;
    heap_push(&a->arrivals, time, loop);
}

static void take_in_loop(ascent *a, int32_t loop, int64_t time)
{
    const loop_graph *graph = a->graph;
    for (int32_t i = graph->first_leaving[loop]; i < graph->first_leaving[loop + 1]; i++) {
        const int32_t e = graph->leaving[i];
        if (a->switch_time[e] != NEVER) continue;
        a->switch_time[e] = time;
        a->switches_seen[a->switch_count++] = e;
        for (int32_t t = graph->first_touch[e]; t < graph->first_touch[e + 1]; t++)
            offer_loop(a, graph->touched[t], time + a->unpaid[t]);
    }
}

/* A step pays from when its switch joined the set until its loop did. */
static void pay_until(ascent *a, int64_t end)
{
    const loop_graph *graph = a->graph;
    for (int32_t i = 0; i < a->switch_count; i++) {
        const int32_t e = a->switches_seen[i];
        const int64_t joined = a->switch_time[e];
        for (int32_t t = graph->first_touch[e]; t < graph->first_touch[e + 1]; t++)
            a->unpaid[t] -= max64(min64(a->loop_time[graph->touched[t]], end) - joined, 0);
        a->switch_time[e] = NEVER;
    }
    for (int32_t i = 0; i < a->loop_count; i++) a->loop_time[a->loops_seen[i]] = NEVER;
    run_spend(a->run, 4 * (int64_t)a->switch_count + a->loop_count);
    a->switch_count = a->loop_count = 0;
    a->arrivals.count = 0;
}

/* Grows a set around `loop` until it meets a loop with another source, or has more than `most`
 * switches and so should wait for smaller sets. Returns the sum of its prices, or NEVER if nothing
 * enters it. `size` is its number of switches if it is to go on later, and otherwise 0. */
static int64_t grow_set(ascent *a, int32_t loop, int64_t most, int32_t *size)
{
    int32_t count = 0;
    int64_t now = 0;
    offer_loop(a, loop, 0);
    while (a->arrivals.count) {
        const keyed arrival = heap_pop(&a->arrivals);
        if (arrival.key > a->loop_time[arrival.item]) continue;
        if (a->listener.hear && arrival.key > now)
            a->listener.hear(a->listener.user, a->inside, count, arrival.key - now);
        now = arrival.key;
        a->inside[count++] = arrival.item;
        const int32_t source = sets_find(a->source, arrival.item);
        if (source == loop && a->switch_count <= most) {
            take_in_loop(a, arrival.item, arrival.key);
            continue;
        }
        if (source != loop) a->source[loop] = source;
        *size = source == loop ? a->switch_count : 0;
        pay_until(a, arrival.key);
        return arrival.key;
    }
    if (a->listener.hear) a->listener.hear(a->listener.user, a->inside, count, NEVER);
    return NEVER;
}

/* Small sets go first: their prices are paid by few steps, which leaves more for the others. The
 * root is its own source for good, so no set that was priced holds it. */
static int64_t price_sets(ascent *a, heap waiting)
{
    const loop_graph *graph = a->graph;
    const int32_t root = busiest_loop(graph);
    for (int32_t loop = 0; loop < graph->loop_count; loop++)
        if (loop != root) heap_push(&waiting, loop_degree(graph, loop), loop);
    int64_t bound = 0;
    while (waiting.count && !a->run->over) {
        const keyed smallest = heap_pop(&waiting);
        const int64_t most = waiting.count ? waiting.entries[0].key * 3 / 2 : INT32_MAX;
        int32_t size;
        const int64_t price = grow_set(a, smallest.item, most, &size);
        if (price == NEVER) return NO_TOUR;
        bound += price;
        if (size) heap_push(&waiting, size, smallest.item);
    }
    return bound;
}

int64_t dual_ascent(const switches *s, const loop_graph *graph, run *r, arena *memory,
                    int64_t *reduced, price_listener listener)
{
    const int32_t loops = graph->loop_count, touches = graph->first_touch[s->count];
    const arena before = *memory;
    ascent a = {.graph = graph, .run = r, .switch_time = reduced, .listener = listener};
    a.inside = ARENA_ARRAY(memory, int32_t, loops);
    a.unpaid = ARENA_ARRAY(memory, int64_t, touches);
    a.source = ARENA_ARRAY(memory, int32_t, loops);
    a.loop_time = ARENA_ARRAY(memory, int64_t, loops);
    a.loops_seen = ARENA_ARRAY(memory, int32_t, loops + 1);
    a.switches_seen = ARENA_ARRAY(memory, int32_t, s->count);
    a.arrivals.entries = ARENA_ARRAY(memory, keyed, touches + 1);
    const heap waiting = {.entries = ARENA_ARRAY(memory, keyed, loops)};
    if (memory->failed) return 0;

    sets_reset(a.source, loops);
    for (int32_t loop = 0; loop < loops; loop++) a.loop_time[loop] = NEVER;
    for (int32_t e = 0; e < s->count; e++) {
        a.switch_time[e] = NEVER;
        for (int32_t t = graph->first_touch[e]; t < graph->first_touch[e + 1]; t++)
            a.unpaid[t] = s->cost[e];
    }
    const int64_t bound = price_sets(&a, waiting);
    /* A flipped switch is entered by one of its steps, and any of them may be the one. */
    for (int32_t e = 0; e < s->count; e++) {
        int64_t least = s->cost[e];
        for (int32_t t = graph->first_touch[e]; t < graph->first_touch[e + 1]; t++)
            least = min64(least, a.unpaid[t]);
        reduced[e] = least;
    }
    arena_rewind(memory, before);
    return bound;
}
