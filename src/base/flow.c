/* Dinic's method. Paths are traced from the sinks back to the source, where few end blind. */
#include "base/flow.h"

#include <assert.h>
#include <string.h>

static void place_links(flow *f, const flow_edge *edges, int32_t edge_count)
{
    for (int32_t i = 0; i < edge_count; i++) {
        f->first[edges[i].from + 1]++;
        f->first[edges[i].to + 1]++;
    }
    for (int32_t v = 0; v < f->node_count; v++) {
        f->first[v + 1] += f->first[v];
        f->cursor[v] = f->first[v];
        f->level[v] = -1;
    }
    for (int32_t i = 0; i < edge_count; i++) {
        const flow_edge *e = &edges[i];
        const int32_t out = f->cursor[e->from]++, back = f->cursor[e->to]++;
        f->links[out] = (flow_link){e->to, back, e->forward};
        f->links[back] = (flow_link){e->from, out, e->backward};
        f->capacity[out] = e->forward;
        f->capacity[back] = e->backward;
    }
}

bool flow_build(flow *f, arena *memory, int32_t node_count, const flow_edge *edges,
                int32_t edge_count)
{
    const size_t link_count = 2 * (size_t)edge_count;
    *f = (flow){.node_count = node_count, .work = node_count + 4 * (int64_t)edge_count};
    f->first = ARENA_ZEROED(memory, int32_t, node_count + 1);
    f->links = ARENA_ARRAY(memory, flow_link, link_count);
    f->capacity = ARENA_ARRAY(memory, double, link_count);
    f->is_sink = ARENA_ZEROED(memory, bool, node_count);
    f->side = ARENA_ARRAY(memory, int32_t, node_count);
    f->level = ARENA_ARRAY(memory, int32_t, node_count);
    f->cursor = ARENA_ARRAY(memory, int32_t, node_count);
    f->path = ARENA_ARRAY(memory, int32_t, node_count);
    f->used = ARENA_ARRAY(memory, int32_t, link_count);
    f->is_used = ARENA_ZEROED(memory, bool, link_count);
    if (memory->failed) return false;
    place_links(f, edges, edge_count);
    return true;
}

static void add_room(flow *f, int32_t link, double extra)
{
    f->links[link].room += extra;
    if (f->is_used[link]) return;
    f->is_used[link] = true;
    f->used[f->used_count++] = link;
}

void flow_reset(flow *f)
{
    while (f->used_count > 0) {
        const int32_t link = f->used[--f->used_count];
        f->links[link].room = f->capacity[link];
        f->is_used[link] = false;
    }
}

static void reach(flow *f, int32_t node, int32_t level)
{
    f->level[node] = level;
    f->cursor[node] = f->first[node];
    f->side[f->side_count++] = node;
}

static void clear_side(flow *f)
{
    while (f->side_count > 0) f->level[f->side[--f->side_count]] = -1;
}

/* Gives levels to all nodes as far as the nearest sinks. Returns where the first of those is in
 * `side`, or side_count if there is none. */
static int32_t spread(flow *f, int32_t source, int32_t sink)
{
    clear_side(f);
    reach(f, source, 0);
    int32_t first_sink = -1, last_level = INT32_MAX;
    for (int32_t i = 0; i < f->side_count && f->level[f->side[i]] < last_level; i++) {
        const int32_t v = f->side[i], level = f->level[v] + 1, end = f->first[v + 1];
        f->work += end - f->first[v];
        for (int32_t link = f->first[v]; link < end; link++) {
            const int32_t head = f->links[link].head;
            if (f->links[link].room <= FLOW_EPSILON || f->level[head] >= 0) continue;
            if (first_sink < 0 && (head == sink || f->is_sink[head])) {
                first_sink = f->side_count;
                last_level = level;
            }
            reach(f, head, level);
        }
    }
    return first_sink < 0 ? f->side_count : first_sink;
}

/* Moves v's cursor to a link whose twin can bring flow from the level before. */
static bool find_way_back(flow *f, int32_t v)
{
    for (; f->cursor[v] < f->first[v + 1]; f->cursor[v]++) {
        const flow_link *link = &f->links[f->cursor[v]];
        f->work++;
        if (f->level[link->head] == f->level[v] - 1 && f->links[link->twin].room > FLOW_EPSILON)
            return true;
    }
    return false;
}

/* Sends what fits along the cursors of the first `steps` nodes of the path. */
static double augment(flow *f, int32_t steps, double amount)
{
    for (int32_t i = 0; i < steps; i++) {
        const double room = f->links[f->links[f->cursor[f->path[i]]].twin].room;
        if (room < amount) amount = room;
    }
    for (int32_t i = 0; i < steps; i++) {
        const int32_t back = f->cursor[f->path[i]];
        add_room(f, back, amount);
        add_room(f, f->links[back].twin, -amount);
    }
    f->work += 2 * (int64_t)steps;
    return amount;
}

/* Fills the shortest paths to one sink. Returns how much that sends, at most `wanted`. */
static double fill_paths(flow *f, int32_t sink, double wanted)
{
    double sent = 0;
    f->path[0] = sink;
    for (int32_t steps = 0; wanted - sent > FLOW_EPSILON;) {
        const int32_t v = f->path[steps];
        if (f->level[v] == 0) {
            sent += augment(f, steps, wanted - sent);
            steps = 0;
        } else if (find_way_back(f, v)) {
            f->path[++steps] = f->links[f->cursor[v]].head;
        } else if (steps > 0) {
            f->cursor[f->path[--steps]]++;
        } else {
            break;
        }
    }
    return sent;
}

double flow_push(flow *f, int32_t source, int32_t sink, double limit)
{
    assert(source != sink && !f->is_sink[source]);
    double pushed = 0;
    for (int32_t i = spread(f, source, sink); i < f->side_count; i = spread(f, source, sink)) {
        for (; i < f->side_count; i++) {
            if (f->side[i] != sink && !f->is_sink[f->side[i]]) continue;
            pushed += fill_paths(f, f->side[i], limit - pushed);
            if (limit - pushed <= FLOW_EPSILON) return limit;
        }
    }
    return pushed;
}
