/* Sum the equations of some exits and entrances of nodes, and x(T) <= |T| - 1 for some sets T. If
 * the right side is odd, then in any tour the slacks of the sets and the arcs with an odd
 * coefficient sum to at least 1. So we look for light sets and arcs that make all coefficients
 * even. Exits and entrances are free to choose, and drop out: what remains is one equation modulo 2
 * for each arc outside a spanning forest on them. Without direction, an exit is an entrance too. */
#include "cut/separate/zero_half.h"

#include "cut/separate/circuits.h"

#include <string.h>

#define HEAVIEST_CIRCUIT 0.99
#define LEAST_SHARE_OF_DEEPEST 0.4 /* a shallower cut would not be chosen */

enum {
    MOST_EQUATIONS = 4096, /* elimination is cubic in their number */
    TRIALS = 3,
    CIRCUITS_PER_NODE = 3
};
enum { NO_ARC_ABOVE = -1, UNVISITED = -2 };

typedef struct zero_half_search {
    comb *c;
    const graph *g;
    int32_t entrances; /* an entrance is the node plus this: 0 without direction */
    int32_t end_count, arc_count;
    valued_arc *arcs;                /* from an exit to an entrance */
    int32_t *tails, *first, *at_end; /* 2 * arc and 2 * arc + 1, listed by their end */
    int32_t *order, *arc_above;      /* the forest, parents first */
    int32_t *place;                  /* [end]: in that order */
    circuits system;                 /* a vector for each arc, and then for each tight set */
    seen_hashes seen;
    double deepest; /* violation so far */

    int32_t *members;
    bool *is_odd, *chosen; /* by arc, and by end */
    int32_t *depth;        /* [node]: how many of the sets hold it */
    int32_t *nodes;        /* [3 * node_count] */
} zero_half_search;

static void list_arcs(zero_half_search *s)
{
    const graph *g = s->g;
    const support *x = &s->c->f->request->x;
    for (int32_t i = 0; !s->entrances && i < g->edge_count; i++)
        s->arcs[s->arc_count++] =
            (valued_arc){g->edges[i].from, g->edges[i].to, g->edges[i].forward};
    for (const valued_arc *a = x->arcs; s->entrances && a < x->arcs + x->arc_count; a++) {
        const int32_t from = g->node_of[a->from], to = g->node_of[a->to];
        if (from != to && a->value > FLOW_EPSILON)
            s->arcs[s->arc_count++] = (valued_arc){from, to + s->entrances, a->value};
    }
    for (int32_t i = 0; i < s->arc_count; i++) {
        s->tails[2 * i] = s->arcs[i].from;
        s->tails[2 * i + 1] = s->arcs[i].to;
    }
    list_by_group(s->tails, 2 * s->arc_count, s->end_count, s->first, s->at_end);
}

static int32_t other_end(const zero_half_search *s, int32_t number, int32_t end)
{
    return s->arcs[number].from + s->arcs[number].to - end;
}

static int32_t twin_of(const zero_half_search *s, int32_t end)
{
    return end < s->entrances ? end + s->entrances : end - s->entrances;
}

/* Returns how many ends are then in the forest. */
static int32_t grow_tree(zero_half_search *s, int32_t root, int32_t count)
{
    s->arc_above[s->order[count++] = root] = NO_ARC_ABOVE;
    for (int32_t done = count - 1; done < count; done++) {
        const int32_t end = s->order[done];
        s->place[end] = done;
        for (int32_t at = s->first[end]; at < s->first[end + 1]; at++) {
            const int32_t number = s->at_end[at] / 2, other = other_end(s, number, end);
            if (s->arc_above[other] == UNVISITED) s->arc_above[s->order[count++] = other] = number;
        }
    }
    return count;
}

/* Where it can, a tree starts at the twin of an earlier end. Returns how many arcs are left out. */
static int32_t grow_forest(zero_half_search *s)
{
    int32_t trees = 0;
    for (int32_t end = 0; end < s->end_count; end++) s->arc_above[end] = UNVISITED;
    for (int32_t count = 0, paired = 0, any = 0; count < s->end_count;) {
        const int32_t root = paired < count ? twin_of(s, s->order[paired++]) : any++;
        if (s->arc_above[root] != UNVISITED) continue;
        count = grow_tree(s, root, count);
        trees++;
    }
    return s->arc_count - (s->end_count - trees);
}

static void add_to_arc_above(zero_half_search *s, int32_t end, int32_t number)
{
    if (s->arc_above[end] == NO_ARC_ABOVE) return;
    add_bits(circuits_vector(&s->system, s->arc_above[end]), circuits_vector(&s->system, number),
             s->system.words);
}

/* An arc's vector holds the cycles through it. An arc of the forest is odd if the equations below
 * it have an odd right side: each is 1 with direction, and 2 without. */
static void describe_arcs(zero_half_search *s)
{
    for (int32_t i = 0, bit = 1; i < s->arc_count; i++) {
        const valued_arc a = s->arcs[i];
        s->system.weights[i] = a.value;
        if (s->arc_above[a.from] == i || s->arc_above[a.to] == i) continue;
        circuits_vector(&s->system, i)[bit / 64] = UINT64_C(1) << bit % 64;
        bit++;
        add_to_arc_above(s, a.from, i);
        add_to_arc_above(s, a.to, i);
    }
    for (int32_t i = s->end_count; i-- > 0;) {
        const int32_t end = s->order[i], number = s->arc_above[end];
        if (number == NO_ARC_ABOVE) continue;
        circuits_vector(&s->system, number)[0] ^= s->entrances > 0;
        add_to_arc_above(s, other_end(s, number, end), number);
    }
}

/* Returns how many there are. */
static int32_t list_arcs_inside(zero_half_search *s, node_set set, int32_t *numbers)
{
    bool *inside = s->c->inside;
    int32_t count = 0;
    for (int32_t i = 0; i < set.count; i++) inside[set.nodes[i]] = true;
    for (int32_t i = 0; i < set.count; i++) {
        for (int32_t at = s->first[set.nodes[i]]; at < s->first[set.nodes[i] + 1]; at++) {
            numbers[count] = s->at_end[at] / 2;
            count += s->at_end[at] % 2 == 0 && inside[s->arcs[numbers[count]].to - s->entrances];
        }
    }
    for (int32_t i = 0; i < set.count; i++) inside[set.nodes[i]] = false;
    run_spend(s->c->f->r, 2 * (int64_t)set.count + count * (1 + s->system.words / 8));
    return count;
}

static void describe_sets(zero_half_search *s)
{
    for (int32_t i = 0; i < s->system.vector_count - s->arc_count && !finder_spend(s->c->f, 1);
         i++) {
        const tight_set tight = s->c->tight.sets[i];
        uint64_t *vector = circuits_vector(&s->system, s->arc_count + i);
        s->system.weights[s->arc_count + i] = tight.boundary / 2 - 1;
        vector[0] = (uint64_t)(tight.set.count - 1) % 2;
        for (int32_t j = list_arcs_inside(s, tight.set, s->tails); j-- > 0;)
            add_bits(vector, circuits_vector(&s->system, s->tails[j]), s->system.words);
    }
}

/* Any tree may be complemented, with no effect on the support. The cut is strongest on the other
 * arcs if a node's exit and entrance go together. Returns where the next tree begins. */
static int32_t choose_in_tree(zero_half_search *s, int32_t begin)
{
    int32_t i = begin, discord = 0;
    for (; i < s->end_count && (i == begin || s->arc_above[s->order[i]] != NO_ARC_ABOVE); i++) {
        const int32_t end = s->order[i], number = s->arc_above[end], twin = twin_of(s, end);
        s->chosen[end] = i > begin && s->chosen[other_end(s, number, end)] != s->is_odd[number];
        if (s->place[twin] < begin) discord += s->chosen[twin] == s->chosen[end] ? -1 : 1;
    }
    for (int32_t j = begin; discord > 0 && j < i; j++) s->chosen[s->order[j]] ^= true;
    return i;
}

/* Chooses the exits and entrances that go with the members, and lists the sets among those. */
static void solve_for_ends(zero_half_search *s, int32_t member_count, node_set *sets)
{
    int32_t count = 0;
    memset(s->is_odd, 0, (size_t)s->arc_count * sizeof *s->is_odd);
    memset(s->depth, 0, (size_t)s->g->node_count * sizeof *s->depth);
    for (int32_t i = 0; i < member_count; i++) {
        if (s->members[i] < s->arc_count) {
            s->is_odd[s->members[i]] ^= true;
            continue;
        }
        const node_set set = sets[count++] = s->c->tight.sets[s->members[i] - s->arc_count].set;
        for (int32_t j = 0; j < set.count; j++) s->depth[set.nodes[j]]++;
        for (int32_t j = list_arcs_inside(s, set, s->tails); j-- > 0;)
            s->is_odd[s->tails[j]] ^= true;
    }
    for (int32_t i = 0; i < s->end_count;) i = choose_in_tree(s, i);
    run_spend(s->c->f->r, s->end_count);
}

static node_set chosen_nodes(zero_half_search *s, int32_t offset, int32_t *nodes)
{
    int32_t count = 0;
    for (int32_t v = 0; v < s->g->node_count; v++)
        if (s->chosen[v + offset]) nodes[count++] = v;
    return (node_set){nodes, count};
}

/* A node of several cities becomes a set too, where the arcs inside it would be odd. */
static void keep_zero_half_cut(zero_half_search *s, node_set *sets, int32_t count, double violation)
{
    const graph *g = s->g;
    int32_t *singles = s->nodes + 2 * g->node_count;
    for (int32_t v = 0; v < g->node_count; v++) {
        if (g->first_city[v + 1] - g->first_city[v] == 1 ||
            (s->depth[v] + s->chosen[v] + s->chosen[v + s->entrances]) % 2 == 0)
            continue;
        if (count == MAX_CUT_SETS) return;
        *singles = v;
        sets[count++] = (node_set){singles++, 1};
    }
    city_set spelt[MAX_CUT_SETS];
    if (!spell_out(s->c->f, g, sets, count, spelt) || !has_odd_sum(spelt, count)) return;
    keep_cut(s->c->f, cut_zero_half(spelt, count, g->city_count), violation);
}

/* The largest sets that cross the handle are the likely teeth. */
static double try_as_comb(comb *c, const node_set *sets, int32_t count)
{
    comb_set_handle(c, sets[0]);
    int32_t size_of[NO_TOOTH + 1] = {0};
    for (int32_t i = ZERO_HALF_SIDES; i < count; i++) {
        size_of[c->tooth_count] = sets[i].count;
        for (const int32_t *v = sets[i].nodes; v < sets[i].nodes + sets[i].count; v++)
            if (size_of[c->tooth_of[*v]] < sets[i].count) c->tooth_of[*v] = c->tooth_count;
        c->tooth_count++;
    }
    return comb_is_new(c) ? comb_improve(c) : 1;
}

static void use_circuit(zero_half_search *s, int32_t member_count)
{
    double violation = 1;
    uint64_t hash = 0;
    int32_t count = ZERO_HALF_SIDES;
    for (int32_t i = 0; i < member_count; i++) {
        violation -= s->system.weights[s->members[i]];
        hash += item_hash((uint64_t)s->members[i]);
        count += s->members[i] >= s->arc_count;
    }
    s->deepest = violation > s->deepest ? violation : s->deepest;
    if (count > MAX_CUT_SETS || violation < LEAST_SHARE_OF_DEEPEST * s->deepest ||
        !seen_is_new(&s->seen, hash))
        return;
    node_set sets[MAX_CUT_SETS];
    solve_for_ends(s, member_count, sets + ZERO_HALF_SIDES);
    sets[0] = chosen_nodes(s, 0, s->nodes);
    sets[1] = chosen_nodes(s, s->entrances, s->nodes + s->g->node_count);
    const double as_comb = s->entrances ? 0 : try_as_comb(s->c, sets, count);
    if (violation > as_comb + LEAST_VIOLATION) keep_zero_half_cut(s, sets, count, violation);
}

/* Light vectors come first, and of those the small sets, but with some chance in it. */
static void eliminate(zero_half_search *s, keyed *order, int trial)
{
    finder *f = s->c->f;
    const int32_t count = s->system.vector_count;
    for (int32_t i = 0; i < count; i++) {
        const int32_t size = i < s->arc_count ? 1 : s->c->tight.sets[i - s->arc_count].set.count;
        const double key = 1000 * s->system.weights[i] + size;
        order[i] = (keyed){(int64_t)(key * (32 + (trial ? random_below(&f->random, 64) : 0))), i};
    }
    sort_keyed(order, order + count, (size_t)count);
    circuits_reset(&s->system);
    for (int32_t i = 0; i < count && s->seen.room && !finder_spend(f, 8 + s->system.work); i++) {
        s->system.work = 0;
        const int32_t size = circuits_add(&s->system, order[i].item, HEAVIEST_CIRCUIT, s->members);
        if (size) use_circuit(s, size);
    }
}

static bool allocate(zero_half_search *s, arena *memory)
{
    const int32_t n = s->g->node_count, most_arcs = s->c->f->request->x.arc_count;
    s->arcs = ARENA_ARRAY(memory, valued_arc, most_arcs);
    s->tails = ARENA_ARRAY(memory, int32_t, 2 * most_arcs);
    s->at_end = ARENA_ARRAY(memory, int32_t, 2 * most_arcs);
    s->first = ARENA_ARRAY(memory, int32_t, s->end_count + 2);
    s->order = ARENA_ARRAY(memory, int32_t, s->end_count);
    s->place = ARENA_ARRAY(memory, int32_t, s->end_count);
    s->arc_above = ARENA_ARRAY(memory, int32_t, s->end_count);
    s->members = ARENA_ARRAY(memory, int32_t, most_arcs + 1);
    s->is_odd = ARENA_ARRAY(memory, bool, most_arcs);
    s->chosen = ARENA_ARRAY(memory, bool, s->end_count);
    s->depth = ARENA_ARRAY(memory, int32_t, n);
    s->nodes = ARENA_ARRAY(memory, int32_t, 3 * n);
    s->seen = seen_new(memory, CIRCUITS_PER_NODE * (size_t)n);
    return !memory->failed;
}

static void find_zero_half_cuts(comb *c, bool directed)
{
    arena *memory = &c->f->memory;
    const int32_t n = c->g->node_count;
    zero_half_search s = {.c = c, .g = c->g, .entrances = directed ? n : 0};
    s.end_count = n + s.entrances;
    if (!allocate(&s, memory)) return;
    list_arcs(&s);
    const int32_t equations = grow_forest(&s), vectors = s.arc_count + c->tight.count;
    if (equations > MOST_EQUATIONS) return;
    s.system = circuits_new(memory, equations + 1, vectors);
    keyed *order = ARENA_ARRAY(memory, keyed, 2 * vectors);
    if (finder_spend(c->f, (8 + s.system.words) * (int64_t)s.arc_count)) return;
    describe_arcs(&s);
    describe_sets(&s);
    for (int trial = 0; trial < TRIALS && !finder_spend(c->f, 1); trial++)
        eliminate(&s, order, trial);
}

void find_undirected_zero_half_cuts(comb *c)
{
    find_zero_half_cuts(c, false);
}

void find_directed_zero_half_cuts(comb *c)
{
    find_zero_half_cuts(c, true);
}
