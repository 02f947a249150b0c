#include "rules/labels/ng_paths.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "rules/labels/ng_walk.h"

#include <math.h>
#include <string.h>

enum {
    FIRST_NEARBY = 2,    /* the others are chosen against the cheapest path's circles */
    LONGEST_CIRCLE = 12, /* in arcs */
    CIRCLES_AT_ONCE = 8,
    STEPS_PER_CIRCLES = 2,
    STEPS_PER_CORE = 40,
    FIRST_STEPS = 120, /* these mostly find the right pace, and say little of the gain */
    PATIENCE = 7       /* steps without gain, before the pace falls */
};

#define FIRST_PACE 0.4
#define CORE_SHARE 0.08 /* of the gap: paths within it of the cheapest make up the core */
#define LEAST_PACE 0.003
#define NEWS 0.15 /* the weight of the last path in the direction of a step */

struct ng_paths {
    ng_walk walk;
    int32_t size;
    prices best, trial;
    fares mirrored;
    int64_t bound; /* of the best */
    bool has_table;
    uint64_t *core; /* the heads of the arcs that prices are tuned on */
    double *direction, pace;
    int32_t steps, idle;
    arena memory;
};

static bool is_near(const nearby *near, int32_t node)
{
    for (int32_t i = 0; i < near->count; i++)
        if (near->node[i] == node) return true;
    return false;
}

/* The nearest nodes that may come on either side, and all that take no time to reach and leave. */
static void choose_nearby(const course *c, int32_t node, nearby *near)
{
    const int64_t *apart = c->timed ? c->quickest : c->length;
    while (near->count < MOST_NEARBY) {
        int32_t nearest = -1;
        int64_t least = INT64_MAX;
        for (int32_t i = 0; i < c->size; i++) {
            const int64_t both_ways = apart[pair_at(c, i, node)] + apart[pair_at(c, node, i)];
            if (both_ways >= least || i == node || is_near(near, i) ||
                set_has(set_of(c, c->before, node), i) || set_has(set_of(c, c->after, node), i))
                continue;
            least = both_ways;
            nearest = i;
        }
        if (nearest < 0 || (near->count >= FIRST_NEARBY && (least || !c->timed))) return;
        near->node[near->count++] = nearest;
    }
}

static void copy_prices(const course *c, const prices *from, prices *to)
{
    memcpy(to->of, from->of, (size_t)(c->size + from->set_count) * sizeof *to->of);
    prices_sum_up(c, to);
}

ng_paths *ng_new(const course *c, const prices *p)
{
    ng_paths *n = alloc_array(1, sizeof *n);
    if (!n) return NULL;
    *n = (ng_paths){.size = c->size, .best = *p, .bound = TOO_MANY_PATHS, .pace = FIRST_PACE};
    const size_t words = (size_t)c->size * (size_t)c->words;
    n->best.sets = ARENA_ARRAY(&n->memory, uint64_t, words);
    n->core = ARENA_ARRAY(&n->memory, uint64_t, words);
    n->trial = n->best;
    n->best.of = ARENA_ARRAY(&n->memory, int64_t, 2 * c->size);
    n->best.own = ARENA_ARRAY(&n->memory, int64_t, c->size);
    n->trial.of = ARENA_ARRAY(&n->memory, int64_t, 2 * c->size);
    n->trial.own = ARENA_ARRAY(&n->memory, int64_t, c->size);
    n->direction = ARENA_ZEROED(&n->memory, double, 2 * c->size);
    if (!ng_walk_start(&n->walk, c) || n->memory.failed) {
        ng_free(n);
        return NULL;
    }
    memcpy(n->best.sets, p->sets, (size_t)p->set_count * (size_t)c->words * sizeof *p->sets);
    copy_prices(c, p, &n->best);
    copy_prices(c, p, &n->trial);
    for (int32_t node = 0; node < c->size; node++)
        choose_nearby(c, node, &n->walk.table.near[node]);
    return n;
}

void ng_free(ng_paths *n)
{
    if (!n) return;
    ng_walk_free(&n->walk, n->size);
    arena_free(&n->mirrored.memory);
    arena_free(&n->memory);
    free(n);
}

/* If the path comes back to this label's node after so many arcs, makes that node near to all
 * between, where they have room. */
static bool forbid_circle(ng_walk *w, const ng_label *start, int32_t arcs)
{
    const ng_label *end = start;
    for (int32_t i = 1; i <= arcs; i++) {
        if (end->parent < 0) return false;
        end = &w->labels[end->parent];
        const nearby *near = &w->table.near[end->node];
        if ((end->node == start->node) != (i == arcs)) return false;
        if (i < arcs && near->count == MOST_NEARBY && !is_near(near, start->node)) return false;
    }
    for (const ng_label *l = &w->labels[start->parent]; l != end; l = &w->labels[l->parent]) {
        nearby *near = &w->table.near[l->node];
        if (!is_near(near, start->node)) near->node[near->count++] = start->node;
    }
    w->arcs_fit = false;
    return true;
}

static void forbid_short_circles(ng_walk *w)
{
    int32_t count = 0;
    for (int32_t arcs = 2; arcs <= LONGEST_CIRCLE && count < CIRCLES_AT_ONCE; arcs++)
        for (int32_t at = w->cheapest; at >= 0; at = w->labels[at].parent)
            count += forbid_circle(w, &w->labels[at], arcs);
}

/* What the cheapest path enters too seldom gets a higher price. */
static void step_prices(ng_paths *n, const course *c, run *r)
{
    prices *p = &n->trial;
    const int32_t count = c->size + p->set_count;
    for (int32_t i = 1; i < count; i++) n->direction[i] += NEWS * (1 - n->direction[i]);
    const ng_label *labels = n->walk.labels;
    for (const ng_label *l = &labels[n->walk.cheapest]; l->parent >= 0; l = &labels[l->parent]) {
        const int32_t head = labels[l->parent].node;
        n->direction[head] -= NEWS;
        for (int32_t s = 0; s < p->set_count; s++)
            if (set_has(set_of(c, p->sets, s), head) && !set_has(set_of(c, p->sets, s), l->node))
                n->direction[c->size + s] -= NEWS;
        run_spend(r, p->set_count / 2);
    }
    double norm = 0;
    for (int32_t i = 1; i < count; i++) {
        if (i >= c->size && !p->of[i]) n->direction[i] = fmax(n->direction[i], 0);
        norm += n->direction[i] * n->direction[i];
    }
    const double gap = aim_of(c, p, r, n->bound) - (double)n->bound;
    const double stride = n->pace * NEWS * gap / fmax(norm, 1);
    for (int32_t i = 1; i < count; i++) {
        const double price = (double)p->of[i] + stride * n->direction[i];
        p->of[i] = whole_price(i < c->size ? price : fmax(price, 0));
    }
    prices_sum_up(c, p);
}

/* The course has only the core's arcs, so its values are no bounds. False if it has no path. */
static bool try_prices(ng_paths *n, const course *c, run *r)
{
    const int64_t value = ng_walk_all(&n->walk, c, &n->trial, NG_BOUND, r);
    if (value == TOO_MANY_PATHS || value == NO_COST) {
        n->pace /= 2;
        copy_prices(c, &n->best, &n->trial);
        return false;
    }
    if (value > n->bound) {
        n->bound = value;
        n->idle = 0;
        copy_prices(c, &n->trial, &n->best);
    } else if (++n->idle % PATIENCE == 0) {
        n->pace *= 0.7;
    }
    step_prices(n, c, r);
    if (++n->steps % STEPS_PER_CIRCLES == 0) forbid_short_circles(&n->walk);
    return true;
}

static void make_table(ng_paths *n, const course *c, run *r)
{
    n->walk.arcs_fit = false;
    const int64_t value = ng_walk_all(&n->walk, c, &n->best, NG_TABLE, r);
    n->has_table = value != TOO_MANY_PATHS;
    if (!n->has_table) return;
    n->bound = value;
    raise_bound_to_cost(c, &n->best, r, value);
}

/* Walks forward along the paths that cost at most so much. False if they are too many. */
static bool walk_below(ng_paths *n, const course *c, run *r, int64_t ceiling)
{
    n->walk.ceiling = ceiling;
    return !r->over && n->has_table &&
           ng_walk_all(&n->walk, c, &n->best, NG_PRUNE, r) != TOO_MANY_PATHS;
}

/* Most arcs lie on no cheap path, and would only slow the tuning down. */
static void tune_on_core(ng_paths *n, const course *c, run *r, int64_t until)
{
    const double gap = aim_of(c, &n->best, r, n->bound) - (double)n->bound;
    if (!walk_below(n, c, r, n->bound + (int64_t)(CORE_SHARE * gap))) {
        n->pace = 0;
        return;
    }
    ng_add_used(&n->walk, c, n->core);
    course sparse = *c;
    sparse.heads = n->core;
    for (int step = 1; step <= STEPS_PER_CORE && !r->over; step++)
        if (!try_prices(n, &sparse, r) || (r->budget.work > until && step >= STEPS_PER_CORE / 4))
            break;
    make_table(n, c, r);
}

double ng_tune(ng_paths *n, course *c, run *r, int64_t work)
{
    const int64_t until = r->budget.work + work;
    const size_t set_bytes = (size_t)c->size * (size_t)c->words * sizeof *c->heads;
    memset(n->core, 0, set_bytes);
    if (!n->has_table) make_table(n, c, r);
    const double first = (double)n->bound;
    while (!r->over && !ng_is_settled(n) && r->budget.work < until) tune_on_core(n, c, r, until);
    const double gain =
        n->steps < FIRST_STEPS
            ? 1
            : ((double)n->bound - first) / fmax(aim_of(c, &n->best, r, n->bound) - first, 1);
    /* Each beginning of a path shorter than the cutoff has a label that is no worse, and that
     * takes the path's next arc. */
    if (r->cutoff == NO_TOUR || !walk_below(n, c, r, useful_cost(c, &n->best, r))) return gain;
    memset(c->heads, 0, set_bytes);
    ng_add_used(&n->walk, c, c->heads);
    course_tighten(c, r);
    return gain;
}

bool ng_is_settled(const ng_paths *n)
{
    return n->pace < LEAST_PACE;
}

/* A path leaves each set as often as it enters it, so the prices are as good in this direction. */
bool ng_mirror(ng_paths *n, const course *c, const ng_paths *other, const course *its, run *r)
{
    prices *p = &n->best;
    if (!fares_mirror(p->fares = &n->mirrored, c, other->best.fares, its)) return false;
    p->shift = other->best.shift;
    p->set_count = other->best.set_count;
    memset(p->sets, 0, (size_t)p->set_count * (size_t)c->words * sizeof *p->sets);
    for (int32_t s = 0; s < p->set_count; s++) {
        p->of[c->size + s] = other->best.of[c->size + s];
        FOR_MEMBERS (node, set_of(its, other->best.sets, s), c->words)
            set_add(set_of(c, p->sets, s), mirrored_node(c, its, node));
    }
    for (int32_t node = 0; node < c->size; node++) {
        const int32_t own = mirrored_node(c, its, node);
        p->of[own] = other->best.of[node];
        nearby *near = &n->walk.table.near[own];
        *near = other->walk.table.near[node];
        for (int32_t i = 0; i < near->count; i++)
            near->node[i] = mirrored_node(c, its, near->node[i]);
    }
    prices_sum_up(c, p);
    make_table(n, c, r);
    return true;
}

const ng_table *ng_table_of(const ng_paths *n)
{
    return n && n->has_table ? &n->walk.table : NULL;
}

const prices *ng_prices(const ng_paths *n)
{
    return &n->best;
}
