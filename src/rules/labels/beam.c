#include "rules/labels/beam.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum {
    MOST_BYTES = 560 << 20,
    URGENT_NODES = 12, /* so many of the next deadlines are checked at each step */
    HURRY = 4          /* in a hurried beam, time weighs so many times as much as length */
};

typedef struct label {
    int64_t length, time;
    int64_t cost;  /* no path that begins so costs less */
    int64_t rank;  /* the lowest are kept */
    uint32_t hash; /* of the visited nodes */
    int32_t node, parent;
    int32_t group; /* the labels of a group have visited the same nodes */
} label;

typedef struct trace {
    int32_t node, parent;
} trace;

typedef struct layer {
    label *labels;       /* by group */
    uint64_t *unvisited; /* a set for each group */
    size_t count, capacity, set_capacity;
} layer;

typedef struct pass {
    const course *c;
    const prices *p;
    beam *b;
    int64_t useful;  /* see useful_cost */
    int64_t longest; /* no longer path is shorter than the cutoff */
    double hurry;    /* the rank of a tick */

    layer now;
    layer next;         /* until it is grouped, in any order and without sets */
    int64_t worst_rank; /* a label of this rank or more has no room in it */
    label *front;       /* those that end at one node, from one group */
    size_t front_capacity;
    uint64_t *reach; /* a set for each label of a group, and their union */
    size_t reach_capacity;
    int64_t *fares; /* of each node: see fares_due */
    int32_t *slots;
    size_t slot_capacity;
    trace **traces; /* of each layer */
    size_t traced;
} pass;

/* Moves the `keep` labels of least rank to the front. */
static void select_best(label *labels, ptrdiff_t count, ptrdiff_t keep)
{
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const int64_t pivot = labels[(low + high) / 2].rank;
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (labels[i].rank < pivot) i++;
            while (labels[j].rank > pivot) j--;
            if (i > j) break;
            const label held = labels[i];
            labels[i++] = labels[j];
            labels[j--] = held;
        }
        if (keep > j && keep < i) return;
        if (keep <= j)
            high = j;
        else
            low = i;
    }
}

static void drop(pass *s, const label *l)
{
    s->b->least_dropped = min64(s->b->least_dropped, l->cost);
    if (s->b->for_bound) s->useful = min64(s->useful, l->cost - 1);
}

static void trim(pass *s)
{
    layer *next = &s->next;
    const size_t width = (size_t)s->b->width;
    if (next->count <= width) return;
    select_best(next->labels, (ptrdiff_t)next->count, (ptrdiff_t)width);
    s->worst_rank = next->labels[width].rank;
    while (next->count > width) drop(s, &next->labels[--next->count]);
}

static bool admit(pass *s, label l)
{
    if (l.cost > s->useful) return true;
    l.rank = l.cost + (int64_t)(s->hurry * (double)l.time);
    if (l.rank >= s->worst_rank) {
        drop(s, &l);
        return true;
    }
    if (!RESERVE(s->next.labels, s->next.capacity, s->next.count + 1)) return false;
    s->next.labels[s->next.count++] = l;
    if (s->next.count == 2 * (size_t)s->b->width) trim(s);
    return true;
}

/* Of two labels with the same nodes and the same end, one that is neither longer nor later can go
 * on in every way that the other can. Returns the size of the front. */
static int32_t join_front(label *front, int32_t count, label l)
{
    for (int32_t i = 0; i < count; i++)
        if (front[i].length <= l.length && front[i].time <= l.time) return count;
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (front[i].length < l.length || front[i].time < l.time) front[kept++] = front[i];
    front[kept] = l;
    return kept + 1;
}

/* Where a label may go. Of two required neighbours, the first is followed by the second; the
 * origin's neighbour is followed by the end, unless it came right after the start. */
static void find_reach(const course *c, const label *l, const uint64_t *unvisited, int32_t place,
                       uint64_t *reach)
{
    const uint64_t *heads = set_of(c, c->heads, l->node);
    const uint64_t *partners = set_of(c, c->partners, l->node);
    for (int32_t w = 0; w < c->words; w++) reach[w] = heads[w] & unvisited[w];
    if (!sets_meet(partners, unvisited, c->words)) return;
    FOR_MEMBERS (partner, partners, c->words) {
        if (!set_has(unvisited, partner) || (partner == c->last && place == 1)) continue;
        const bool reached = set_has(reach, partner);
        memset(reach, 0, (size_t)c->words * sizeof *reach);
        if (reached) set_add(reach, partner);
    }
}

/* A later visit to `node` would miss one of the urgent nodes, even by the quickest path. */
static int64_t deadline(const course *c, int32_t node, const int32_t *urgent, int32_t count)
{
    int64_t latest = c->latest[node];
    for (int32_t i = 0; i < count; i++)
        latest = min64(latest, c->latest[urgent[i]] - c->quickest[pair_at(c, node, urgent[i])]);
    return latest;
}

/* Extends the labels of one group, which stand at `place` in their paths. */
static bool extend_group(pass *s, int32_t first, int32_t count, int32_t place, int64_t *work)
{
    const course *c = s->c;
    const prices *p = s->p;
    const label *labels = s->now.labels + first;
    const uint64_t *unvisited = set_of(c, s->now.unvisited, labels->group);
    if (!RESERVE(s->front, s->front_capacity, count) ||
        !RESERVE(s->reach, s->reach_capacity, ((size_t)count + 1) * (size_t)c->words))
        return false;
    uint64_t *reached = set_of(c, s->reach, count);
    memset(reached, 0, (size_t)c->words * sizeof *reached);
    for (int32_t i = 0; i < count; i++) {
        find_reach(c, &labels[i], unvisited, place, set_of(c, s->reach, i));
        set_add_all(reached, set_of(c, s->reach, i), c->words);
    }
    int32_t urgent[URGENT_NODES], urgent_count = 0;
    FOR_MEMBERS (node, unvisited, c->words) {
        if (!c->timed || urgent_count == URGENT_NODES) break;
        urgent[urgent_count++] = node;
    }
    const int64_t all_prices =
        price_of_visiting(c, p, unvisited) + fares_due(p->fares, c, unvisited, reached, s->fares);
    *work += 20 + (c->size - place + (p->set_count + 2 * p->fares->count) * c->words) / 4;

    FOR_MEMBERS (node, reached, c->words) {
        const int64_t due = all_prices - p->own[node] + s->fares[node];
        s->fares[node] = 0;
        *work += 1;
        if (sets_meet(set_of(c, c->before, node), unvisited, c->words)) continue;
        if (!c->timed && place + 1 < c->earliest[node]) continue;
        const int64_t latest = deadline(c, node, urgent, urgent_count);
        int32_t size = 0;
        for (int32_t i = 0; i < count; i++) {
            if (!set_has(set_of(c, s->reach, i), node)) continue;
            const size_t at = pair_at(c, labels[i].node, node);
            const int64_t time = course_begins(c, node, labels[i].time + c->time[at]);
            if (time > latest) continue;
            const int64_t length = c->by_finish ? time : labels[i].length + c->length[at];
            size = join_front(s->front, size,
                              (label){.length = length, .time = time, .parent = first + i});
        }
        *work += 2 + count + 4 * size;
        if (!size) continue;
        const ng_steps *steps = s->b->table ? steps_from(s->b->table, node, unvisited) : NULL;
        const uint32_t hash = labels->hash ^ (uint32_t)random_bits(&(rng){(uint64_t)node});
        for (int32_t i = 0; i < size; i++) {
            label l = s->front[i];
            if (node == c->last && l.length > s->longest) continue;
            l.node = node;
            l.hash = hash;
            l.cost = cost_of(p, l.length) + due +
                     (steps ? cost_from(c, steps, l.time) : p->onward[node]);
            if (!admit(s, l)) return false;
        }
    }
    return true;
}

/* Gives each new label its group and each group its set, in next.unvisited. Returns their number,
 * or -1 without memory. */
static int32_t find_groups(pass *s)
{
    const course *c = s->c;
    layer *next = &s->next;
    size_t slot_count = 2;
    while (slot_count < 2 * next->count) slot_count *= 2;
    if (!RESERVE(s->slots, s->slot_capacity, slot_count) ||
        !RESERVE(next->unvisited, next->set_capacity, next->count * (size_t)c->words))
        return -1;
    memset(s->slots, -1, slot_count * sizeof *s->slots);
    const size_t set_bytes = (size_t)c->words * sizeof(uint64_t);
    int32_t groups = 0;
    for (label *l = next->labels; l < next->labels + next->count; l++) {
        uint64_t *set = set_of(c, next->unvisited, groups);
        memcpy(set, set_of(c, s->now.unvisited, s->now.labels[l->parent].group), set_bytes);
        set_remove(set, l->node);
        size_t slot = l->hash & (slot_count - 1);
        while (s->slots[slot] >= 0 &&
               memcmp(set, set_of(c, next->unvisited, s->slots[slot]), set_bytes) != 0)
            slot = (slot + 1) & (slot_count - 1);
        if (s->slots[slot] < 0) s->slots[slot] = groups++;
        l->group = s->slots[slot];
    }
    return groups;
}

/* The next layer becomes the present one. */
static bool advance(pass *s, int32_t place)
{
    const size_t count = s->next.count;
    const size_t label_bytes = 3 * sizeof(label) + 2 * (size_t)s->c->words * sizeof(uint64_t) + 16;
    s->traced += count;
    if (s->traced * sizeof(trace) + s->next.capacity / 2 * label_bytes > MOST_BYTES) return false;
    const int32_t groups = find_groups(s);
    trace *traces = s->traces[place] = alloc_array(count, sizeof *traces);
    if (groups < 0 || !traces || !RESERVE(s->now.labels, s->now.capacity, count)) return false;
    int32_t *start = s->slots;
    memset(start, 0, ((size_t)groups + 1) * sizeof *start);
    for (size_t i = 0; i < count; i++) start[s->next.labels[i].group + 1]++;
    for (int32_t group = 0; group < groups; group++) start[group + 1] += start[group];
    for (const label *l = s->next.labels; l < s->next.labels + count; l++) {
        const int32_t at = start[l->group]++;
        s->now.labels[at] = *l;
        traces[at] = (trace){l->node, l->parent};
    }
    const layer old = s->now;
    s->now = (layer){old.labels, s->next.unvisited, count, old.capacity, s->next.set_capacity};
    s->next = (layer){s->next.labels, old.unvisited, 0, s->next.capacity, old.set_capacity};
    return true;
}

static void trace_shortest(const pass *s)
{
    int32_t at = 0;
    for (int32_t i = 1; i < (int32_t)s->now.count; i++)
        if (s->now.labels[i].length < s->now.labels[at].length) at = i;
    for (int32_t place = s->c->last; place > 0; place--) {
        s->b->path[place] = s->traces[place][at].node;
        at = s->traces[place][at].parent;
    }
    s->b->path[0] = 0;
    s->b->found = true;
}

static boucle_error run_layers(pass *s, run *r)
{
    const course *c = s->c;
    if (!s->traces || !s->fares || !RESERVE(s->now.labels, s->now.capacity, 1) ||
        !RESERVE(s->now.unvisited, s->now.set_capacity, c->words))
        return BOUCLE_NO_MEMORY;
    s->now.labels[s->now.count++] = (label){.time = c->earliest[0]};
    memcpy(s->now.unvisited, c->after, (size_t)c->words * sizeof *c->after);
    for (int32_t place = 0; place < c->last; place++) {
        s->worst_rank = INT64_MAX;
        const label *labels = s->now.labels;
        for (int32_t first = 0, end = 0; first < (int32_t)s->now.count; first = end) {
            while (end < (int32_t)s->now.count && labels[end].group == labels[first].group) end++;
            int64_t work = 0;
            if (!extend_group(s, first, end - first, place, &work)) return BOUCLE_NO_MEMORY;
            if (run_spend(r, work)) return BOUCLE_CANCELLED;
        }
        trim(s);
        if (!s->next.count) return BOUCLE_OK;
        if (!advance(s, place + 1)) return BOUCLE_NO_MEMORY;
        run_spend(r, 20 * (int64_t)s->now.count);
    }
    trace_shortest(s);
    return BOUCLE_OK;
}

/* The rank of a tick that makes time weigh HURRY times as much as cost, over all arcs. */
static double hurry_of(const course *c, const prices *p)
{
    double cost = 1, time = 1;
    for (int32_t i = 0; i < c->size; i++)
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words) {
            cost += (double)magnitude(cost_of(p, c->length[pair_at(c, i, j)]));
            time += (double)c->time[pair_at(c, i, j)];
        }
    const double hurry = HURRY * cost / time, most = (double)NO_COST / ((double)c->span + 1);
    return hurry < most ? hurry : most;
}

boucle_error beam_pass(const course *c, const prices *p, run *r, beam *b)
{
    pass s = {.c = c,
              .p = p,
              .b = b,
              .useful = useful_cost(c, p, r),
              .longest = r->cutoff - 1 - (c->by_finish && r->cutoff != NO_TOUR ? c->depart : 0),
              .hurry = b->hurried ? hurry_of(c, p) : 0,
              .fares = alloc_zeroed((size_t)c->size, sizeof *s.fares),
              .traces = alloc_zeroed((size_t)c->size, sizeof *s.traces)};
    b->found = false;
    b->least_dropped = NO_COST;
    const boucle_error error = run_layers(&s, r);
    for (int32_t place = 0; s.traces && place < c->size; place++) free(s.traces[place]);
    free(s.traces);
    free(s.now.labels);
    free(s.now.unvisited);
    free(s.next.labels);
    free(s.next.unvisited);
    free(s.front);
    free(s.reach);
    free(s.slots);
    free(s.fares);
    return error;
}
