#include "cut/separate/chunks.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* Against a node's pull: for each step from the first node, and at most by chance. */
#define STEP_COST 0.15
#define NOISE 0.2
/* An arc with less doubles the diagram, and hardly counts. */
#define LEAST_CHUNK_VALUE 1e-3

static const valued_arc *arc_at(const separation_request *request, int32_t i)
{
    return i < request->x.arc_count ? &request->x.arcs[i]
                                    : &request->spare[i - request->x.arc_count];
}

bool chunker_start(chunker *k, finder *f, const graph *g)
{
    const int32_t count = f->request->x.arc_count + f->request->spare_count;
    const int32_t n = g->node_count;
    *k = (chunker){.f = f, .g = g, .first = ARENA_ARRAY(&f->memory, int32_t, n + 2)};
    k->leaving = ARENA_ARRAY(&f->memory, int32_t, count);
    k->place = ARENA_ZEROED(&f->memory, int32_t, n);
    k->pull = ARENA_ZEROED(&f->memory, double, n);
    k->steps = ARENA_ARRAY(&f->memory, int32_t, n);
    k->frontier = ARENA_ARRAY(&f->memory, int32_t, n);
    int32_t *tails = ARENA_ARRAY(&f->memory, int32_t, count);
    if (finder_spend(f, 4 * (int64_t)count)) return false;
    for (int32_t i = 0; i < count; i++) tails[i] = g->node_of[arc_at(f->request, i)->from];
    list_by_group(tails, count, n, k->first, k->leaving);
    return true;
}

int32_t grow_chunk(chunker *k, int32_t first, int32_t most, int32_t *nodes)
{
    int32_t count = 0, waiting = 1;
    k->frontier[0] = first;
    k->steps[first] = 0;
    while (waiting && count < min32(most, k->g->node_count - 1)) {
        int32_t best = 0;
        double best_score = -INFINITY;
        for (int32_t i = 0; i < waiting; i++) {
            const int32_t v = k->frontier[i];
            const double score = k->pull[v] - STEP_COST * k->steps[v] +
                                 NOISE * random_below(&k->f->random, 1000) / 1000;
            if (score > best_score) best = i, best_score = score;
        }
        const int32_t v = nodes[count++] = k->frontier[best];
        k->frontier[best] = k->frontier[--waiting];
        k->place[v] = count;
        FOR_LINKS (link, k->g, v) {
            const int32_t w = link->node;
            if (k->place[w]) continue;
            if (k->pull[w] == 0) k->frontier[waiting++] = w;
            k->steps[w] = k->pull[w] == 0 ? k->steps[v] + 1 : min32(k->steps[w], k->steps[v] + 1);
            k->pull[w] += link->value;
        }
        run_spend(k->f->r, 10 + waiting);
    }
    while (waiting) k->pull[k->frontier[--waiting]] = 0;
    for (int32_t i = 0; i < count; i++) k->pull[nodes[i]] = k->place[nodes[i]] = 0;
    return count;
}

/* Grows with the logarithm of the diagram's width once these nodes are done. */
static int32_t width_of(const uint32_t *neighbours, uint32_t done)
{
    int32_t width = 0;
    for (uint32_t rest = done; rest; rest &= rest - 1) {
        const uint32_t open = neighbours[__builtin_ctz(rest)] & ~done;
        width += open ? 4 + count_bits(open) : 0;
    }
    return width;
}

/* Always takes the node that leaves the least width. Returns about the number of states. */
static int64_t order_from(const uint32_t *neighbours, int32_t count, int32_t first, int32_t *order)
{
    uint32_t done = 1U << first, near = neighbours[first];
    int64_t states = 0;
    order[0] = first;
    for (int32_t at = 1; at < count; at++) {
        int32_t least = INT32_MAX;
        for (uint32_t rest = near & ~done; rest; rest &= rest - 1) {
            const int32_t v = __builtin_ctz(rest), width = width_of(neighbours, done | 1U << v);
            if (width < least) order[at] = v, least = width;
        }
        done |= 1U << order[at];
        near |= neighbours[order[at]];
        states += (int64_t)(4 + least % 4) << min32(least / 4, 50);
    }
    return states;
}

void order_chunk(chunker *k, int32_t *nodes, int32_t count)
{
    uint32_t neighbours[MOST_CHUNK_NODES] = {0};
    for (int32_t i = 0; i < count; i++) k->place[nodes[i]] = i + 1;
    for (int32_t i = 0; i < count; i++)
        FOR_LINKS (link, k->g, nodes[i]) {
            if (k->place[link->node]) neighbours[i] |= 1U << (k->place[link->node] - 1);
        }
    int32_t order[MOST_CHUNK_NODES], best[MOST_CHUNK_NODES];
    int64_t fewest = INT64_MAX;
    for (int32_t first = count - 1; first >= count / 2; first--) { /* the rim */
        const int64_t states = order_from(neighbours, count, first, order);
        for (int32_t i = 0; states < fewest && i < count; i++) best[i] = nodes[order[i]];
        fewest = min64(fewest, states);
    }
    for (int32_t i = 0; i < count; i++) k->place[nodes[i]] = 0;
    memcpy(nodes, best, (size_t)count * sizeof *nodes);
    run_spend(k->f->r, 10 * (int64_t)count * count);
}

bool list_chunk_arcs(chunker *k, const int32_t *nodes, int32_t count, bool spare, chunk *c)
{
    const support *x = &k->f->request->x;
    const int32_t known = x->arc_count + (spare ? k->f->request->spare_count : 0);
    double values[MOST_CHUNK_NODES][MOST_CHUNK_NODES] = {{0}};
    for (int32_t i = 0; i < count; i++) k->place[nodes[i]] = i + 1;
    for (int32_t i = 0; i < count; i++)
        for (int32_t at = k->first[nodes[i]]; at < k->first[nodes[i] + 1]; at++) {
            if (k->leaving[at] >= known) break;
            const valued_arc *a = arc_at(k->f->request, k->leaving[at]);
            const int32_t j = k->place[k->g->node_of[a->to]] - 1;
            if (j < 0) continue;
            double *value = x->symmetric && i < j ? &values[j][i] : &values[i][j];
            *value = spare ? fmax(*value, known - k->leaving[at]) : *value + a->value;
        }
    for (int32_t i = 0; i < count; i++) k->place[nodes[i]] = 0;
    *c = (chunk){.node_count = count, .symmetric = x->symmetric};
    for (int32_t i = 1; i < count; i++)
        for (int32_t j = 0; j < 2 * i; j++) {
            const int32_t from = j % 2 ? j / 2 : i, to = j % 2 ? i : j / 2;
            if (values[from][to] < LEAST_CHUNK_VALUE) continue;
            if (c->arc_count == MOST_CHUNK_ARCS) return false;
            c->arcs[c->arc_count++] = (valued_arc){from, to, values[from][to]};
        }
    return true;
}
