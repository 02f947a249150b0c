#include "cut/separate/graph.h"

#include "base/union_find.h"

void list_by_group(const int32_t *group_of, int32_t count, int32_t group_count, int32_t *first,
                   int32_t *members)
{
    memset(first, 0, ((size_t)group_count + 2) * sizeof *first);
    for (int32_t i = 0; i < count; i++) first[group_of[i] + 2]++;
    for (int32_t k = 0; k < group_count; k++) first[k + 2] += first[k + 1];
    for (int32_t i = 0; i < count; i++) members[first[group_of[i] + 1]++] = i;
}

int32_t number_sets(int32_t *sets, int32_t count, int32_t *number_of)
{
    int32_t set_count = 0;
    for (int32_t i = 0; i < count; i++)
        if (sets[i] < 0) number_of[i] = set_count++;
    for (int32_t i = 0; i < count; i++) number_of[i] = number_of[sets_find(sets, i)];
    return set_count;
}

static void link_edges(graph *g)
{
    memset(g->first, 0, ((size_t)g->node_count + 2) * sizeof *g->first);
    for (int32_t i = 0; i < g->edge_count; i++) {
        g->first[g->edges[i].from + 2]++;
        g->first[g->edges[i].to + 2]++;
    }
    for (int32_t v = 0; v < g->node_count; v++) g->first[v + 2] += g->first[v + 1];
    for (int32_t i = 0; i < g->edge_count; i++) {
        const flow_edge e = g->edges[i];
        g->links[g->first[e.from + 1]++] = (graph_link){e.to, i, e.forward};
        g->links[g->first[e.to + 1]++] = (graph_link){e.from, i, e.forward};
    }
}

/* Rewrites the edges from the links. `edge_to` is all 0. */
static void merge_parallel_edges(graph *g, int32_t *edge_to)
{
    g->edge_count = 0;
    for (int32_t v = 0; v < g->node_count; v++) {
        const int32_t earlier = g->edge_count;
        FOR_LINKS (link, g, v) {
            g->degree[v] += link->value;
            if (link->node < v) continue;
            if (edge_to[link->node] <= earlier) {
                g->edges[g->edge_count++] = (flow_edge){v, link->node, 0, 0};
                edge_to[link->node] = g->edge_count;
            }
            flow_edge *e = &g->edges[edge_to[link->node] - 1];
            e->backward = e->forward += link->value;
        }
    }
}

/* Completes a graph that has its counts, `node_of` and edges, which may be parallel. */
static bool complete(graph *g, arena *memory)
{
    g->first = ARENA_ARRAY(memory, int32_t, g->node_count + 2);
    g->links = ARENA_ARRAY(memory, graph_link, 2 * (size_t)g->edge_count);
    g->degree = ARENA_ZEROED(memory, double, g->node_count);
    g->first_city = ARENA_ZEROED(memory, int32_t, g->node_count + 2);
    g->cities = ARENA_ARRAY(memory, int32_t, g->city_count);
    if (memory->failed) return false;
    link_edges(g);
    merge_parallel_edges(g, g->first_city);
    link_edges(g);
    list_by_group(g->node_of, g->city_count, g->node_count, g->first_city, g->cities);
    return true;
}

bool graph_of_support(graph *g, arena *memory, const support *x)
{
    *g = (graph){.node_count = x->city_count, .city_count = x->city_count};
    g->node_of = ARENA_ARRAY(memory, int32_t, x->city_count);
    g->edges = ARENA_ARRAY(memory, flow_edge, x->arc_count);
    if (memory->failed) return false;
    for (int32_t city = 0; city < x->city_count; city++) g->node_of[city] = city;
    for (const valued_arc *a = x->arcs; a < x->arcs + x->arc_count; a++)
        if (a->value > FLOW_EPSILON)
            g->edges[g->edge_count++] = (flow_edge){a->from, a->to, a->value, a->value};
    return complete(g, memory);
}

bool graph_shrink(graph *g, arena *memory, const graph *larger, int32_t *sets)
{
    *g = (graph){.city_count = larger->city_count};
    int32_t *number_of = ARENA_ARRAY(memory, int32_t, larger->node_count);
    g->node_of = ARENA_ARRAY(memory, int32_t, g->city_count);
    g->edges = ARENA_ARRAY(memory, flow_edge, larger->edge_count);
    if (memory->failed) return false;
    g->node_count = number_sets(sets, larger->node_count, number_of);
    for (int32_t city = 0; city < g->city_count; city++)
        g->node_of[city] = number_of[larger->node_of[city]];
    for (int32_t i = 0; i < larger->edge_count; i++) {
        flow_edge e = larger->edges[i];
        e.from = number_of[e.from];
        e.to = number_of[e.to];
        if (e.from != e.to) g->edges[g->edge_count++] = e;
    }
    return complete(g, memory);
}

static int32_t count_whole_edges(const graph *g, int32_t v)
{
    int32_t count = 0;
    FOR_LINKS (link, g, v) count += link->value >= 1 - VALUE_EPSILON;
    return count;
}

bool graph_shrink_paths(graph *g, arena *memory, const graph *larger)
{
    int32_t *sets = ARENA_ARRAY(memory, int32_t, larger->node_count);
    if (!sets) return false;
    sets_reset(sets, larger->node_count);
    for (int32_t end = 0; end < larger->node_count; end++) {
        if (count_whole_edges(larger, end) != 1) continue;
        for (int32_t v = end, before = -1; v != before;) {
            before = v;
            FOR_LINKS (link, larger, before) {
                if (link->value < 1 - VALUE_EPSILON || sets[link->node] != -1 ||
                    count_whole_edges(larger, link->node) != 2)
                    continue;
                sets_join(sets, end, link->node);
                v = link->node;
            }
        }
    }
    return graph_shrink(g, memory, larger, sets);
}

double graph_boundary(const graph *g, node_set set, bool *inside)
{
    double sum = 0;
    for (int32_t i = 0; i < set.count; i++) inside[set.nodes[i]] = true;
    for (int32_t i = 0; i < set.count; i++)
        FOR_LINKS (link, g, set.nodes[i]) sum += inside[link->node] ? 0 : link->value;
    for (int32_t i = 0; i < set.count; i++) inside[set.nodes[i]] = false;
    return sum;
}
