/* A path is an arborescence from node 0 in which each node but the last has one arc out. Penalties
 * on those arcs steer the cheapest arborescence toward a path; its duals are the prices. */
#include "base/numbers.h"
#include "rules/labels/duals.h"

#include <string.h>

typedef enum state { UNSEEN, ON_TRAIL, ROOTED } state;

/* A node, or a circle of blobs that Edmonds' method has contracted. */
typedef struct blob {
    int64_t dual;
    int32_t outer; /* or -1 */
    state state;
} blob;

typedef struct forest {
    const course *c;
    int64_t *arc_cost; /* [head * size + tail], or NO_COST */
    int64_t *entry;    /* [blob * size + tail]: the cheapest arc in, less the duals within */
    blob *blobs;
    int32_t count;
    int32_t *top, *trail; /* each node's outermost blob; the blobs being followed */
} forest;

/* Contracts the trail's end, back to `first`. Returns the trail's new length. */
static int32_t contract(forest *f, int32_t length, int32_t first)
{
    const int32_t size = f->c->size, circle = f->count++;
    int64_t *entry = f->entry + pair_at(f->c, circle, 0);
    f->blobs[circle] = (blob){.outer = -1};
    for (int32_t i = 0; i < size; i++) entry[i] = NO_COST;
    do {
        const int32_t inner = f->trail[--length];
        f->blobs[inner].outer = circle;
        for (int32_t i = 0; i < size; i++) {
            const size_t at = pair_at(f->c, inner, i);
            if (f->entry[at] == NO_COST || f->entry[at] - f->blobs[inner].dual >= entry[i])
                continue;
            entry[i] = f->entry[at] - f->blobs[inner].dual;
        }
    } while (f->trail[length] != first);
    for (int32_t i = 0; i < size; i++) {
        if (f->blobs[f->top[i]].outer == circle) f->top[i] = circle;
        if (f->top[i] == circle) entry[i] = NO_COST;
    }
    return length;
}

/* The bound under these penalties, or NO_COST if some node cannot be reached. O(nodes²). */
static int64_t cheapest_tree(forest *f, const int64_t *penalty)
{
    const int32_t size = f->count = f->c->size;
    int64_t total = 0;
    for (int32_t j = 0; j < size; j++) {
        for (size_t i = 0, at = pair_at(f->c, j, 0); i < (size_t)size; i++, at++)
            f->entry[at] = f->arc_cost[at] == NO_COST ? NO_COST : f->arc_cost[at] - penalty[i];
        f->blobs[j] = (blob){.outer = -1, .state = j ? UNSEEN : ROOTED};
        f->top[j] = j;
        total += penalty[j];
    }
    for (int32_t node = 1; node < size; node++) {
        int32_t length = 0;
        for (int32_t at = f->top[node]; f->blobs[at].state != ROOTED;) {
            if (f->blobs[at].state == ON_TRAIL) {
                length = contract(f, length, at);
                at = f->count - 1;
            }
            const int64_t *entry = f->entry + pair_at(f->c, at, 0);
            int64_t least = NO_COST;
            int32_t tail = 0;
            for (int32_t i = 0; i < size; i++)
                if (entry[i] < least) least = entry[tail = i];
            if (least == NO_COST) return NO_COST;
            f->blobs[at] = (blob){least, -1, ON_TRAIL};
            total += least;
            f->trail[length++] = at;
            at = f->top[tail];
        }
        while (length) f->blobs[f->trail[--length]].state = ROOTED;
    }
    return total;
}

/* No arc costs less than its tail's penalty and the duals of the blobs that it enters. */
static void take_prices(const forest *f, const int64_t *penalty, prices *p)
{
    const course *c = f->c;
    memset(p->sets, 0, (size_t)c->size * (size_t)c->words * sizeof *p->sets);
    int32_t *set_number = f->trail;
    p->set_count = 0;
    for (int32_t b = c->size; b < f->count; b++) {
        if (!f->blobs[b].dual) continue;
        p->of[c->size + p->set_count] = f->blobs[b].dual;
        set_number[b - c->size] = p->set_count++;
    }
    for (int32_t node = 0; node < c->size; node++) {
        p->of[node] = node ? penalty[node] + f->blobs[node].dual : 0;
        p->onward[node] = penalty[node];
        for (int32_t b = f->blobs[node].outer; b >= 0; b = f->blobs[b].outer)
            if (f->blobs[b].dual) set_add(set_of(c, p->sets, set_number[b - c->size]), node);
    }
    prices_sum_up(c, p);
}

boucle_error price_by_trees(const course *c, bool with_order, run *r, prices *p)
{
    arena memory = {0};
    const size_t size = (size_t)c->size;
    forest f = {.c = c,
                .arc_cost = ARENA_ARRAY(&memory, int64_t, size * size),
                .entry = ARENA_ARRAY(&memory, int64_t, 2 * size * size),
                .blobs = ARENA_ARRAY(&memory, blob, 2 * size),
                .top = ARENA_ARRAY(&memory, int32_t, size),
                .trail = ARENA_ARRAY(&memory, int32_t, size)};
    int64_t *penalty = ARENA_ZEROED(&memory, int64_t, size);
    const boucle_error error =
        memory.failed ? BOUCLE_NO_MEMORY : find_duals(c, with_order, r, p, penalty);
    if (!error && !run_spend(r, 4 * (int64_t)(size * size))) {
        for (int32_t i = 0; i < c->size; i++)
            for (int32_t j = 0; j < c->size; j++)
                f.arc_cost[pair_at(c, j, i)] =
                    course_has_arc(c, i, j) ? cost_of_arc(c, p, i, j) : NO_COST;
        const int64_t cost = cheapest_tree(&f, penalty);
        if (cost != NO_COST) take_prices(&f, penalty, p);
        raise_bound_to_cost(c, p, r, cost == NO_COST ? cost : cost + p->fares->total);
    }
    arena_free(&memory);
    return error;
}
