/* Gusfield's way, with no shrinking. */
#include "cut/separate/cut_tree.h"

/* The heaviest first, so that earlier nodes can stand in as sinks. */
static void order_by_degree(finder *f, const flow *w, double limit, double *degree, keyed *order)
{
    for (int32_t v = 0; v < w->node_count; v++) {
        degree[v] = 0;
        for (int32_t link = w->first[v]; link < w->first[v + 1]; link++)
            degree[v] += w->capacity[link];
        if (degree[v] > limit) degree[v] = limit;
        order[v] = (keyed){
            random_below(&f->random, 256) - 256 * (int64_t)(degree[v] / VALUE_EPSILON + 0.5), v};
    }
    sort_keyed(order, order + w->node_count, (size_t)w->node_count);
}

static void cut_from_parent(flow *w, cut_tree *tree, int32_t v, double degree)
{
    int32_t *parent = tree->parent;
    double *weight = tree->weight;
    const int32_t other = parent[v];
    /* No cut lighter than v's degree parts these from its parent. They keep the flow local. */
    for (int32_t u = 0; u < w->node_count; u++)
        w->is_sink[u] = parent[u] == other && weight[u] > degree - VALUE_EPSILON;
    weight[v] = flow_push(w, v, other, degree);
    flow_reset(w);
    if (weight[v] > degree - VALUE_EPSILON) return;
    for (int32_t i = 1; i < w->side_count; i++)
        if (parent[w->side[i]] == other) parent[w->side[i]] = v;
    if (parent[other] == w->node_count || !flow_in_side(w, parent[other])) return;
    const double cut_weight = weight[v];
    parent[v] = parent[other];
    parent[other] = v;
    weight[v] = weight[other];
    weight[other] = cut_weight;
}

bool build_cut_tree(finder *f, flow *w, double limit, cut_tree *tree)
{
    const int32_t n = w->node_count;
    tree->parent = ARENA_ARRAY(&f->memory, int32_t, n);
    tree->weight = ARENA_ARRAY(&f->memory, double, n);
    double *degree = ARENA_ARRAY(&f->memory, double, n);
    keyed *order = ARENA_ARRAY(&f->memory, keyed, 2 * n);
    if (finder_spend(f, 8 * (int64_t)n)) return false;
    order_by_degree(f, w, limit, degree, order);
    const int32_t root = order[0].item;
    for (int32_t v = 0; v < n; v++) {
        tree->parent[v] = v == root ? n : root;
        tree->weight[v] = v == root ? limit : -1;
    }
    for (int32_t i = 1; i < n; i++) {
        w->work = n / 4;
        cut_from_parent(w, tree, order[i].item, degree[order[i].item]);
        if (finder_spend(f, w->work)) return false;
    }
    return true;
}
