#include "cut/separate/comb.h"

#include "cut/separate/polish.h"

#include <string.h>

/* A comb that is further than this from being violated is not worth polishing. */
#define HOPELESS_SLACK 1.0
#define NO_COMB 1e9

enum { STARTS_PER_NODE = 16, MOST_ROUNDS = 3 };

static void list_edge_teeth(comb *c)
{
    const graph *g = c->g;
    memset(c->edge_teeth, -1, (size_t)g->edge_count * TEETH_PER_EDGE * sizeof *c->edge_teeth);
    for (int32_t i = 0; i < c->tight.count && !finder_spend(c->f, 1); i++) {
        const node_set set = c->tight.sets[i].set;
        for (int32_t j = 0; j < set.count; j++) {
            FOR_LINKS (link, g, set.nodes[j]) {
                if (!c->inside[link->node]) continue;
                int32_t *slots = c->edge_teeth + link->edge * TEETH_PER_EDGE, at = 0;
                if (set.count == 2) at = TEETH_PER_EDGE - 1; /* its own place */
                while (at < TEETH_PER_EDGE - 1 && slots[at] >= 0) at++;
                if (set.count == 2 || at < TEETH_PER_EDGE - 1) slots[at] = i;
            }
            c->inside[set.nodes[j]] = true;
        }
        for (int32_t j = 0; j < set.count; j++) c->inside[set.nodes[j]] = false;
        run_spend(c->f->r, 3 * (int64_t)set.count);
    }
}

bool comb_start(comb *c, finder *f, const graph *g, tight_sets tight)
{
    arena *memory = &f->memory;
    const int32_t n = g->node_count;
    *c = (comb){.f = f, .g = g, .tight = tight};
    c->edge_teeth = ARENA_ARRAY(memory, int32_t, g->edge_count * TEETH_PER_EDGE);
    c->seen = seen_new(memory, STARTS_PER_NODE * (size_t)n + 4 * (size_t)f->request->known_count);
    c->in_handle = ARENA_ARRAY(memory, bool, n);
    c->tooth_of = ARENA_ARRAY(memory, int32_t, n);
    c->members = ARENA_ARRAY(memory, int32_t, n);
    c->handle = ARENA_ARRAY(memory, int32_t, n);
    c->inside = ARENA_ZEROED(memory, bool, n);
    c->ranking = ARENA_ARRAY(memory, keyed, 2 * (g->edge_count * TEETH_PER_EDGE + MOST_TEETH));
    c->polisher = polisher_new(memory, n);
    if (memory->failed) return false;
    list_edge_teeth(c);
    return !finder_spend(f, n);
}

void comb_set_handle(comb *c, node_set handle)
{
    memset(c->in_handle, 0, (size_t)c->g->node_count * sizeof *c->in_handle);
    for (int32_t i = 0; i < handle.count; i++) c->in_handle[handle.nodes[i]] = true;
    for (int32_t v = 0; v < c->g->node_count; v++) c->tooth_of[v] = NO_TOOTH;
    c->tooth_count = 0;
}

static void list_teeth(comb *c, node_set *teeth)
{
    memset(c->first, 0, sizeof c->first);
    int32_t count = 0;
    for (int32_t v = 0; v < c->g->node_count; v++) {
        c->handle[count] = v;
        count += c->tooth_of[v] != NO_TOOTH;
    }
    for (int32_t i = 0; i < count; i++) c->first[c->tooth_of[c->handle[i]] + 2]++;
    for (int32_t t = 0; t < c->tooth_count; t++) c->first[t + 2] += c->first[t + 1];
    for (int32_t i = 0; i < count; i++)
        c->members[c->first[c->tooth_of[c->handle[i]] + 1]++] = c->handle[i];
    for (int32_t t = 0; t < c->tooth_count; t++)
        teeth[t] = (node_set){c->members + c->first[t], c->first[t + 1] - c->first[t]};
}

static void assign(comb *c, node_set set, int32_t tooth)
{
    for (int32_t i = 0; i < set.count; i++) c->tooth_of[set.nodes[i]] = tooth;
}

static bool can_be_tooth(const comb *c, node_set set)
{
    int32_t in_handle = 0;
    for (int32_t i = 0; i < set.count; i++) {
        if (c->tooth_of[set.nodes[i]] != NO_TOOTH) return false;
        in_handle += c->in_handle[set.nodes[i]];
    }
    return in_handle > 0 && in_handle < set.count;
}

/* Large teeth stand in the way of others, so a new one must be a little better. */
static keyed rank_tooth(tight_set tooth, int32_t item)
{
    return (keyed){(int64_t)(tooth.boundary * 1000) + 10 * tooth.set.count, item};
}

/* Ranks the present teeth, as ~their number, and the tight sets on the edges that leave the handle.
 * Takes the present teeth away. Returns the handle's boundary. */
static double rank_teeth(comb *c, tight_set *present, size_t *count)
{
    node_set teeth[MOST_TEETH];
    list_teeth(c, teeth);
    for (int32_t t = 0; t < c->tooth_count; t++) {
        present[t] = (tight_set){teeth[t], graph_boundary(c->g, teeth[t], c->inside)};
        c->ranking[(*count)++] = (keyed){(int64_t)(present[t].boundary * 1000), ~t};
        assign(c, teeth[t], NO_TOOTH);
    }
    c->tooth_count = 0;
    double boundary = 0;
    for (int32_t i = 0; i < c->g->edge_count; i++) {
        const flow_edge *e = &c->g->edges[i];
        if (c->in_handle[e->from] == c->in_handle[e->to]) continue;
        boundary += e->forward;
        for (int32_t j = 0; j < TEETH_PER_EDGE; j++) {
            const int32_t tooth = c->edge_teeth[i * TEETH_PER_EDGE + j];
            if (tooth >= 0) c->ranking[(*count)++] = rank_tooth(c->tight.sets[tooth], tooth);
        }
    }
    sort_keyed(c->ranking, c->ranking + *count, *count);
    run_spend(c->f->r, c->g->edge_count / 2 + 8 * (int64_t)*count);
    return boundary;
}

/* Takes disjoint teeth greedily, and then the best odd number of them. Returns the comb's slack. */
static double choose_teeth(comb *c)
{
    tight_set present[MOST_TEETH], chosen[MOST_TEETH];
    size_t count = 0;
    double slack = rank_teeth(c, present, &count) - 1, best_slack = NO_COMB;
    int32_t taken = 0;
    for (size_t i = 0; i < count && taken < MOST_TEETH; i++) {
        const int32_t item = c->ranking[i].item;
        const tight_set tooth = item < 0 ? present[~item] : c->tight.sets[item];
        if (!can_be_tooth(c, tooth.set)) continue;
        assign(c, tooth.set, taken);
        chosen[taken++] = tooth;
        slack += tooth.boundary - 3;
        if (taken % 2 == 0 || taken < 3 || slack > best_slack - VALUE_EPSILON) continue;
        best_slack = slack;
        c->tooth_count = taken;
    }
    while (taken > c->tooth_count) assign(c, chosen[--taken].set, NO_TOOTH);
    return best_slack;
}

bool comb_is_new(comb *c)
{
    uint64_t hash = 0, first_of[MOST_TEETH + 1] = {0};
    for (int32_t v = 0; v < c->g->node_count; v++) {
        if (c->in_handle[v] != c->in_handle[0]) hash += item_hash((uint64_t)v);
        const int32_t tooth = c->tooth_of[v];
        if (tooth == NO_TOOTH) continue;
        if (!first_of[tooth]) first_of[tooth] = ((uint64_t)v + 1) << 32;
        hash += item_hash(first_of[tooth] + (uint64_t)v);
    }
    run_spend(c->f->r, c->g->node_count);
    return seen_is_new(&c->seen, hash);
}

static void keep(comb *c, double violation)
{
    node_set sets[MAX_CUT_SETS];
    list_teeth(c, sets + 1);
    sets[0] = (node_set){c->handle, 0};
    for (int32_t v = 0; v < c->g->node_count; v++)
        if (c->in_handle[v]) c->handle[sets[0].count++] = v;
    keep_comb(c->f, c->g, sets, c->tooth_count + 1, violation);
}

double comb_improve(comb *c)
{
    double slack = choose_teeth(c);
    for (int round = 1; slack < HOPELESS_SLACK; round++) {
        const double gain = polish_comb(c);
        slack -= gain;
        if (gain < VALUE_EPSILON || round == MOST_ROUNDS) break;
        if (slack < -LEAST_VIOLATION) break;
        const double before = slack;
        slack = choose_teeth(c);
        if (slack > before - VALUE_EPSILON) break;
    }
    if (slack < -LEAST_VIOLATION) keep(c, -slack);
    return slack < 0 ? -slack : 0;
}
