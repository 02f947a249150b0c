#include "cut/separate/subtours.h"

#include "base/union_find.h"

#define VIOLATED_BELOW (2 - 1e-5)

/* Shrinking goes on while it takes away at least one node in so many. */
enum { LEAST_SHRINKAGE = 16 };

static void keep_if_violated(finder *f, const graph *g, node_set set, double boundary)
{
    if (boundary < VIOLATED_BELOW && set.count < g->node_count)
        keep_comb(f, g, &set, 1, 2 * (2 - boundary));
}

static void keep_violated_nodes(finder *f, const graph *g)
{
    for (int32_t v = 0; v < g->node_count && !finder_spend(f, 1); v++)
        keep_if_violated(f, g, (node_set){&v, 1}, g->degree[v]);
}

/* Joins the ends of edges of at least this value, but leaves at least two nodes. Returns the
 * smaller graph, `g` if nothing was joined, or NULL if the finder gives up. */
static const graph *shrink_edges(finder *f, const graph *g, double least)
{
    int32_t *sets = ARENA_ARRAY(&f->memory, int32_t, g->node_count);
    graph *smaller = ARENA_ARRAY(&f->memory, graph, 1);
    if (finder_spend(f, g->city_count + 3 * (int64_t)g->edge_count)) return NULL;
    sets_reset(sets, g->node_count);
    int32_t left = g->node_count;
    for (const flow_edge *e = g->edges; e < g->edges + g->edge_count && left > 2; e++)
        left -= e->forward >= least && sets_join(sets, e->from, e->to);
    if (left == g->node_count) return g;
    return graph_shrink(smaller, &f->memory, g, sets) ? smaller : NULL;
}

void find_component_cuts(finder *f)
{
    const graph *components = shrink_edges(f, &f->whole, 0);
    if (components) keep_violated_nodes(f, components);
}

/* Each node in turn is cut from all before it. Of a violated set and its complement, one lacks the
 * first node, and is found or bettered at its own first node. A random order keeps flows local. */
static void cut_by_flows(finder *f, const graph *g)
{
    flow w;
    int32_t *order = ARENA_ARRAY(&f->memory, int32_t, g->node_count);
    if (!flow_build(&w, &f->memory, g->node_count, g->edges, g->edge_count)) return;
    for (int32_t v = 0; v < g->node_count; v++) order[v] = v;
    random_shuffle(&f->random, order, g->node_count);
    for (int32_t i = 1; i < g->node_count && !finder_spend(f, w.work); i++) {
        w.work = 0;
        w.is_sink[order[i - 1]] = true;
        const double boundary = flow_push(&w, order[i], NO_SINK, VIOLATED_BELOW);
        keep_if_violated(f, g, (node_set){w.side, w.side_count}, boundary);
        flow_reset(&w);
    }
}

/* Padberg and Rinaldi's rule: where an edge of value 1 joins two nodes of degree at most 2, a set
 * that holds just one of them is no less violated with both. */
void find_subtours(finder *f)
{
    const graph *g = &f->whole;
    for (int32_t taken = g->node_count; taken > g->node_count / LEAST_SHRINKAGE;) {
        const graph *smaller = shrink_edges(f, g, 1 - FLOW_EPSILON);
        if (!smaller) return;
        keep_violated_nodes(f, smaller);
        taken = g->node_count - smaller->node_count;
        g = smaller;
    }
    cut_by_flows(f, g);
}
