#include "cut/separate/paths.h"

#include "base/numbers.h"

#include <stdlib.h>

/* What each set of a tooth, and each city in one, is charged: the sparser cut wins a tie. */
#define TOOTH_COST 0.02
#define CITY_COST 1e-4
/* A start whose slack for each set is above this is not worth growing. */
#define HOPELESS_SLACK 0.15
#define NO_MOVE 1e9

enum { MOST_LEVELS = 48, MOST_TEETH = 31, NO_TOOTH = 0 };
enum {
    STARTS = 10,        /* in each call */
    PATIENCE = 12,      /* moves without a better shape */
    RESTING_MOVES = 12, /* before a city moves again */
    MOST_MISSES = 2     /* doublings without a better shape */
};

typedef struct label {
    uint8_t level, tooth; /* teeth count from 1 */
} label;

typedef struct shape {
    int32_t handle_count, tooth_count;
    label *labels; /* [city] */
    double slack;  /* with the charges for teeth */
    int32_t set_count;
} shape;

typedef struct tooth {
    int32_t cities[MOST_LEVELS]; /* at each level */
    uint64_t levels;             /* a bit for each that it holds */
    int32_t weight;
    double excess; /* of its boundary over 2 */
} tooth;

typedef struct move {
    int32_t city;
    label to;
    double cost;
} move;

typedef struct path_search {
    finder *f;
    const graph *g;
    shape *s; /* the one being polished */
    tooth teeth[MOST_TEETH + 1];
    int32_t *border, border_count; /* cities that have, or had, a neighbour with another label */
    int32_t *free_from;            /* [city]: the step from which it may move; 0 off the border */
    move *undo;                    /* [city_count + PATIENCE] */
    uint64_t *marks;
    int32_t *by_level, *by_tooth;
} path_search;

static int32_t widest_step(uint64_t levels)
{
    int32_t width = 1;
    for (uint64_t holes = ~levels & (UINT64_MAX >> __builtin_clzll(levels)); holes;
         holes &= holes >> 1)
        width++;
    return width;
}

static void add_to_border(path_search *p, int32_t city)
{
    if (p->free_from[city]) return;
    p->free_from[city] = 1;
    p->border[p->border_count++] = city;
}

static void take_up(path_search *p, shape *s)
{
    const graph *g = p->g;
    p->s = s;
    while (p->border_count) p->free_from[p->border[--p->border_count]] = 0;
    for (int32_t t = 0; t <= s->tooth_count; t++) p->teeth[t] = (tooth){.excess = TOOTH_COST - 2};
    for (int32_t city = 0; city < g->node_count; city++) {
        tooth *own = &p->teeth[s->labels[city].tooth];
        own->cities[s->labels[city].level]++;
        own->levels |= UINT64_C(1) << s->labels[city].level;
    }
    s->slack = -(s->tooth_count + 1) * s->handle_count;
    for (const flow_edge *e = g->edges; e < g->edges + g->edge_count; e++) {
        const label a = s->labels[e->from], b = s->labels[e->to];
        if (a.level == b.level && a.tooth == b.tooth) continue;
        add_to_border(p, e->from);
        add_to_border(p, e->to);
        s->slack += e->forward * abs(a.level - b.level);
        if (a.tooth == b.tooth) continue;
        p->teeth[a.tooth].excess += e->forward;
        p->teeth[b.tooth].excess += e->forward;
    }
    s->set_count = s->handle_count;
    for (tooth *t = p->teeth + 1; t <= p->teeth + s->tooth_count; t++) {
        t->weight = widest_step(t->levels);
        s->slack += t->weight * t->excess;
        s->set_count += t->weight;
    }
    run_spend(p->f->r, g->node_count + g->edge_count / 2);
}

/* What a tooth adds to the slack, once it holds other levels and has another boundary. */
static double change_tooth(path_search *p, int32_t number, uint64_t levels, double growth,
                           bool really)
{
    tooth *t = &p->teeth[number];
    if (number == NO_TOOTH) return 0;
    const int32_t weight = levels == t->levels ? t->weight : widest_step(levels);
    const double cost = weight * (t->excess + growth) - t->weight * t->excess;
    if (!really) return cost;
    p->s->set_count += weight - t->weight;
    t->levels = levels;
    t->weight = weight;
    t->excess += growth;
    return cost;
}

/* What giving a city another label adds to the slack. */
static inline double relabel(path_search *p, int32_t city, label to, bool really)
{
    label *labels = p->s->labels;
    const label from = labels[city];
    double cost = 0, to_old = 0, to_new = 0;
    FOR_LINKS (link, p->g, city) {
        const label other = labels[link->node];
        cost += link->value * (abs(other.level - to.level) - abs(other.level - from.level));
        to_old += other.tooth == from.tooth ? link->value : 0;
        to_new += other.tooth == to.tooth ? link->value : 0;
    }
    tooth *left = &p->teeth[from.tooth], *joined = &p->teeth[to.tooth];
    const uint64_t lost = (uint64_t)(left->cities[from.level] == 1) << from.level,
                   won = UINT64_C(1) << to.level;
    const double degree = p->g->degree[city];
    if (left == joined)
        cost += change_tooth(p, to.tooth, (left->levels & ~lost) | won, 0, really);
    else
        cost += change_tooth(p, from.tooth, left->levels & ~lost, 2 * to_old - degree, really) +
                change_tooth(p, to.tooth, joined->levels | won, degree - 2 * to_new, really);
    if (really) {
        left->cities[from.level]--;
        joined->cities[to.level]++;
        labels[city] = to;
        p->s->slack += cost;
    }
    return cost + CITY_COST * ((to.tooth != NO_TOOTH) - (from.tooth != NO_TOOTH));
}

static void consider(path_search *p, int32_t city, int32_t level, uint8_t tooth_number, move *best)
{
    const label to = {(uint8_t)level, tooth_number};
    const double cost = relabel(p, city, to, false);
    if (cost < best->cost) *best = (move){city, to, cost};
}

/* A city takes a neighbour's level, tooth or both, or a level next to its own that its tooth lacks.
 */
static void consider_moves_of(path_search *p, int32_t city, move *best)
{
    const label own = p->s->labels[city];
    const int32_t *at_level = p->teeth[own.tooth].cities, top = p->s->handle_count;
    const bool in_tooth = own.tooth != NO_TOOTH;
    if (in_tooth && at_level[own.level] == 1 && (own.level == 0 || own.level == top)) return;
    FOR_LINKS (link, p->g, city) {
        const label other = p->s->labels[link->node];
        if (other.level != own.level) consider(p, city, other.level, own.tooth, best);
        if (other.tooth != own.tooth) consider(p, city, own.level, other.tooth, best);
        if (other.level != own.level && other.tooth != own.tooth)
            consider(p, city, other.level, other.tooth, best);
    }
    if (in_tooth && own.level > 0 && !at_level[own.level - 1])
        consider(p, city, own.level - 1, own.tooth, best);
    if (in_tooth && own.level < top && !at_level[own.level + 1])
        consider(p, city, own.level + 1, own.tooth, best);
}

/* Tabu search: the best move is always made, and then all since the best shape is undone. */
static void polish(path_search *p, shape *s)
{
    take_up(p, s);
    double change = 0, best_change = 0;
    int32_t made = 0, kept = 0;
    while (made < kept + PATIENCE && kept < p->g->node_count &&
           !finder_spend(p->f, 8 * (int64_t)p->border_count)) {
        move best = {.cost = NO_MOVE};
        for (int32_t i = 0; i < p->border_count; i++)
            if (p->free_from[p->border[i]] <= made + 1) consider_moves_of(p, p->border[i], &best);
        if (best.cost == NO_MOVE) break;
        p->undo[made++] = (move){best.city, s->labels[best.city], 0};
        p->free_from[best.city] = made + RESTING_MOVES;
        change += relabel(p, best.city, best.to, true);
        FOR_LINKS (link, p->g, best.city) add_to_border(p, link->node);
        if (change > best_change - CITY_COST / 2) continue;
        best_change = change;
        kept = made;
    }
    while (made-- > kept) relabel(p, p->undo[made].city, p->undo[made].to, true);
}

static double slack_per_set(const shape *s)
{
    return s->set_count <= MAX_CUT_SETS ? s->slack / s->set_count : NO_MOVE;
}

/* With a second copy of the given handle, unless that is 0. */
static void copy_shape(const path_search *p, const shape *from, int32_t doubled, shape *to)
{
    label *labels = to->labels;
    *to = *from;
    to->labels = labels;
    to->handle_count += doubled > 0;
    for (int32_t city = 0; city < p->g->node_count; city++) {
        labels[city] = from->labels[city];
        if (doubled && labels[city].level >= doubled) labels[city].level++;
    }
}

static void keep_if_violated(path_search *p, shape *s)
{
    take_up(p, s);
    const double violation = TOOTH_COST * (s->set_count - s->handle_count) - s->slack;
    if (violation < 5 * LEAST_VIOLATION || s->set_count > MAX_CUT_SETS) return;
    const int32_t n = p->g->node_count;
    city_set sets[MAX_CUT_SETS];
    int32_t count = 0, listed = 0;
    for (int32_t level = 0; level < s->handle_count; level++) {
        for (int32_t city = 0; city < n; city++)
            if (s->labels[city].level == level) p->by_level[listed++] = city;
        sets[count++] = (city_set){p->by_level, listed};
    }
    int32_t *cities = p->by_tooth;
    for (int32_t t = 1; t <= s->tooth_count; t++, cities += listed) {
        listed = 0;
        for (int32_t city = 0; city < n; city++)
            if (s->labels[city].tooth == t) cities[listed++] = city;
        for (int32_t i = 0; i < p->teeth[t].weight; i++) sets[count++] = (city_set){cities, listed};
    }
    keep_cut(p->f, cut_of_path(sets, s->handle_count, count, s->tooth_count, n),
             4 * violation / count);
}

/* Doubles the innermost or the outermost handle and polishes, while that pays. */
static void grow(path_search *p, shape *shapes)
{
    shape *now = &shapes[0], *best = &shapes[1], *tries = &shapes[2];
    polish(p, now);
    if (slack_per_set(now) > HOPELESS_SLACK) return;
    copy_shape(p, now, 0, best);
    for (int misses = 0; misses < MOST_MISSES && now->handle_count + 1 < MOST_LEVELS; misses++) {
        const int sides = now->handle_count > 1 ? 2 : 1;
        for (int side = 0; side < sides; side++) {
            copy_shape(p, now, side ? now->handle_count : 1, &tries[side]);
            polish(p, &tries[side]);
        }
        copy_shape(p, &tries[slack_per_set(&tries[sides - 1]) < slack_per_set(&tries[0])], 0, now);
        if (slack_per_set(now) > slack_per_set(best) - CITY_COST) continue;
        copy_shape(p, now, 0, best);
        misses = -1;
    }
    keep_if_violated(p, best);
}

/* False unless the cut is a comb or a path cut, and its teeth share no city. */
static bool shape_of_cut(path_search *p, const cut *c, shape *s)
{
    if (!c->handle_count || c->tooth_count < 3 || c->tooth_count > MOST_TEETH) return false;
    const uint64_t handles = (UINT64_C(1) << c->handle_count) - 1;
    uint64_t copies[MOST_TEETH + 1] = {0}; /* of each tooth's set */
    *s = (shape){.handle_count = c->handle_count, .labels = s->labels};
    bool apart = true;
    cut_mark(c, p->marks);
    for (int32_t city = 0; city < p->g->node_count && apart; city++) {
        const uint64_t sets = p->marks[city] ^ c->turned;
        uint8_t t = 0;
        while (t <= s->tooth_count && copies[t] != (sets & ~handles)) {
            apart &= !(copies[t] & sets);
            t++;
        }
        if (apart && t > s->tooth_count) copies[++s->tooth_count] = sets & ~handles;
        s->labels[city] = (label){(uint8_t)count_bits(~sets & handles), t};
    }
    cut_unmark(c, p->marks);
    run_spend(p->f->r, p->g->node_count);
    if (!apart || s->tooth_count != c->tooth_count) return false;
    take_up(p, s);
    for (int32_t t = 1; t <= s->tooth_count; t++)
        if (!p->teeth[t].cities[0] || !p->teeth[t].cities[s->handle_count]) return false;
    return true;
}

void find_path_cuts(finder *f)
{
    arena *memory = &f->memory;
    const int32_t n = f->whole.node_count, fresh = (int32_t)f->found.count;
    const int32_t total = fresh + f->request->known_count;
    path_search p = {.f = f, .g = &f->whole, .border = ARENA_ARRAY(memory, int32_t, n)};
    p.free_from = ARENA_ZEROED(memory, int32_t, n);
    p.undo = ARENA_ARRAY(memory, move, n + PATIENCE);
    p.marks = ARENA_ZEROED(memory, uint64_t, n);
    p.by_level = ARENA_ARRAY(memory, int32_t, n);
    p.by_tooth = ARENA_ARRAY(memory, int32_t, n);
    shape shapes[4];
    for (int i = 0; i < 4; i++) shapes[i].labels = ARENA_ARRAY(memory, label, n);
    int32_t *order = ARENA_ARRAY(memory, int32_t, total);
    if (memory->failed) return;
    for (int32_t i = 0; i < total; i++) order[i] = i;
    random_shuffle(&f->random, order, total);
    for (int32_t i = 0, starts = 0; i < total && starts < STARTS && !finder_spend(f, 1); i++) {
        const cut *start =
            order[i] < fresh ? f->found.cuts[order[i]] : f->request->known[order[i] - fresh];
        if (!shape_of_cut(&p, start, shapes)) continue;
        grow(&p, shapes);
        starts++;
    }
}
