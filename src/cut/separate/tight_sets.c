#include "cut/separate/tight_sets.h"

#include "base/numbers.h"

#include <string.h>

/* A set whose boundary has grown past this seldom comes down again. */
#define HOPELESS_BOUNDARY 5.0

enum { SETS_PER_EDGE = 8, STEPS_PER_EDGE = 32 };

typedef struct grower {
    finder *f;
    const graph *g;
    set_bounds bounds;
    tight_sets found;
    int32_t room;
    seen_hashes seen;
    int32_t *members, *frontier; /* [node_count] */
    int32_t member_count, frontier_count;
    double *pull; /* [node]: the value that joins it to the members */
    bool *inside;
} grower;

node_set nodes_of_cities(const graph *g, city_set set, int32_t *nodes)
{
    int32_t count = 0;
    for (int32_t i = 0; i < set.count; i++) {
        const int32_t v = g->node_of[set.cities[i]];
        if (g->cities[g->first_city[v]] == set.cities[i]) nodes[count++] = v;
    }
    return (node_set){nodes, count};
}

static void keep_if_within_bounds(grower *w, node_set set, double boundary)
{
    if (boundary < w->bounds.least || boundary > w->bounds.most || w->found.count == w->room)
        return;
    int32_t *copy = ARENA_ARRAY(&w->f->memory, int32_t, set.count);
    if (!copy) return;
    memcpy(copy, set.nodes, (size_t)set.count * sizeof *copy);
    w->found.sets[w->found.count++] = (tight_set){{copy, set.count}, boundary};
}

/* Returns how much the boundary grows. */
static double add_member(grower *w, int32_t v)
{
    w->inside[v] = true;
    w->members[w->member_count++] = v;
    FOR_LINKS (link, w->g, v) {
        if (w->inside[link->node]) continue;
        if (w->pull[link->node] == 0) w->frontier[w->frontier_count++] = link->node;
        w->pull[link->node] += link->value;
    }
    return w->g->degree[v] - 2 * w->pull[v];
}

static int32_t take_from_frontier(grower *w, int32_t at)
{
    const int32_t v = w->frontier[at];
    w->frontier[at] = w->frontier[--w->frontier_count];
    return v;
}

/* Stops at a set that was met before, since it would go on the same way. */
static void grow_from(grower *w, int32_t first, int32_t second)
{
    double boundary = add_member(w, first);
    uint64_t hash = item_hash((uint64_t)first);
    int32_t best = 0;
    while (w->frontier[best] != second) best++;
    while (w->frontier_count > 0 && w->member_count < w->bounds.largest) {
        const int32_t v = take_from_frontier(w, best);
        boundary += add_member(w, v);
        hash += item_hash((uint64_t)v);
        if (boundary > HOPELESS_BOUNDARY || !seen_is_new(&w->seen, hash)) break;
        keep_if_within_bounds(w, (node_set){w->members, w->member_count}, boundary);
        best = 0;
        for (int32_t i = 1; i < w->frontier_count; i++)
            if (w->pull[w->frontier[i]] > w->pull[w->frontier[best]] + VALUE_EPSILON) best = i;
    }
    run_spend(w->f->r, w->member_count * (int64_t)(16 + w->frontier_count / 2));
    while (w->frontier_count > 0) w->pull[w->frontier[--w->frontier_count]] = 0;
    while (w->member_count > 0) {
        const int32_t v = w->members[--w->member_count];
        w->inside[v] = false;
        w->pull[v] = 0;
    }
}

static void add_known_sets(grower *w, const cut *c)
{
    for (int32_t i = 0; i < c->set_count && !finder_spend(w->f, 4 + c->sets[i].count); i++) {
        const node_set set = nodes_of_cities(w->g, c->sets[i], w->members);
        if (set.count < 3 || set.count > w->g->node_count - 2) continue;
        uint64_t hash = 0;
        for (int32_t j = 0; j < set.count; j++) hash += item_hash((uint64_t)set.nodes[j]);
        if (seen_is_new(&w->seen, hash))
            keep_if_within_bounds(w, set, graph_boundary(w->g, set, w->inside));
    }
}

static tight_sets in_order(finder *f, tight_sets found)
{
    keyed *order = ARENA_ARRAY(&f->memory, keyed, 2 * found.count);
    tight_set *sorted = ARENA_ARRAY(&f->memory, tight_set, found.count);
    if (finder_spend(f, 8 * (int64_t)found.count)) return (tight_sets){0};
    for (int32_t i = 0; i < found.count; i++) {
        const int64_t thousandths = (int64_t)(found.sets[i].boundary * 1000 + 0.5);
        order[i] = (keyed){(thousandths << 32) + found.sets[i].set.count, i};
    }
    sort_keyed(order, order + found.count, (size_t)found.count);
    for (int32_t i = 0; i < found.count; i++) sorted[i] = found.sets[order[i].item];
    return (tight_sets){sorted, found.count};
}

tight_sets find_tight_sets(finder *f, const graph *g, set_bounds bounds)
{
    const int32_t n = g->node_count;
    bounds.largest = min32(bounds.largest, max32(n / 2, 2));
    grower w = {.f = f, .g = g, .bounds = bounds, .room = SETS_PER_EDGE * g->edge_count};
    w.found.sets = ARENA_ARRAY(&f->memory, tight_set, w.room);
    w.seen = seen_new(&f->memory, STEPS_PER_EDGE * (size_t)g->edge_count);
    w.members = ARENA_ARRAY(&f->memory, int32_t, n);
    w.frontier = ARENA_ARRAY(&f->memory, int32_t, n);
    w.pull = ARENA_ZEROED(&f->memory, double, n);
    w.inside = ARENA_ZEROED(&f->memory, bool, n);
    if (n < 3) return (tight_sets){0};
    for (int32_t i = 0; i < g->edge_count && !finder_spend(f, 4); i++)
        grow_from(&w, g->edges[i].from, g->edges[i].to);
    for (int32_t i = 0; i < f->request->known_count && !finder_spend(f, 1); i++)
        add_known_sets(&w, f->request->known[i]);
    return in_order(f, w.found);
}
