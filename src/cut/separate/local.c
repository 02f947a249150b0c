#include "cut/separate/local.h"

#include "base/numbers.h"
#include "base/union_find.h"
#include "cut/separate/chunks.h"
#include "cut/separate/covering.h"
#include "cut/separate/tight_sets.h"

#include <math.h>

enum {
    CHUNK_NODES = 16, /* more are slower, and no better */
    CHUNKS_PER_NODE = 3,
    HEAVIEST_ARC = 30,
    LEAST_SHRINKING_PERCENT = 30
};
#define SHRUNK_SETS ((set_bounds){0, 2 + 1e-5, 8})

typedef struct local_search {
    finder *f;
    diagram *systems;
    covering *lp;
} local_search;

typedef struct whole_cut {
    double weights[MOST_CHUNK_ARCS];
    int32_t most;
    double violation; /* over the largest weight */
} whole_cut;

static whole_cut round_to(const chunk *c, diagram *systems, const double *shares, int32_t largest)
{
    whole_cut rounded;
    double sum = 0;
    for (int32_t k = 0; k < c->arc_count; k++) {
        rounded.weights[k] = rint(shares[k] * largest);
        sum += rounded.weights[k] * c->arcs[k].value;
    }
    rounded.most = (int32_t)heaviest_system(systems, rounded.weights, &(path_system){0});
    rounded.violation = (sum - rounded.most) / largest;
    return rounded;
}

/* The smallest whole weights in the same proportions, or else the best rounding. */
static whole_cut make_whole(const chunk *c, diagram *systems, double *weights)
{
    double top = LEAST_VIOLATION;
    for (int32_t k = 0; k < c->arc_count; k++) top = fmax(top, weights[k]);
    for (int32_t k = 0; k < c->arc_count; k++) weights[k] = fmax(weights[k], 0) / top;
    for (int32_t largest = 1; largest <= HEAVIEST_ARC; largest++) {
        int32_t k = 0;
        while (k < c->arc_count && fabs(weights[k] * largest - rint(weights[k] * largest)) < 5e-3)
            k++;
        if (k == c->arc_count) return round_to(c, systems, weights, largest);
    }
    whole_cut best = round_to(c, systems, weights, 2);
    for (int32_t largest = 3; largest <= HEAVIEST_ARC; largest++) {
        const whole_cut rounded = round_to(c, systems, weights, largest);
        if (rounded.violation > best.violation) best = rounded;
    }
    return best;
}

/* A tour that comes to a node twice can skip one of the visits, and loses at most this. The weight
 * of an arc within the node, of which it then has one more, makes up for it. */
static uint8_t weight_within(const uint8_t *table, int32_t count, int32_t v)
{
    int32_t most = 0;
    for (int32_t i = 0; i < count; i++) {
        if (i == v) continue;
        most = max32(most, max32(table[i * count + v], table[v * count + i]));
        for (int32_t j = 0; j < count; j++)
            if (j != v && j != i)
                most =
                    max32(most, table[i * count + v] + table[v * count + j] - table[i * count + j]);
    }
    return (uint8_t)most;
}

/* The weights among the nodes that a cut uses, which keep the chunk's order. */
typedef struct local_cut {
    int32_t nodes[MOST_CHUNK_NODES], count;
    uint8_t table[MOST_CHUNK_NODES * MOST_CHUNK_NODES];
    int32_t most; /* that a system of paths weighs */
} local_cut;

static void set_weight(local_cut *made, bool symmetric, int32_t from, int32_t to, double weight)
{
    made->table[from * made->count + to] = (uint8_t)weight;
    if (symmetric) made->table[to * made->count + from] = (uint8_t)weight;
}

static local_cut tabulate(const int32_t *nodes, const chunk *c, const whole_cut *found)
{
    local_cut made = {.most = found->most};
    int32_t place[MOST_CHUNK_NODES] = {0};
    for (int32_t k = 0; k < c->arc_count; k++)
        if (found->weights[k] > 0) place[c->arcs[k].from] = place[c->arcs[k].to] = 1;
    for (int32_t i = 0; i < c->node_count; i++)
        if (place[i]) made.nodes[place[i] = made.count++] = nodes[i];
    for (int32_t k = 0; k < c->arc_count; k++)
        if (found->weights[k] > 0)
            set_weight(&made, c->symmetric, place[c->arcs[k].from], place[c->arcs[k].to],
                       found->weights[k]);
    return made;
}

/* The LP would move over to arcs without weight. So each in turn gets as much as the heaviest
 * system through it falls short. */
static void lift(local_search *s, chunker *k, local_cut *made)
{
    chunk c;
    if (!list_chunk_arcs(k, made->nodes, made->count, true, &c) || !diagram_build(s->systems, &c))
        return;
    double weights[MOST_CHUNK_ARCS];
    keyed order[2 * MOST_CHUNK_ARCS];
    for (int32_t i = 0; i < c.arc_count; i++) {
        weights[i] = made->table[c.arcs[i].from * made->count + c.arcs[i].to];
        order[i] = (keyed){-(int64_t)c.arcs[i].value, i};
    }
    sort_keyed(order, order + c.arc_count, (size_t)c.arc_count);
    for (const keyed *next = order; next < order + c.arc_count; next++) {
        double *weight = &weights[next->item];
        if (*weight > 0) continue;
        *weight = HEAVIEST_ARC;
        *weight -= heaviest_system(s->systems, weights, &(path_system){0}) - made->most;
        set_weight(made, c.symmetric, c.arcs[next->item].from, c.arcs[next->item].to, *weight);
    }
}

static void keep_local_cut(finder *f, const graph *g, local_cut *made, double merit)
{
    const int32_t count = made->count;
    node_set nodes[MOST_CHUNK_NODES];
    city_set sets[MOST_CHUNK_NODES];
    for (int32_t v = 0; v < count; v++) nodes[v] = (node_set){made->nodes + v, 1};
    if (!spell_out(f, g, nodes, count, sets)) return;
    int32_t most = made->most;
    for (int32_t v = 0; v < count; v++) {
        if (sets[v].count > 1) made->table[v * count + v] = weight_within(made->table, count, v);
        most += made->table[v * count + v] * (sets[v].count - 1);
    }
    keep_cut(f, cut_of_table(CUT_LOCAL, sets, count, made->table, most, g->city_count), merit);
}

static void search_chunk(local_search *s, chunker *k, int32_t *nodes, int32_t count)
{
    chunk c;
    double weights[MOST_CHUNK_ARCS];
    order_chunk(k, nodes, count);
    if (!list_chunk_arcs(k, nodes, count, false, &c) || c.arc_count < count ||
        !diagram_build(s->systems, &c) || !find_uncovered(s->lp, &c, s->systems, weights))
        return;
    const whole_cut found = make_whole(&c, s->systems, weights);
    if (found.violation < 2 * LEAST_VIOLATION) return;
    local_cut made = tabulate(nodes, &c, &found);
    if (s->f->request->spare_count) lift(s, k, &made);
    keep_local_cut(s->f, k->g, &made, 2 * found.violation);
}

static void search_chunks(local_search *s, const graph *g)
{
    finder *f = s->f;
    chunker k;
    int32_t *firsts = ARENA_ARRAY(&f->memory, int32_t, g->node_count);
    int32_t *covered = ARENA_ZEROED(&f->memory, int32_t, g->node_count);
    seen_hashes seen = seen_new(&f->memory, (size_t)g->node_count);
    if (g->node_count < 4 || !chunker_start(&k, f, g)) return;
    for (int32_t v = 0; v < g->node_count; v++) firsts[v] = v;
    random_shuffle(&f->random, firsts, g->node_count);
    for (int32_t i = 0; i < g->node_count && !finder_spend(f, 1); i++) {
        if (covered[firsts[i]] >= CHUNKS_PER_NODE) continue;
        int32_t nodes[MOST_CHUNK_NODES];
        const int32_t count = grow_chunk(&k, firsts[i], CHUNK_NODES, nodes);
        uint64_t hash = 0;
        for (int32_t j = 0; j < count; j++) {
            covered[nodes[j]]++;
            hash += item_hash((uint64_t)nodes[j]);
        }
        if (seen_is_new(&seen, hash) && is_in_slice(f, hash)) search_chunk(s, &k, nodes, count);
    }
}

/* An arc of value 1 hides no cut within it, if it has a direction. */
static bool shrink_safely(finder *f, graph *g)
{
    const support *x = &f->request->x;
    graph directed;
    int32_t *sets = ARENA_ARRAY(&f->memory, int32_t, x->city_count);
    if (!sets) return false;
    sets_reset(sets, x->city_count);
    for (const valued_arc *a = x->arcs; !x->symmetric && a < x->arcs + x->arc_count; a++)
        if (a->value > 1 - VALUE_EPSILON) sets_join(sets, a->from, a->to);
    return graph_shrink(&directed, &f->memory, &f->whole, sets) &&
           graph_shrink_paths(g, &f->memory, &directed);
}

/* Makes a node of some of the tight sets, so that a chunk reaches further. */
static bool shrink_by_chance(finder *f, graph *g, const graph *larger, tight_sets tight)
{
    int32_t *sets = ARENA_ARRAY(&f->memory, int32_t, larger->node_count);
    int32_t *order = ARENA_ARRAY(&f->memory, int32_t, tight.count);
    if (finder_spend(f, 10 * (int64_t)(tight.count + larger->edge_count))) return false;
    sets_reset(sets, larger->node_count);
    for (int32_t i = 0; i < tight.count; i++) order[i] = i;
    random_shuffle(&f->random, order, tight.count);
    const int32_t percent =
        LEAST_SHRINKING_PERCENT + random_below(&f->random, 100 - LEAST_SHRINKING_PERCENT);
    for (int32_t i = 0; i < tight.count * percent / 100; i++) {
        const node_set set = tight.sets[order[i]].set;
        /* Earlier sets must lie within this one, or the whole would not be tight. */
        int32_t reached = 0;
        for (int32_t j = 0; j < set.count; j++) reached -= min32(sets[set.nodes[j]], 0);
        bool within = reached == set.count && set.count <= SHRUNK_SETS.largest;
        for (int32_t j = 0; within && j < set.count; j++) {
            const int32_t root = sets_find(sets, set.nodes[j]);
            within = false;
            for (int32_t t = 0; t < set.count; t++) within |= set.nodes[t] == root;
        }
        for (int32_t j = 1; within && j < set.count; j++)
            sets_join(sets, set.nodes[0], set.nodes[j]);
    }
    return graph_shrink(g, &f->memory, larger, sets);
}

void find_local_cuts(finder *f)
{
    local_search s = {f, diagram_new(f), covering_new(f)};
    graph safe, shrunk;
    if (!shrink_safely(f, &safe)) return;
    const tight_sets tight = find_tight_sets(f, &safe, SHRUNK_SETS);
    if (shrink_by_chance(f, &shrunk, &safe, tight)) search_chunks(&s, &shrunk);
}
