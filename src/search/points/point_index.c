#include "search/points/point_index.h"

#include "base/numbers.h"
#include "base/union_find.h"

enum { LEAF_SIZE = 10, AXES = 3, MIXED = -1, NO_GROUP = -2 };

/* Far more than doubles can err: as a factor, and in km through GEO's arc cosine. */
#define SURELY_LESS (1 - 1e-12)
#define GEO_ERROR 0.01

typedef struct spot {
    double on[AXES];
} spot;

typedef struct index_node {
    spot low, high;     /* the box around its slots */
    int64_t least_toll; /* among them */
    int32_t begin, end;
    int32_t group; /* while spanning: the one that they are all in, or MIXED */
} index_node;

static spot spot_of(const point_space *s, coordinates p)
{
    if (s->metric != METRIC_GEO) return (spot){{p.x, p.y, p.z}};
    return (spot){{cos(p.x) * cos(p.y), cos(p.x) * sin(p.y), sin(p.x)}};
}

static void swap_slots(point_index *x, int32_t a, int32_t b)
{
    const spot place = x->spots[a];
    const int32_t city = x->city_in[a];
    x->spots[a] = x->spots[b];
    x->city_in[a] = x->city_in[b];
    x->spots[b] = place;
    x->city_in[b] = city;
}

/* Quickselect: no slot before `middle` lies further along the axis than one from there on. */
static void part_at(point_index *x, int32_t low, int32_t middle, int32_t high, int axis)
{
    rng random = {(uint64_t)middle};
    while (low < high && !run_spend(x->r, high - low)) {
        const double pivot = x->spots[low + random_below(&random, high - low + 1)].on[axis];
        int32_t up = low, down = high;
        while (up <= down) {
            while (x->spots[up].on[axis] < pivot) up++;
            while (x->spots[down].on[axis] > pivot) down--;
            if (up <= down) swap_slots(x, up++, down--);
        }
        if (down < middle) low = up;
        if (middle < up) high = down;
    }
}

static void build_node(point_index *x, int32_t at, int32_t begin, int32_t end)
{
    index_node node = {.low = x->spots[begin], .high = x->spots[begin], .begin = begin, .end = end};
    int widest = 0;
    for (int axis = 0; axis < AXES; axis++) {
        for (int32_t slot = begin; slot < end; slot++) {
            const double place = x->spots[slot].on[axis];
            if (place < node.low.on[axis]) node.low.on[axis] = place;
            if (place > node.high.on[axis]) node.high.on[axis] = place;
        }
        if (node.high.on[axis] - node.low.on[axis] > node.high.on[widest] - node.low.on[widest])
            widest = axis;
    }
    x->nodes[at] = node;
    if (at >= x->first_leaf || run_spend(x->r, end - begin)) return;
    const int32_t middle = begin + (end - begin) / 2;
    part_at(x, begin, middle, end - 1, widest);
    build_node(x, 2 * at, begin, middle);
    build_node(x, 2 * at + 1, middle, end);
}

boucle_error index_build(point_index *x, const point_set *cities, arena *memory, run *r)
{
    const int32_t n = cities->count;
    *x = (point_index){.space = cities->space, .r = r, .count = n, .scale = 1, .first_leaf = 1};
    while (x->first_leaf * LEAF_SIZE < n) x->first_leaf *= 2;
    x->city_in = ARENA_ARRAY(memory, int32_t, n);
    x->slot_of = ARENA_ARRAY(memory, int32_t, n);
    x->tolls = ARENA_ZEROED(memory, int64_t, n);
    x->points = ARENA_ARRAY(memory, coordinates, n);
    x->spots = ARENA_ARRAY(memory, spot, n);
    x->nodes = ARENA_ARRAY(memory, index_node, 2 * x->first_leaf);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < n; city++) {
        x->city_in[city] = city;
        x->spots[city] = spot_of(x->space, point_of_city(cities, city));
    }
    build_node(x, 1, 0, n);
    for (int32_t slot = 0; slot < n; slot++) {
        x->slot_of[x->city_in[slot]] = slot;
        x->points[slot] = point_of_city(cities, x->city_in[slot]);
    }
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

static void find_least_toll(point_index *x, int32_t at)
{
    index_node *node = &x->nodes[at];
    node->least_toll = LEFT_OUT;
    if (at < x->first_leaf)
        node->least_toll = min64(x->nodes[2 * at].least_toll, x->nodes[2 * at + 1].least_toll);
    else
        for (int32_t slot = node->begin; slot < node->end; slot++)
            node->least_toll = min64(node->least_toll, x->tolls[slot]);
}

void index_take_tolls(point_index *x)
{
    for (int32_t at = 2 * x->first_leaf - 1; at > 0; at--) find_least_toll(x, at);
    run_spend(x->r, x->count);
}

void index_leave_out(point_index *x, int32_t slot)
{
    x->tolls[slot] = LEFT_OUT;
    int32_t at = 1;
    while (at < x->first_leaf) at = 2 * at + (slot >= x->nodes[2 * at].end);
    for (; at > 0; at /= 2) find_least_toll(x, at);
    run_spend(x->r, 30);
}

/* ---- Searching ---- */

typedef struct search {
    const point_index *x;
    int32_t slot;
    int64_t limit; /* only lower costs are wanted */
    keyed *found;
    int32_t count, wanted;

    const int32_t *groups; /* [slot], or NULL; those of `group` are passed over */
    int32_t group;

    bool elsewhere; /* passes over the slot's own point, and all that the earlier ones hide */
    const keyed *earlier;
    int32_t earlier_count;
    int64_t work;
} search;

static inline double gap_along(const index_node *node, const spot *from, int axis)
{
    const double below = node->low.on[axis] - from->on[axis];
    const double above = from->on[axis] - node->high.on[axis];
    const double gap = below > above ? below : above;
    return gap > 0 ? gap * SURELY_LESS : 0;
}

/* No edge into the box costs less: each metric grows with the gap along each axis, and on the globe
 * an angle is at least c + c^3 / 24 for its chord c. */
static inline int64_t least_cost(const search *s, const index_node *node)
{
    const point_space *in = s->x->space;
    const spot *from = &s->x->spots[s->slot];
    const double x = gap_along(node, from, 0), y = gap_along(node, from, 1),
                 z = gap_along(node, from, 2);
    double distance;
    if (in->metric == METRIC_GEO || in->metric == METRIC_GREAT_CIRCLE) {
        const double square = squared(x, y, z), angle = sqrt(square) * (1 + square / 24);
        distance = in->metric == METRIC_GEO ? fmax(TSPLIB_EARTH_RADIUS * angle - GEO_ERROR, 0) + 1
                                            : EARTH_RADIUS_METRES * angle + 0.5;
    } else {
        distance = flat_distance(in, x, y, z);
    }
    return (int64_t)distance * s->x->scale + node->least_toll;
}

/* Whether all of a box is at the slot's point, or nearer to one of the earlier finds. */
static bool is_hidden(const search *s, const spot *low, const spot *high)
{
    const double *from = s->x->spots[s->slot].on;
    bool same = true;
    for (int axis = 0; axis < AXES; axis++)
        same &= low->on[axis] == from[axis] && high->on[axis] == from[axis];
    for (int32_t i = 0; i < s->earlier_count; i++) {
        const double *other = s->x->spots[s->earlier[i].item].on;
        double beyond = 0; /* the plane halfway between them */
        for (int axis = 0; axis < AXES; axis++) {
            const double way = other[axis] - from[axis];
            beyond += way * ((way > 0 ? low : high)->on[axis] - from[axis] - way / 2);
        }
        if (beyond > 0) return true;
    }
    return same;
}

static void search_leaf(search *s, const index_node *leaf)
{
    const point_index *x = s->x;
    for (int32_t other = leaf->begin; other < leaf->end; other++) {
        if (other == s->slot || (s->groups && s->groups[other] == s->group)) continue;
        const int64_t cost = slot_length(x, s->slot, other) * x->scale + x->tolls[other];
        if (cost >= s->limit || (s->elsewhere && is_hidden(s, x->spots + other, x->spots + other)))
            continue;
        int32_t at = s->count < s->wanted ? s->count++ : s->count - 1;
        for (; at > 0 && s->found[at - 1].key > cost; at--) s->found[at] = s->found[at - 1];
        s->found[at] = (keyed){cost, other};
        if (s->count == s->wanted) s->limit = s->found[s->count - 1].key;
    }
    s->work += 2 * (int64_t)(leaf->end - leaf->begin);
}

static void search_node(search *s, int32_t at)
{
    const index_node *node = &s->x->nodes[at];
    if (s->groups && node->group == s->group) return;
    if (s->elsewhere && is_hidden(s, &node->low, &node->high)) return;
    if (at >= s->x->first_leaf) {
        search_leaf(s, node);
        return;
    }
    const index_node *halves = &s->x->nodes[2 * at];
    const int64_t costs[] = {least_cost(s, halves), least_cost(s, halves + 1)};
    /* Ties go to the slot's own side, so that they do not all fall on the same few. */
    const int first = costs[0] == costs[1] ? s->slot >= halves->end : costs[1] < costs[0];
    s->work += 4;
    if (costs[first] < s->limit) search_node(s, 2 * at + first);
    if (costs[!first] < s->limit) search_node(s, 2 * at + !first);
}

static int32_t run_search(point_index *x, search s)
{
    s.x = x;
    search_node(&s, 1);
    run_spend(x->r, 2 + s.work);
    return s.count;
}

int32_t index_nearest(point_index *x, int32_t slot, int32_t wanted, keyed *found)
{
    return run_search(x,
                      (search){.slot = slot, .limit = LEFT_OUT, .found = found, .wanted = wanted});
}

int32_t index_directions(point_index *x, int32_t slot, keyed found[MOST_DIRECTIONS_SOUGHT])
{
    search s = {.slot = slot, .limit = LEFT_OUT, .wanted = 1, .elsewhere = true, .earlier = found};
    for (; s.earlier_count < MOST_DIRECTIONS_SOUGHT; s.earlier_count++) {
        s.found = found + s.earlier_count;
        if (!run_search(x, s)) break;
    }
    return s.earlier_count;
}

/* ---- Spanning, by Boruvka's method: in each round every group takes its cheapest way out ---- */

typedef struct way_out {
    int64_t cost;
    slot_pair ends;
} way_out;

typedef struct spanning {
    int32_t *groups; /* [slot] */
    way_out *ways;   /* [group] */
    /* [slot]: its own cheapest way out, or with NO_CITY a cost that this is known to reach. Groups
     * only grow, so that cost never falls. */
    keyed *known;
} spanning;

/* Returns the largest group. */
static int32_t mark_groups(point_index *x, int32_t *sets, spanning *p)
{
    int32_t largest = NO_GROUP;
    for (int32_t slot = 0; slot < x->count; slot++) {
        p->groups[slot] = sets_find(sets, slot);
        p->ways[slot].cost = LEFT_OUT;
        if (x->tolls[slot] != LEFT_OUT && sets[slot] < (largest < 0 ? 0 : sets[largest]))
            largest = slot;
    }
    for (int32_t at = 2 * x->first_leaf - 1; at > 0; at--) {
        index_node *node = &x->nodes[at];
        node->group = p->groups[node->begin];
        if (at < x->first_leaf) {
            if (x->nodes[2 * at].group != node->group || x->nodes[2 * at + 1].group != node->group)
                node->group = MIXED;
        } else {
            for (int32_t slot = node->begin; slot < node->end; slot++)
                if (p->groups[slot] != node->group) node->group = MIXED;
        }
    }
    run_spend(x->r, 4 * (int64_t)x->count);
    return largest;
}

static void seek_way_out(point_index *x, spanning *p, int32_t slot)
{
    const int32_t group = p->groups[slot];
    way_out *way = &p->ways[group];
    keyed *known = &p->known[slot];
    const int64_t limit = way->cost == LEFT_OUT ? LEFT_OUT : way->cost - x->tolls[slot];
    if (known->key >= limit) return;
    if (known->item == NO_CITY || p->groups[known->item] == group) {
        *known = (keyed){limit, NO_CITY};
        const search s = {.slot = slot,
                          .limit = limit,
                          .found = known,
                          .wanted = 1,
                          .groups = p->groups,
                          .group = group};
        if (!run_search(x, s)) return;
    }
    *way = (way_out){known->key + x->tolls[slot], {slot, known->item}};
}

boucle_error index_span(point_index *x, int32_t *sets, slot_pair *edges, int32_t *edge_count)
{
    arena memory = {0};
    spanning p = {.groups = ARENA_ARRAY(&memory, int32_t, x->count)};
    p.ways = ARENA_ARRAY(&memory, way_out, x->count);
    p.known = ARENA_ARRAY(&memory, keyed, x->count);
    const bool allocated = !memory.failed;
    for (int32_t slot = 0; allocated && slot < x->count; slot++)
        p.known[slot] = (keyed){INT64_MIN, NO_CITY};
    *edge_count = 0;
    for (int32_t before = -1; allocated && before < *edge_count && !x->r->over;) {
        before = *edge_count;
        const int32_t resting = mark_groups(x, sets, &p); /* the others will come to it */
        for (int32_t slot = 0; slot < x->count && !x->r->over; slot++)
            if (p.groups[slot] != resting && x->tolls[slot] != LEFT_OUT) seek_way_out(x, &p, slot);
        /* Ways out can close a cycle only if they all cost the same, so any of them may go. */
        for (const way_out *way = p.ways; way < p.ways + x->count; way++)
            if (way->cost != LEFT_OUT && sets_join(sets, way->ends.a, way->ends.b))
                edges[(*edge_count)++] = way->ends;
    }
    arena_free(&memory);
    return !allocated ? BOUCLE_NO_MEMORY : x->r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}
