/* An arc joins two *ports*. A node without direction is one port, which takes two arcs. With
 * direction it is two, an exit and an entrance, which begin as the ends of a path. */
#include "cut/separate/path_systems.h"

#include <string.h>

enum { MOST_STATES = 1 << 15, MOST_IN_LEVEL = MOST_STATES / 8, MOST_PORTS = 2 * MOST_CHUNK_NODES };

/* A port's mate is the other end of its path, or itself if it has no arc, or one of these. */
enum { FULL = 0, LOOSE = 255 }; /* it takes no more arcs; its path can no longer close */

typedef union state {
    uint8_t mates[MOST_PORTS + 8]; /* ports count from 1 */
    uint64_t words[MOST_PORTS / 8 + 1];
} state;

/* State 0 is the dead end. */
struct diagram {
    finder *f;
    int32_t arc_count, word_count;
    int32_t first[MOST_CHUNK_ARCS + 2]; /* the states before each arc is decided */
    uint16_t next[MOST_STATES][2];      /* without the arc, and with it */
    float best[MOST_STATES];
    state levels[2][MOST_IN_LEVEL];
    uint16_t slots[4 * MOST_IN_LEVEL]; /* by hash: 1 + the place in the level being built */
};

diagram *diagram_new(finder *f)
{
    diagram *d = ARENA_ARRAY(&f->memory, diagram, 1);
    if (d) d->f = f;
    return d;
}

/* The state at level[*count] is counted unless the level has it already. Returns its place. */
static int32_t place_state(diagram *d, state *level, int32_t *count, uint32_t mask)
{
    const state *s = &level[*count];
    uint64_t hash = 0;
    for (int32_t i = 0; i < d->word_count; i++)
        hash = (hash ^ hash >> 29 ^ s->words[i]) * UINT64_C(0x9e3779b97f4a7c15);
    uint32_t at = (uint32_t)(hash >> 40) & mask;
    for (; d->slots[at]; at = (at + 1) & mask) {
        const state *known = &level[d->slots[at] - 1];
        uint64_t differs = 0;
        for (int32_t i = 0; i < d->word_count; i++) differs |= known->words[i] ^ s->words[i];
        if (!differs) return d->slots[at] - 1;
    }
    d->slots[at] = (uint16_t)++ * count;
    return *count - 1;
}

static void join(state *s, uint8_t from, uint8_t to)
{
    const uint8_t a = s->mates[from], b = s->mates[to];
    s->mates[from] = s->mates[to] = FULL;
    if (a != LOOSE) s->mates[a] = b;
    if (b != LOOSE) s->mates[b] = a;
}

/* Forgets what the port's undecided arcs cannot tell apart. */
static void settle(state *s, uint8_t port, int32_t arcs_left)
{
    const uint8_t mate = s->mates[port];
    if (arcs_left == 1 && mate == port) s->mates[port] = LOOSE;
    if (arcs_left > 0) return;
    if (mate != FULL && mate != LOOSE) s->mates[mate] = LOOSE;
    s->mates[port] = FULL;
}

static uint8_t port_of(const chunk *c, int32_t node, bool entrance)
{
    return (uint8_t)(1 + (c->symmetric ? node : 2 * node + entrance));
}

static state first_state(const chunk *c, int32_t *arcs_left)
{
    state s = {0};
    for (const valued_arc *a = c->arcs; a < c->arcs + c->arc_count; a++) {
        arcs_left[port_of(c, a->from, false)]++;
        arcs_left[port_of(c, a->to, true)]++;
    }
    for (int32_t v = 0; v < c->node_count; v++) {
        const uint8_t out = port_of(c, v, false), in = port_of(c, v, true);
        s.mates[out] = in;
        s.mates[in] = out;
        settle(&s, out, arcs_left[out]);
        settle(&s, in, arcs_left[in]);
    }
    return s;
}

bool diagram_build(diagram *d, const chunk *c)
{
    int32_t arcs_left[MOST_PORTS + 1] = {0};
    d->arc_count = c->arc_count;
    d->word_count = port_of(c, c->node_count - 1, true) / 8 + 1;
    d->levels[0][0] = first_state(c, arcs_left);
    d->first[0] = 1;
    d->first[1] = 2;
    for (int32_t k = 0; k < c->arc_count; k++) {
        const int32_t width = d->first[k + 1] - d->first[k];
        if (2 * width > MOST_IN_LEVEL || d->first[k + 1] + 2 * width > MOST_STATES) return false;
        uint32_t mask = 15;
        while (mask + 1 < 4 * (uint32_t)width) mask = 2 * mask + 1;
        memset(d->slots, 0, (mask + 1) * sizeof *d->slots);
        const uint8_t from = port_of(c, c->arcs[k].from, false),
                      to = port_of(c, c->arcs[k].to, true);
        arcs_left[from]--;
        arcs_left[to]--;
        state *const level = d->levels[k % 2], *const after = d->levels[1 - k % 2];
        int32_t count = 0;
        for (int32_t i = 0; i < width; i++) {
            const uint8_t *mates = level[i].mates;
            const bool fits = mates[from] != FULL && mates[to] != FULL && mates[from] != to;
            uint16_t *next = d->next[d->first[k] + i];
            next[1] = 0;
            for (int taken = 0; taken <= fits; taken++) {
                state *s = &after[count];
                *s = level[i];
                if (taken) join(s, from, to);
                settle(s, from, arcs_left[from]);
                settle(s, to, arcs_left[to]);
                next[taken] = (uint16_t)(d->first[k + 1] + place_state(d, after, &count, mask));
            }
        }
        d->first[k + 2] = d->first[k + 1] + count;
        run_spend(d->f->r, 8 * (int64_t)width);
    }
    return true;
}

double heaviest_system(diagram *d, const double *weights, path_system *found)
{
    const float nudge = 1.0F / (1 << 19); /* rounded away where weights are large */
    const int32_t *first = d->first, m = d->arc_count;
    float *best = d->best;
    best[0] = -1e30F;
    for (int32_t i = first[m]; i < first[m + 1]; i++) best[i] = 0;
    for (int32_t k = m - 1; k >= 0; k--) {
        const float weight = (float)weights[k] + nudge;
        for (int32_t i = first[k]; i < first[k + 1]; i++) {
            const float without = best[d->next[i][0]], with = best[d->next[i][1]] + weight;
            best[i] = without > with ? without : with;
        }
    }
    double total = 0;
    found->count = 0;
    for (int32_t k = 0, i = 1; k < m; k++) {
        const bool taken = best[d->next[i][1]] + ((float)weights[k] + nudge) >= best[d->next[i][0]];
        if (taken) found->arcs[found->count++] = (uint8_t)k;
        total += taken ? weights[k] : 0;
        i = d->next[i][taken];
    }
    run_spend(d->f->r, m + first[m] / 3);
    return total;
}
