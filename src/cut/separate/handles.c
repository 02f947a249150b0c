#include "cut/separate/handles.h"

#include "base/union_find.h"
#include "cut/separate/cut_tree.h"

#include <math.h>

/* A blossom needs less than 1, but a comb may be near a heavier handle. */
#define HEAVIEST_HANDLE 1.3

/* The distance to 0 or 1: the least that an edge across the handle adds to a blossom's slack. */
static double fraction_of(double value)
{
    return value < 0.5 ? value : 1 - value;
}

/* The best blossom on the comb's handle has as teeth the edges above one half, but for one change
 * to make their number odd. Teeth may share a node: the argument in comb.h still holds. */
static void keep_blossom(comb *c, node_set handle, double to_beat)
{
    const graph *g = c->g;
    int32_t ends[MOST_TEETH + 1][2], count = 0, odd_one = -1;
    double violation = 1, change = 2;
    comb_set_handle(c, handle);
    for (int32_t i = 0; i < g->edge_count; i++) {
        const flow_edge *e = &g->edges[i];
        if (c->in_handle[e->from] == c->in_handle[e->to]) continue;
        violation -= fraction_of(e->forward);
        count += e->forward > 0.5;
        if (fabs(1 - 2 * e->forward) >= change) continue;
        change = fabs(1 - 2 * e->forward);
        odd_one = i;
    }
    if (count % 2)
        odd_one = -1;
    else
        violation -= change;
    if (violation < to_beat + LEAST_VIOLATION || count >= MOST_TEETH || g->node_count < 3) return;
    node_set sets[MAX_CUT_SETS] = {handle};
    count = 0;
    for (int32_t i = 0; i < g->edge_count; i++) {
        const flow_edge *e = &g->edges[i];
        if (c->in_handle[e->from] == c->in_handle[e->to] || (e->forward > 0.5) == (i == odd_one))
            continue;
        ends[count][0] = e->from;
        ends[count][1] = e->to;
        sets[count + 1] = (node_set){ends[count], 2};
        count++;
    }
    if (count % 2) keep_comb(c->f, g, sets, count + 1, violation);
}

static void try_handle(comb *c, node_set handle)
{
    if (handle.count < 3 || handle.count > c->g->node_count - 3) return;
    comb_set_handle(c, handle);
    if (comb_is_new(c)) keep_blossom(c, handle, comb_improve(c));
}

void find_component_combs(comb *c)
{
    static const double least_fractions[] = {VALUE_EPSILON, 0.1, 0.2, 0.3, 0.4};
    const graph *g = c->g;
    const int32_t n = g->node_count;
    int32_t *sets = ARENA_ARRAY(&c->f->memory, int32_t, n);
    int32_t *number_of = ARENA_ARRAY(&c->f->memory, int32_t, n);
    int32_t *first = ARENA_ARRAY(&c->f->memory, int32_t, n + 2);
    int32_t *members = ARENA_ARRAY(&c->f->memory, int32_t, n);
    for (size_t i = 0; i < sizeof least_fractions / sizeof *least_fractions; i++) {
        if (finder_spend(c->f, n + g->edge_count)) return;
        sets_reset(sets, n);
        for (const flow_edge *e = g->edges; e < g->edges + g->edge_count; e++)
            if (fraction_of(e->forward) > least_fractions[i]) sets_join(sets, e->from, e->to);
        const int32_t count = number_sets(sets, n, number_of);
        list_by_group(number_of, n, count, first, members);
        for (int32_t k = 0; k < count && !finder_spend(c->f, 1); k++)
            try_handle(c, (node_set){members + first[k], first[k + 1] - first[k]});
    }
}

/* Hopcroft and Tarjan's search. */
typedef struct block_search {
    int32_t *number, *low, *cursor; /* [node]; the number is 0 until it is visited */
    int32_t *path, *open; /* stacks: the way from the root, and nodes not yet in a block */
    int32_t visited, path_count, open_count;
} block_search;

static void visit(block_search *s, const graph *g, int32_t v)
{
    s->number[v] = s->low[v] = ++s->visited;
    s->cursor[v] = g->first[v];
    s->path[s->path_count++] = s->open[s->open_count++] = v;
}

static void search_blocks(comb *c, block_search *s, int32_t root)
{
    const graph *g = c->g;
    s->path_count = s->open_count = 0;
    visit(s, g, root);
    while (!finder_spend(c->f, 2)) {
        const int32_t v = s->path[s->path_count - 1];
        if (s->cursor[v] < g->first[v + 1]) {
            const graph_link link = g->links[s->cursor[v]++];
            if (fraction_of(link.value) < VALUE_EPSILON) continue;
            if (!s->number[link.node])
                visit(s, g, link.node);
            else if (s->number[link.node] < s->low[v])
                s->low[v] = s->number[link.node];
            continue;
        }
        if (--s->path_count == 0) return;
        const int32_t parent = s->path[s->path_count - 1], top = s->open_count;
        if (s->low[v] < s->low[parent]) s->low[parent] = s->low[v];
        if (s->low[v] < s->number[parent]) continue;
        while (s->open[--s->open_count] != v) {
        }
        s->open[top] = parent;
        try_handle(c, (node_set){s->open + s->open_count, top + 1 - s->open_count});
    }
}

void find_block_combs(comb *c)
{
    arena *memory = &c->f->memory;
    const int32_t n = c->g->node_count;
    block_search s = {.number = ARENA_ZEROED(memory, int32_t, n)};
    s.low = ARENA_ARRAY(memory, int32_t, n);
    s.cursor = ARENA_ARRAY(memory, int32_t, n);
    s.path = ARENA_ARRAY(memory, int32_t, n);
    s.open = ARENA_ARRAY(memory, int32_t, n + 1);
    for (int32_t v = 0; v < n && !finder_spend(c->f, 1); v++)
        if (!s.number[v]) search_blocks(c, &s, v);
}

void find_cut_tree_combs(comb *c)
{
    const graph *g = c->g;
    const int32_t n = g->node_count;
    arena *memory = &c->f->memory;
    flow_edge *edges = ARENA_ARRAY(memory, flow_edge, g->edge_count);
    int32_t *below = ARENA_ARRAY(memory, int32_t, n);
    int32_t *first = ARENA_ARRAY(memory, int32_t, n + 3);
    int32_t *children = ARENA_ARRAY(memory, int32_t, n);
    if (memory->failed) return;
    int32_t count = 0;
    for (const flow_edge *e = g->edges; e < g->edges + g->edge_count; e++) {
        const double fraction = fraction_of(e->forward);
        if (fraction > VALUE_EPSILON)
            edges[count++] = (flow_edge){e->from, e->to, fraction, fraction};
    }
    flow w;
    cut_tree tree;
    if (!flow_build(&w, memory, n, edges, count) ||
        !build_cut_tree(c->f, &w, HEAVIEST_HANDLE, &tree))
        return;
    list_by_group(tree.parent, n, n + 1, first, children);
    for (int32_t v = 0; v < n && !finder_spend(c->f, 1); v++) {
        if (tree.weight[v] > HEAVIEST_HANDLE - VALUE_EPSILON) continue;
        below[0] = v;
        count = 1;
        for (int32_t i = 0; i < count; i++)
            for (int32_t at = first[below[i]]; at < first[below[i] + 1]; at++)
                below[count++] = children[at];
        try_handle(c, (node_set){below, count});
    }
}

/* A tooth that holds most cities is left out. */
static void try_known(comb *c, const cut *known, int32_t *nodes)
{
    comb_set_handle(c, nodes_of_cities(c->g, known->sets[0], nodes));
    for (int32_t i = 1; i < known->set_count; i++) {
        if (known->turned >> i & 1) continue;
        const node_set tooth = nodes_of_cities(c->g, known->sets[i], nodes);
        for (int32_t j = 0; j < tooth.count; j++) c->tooth_of[tooth.nodes[j]] = c->tooth_count;
        c->tooth_count++;
    }
    if (comb_is_new(c)) comb_improve(c);
}

void find_combs_near_known(comb *c)
{
    const separation_request *request = c->f->request;
    int32_t *nodes = ARENA_ARRAY(&c->f->memory, int32_t, c->g->node_count);
    for (int32_t i = 0; i < request->known_count && !finder_spend(c->f, 1); i++)
        if (request->known[i]->kind == CUT_COMB && request->known[i]->set_count >= 4)
            try_known(c, request->known[i], nodes);
}
