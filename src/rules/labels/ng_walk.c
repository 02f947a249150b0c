#include "rules/labels/ng_walk.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum { MOST_LABELS = 2 << 20, MOST_STEPS = 4 << 20 };

/* In the direction of the walk. Backward, the clock is the span less the course's time. */
typedef struct ng_arc {
    int64_t cost, time;
    int64_t leave_by, opens; /* the last time to take it, and the first time at its end */
    uint16_t to;
    uint8_t barred; /* by any of these bits of memory */
    bool used;
    uint8_t carried[2][16]; /* the new memory, from each half of the old */
} ng_arc;

/* The last label that was queued with a node and a memory. */
typedef struct ng_state {
    int64_t cost, time;
} ng_state;

bool ng_walk_start(ng_walk *w, const course *c)
{
    const size_t size = (size_t)c->size;
    *w = (ng_walk){.table.near = alloc_zeroed(size, sizeof(nearby)),
                   .table.steps = alloc_zeroed(size * NG_ROW, sizeof(ng_steps)),
                   .first_arc = alloc_array(size + 1, sizeof(int32_t)),
                   .states = alloc_array(size * NG_ROW, sizeof(ng_state)),
                   .least = alloc_array(size * NG_ROW, sizeof(int64_t)),
                   .clock = alloc_array(size, sizeof(int64_t))};
    return w->table.near && w->table.steps && w->first_arc && w->states && w->least && w->clock;
}

void ng_walk_free(ng_walk *w, int32_t size)
{
    for (int32_t i = 0; w->table.steps && i < size * NG_ROW; i++) free(w->table.steps[i].at);
    free(w->table.near);
    free(w->table.steps);
    free(w->arcs);
    free(w->first_arc);
    free(w->states);
    free(w->least);
    free(w->clock);
    free(w->labels);
    free(w->queue.entries);
}

static ng_arc make_arc(const ng_walk *w, const course *c, bool backward, int32_t from, int32_t to)
{
    const nearby *old = &w->table.near[from], *new = &w->table.near[to];
    const uint64_t *still_ahead = set_of(c, backward ? c->before : c->after, to);
    ng_arc a = {.time = c->time[backward ? pair_at(c, to, from) : pair_at(c, from, to)],
                .to = (uint16_t)to};
    a.leave_by = (backward ? c->span - c->earliest[to] : c->latest[to]) - a.time;
    a.opens = backward ? c->span - c->latest[to] : c->earliest[to];
    for (int32_t i = 0; i < old->count; i++)
        if (old->node[i] == to || set_has(still_ahead, old->node[i])) a.barred |= (uint8_t)(1 << i);
    for (int32_t k = 0; k < new->count; k++) {
        for (int half = 0; half < 16 && new->node[k] == from; half++)
            a.carried[0][half] |= (uint8_t)(1 << k);
        for (int32_t i = 0; i < old->count; i++)
            for (int half = 0; half < 16 && old->node[i] == new->node[k]; half++)
                a.carried[i / 4][half] |= (uint8_t)((half >> i % 4 & 1) << k);
    }
    return a;
}

static int by_falling_deadline(const void *first, const void *second)
{
    const ng_arc *a = first, *b = second;
    return a->leave_by == b->leave_by ? a->to - b->to : a->leave_by < b->leave_by ? 1 : -1;
}

static bool list_arcs(ng_walk *w, const course *c, bool backward, run *r)
{
    int32_t count = 0;
    for (int32_t from = 0; from < c->size; from++) {
        w->first_arc[from] = count;
        if (!RESERVE(w->arcs, w->arc_capacity, count + c->size)) return false;
        for (int32_t to = 0; to < c->size; to++)
            if (backward ? course_has_arc(c, to, from) : course_has_arc(c, from, to))
                w->arcs[count++] = make_arc(w, c, backward, from, to);
        qsort(w->arcs + w->first_arc[from], (size_t)(count - w->first_arc[from]), sizeof *w->arcs,
              by_falling_deadline);
        run_spend(r, c->size / 4 + 24 * (count - w->first_arc[from]));
    }
    w->first_arc[c->size] = count;
    return true;
}

/* What each arc costs beyond the prices of the node and the sets that it enters. */
static void price_arcs(ng_walk *w, const course *c, const prices *p, bool backward, run *r)
{
    int64_t *shared = w->clock; /* the prices of the sets that hold both ends */
    for (int32_t from = 0; from < c->size; from++) {
        memset(shared, 0, (size_t)c->size * sizeof *shared);
        for (int32_t s = 0; s < p->set_count; s++) {
            const uint64_t *set = set_of(c, p->sets, s);
            if (!p->of[c->size + s] || !set_has(set, from)) continue;
            FOR_MEMBERS (node, set, c->words) shared[node] += p->of[c->size + s];
            run_spend(r, set_size(set, c->words) / 2);
        }
        for (ng_arc *a = w->arcs + w->first_arc[from]; a < w->arcs + w->first_arc[from + 1]; a++) {
            const int32_t tail = backward ? a->to : from, head = backward ? from : a->to;
            a->cost = cost_of_arc(c, p, tail, head) - p->own[head] + shared[a->to];
        }
        run_spend(r, c->size);
    }
}

/* Labels leave the queue by time. Where bits are left, ties go roughly by cost: that saves work. */
static bool enqueue(ng_walk *w, const course *c, ng_label l)
{
    if (w->label_count == MOST_LABELS || magnitude(l.cost) > NO_COST / 4 ||
        !RESERVE(w->labels, w->label_capacity, w->label_count + 1) ||
        !RESERVE(w->queue.entries, w->queue_capacity, w->queue.count + 1))
        return false;
    const int spare = min32(__builtin_clzll((uint64_t)c->span + 1) - 1, 32);
    const float rough = (float)l.cost;
    uint32_t order;
    memcpy(&order, &rough, sizeof order);
    order = l.cost < 0 ? ~order : order | UINT32_C(1) << 31;
    heap_push(&w->queue, l.time << spare | (int64_t)order >> (32 - spare), (int32_t)w->label_count);
    w->labels[w->label_count++] = l;
    return true;
}

/* A label with no more memory, time and cost can go on in every way that this one can. Without
 * hours, nobody waits, so only labels at the same place are compared. False if there is one. */
static bool is_new(ng_walk *w, const course *c, const ng_label *l)
{
    int64_t *least = w->least + (l->node * NG_ROW);
    if (!c->timed && w->clock[l->node] != l->time)
        for (int32_t m = 0; m < 1 << w->table.near[l->node].count; m++) least[m] = NO_COST;
    w->clock[l->node] = l->time;
    return l->cost < least[l->memory];
}

/* Enters it under each memory that holds its own. False if the table has no room. */
static bool settle(ng_walk *w, const course *c, const ng_label *l, size_t *step_count)
{
    const int32_t base = l->node * NG_ROW, memories = 1 << w->table.near[l->node].count;
    for (int32_t m = l->memory; m < memories; m = (m + 1) | l->memory) {
        if (l->cost >= w->least[base + m]) continue;
        w->least[base + m] = l->cost;
        if (!step_count) continue;
        ng_steps *steps = &w->table.steps[base + m];
        const ng_step step = {c->span - l->time, l->cost};
        if (steps->count && steps->at[steps->count - 1].latest == step.latest)
            steps->count--;
        else if (++*step_count > MOST_STEPS ||
                 !RESERVE(steps->at, steps->capacity, steps->count + 1))
            return false;
        steps->at[steps->count++] = step;
    }
    return true;
}

/* `useful` is NO_COST on a walk backward. */
static bool extend(ng_walk *w, const course *c, int32_t index, int64_t useful, run *r)
{
    const bool backward = useful == NO_COST, timed = c->timed;
    const ng_label l = w->labels[index];
    ng_arc *const first = w->arcs + w->first_arc[l.node], *a = first;
    for (const ng_arc *end = w->arcs + w->first_arc[l.node + 1]; a < end && l.time <= a->leave_by;
         a++) {
        if (l.memory & a->barred || (!timed && l.time + 1 < a->opens)) continue;
        const int64_t time = max64(l.time + a->time, a->opens);
        const int32_t memory = a->carried[0][l.memory & 15] | a->carried[1][l.memory >> 4];
        const int32_t base = a->to * NG_ROW;
        const int64_t cost = l.cost + a->cost;
        if (!backward) {
            const int32_t open = ~memory & ((1 << w->table.near[a->to].count) - 1);
            if (cost + cost_from(c, &w->table.steps[base + open], time) > useful) continue;
            a->used = true;
        }
        if (timed && w->least[base + memory] <= cost) continue;
        ng_state *queued = &w->states[base + memory];
        if (queued->cost <= cost && (timed ? queued->time <= time : queued->time == time)) continue;
        *queued = (ng_state){cost, time};
        if (!enqueue(w, c, (ng_label){cost, time, index, a->to, (uint16_t)memory})) return false;
    }
    run_spend(r, 8 + (a - first) * (backward ? 1 : 4));
    return true;
}

int64_t ng_walk_all(ng_walk *w, const course *c, const prices *p, ng_purpose purpose, run *r)
{
    const bool backward = purpose != NG_PRUNE;
    if (!(w->arcs_fit && backward) && !list_arcs(w, c, backward, r)) {
        w->arcs_fit = false;
        return TOO_MANY_PATHS;
    }
    w->arcs_fit = backward;
    price_arcs(w, c, p, backward, r);
    for (int32_t node = 0; node < c->size; node++) {
        w->clock[node] = -1;
        for (int32_t m = 0, at = node * NG_ROW; m < 1 << w->table.near[node].count; m++) {
            w->least[at + m] = w->states[at + m].cost = NO_COST;
            if (purpose == NG_TABLE) w->table.steps[at + m].count = 0;
        }
    }
    const int64_t all_prices = price_of_visiting(c, p, set_of(c, c->after, 0)) + p->fares->total;
    const int64_t useful = backward ? NO_COST : w->ceiling - all_prices;
    const ng_label first = {.time = backward ? c->span - c->latest[c->last] : c->earliest[0],
                            .parent = -1,
                            .node = (uint16_t)(backward ? c->last : 0)};
    size_t step_count = 0;
    w->label_count = w->queue.count = 0;
    w->cheapest = -1;
    if (!enqueue(w, c, first)) return TOO_MANY_PATHS;
    while (w->queue.count) {
        const int32_t index = heap_pop(&w->queue).item;
        const ng_label l = w->labels[index];
        if (run_spend(r, 16)) return TOO_MANY_PATHS;
        if (!is_new(w, c, &l)) continue;
        if (!settle(w, c, &l, purpose == NG_TABLE ? &step_count : NULL) ||
            !extend(w, c, index, useful, r))
            return TOO_MANY_PATHS;
        if (l.node == c->last - first.node) w->cheapest = index;
    }
    return w->cheapest < 0 ? NO_COST : w->labels[w->cheapest].cost + all_prices;
}

void ng_add_used(const ng_walk *w, const course *c, uint64_t *heads)
{
    for (int32_t from = 0; from < c->size; from++)
        for (int32_t i = w->first_arc[from]; i < w->first_arc[from + 1]; i++)
            if (w->arcs[i].used) set_add(set_of(c, heads, from), w->arcs[i].to);
}
