#include "search/points/tree_bound.h"

#include "base/numbers.h"
#include "base/union_find.h"

enum {
    FINE_SCALE = 1024, /* tolls count such parts of a unit, where lengths leave room */
    NEAREST_EDGES = 5,
    EDGES_PER_CITY = 8,
    STEPS_PER_ROUND = 20, /* together they cost a few times one tree over all pairs */
    ROUNDS = 32,
    MOST_EXCESS = 2 /* a large cluster's would fling its toll out of its room */
};

/* A step moves a toll by the stride, times its room, times its drift. */
#define FIRST_STRIDE 0.2
#define STRIDE_KEPT 0.85 /* from round to round */
#define DRIFT_KEPT 0.75  /* from step to step */
#define LARGEST_TOLL 0x1p59

typedef struct listed_edge {
    slot_pair ends; /* the lower first */
    int64_t cost;   /* without tolls */
} listed_edge;

/* A city, or the two clusters that an edge of the first tree joins, the shortest edge first. A
 * city's toll is the sum over the clusters that hold it: alone, thousands would not move as one. */
typedef struct cluster {
    double toll;
    double drift;   /* a running mean of the excess */
    double room;    /* around it, to which its steps are scaled */
    int32_t excess; /* over its cities, of their edges in the tree less 2 */
    int32_t parent; /* a later one; or the last, which is empty */
} cluster;

struct tree_bound {
    const network *g;
    run *r;
    point_index x;
    int32_t apex;        /* a slot, or NO_CITY for the hub */
    int64_t *apex_costs; /* [slot], or NO_ARC */
    int32_t rounds;
    double stride;
    cluster *clusters; /* [2 * count]: the first are the slots */
    double *sums;      /* [cluster]: of its toll and those above it */
    int32_t *sets;
    slot_pair *tree; /* the last over all pairs */
    int32_t tree_size;

    listed_edge *edges; /* on which tolls are tuned */
    int32_t edge_count;
    int32_t *newest, *older; /* [slot] and [edge]: the edges of each lower end, or -1 */
    keyed *order;
};

/* Missing arcs are ignored and links are bypassed, which only admits more tours. */
static void measure_apex(tree_bound *t)
{
    const point_set *p = &t->g->placing;
    const point_index *x = &t->x;
    t->apex = p->has_hub ? NO_CITY : 0;
    for (int32_t slot = 0; slot < x->count; slot++) {
        const int32_t city = x->city_in[slot], hub = p->count;
        const int64_t length =
            p->has_hub ? min64(dense_length(t->g, hub, city), dense_length(t->g, city, hub))
            : slot     ? slot_length(x, t->apex, slot)
                       : NO_ARC;
        t->apex_costs[slot] = length == NO_ARC ? NO_ARC : length * x->scale;
    }
    for (int32_t i = 0; p->has_hub && i < t->g->city_count - p->count - 1; i++)
        if (p->links[i].from == p->count) t->apex_costs[x->slot_of[p->links[i].to]] = 0;
    if (!p->has_hub) index_leave_out(&t->x, t->apex);
}

boucle_error tree_bound_new(const network *g, run *r, arena *memory, tree_bound **made)
{
    const int32_t n = g->placing.count;
    tree_bound *t = *made = ARENA_ARRAY(memory, tree_bound, 1);
    if (!t) return BOUCLE_NO_MEMORY;
    *t = (tree_bound){.g = g, .r = r, .stride = FIRST_STRIDE};
    t->apex_costs = ARENA_ARRAY(memory, int64_t, n);
    t->clusters = ARENA_ZEROED(memory, cluster, 2 * n);
    t->sums = ARENA_ZEROED(memory, double, 2 * n);
    t->sets = ARENA_ARRAY(memory, int32_t, n);
    t->tree = ARENA_ARRAY(memory, slot_pair, n);
    t->edges = ARENA_ARRAY(memory, listed_edge, EDGES_PER_CITY * n);
    t->newest = ARENA_ARRAY(memory, int32_t, n);
    t->older = ARENA_ARRAY(memory, int32_t, EDGES_PER_CITY * n);
    t->order = ARENA_ARRAY(memory, keyed, 2 * EDGES_PER_CITY * n);
    const boucle_error error = index_build(&t->x, &g->placing, memory, r);
    if (error) return error;
    if (t->x.space->longest < BOUCLE_MAX_SUM / FINE_SCALE) t->x.scale = FINE_SCALE;
    measure_apex(t);
    return BOUCLE_OK;
}

/* The two cheapest, by their costs and other ends. False if there are fewer. */
static bool find_apex_edges(const tree_bound *t, keyed *two)
{
    two[0] = two[1] = (keyed){NO_ARC, NO_CITY};
    for (int32_t slot = 0; slot < t->x.count; slot++) {
        if (t->apex_costs[slot] == NO_ARC) continue;
        const keyed edge = {t->apex_costs[slot] + t->x.tolls[slot], slot};
        if (edge.key >= two[1].key) continue;
        two[1] = edge.key < two[0].key ? two[0] : edge;
        if (edge.key < two[0].key) two[0] = edge;
    }
    return two[1].item != NO_CITY;
}

/* ---- The bound: all that must be trusted, with index_span ---- */

static boucle_error bound_over_all_pairs(tree_bound *t)
{
    point_index *x = &t->x;
    index_take_tolls(x);
    sets_reset(t->sets, x->count);
    const boucle_error error = index_span(x, t->sets, t->tree, &t->tree_size);
    keyed two[2];
    if (error || !find_apex_edges(t, two)) return error;
    int128 sum = (int128)two[0].key + two[1].key;
    for (const slot_pair *e = t->tree; e < t->tree + t->tree_size; e++)
        sum += slot_length(x, e->a, e->b) * x->scale + x->tolls[e->a] + x->tolls[e->b];
    for (int32_t slot = 0; slot < x->count; slot++)
        if (slot != t->apex) sum -= 2 * (int128)x->tolls[slot];
    /* No length is negative, and all are whole. */
    run_raise_bound(t->r, sum > 0 ? (int64_t)((sum + x->scale - 1) / x->scale) : 0);
    return BOUCLE_OK;
}

/* ---- Tuning the tolls ---- */

/* A cluster's room is half of what the edge out of it is longer than those within. */
static void form_clusters(tree_bound *t)
{
    const int32_t n = t->x.count;
    int32_t *cluster_of = t->newest; /* [set] */
    for (int32_t i = 0; i < t->tree_size; i++)
        t->order[i] = (keyed){slot_length(&t->x, t->tree[i].a, t->tree[i].b) * t->x.scale, i};
    sort_keyed(t->order, t->order + n, (size_t)t->tree_size);
    sets_reset(t->sets, n);
    for (int32_t slot = 0; slot < n; slot++) cluster_of[slot] = slot;
    for (int32_t i = 0; i < 2 * n; i++) t->clusters[i].parent = 2 * n - 1;
    for (int32_t i = 0; i < t->tree_size && !run_spend(t->r, 20); i++) {
        const slot_pair ends = t->tree[t->order[i].item];
        for (int end = 0; end < 2; end++) {
            const int32_t part = cluster_of[sets_find(t->sets, end ? ends.b : ends.a)];
            t->clusters[part].parent = n + i;
            if (part >= n)
                t->clusters[part].room = (double)(t->order[i].key - t->order[part - n].key) / 2;
        }
        sets_join(t->sets, ends.a, ends.b);
        cluster_of[sets_find(t->sets, ends.a)] = n + i;
    }
}

static void list_edge(tree_bound *t, int32_t a, int32_t b)
{
    const slot_pair ends = {min32(a, b), max32(a, b)};
    if (t->edge_count == EDGES_PER_CITY * t->x.count) return;
    for (int32_t i = t->newest[ends.a]; i >= 0; i = t->older[i])
        if (t->edges[i].ends.b == ends.b) return;
    t->older[t->edge_count] = t->newest[ends.a];
    t->newest[ends.a] = t->edge_count;
    t->edges[t->edge_count++] = (listed_edge){ends, slot_length(&t->x, a, b) * t->x.scale};
}

/* The last tree joins the list, which is begun afresh when it is full. */
static void list_edges(tree_bound *t)
{
    point_index *x = &t->x;
    const bool afresh = !t->edge_count || t->edge_count > (EDGES_PER_CITY - 1) * x->count;
    if (afresh) {
        t->edge_count = 0;
        memset(t->newest, -1, (size_t)x->count * sizeof *t->newest);
    }
    for (int32_t i = 0; i < t->tree_size && !run_spend(t->r, 4); i++)
        list_edge(t, t->tree[i].a, t->tree[i].b);
    for (int32_t slot = 0; afresh && slot < x->count && !t->r->over; slot++) {
        if (slot == t->apex) continue;
        keyed found[NEAREST_EDGES + MOST_DIRECTIONS_SOUGHT];
        const int32_t near = index_nearest(x, slot, NEAREST_EDGES, found);
        const int32_t count = near + index_directions(x, slot, found + near);
        double sum = 0;
        for (int32_t i = 0; i < count; i++) list_edge(t, slot, found[i].item);
        for (int32_t i = 0; i < near; i++) sum += (double)slot_length(x, slot, found[i].item);
        t->clusters[slot].room = (double)x->scale * (sum + 1) / near;
    }
}

/* Three bytes that rise with the cost, and sort in as many passes. */
static int64_t rough_key(int64_t cost)
{
    const float rough = (float)cost;
    uint32_t bits;
    memcpy(&bits, &rough, sizeof bits);
    return (cost < 0 ? ~bits : bits | UINT32_C(1) << 31) >> 8;
}

/* Counts each city's edges in the cheapest tree on those listed. */
static void count_degrees(tree_bound *t)
{
    const int64_t *tolls = t->x.tolls;
    for (int32_t i = 0; i < t->edge_count; i++) {
        const listed_edge e = t->edges[i];
        t->order[i] = (keyed){rough_key(e.cost + tolls[e.ends.a] + tolls[e.ends.b]), i};
    }
    if (run_spend(t->r, t->edge_count)) return;
    sort_keyed(t->order, t->order + t->edge_count, (size_t)t->edge_count);
    if (run_spend(t->r, 3 * (int64_t)t->edge_count)) return;
    sets_reset(t->sets, t->x.count);
    for (int32_t i = 0; i < 2 * t->x.count; i++)
        t->clusters[i].excess = i < t->x.count && i != t->apex ? -2 : 0;
    for (int32_t i = 0; i < t->edge_count && !run_spend(t->r, 3); i++) {
        const slot_pair ends = t->edges[t->order[i].item].ends;
        if (!sets_join(t->sets, ends.a, ends.b)) continue;
        t->clusters[ends.a].excess++;
        t->clusters[ends.b].excess++;
    }
    keyed two[2];
    if (!find_apex_edges(t, two)) return;
    t->clusters[two[0].item].excess++;
    t->clusters[two[1].item].excess++;
}

/* Tolls rise where the tree has more than two edges, and fall at its leaves. */
static void move_tolls(tree_bound *t)
{
    const int32_t last = 2 * t->x.count - 1;
    for (cluster *c = t->clusters; c < t->clusters + last; c++) {
        t->clusters[c->parent].excess += c->excess;
        const int32_t excess = max32(-MOST_EXCESS, min32(c->excess, MOST_EXCESS));
        c->drift = DRIFT_KEPT * c->drift + (1 - DRIFT_KEPT) * excess;
        c->toll += t->stride * c->room * c->drift;
    }
    for (int32_t i = last - 1; i >= 0; i--) {
        t->sums[i] = t->clusters[i].toll + t->sums[t->clusters[i].parent];
        if (i < t->x.count && i != t->apex && fabs(t->sums[i]) < LARGEST_TOLL)
            t->x.tolls[i] = (int64_t)t->sums[i];
    }
    run_spend(t->r, 3 * (int64_t)t->x.count);
}

boucle_error tree_bound_raise(tree_bound *t)
{
    if (t->rounds++) {
        if (!t->edge_count) form_clusters(t);
        list_edges(t);
        for (int step = 0; step < STEPS_PER_ROUND; step++) {
            count_degrees(t);
            if (t->r->over) return BOUCLE_CANCELLED;
            move_tolls(t);
        }
        t->stride *= STRIDE_KEPT;
    }
    return bound_over_all_pairs(t);
}

bool tree_bound_has_settled(const tree_bound *t)
{
    return t->rounds > ROUNDS;
}
