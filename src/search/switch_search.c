#include "search/switch_search.h"

#include "base/numbers.h"
#include "base/sort.h"
#include "search/dual_ascent.h"
#include "search/pair_rule.h"
#include "search/small_search.h"

#include <string.h>

enum { CORE_GROWTH = 4, CORE_SWITCHES_PER_LOOP = 3 };

/* How a node's tours are shared out among its children. */
typedef enum plan {
    NO_CHILD,
    ONE_CHILD,  /* `settings` holds what has been settled */
    BOTH_WAYS,  /* keep the largest switch, then flip it */
    LEAVE_LOOP, /* flip the first of the choices, or keep it and flip the second, and so on */
    WIDEN_CORE  /* keep all but the first few of the choices, and then ever fewer */
} plan;

/* Each node has its own contracted switches, so it costs only what is still in play. */
typedef struct node {
    struct node *parent;
    arena before; /* the memory without this node */
    switches s;
    int64_t ceiling; /* only tours shorter than this are sought here */
    bool alone;      /* it has no sibling, nor has any node above it */
    bool in_core;    /* it lies below a WIDEN_CORE */

    loop_graph graph;
    int64_t bound;       /* a tour here has at least this length, plus `reduced` for each flip */
    int64_t *reduced;    /* [s.count] */
    int64_t parity_cost; /* the least reduced cost of an even switch, if one must flip */

    plan plan;
    uint8_t *settings;     /* [s.count]: those of the current child */
    int64_t child_ceiling; /* likewise */
    keyed *choices;        /* switches, by reduced cost */
    int32_t choice_count, taken;
} node;

typedef struct search {
    run *run;
    arena memory;
    uint8_t *tour; /* scratch */
} search;

static int64_t limit_of(const search *x, const node *at)
{
    return min64(x->run->cutoff, at->ceiling);
}

/* Turns x->tour, the settings of a leaf's switches, into those of all. */
static void record_tour(search *x, const node *leaf, int64_t length)
{
    for (const node *at = leaf; at->parent; at = at->parent)
        switches_expand(at->parent->settings, at->parent->s.count, at->s.count, x->tour);
    run_offer(x->run, x->tour, length);
}

/* A flip changes the parity of the number of loops exactly if the switch is even. So with an even
 * number of loops, every tour flips an even switch. NO_TOUR if there is none. */
static int64_t find_parity_cost(const node *at)
{
    if (at->graph.loop_count % 2) return 0;
    int64_t least = NO_TOUR;
    for (int32_t e = 0; e < at->s.count; e++)
        least = min64(least, switch_size(&at->s, e) % 2 ? NO_TOUR : at->reduced[e]);
    return least;
}

/* No tour of this node that flips switch e is shorter than this. */
static int64_t bound_if_flipped(const node *at, int32_t e)
{
    return at->bound + at->reduced[e] + (switch_size(&at->s, e) % 2 ? at->parity_cost : 0);
}

/* Keeps the switches that no tour below the limit flips. Returns how many are left free. */
static int32_t keep_dear_switches(const search *x, node *at)
{
    const int64_t limit = limit_of(x, at);
    int32_t left = 0;
    for (int32_t e = 0; e < at->s.count; e++) {
        at->settings[e] = bound_if_flipped(at, e) >= limit ? KEEP : at->settings[e];
        left += at->settings[e] == FREE;
    }
    return left;
}

static bool has_even_switch(const switches *s)
{
    int32_t odd = 1;
    for (int32_t e = 0; e < s->count; e++) odd &= switch_size(s, e);
    return !odd;
}

/* A root without an even switch is left to bound_node, which can name parity as the reason. */
static bool suits_small_search(const node *at)
{
    return at->s.count && at->s.count <= SMALL_SWITCHES && at->s.exit_count <= SMALL_EXITS &&
           (at->parent || has_even_switch(&at->s));
}

/* A switch with much of the network makes both children small, which is worth more than a bound.
 * That needs an even switch, or the two might prove at length what parity shows at once. */
static bool plan_both_ways(node *at)
{
    if (at->s.count == 0) return false;
    int32_t largest = 0;
    for (int32_t e = 0; e < at->s.count; e++)
        if (switch_size(&at->s, e) > switch_size(&at->s, largest)) largest = e;
    at->choices[0].item = largest;
    return has_even_switch(&at->s) && switch_size(&at->s, largest) >= at->s.exit_count / 4;
}

/* Lists the switches that leave a loop and are not kept. */
static int32_t list_ways_out(const node *at, int32_t loop, keyed *ways)
{
    int32_t count = 0;
    for (int32_t i = at->graph.first_leaving[loop]; i < at->graph.first_leaving[loop + 1]; i++) {
        const int32_t e = at->graph.leaving[i];
        ways[count] = (keyed){at->reduced[e], e};
        count += at->settings[e] != KEEP;
    }
    return count;
}

/* Every tour flips a switch that leaves each loop, or that loop would stay as it is. */
static plan plan_leaving(node *at)
{
    int32_t hardest = 0, fewest = INT32_MAX;
    for (int32_t loop = 0; loop < at->graph.loop_count; loop++) {
        const int32_t count = list_ways_out(at, loop, at->choices);
        if (count == 0) return NO_CHILD;
        if (count == 1) at->settings[at->choices[0].item] = FLIP;
        if (count < fewest) hardest = loop;
        fewest = min32(fewest, count);
    }
    if (fewest == 1) return ONE_CHILD;
    at->choice_count = list_ways_out(at, hardest, at->choices);
    return LEAVE_LOOP;
}

static int32_t first_core_size(const node *at)
{
    return 4 * at->graph.loop_count + 16;
}

/* NO_CHILD if the free switches are too few for that. */
static plan plan_cores(node *at, int32_t free_count)
{
    if (at->in_core || free_count / CORE_GROWTH < first_core_size(at)) return NO_CHILD;
    for (int32_t e = 0; e < at->s.count; e++)
        if (at->settings[e] == FREE) at->choices[at->choice_count++] = (keyed){at->reduced[e], e};
    return WIDEN_CORE;
}

static plan plan_by_bound(search *x, node *at)
{
    const int32_t left = keep_dear_switches(x, at);
    if (left <= at->s.count / 2) return ONE_CHILD;
    plan chosen = NO_CHILD;
    chosen = plan_cores(at, left);
    if (chosen == NO_CHILD) chosen = plan_leaving(at);
    const arena before = x->memory;
    keyed *scratch = ARENA_ARRAY(&x->memory, keyed, at->choice_count);
    if (!scratch) return NO_CHILD;
    sort_keyed(at->choices, scratch, (size_t)at->choice_count);
    arena_rewind(&x->memory, before);
    return chosen;
}

/* False if no tour here is below the limit. */
static bool bound_node(search *x, node *at)
{
    at->reduced = ARENA_ARRAY(&x->memory, int64_t, at->s.count);
    if (!loop_graph_connect(&at->s, &x->memory, &at->graph)) return false;
    const int64_t joining =
        dual_ascent(&at->s, &at->graph, x->run, &x->memory, at->reduced, (price_listener){0});
    if (joining == NO_TOUR || x->memory.failed) return false;
    at->bound = at->s.base + joining;
    at->parity_cost = find_parity_cost(at);
    if (at->parity_cost == NO_TOUR) {
        x->run->by_parity |= !at->parent && !x->run->over;
        return false;
    }
    if (at->alone) run_raise_bound(x->run, at->bound + at->parity_cost);
    return at->bound + at->parity_cost < limit_of(x, at);
}

static plan plan_node(search *x, node *at)
{
    at->bound = at->s.base; /* no flip makes a tour shorter */
    if (at->alone) run_raise_bound(x->run, at->bound);
    if (at->bound >= limit_of(x, at)) return NO_CHILD;
    if (suits_small_search(at)) {
        const int64_t length = small_search(&at->s, limit_of(x, at), x->run, x->tour);
        if (length < limit_of(x, at)) record_tour(x, at, length);
        return NO_CHILD;
    }
    at->settings = ARENA_ARRAY(&x->memory, uint8_t, at->s.count);
    at->choices = ARENA_ARRAY(&x->memory, keyed, at->s.count);
    if (x->memory.failed) return NO_CHILD;
    memset(at->settings, FREE, (size_t)at->s.count);
    if (plan_both_ways(at)) return BOTH_WAYS;

    if (!loop_graph_label(&at->s, &x->memory, &at->graph)) return NO_CHILD;
    if (at->graph.loop_count <= 1) {
        memset(x->tour, KEEP, (size_t)at->s.count);
        record_tour(x, at, at->s.base);
        return NO_CHILD;
    }
    if (run_spend(x->run, 2 * (int64_t)at->s.exit_count)) return NO_CHILD;
    if (pair_rule_pays(&at->s)) {
        apply_pair_rule(&at->s, &at->graph, &x->memory, at->settings);
        return ONE_CHILD;
    }
    return bound_node(x, at) ? plan_by_bound(x, at) : NO_CHILD;
}

/* So that a core of tied switches still reaches the small loops. */
static void free_a_few_for_each_loop(node *at)
{
    const loop_graph *graph = &at->graph;
    for (int32_t loop = 0; loop < graph->loop_count; loop++) {
        int32_t wanted = CORE_SWITCHES_PER_LOOP;
        for (int32_t i = graph->first_leaving[loop]; wanted && i < graph->first_leaving[loop + 1];
             i++) {
            if (at->bound + at->reduced[graph->leaving[i]] >= at->child_ceiling) continue;
            at->settings[graph->leaving[i]] = FREE;
            wanted--;
        }
    }
}

/* With few loops and many switches, a best tour flips only the cheapest. A tour that flips one
 * outside the core is at least as long as `outside`, so one within it that is no longer ends the
 * search here. The last core holds all the choices. */
static bool widen_core(const search *x, node *at)
{
    if (at->taken == at->choice_count) return false;
    if (at->taken && at->bound + at->choices[at->taken].key >= limit_of(x, at)) return false;
    at->taken = min32(at->taken ? at->taken * CORE_GROWTH : first_core_size(at), at->choice_count);
    memset(at->settings, KEEP, (size_t)at->s.count);
    for (int32_t i = 0; i < at->taken; i++) at->settings[at->choices[i].item] = FREE;
    if (at->taken < at->choice_count) {
        const int64_t outside = at->bound + at->choices[at->taken].key;
        at->child_ceiling = min64(at->ceiling, outside + 1);
        free_a_few_for_each_loop(at);
    }
    keep_dear_switches(x, at);
    return true;
}

static bool flip_next_way_out(const search *x, node *at)
{
    if (at->taken) {
        at->settings[at->choices[at->taken - 1].item] = KEEP;
        keep_dear_switches(x, at);
    }
    while (at->taken < at->choice_count) {
        uint8_t *way_out = &at->settings[at->choices[at->taken++].item];
        if (*way_out == KEEP) continue;
        *way_out = FLIP;
        return true;
    }
    return false;
}

/* Puts the next child into at->settings. False if there is none left. */
static bool choose_child(const search *x, node *at)
{
    at->child_ceiling = at->ceiling;
    switch (at->plan) {
    case ONE_CHILD:
        return at->taken++ == 0;
    case LEAVE_LOOP:
        return flip_next_way_out(x, at);
    case BOTH_WAYS:
        at->settings[at->choices[0].item] = at->taken ? FLIP : KEEP;
        return at->taken++ < 2 && at->bound < limit_of(x, at);
    case WIDEN_CORE:
        return widen_core(x, at);
    default:
        return false;
    }
}

/* Returns the child, or the parent again if there is no memory. */
static node *open_child(search *x, node *parent)
{
    const arena before = x->memory;
    node *child = ARENA_ARRAY(&x->memory, node, 1);
    if (!child) return parent;
    *child = (node){.parent = parent,
                    .before = before,
                    .ceiling = parent->child_ceiling,
                    .alone = parent->alone && parent->plan == ONE_CHILD,
                    .in_core = parent->in_core || parent->plan == WIDEN_CORE};
    if (!run_spend(x->run, 20 + (int64_t)parent->s.exit_count) &&
        switches_contract(&parent->s, parent->settings, &x->memory, &child->s))
        child->plan = plan_node(x, child);
    return child;
}

boucle_error switch_search(const switches *s, run *r, int64_t last_work)
{
    search x = {.run = r};
    x.tour = ARENA_ARRAY(&x.memory, uint8_t, s->count);
    if (!x.tour) return BOUCLE_NO_MEMORY;
    node root = {.before = x.memory, .s = *s, .ceiling = NO_TOUR, .alone = true}, *at = &root;
    root.plan = plan_node(&x, &root);
    while (at && !r->over && !x.memory.failed) {
        if (!choose_child(&x, at)) {
            const node finished = *at;
            at = finished.parent;
            arena_rewind(&x.memory, finished.before);
        } else if (r->budget.work <= last_work) {
            at = open_child(&x, at);
        } else {
            break;
        }
    }
    if (!at) run_raise_bound(r, NO_TOUR);
    arena_free(&x.memory);
    return x.memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}
