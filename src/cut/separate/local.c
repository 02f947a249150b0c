#include "cut/separate/local.h"

#include "base/numbers.h"
#include "base/union_find.h"
#include "cut/policy.h"
#include "cut/separate/chunks.h"
#include "cut/separate/covering.h"
#include "cut/separate/tight_sets.h"

#include <math.h>

#define CHUNK_NODES 16
#define CHUNKS_PER_NODE 3
#define SHRINKINGS 2
#define HEAVIEST_ARC 30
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
        while (k < c->arc_count && fabs(weights[k] * largest - rint(weights[k] * largest)) < 1e-3)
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

/* The sets keep the chunk's order, in which the right side is quick to work out again. */
static void keep_local_cut(finder *f, const graph *g, const int32_t *nodes, const chunk *c,
                           const whole_cut *found)
{
    int32_t place[MOST_CHUNK_NODES] = {0}, count = 0;
    node_set used[MOST_CHUNK_NODES];
    for (int32_t k = 0; k < c->arc_count; k++)
        if (found->weights[k] > 0) place[c->arcs[k].from] = place[c->arcs[k].to] = 1;
    for (int32_t i = 0; i < c->node_count; i++)
        if (place[i]) used[place[i] = count++] = (node_set){nodes + i, 1};
    uint8_t table[MOST_CHUNK_NODES * MOST_CHUNK_NODES] = {0};
    for (int32_t k = 0; k < c->arc_count; k++) {
        if (found->weights[k] == 0) continue;
        const int32_t from = place[c->arcs[k].from], to = place[c->arcs[k].to];
        table[from * count + to] = (uint8_t)found->weights[k];
        if (c->symmetric) table[to * count + from] = table[from * count + to];
    }
    city_set sets[MOST_CHUNK_NODES];
    if (!spell_out(f, g, used, count, sets)) return;
    int32_t most = found->most;
    for (int32_t v = 0; v < count; v++) {
        if (sets[v].count > 1) table[v * count + v] = weight_within(table, count, v);
        most += table[v * count + v] * (sets[v].count - 1);
    }
    keep_cut(f, cut_of_table(CUT_LOCAL, sets, count, table, most, g->city_count),
             8 * found->violation);
}

static void search_chunk(local_search *s, chunker *k, int32_t *nodes, int32_t count)
{
    chunk c;
    double weights[MOST_CHUNK_ARCS];
    if (!lay_out_chunk(k, nodes, count, &c) || c.arc_count < count ||
        !diagram_build(s->systems, &c) || !find_uncovered(s->lp, &c, s->systems, weights))
        return;
    const whole_cut found = make_whole(&c, s->systems, weights);
    if (found.violation > 0.005) keep_local_cut(s->f, k->g, nodes, &c, &found);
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
    const int32_t percent = 30 + random_below(&f->random, 100 - 30);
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
    for (int32_t i = 0; i < SHRINKINGS && shrink_by_chance(f, &shrunk, &safe, tight); i++)
        search_chunks(&s, &shrunk);
}
