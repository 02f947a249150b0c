/* The rows: the arcs out of each node, the arcs into it, and then the cuts. */
#include "rules/labels/duals.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "cut/lp.h"
#include "rules/order_cuts.h"

#include <math.h>
#include <string.h>

enum {
    CUTS_PER_NODE = 4, /* at a time */
    ARCS_AT_ONCE = 3,  /* out of each node */
    PATIENCE = 5,      /* rounds in a row that close less than SLOW_GAIN of the gap */
    LEAST_WORK = 10000000,
    WORK_PER_PAIR = 4000
};
#define DEAREST 1e4 /* the cost of the longest arc */
#define SLOW_GAIN 0.002
#define TINY 1e-6
#define MOST_FARES (32 * MOST_PRICE) /* in all, so that no path's cost overflows */

typedef struct relaxation {
    const course *c;
    run *r;
    lp *lp;
    bool with_order;
    precedence order; /* of the nodes, with 0 for the last one too */
    int32_t n, cut_count, arc_count;
    double scale;      /* of a length */
    uint64_t *cuts;    /* see fare_set; a subtour cut has no early node */
    uint64_t *entered; /* the heads of the arcs that are columns */
    valued_arc *arcs, *support;
    double *dual, *reduced, *ones;
    int32_t *index;
    arena memory;
} relaxation;

static bool add_row(relaxation *s, int32_t entries, double upper)
{
    return lp_add_rows(s->lp, &(lp_lines){1, (int32_t[]){0, entries}, s->index, s->ones,
                                          &(double){1}, &upper, NULL});
}

/* A dear loop at each node keeps the LP feasible. */
static bool crosses(const relaxation *s, int32_t k, valued_arc a)
{
    return set_has(fare_set(s->c, s->cuts, k, FARE_TAILS), a.from) &&
           (a.from == a.to || set_has(fare_set(s->c, s->cuts, k, FARE_HEADS), a.to));
}

static bool add_arc(relaxation *s, int32_t from, int32_t to)
{
    const valued_arc a = s->arcs[s->arc_count++] = (valued_arc){from, to, 0};
    double cost =
        from == to ? 20 * DEAREST : s->scale * (double)s->c->length[pair_at(s->c, from, to)];
    int32_t entries = 0;
    s->index[entries++] = from;
    s->index[entries++] = s->n + to % s->n;
    for (int32_t k = 0; k < s->cut_count; k++)
        if (crosses(s, k, a)) s->index[entries++] = 2 * s->n + k;
    return lp_add_columns(s->lp, &(lp_lines){1, (int32_t[]){0, entries}, s->index, s->ones,
                                             &(double){0}, &(double){2}, &cost});
}

static bool add_cheap_arcs(relaxation *s, int32_t from)
{
    const course *c = s->c;
    const uint64_t *heads = set_of(c, c->heads, from);
    int64_t work = 0;
    FOR_MEMBERS (to, heads, c->words) {
        s->reduced[to] = s->scale * (double)c->length[pair_at(c, from, to)] - s->dual[from] -
                         s->dual[s->n + to % s->n];
        work += 4;
    }
    for (int32_t k = 0; k < s->cut_count; k++) {
        const double dual = s->dual[2 * s->n + k];
        if (dual == 0 || !set_has(fare_set(c, s->cuts, k, FARE_TAILS), from)) continue;
        const uint64_t *inside = fare_set(c, s->cuts, k, FARE_HEADS);
        for (int32_t w = 0; w < c->words; w++)
            for (uint64_t bits = heads[w] & inside[w]; bits; bits &= bits - 1, work++)
                s->reduced[w * 64 + __builtin_ctzll(bits)] -= dual;
    }
    run_spend(s->r, (work + s->cut_count) / 2);
    uint64_t *entered = set_of(c, s->entered, from);
    s->reduced[0] = -100 * TINY;
    for (int taken = 0; taken < ARCS_AT_ONCE; taken++) {
        int32_t best = 0;
        FOR_MEMBERS (to, heads, c->words)
            if (s->reduced[to] < s->reduced[best] && !set_has(entered, to)) best = to;
        if (!best) break;
        set_add(entered, best);
        if (!add_arc(s, from, best)) return false;
    }
    return true;
}

static void add_cities(const relaxation *s, int32_t kind, city_set cities, int32_t for_origin)
{
    for (const int32_t *city = cities.cities; city < cities.cities + cities.count; city++)
        set_add(fare_set(s->c, s->cuts, s->cut_count, kind), *city ? *city : for_origin);
}

static bool add_cut(relaxation *s, const cut *found)
{
    const course *c = s->c;
    uint64_t *sets = fare_set(c, s->cuts, s->cut_count, 0), *heads = set_of(c, sets, FARE_HEADS);
    memset(sets, 0, FARE_SETS * (size_t)c->words * sizeof *sets);
    add_cities(s, FARE_TAILS, found->sets[0], 0);
    add_cities(s, FARE_HEADS, found->sets[0], c->last);
    if (found->kind == CUT_ORDER) {
        add_cities(s, FARE_EARLY, found->sets[ORDER_EARLY], 0);
        add_cities(s, FARE_LATE, found->sets[ORDER_LATE], c->last);
        add_cities(s, FARE_TAILS, found->sets[ORDER_BESIDE], 0);
        add_cities(s, FARE_HEADS, found->sets[ORDER_BESIDE], c->last);
        add_cities(s, FARE_HEADS, found->sets[ORDER_BARRED], c->last);
        if (!found->sets[ORDER_EARLY].count) set_add(set_of(c, sets, FARE_EARLY), 0);
        if (!found->sets[ORDER_LATE].count) set_add(set_of(c, sets, FARE_LATE), c->last);
    }
    for (int32_t w = 0; w < c->words; w++) heads[w] = c->after[w] & ~heads[w];
    if (found->kind != CUT_ORDER && set_has(heads, c->last))
        for (int32_t w = 0; w < c->words; w++) { /* an arborescence enters only sets without root */
            const uint64_t side = set_of(c, sets, FARE_TAILS)[w];
            set_of(c, sets, FARE_TAILS)[w] = ~side;
            heads[w] = side;
        }
    int32_t entries = 0;
    for (int32_t i = 0; i < s->arc_count; i++)
        if (crosses(s, s->cut_count, s->arcs[i])) s->index[entries++] = i;
    s->dual[2 * s->n + s->cut_count++] = 0;
    run_spend(s->r, s->arc_count);
    return add_row(s, entries, LP_INFINITY);
}

static bool drop_slack_cuts(relaxation *s)
{
    const course *c = s->c;
    int32_t kept = 0, dropped = 0;
    for (int32_t k = 0, row = 2 * s->n; k < s->cut_count; k++, row++) {
        if (lp_row_place(s->lp, row) == LP_BASIC) {
            s->index[dropped++] = row;
            continue;
        }
        s->dual[2 * s->n + kept] = s->dual[row];
        memmove(fare_set(c, s->cuts, kept++, 0), fare_set(c, s->cuts, k, 0),
                FARE_SETS * (size_t)c->words * sizeof *s->cuts);
    }
    s->cut_count = kept;
    return lp_delete_rows(s->lp, s->index, dropped);
}

/* Finds none while a loop is in use. */
static boucle_error find_cuts(relaxation *s, cut_list *found)
{
    support x = {s->n, false, s->support, 0};
    const double *values = lp_values(s->lp);
    for (int32_t i = 0; i < s->arc_count; i++) {
        if (values[i] < TINY) continue;
        if (i < s->n) return BOUCLE_OK;
        s->support[x.arc_count++] = (valued_arc){s->arcs[i].from, s->arcs[i].to % s->n, values[i]};
    }
    const separation_request request = {.x = x, .effort = SEPARATE_SUBTOURS, .most = s->n};
    const boucle_error error = separate(&request, s->r, found);
    return error ? error : find_stretch_cuts(&s->order, &x, s->r, found);
}

/* Adds cuts and arcs to the solved LP. Says in `grew` whether there were any. */
static boucle_error extend(relaxation *s, bool *grew)
{
    cut_list found = {0};
    const int32_t arc_count = s->arc_count;
    const boucle_error error = find_cuts(s, &found);
    bool fine = !error && (s->cut_count < 2 * s->n || drop_slack_cuts(s));
    for (size_t i = 0; fine && i < found.count && s->cut_count < CUTS_PER_NODE * s->n; i++)
        fine = add_cut(s, found.cuts[i]);
    for (int32_t from = 0; fine && from < s->n; from++) fine = add_cheap_arcs(s, from);
    *grew = found.count || s->arc_count > arc_count;
    cut_list_free(&found);
    return error ? error : fine ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static boucle_error start(relaxation *s)
{
    const course *c = s->c;
    city_pair *pairs = ARENA_ARRAY(&s->memory, city_pair, (size_t)s->n * (size_t)s->n / 2);
    if (s->memory.failed || !s->lp) return BOUCLE_NO_MEMORY;
    rules x = {.city_count = s->n, .order = pairs};
    double longest = 1;
    for (int32_t i = 0; i < s->n; i++) {
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words)
            longest = fmax(longest, fabs((double)c->length[pair_at(c, i, j)]));
        FOR_MEMBERS (j, set_of(c, c->after, i), c->words)
            if (s->with_order && i && j < c->last) pairs[x.order_count++] = (city_pair){i, j};
    }
    s->scale = DEAREST / longest;
    bool fine = true;
    for (int32_t row = 0; fine && row < 2 * s->n; row++) fine = add_row(s, 0, 1);
    for (int32_t i = 0; fine && i < s->n; i++) fine = add_arc(s, i, i);
    return fine ? precedence_build(&s->order, &x, s->r, &s->memory) : BOUCLE_NO_MEMORY;
}

static int64_t cost_of_dual(const relaxation *s, const prices *p, double dual)
{
    return whole_price(ldexp(dual / s->scale, p->shift));
}

static bool take_duals(const relaxation *s, prices *p, int64_t *penalty)
{
    const course *c = s->c;
    for (int32_t i = 0; i < s->n; i++) penalty[i] = cost_of_dual(s, p, s->dual[i] - s->dual[0]);
    if (!fares_start(p->fares, c, s->cut_count)) return false;
    for (int32_t k = 0; k < s->cut_count; k++) {
        const uint64_t *early = fare_set(c, s->cuts, k, FARE_EARLY);
        const int64_t fare = cost_of_dual(s, p, s->dual[2 * s->n + k]);
        if (fare > 0 && fare <= MOST_FARES - p->fares->total && set_size(early, c->words))
            fares_add(p->fares, c, early, fare);
    }
    return true;
}

boucle_error find_duals(const course *c, bool with_order, run *r, prices *p, int64_t *penalty)
{
    relaxation s = {.c = c, .r = r, .lp = lp_new(r), .with_order = with_order, .n = c->last};
    const size_t n = (size_t)s.n, cuts = CUTS_PER_NODE * n, most = n * (n + CUTS_PER_NODE + 2);
    s.cuts = ARENA_ARRAY(&s.memory, uint64_t, cuts * FARE_SETS * (size_t)c->words);
    s.entered = ARENA_ZEROED(&s.memory, uint64_t, n * (size_t)c->words);
    s.arcs = ARENA_ARRAY(&s.memory, valued_arc, most);
    s.support = ARENA_ARRAY(&s.memory, valued_arc, most);
    s.dual = ARENA_ZEROED(&s.memory, double, 2 * n + cuts);
    s.reduced = ARENA_ARRAY(&s.memory, double, c->size);
    s.ones = ARENA_ARRAY(&s.memory, double, most);
    s.index = ARENA_ARRAY(&s.memory, int32_t, most);
    for (size_t i = 0; s.ones && i < most; i++) s.ones[i] = 1;
    const int64_t until = r->budget.work + LEAST_WORK + WORK_PER_PAIR * (int64_t)(n * n);
    boucle_error error = start(&s);
    bool grew = true;
    double last = 0;
    for (int idle = 0; !error && grew && idle < PATIENCE && r->budget.work < until;) {
        const lp_status status = lp_solve(s.lp);
        if (status == LP_NO_MEMORY) error = BOUCLE_NO_MEMORY;
        if (status != LP_OPTIMAL) break;
        const double value = lp_objective(s.lp) / s.scale;
        const double gap = r->cutoff == NO_TOUR || c->by_finish ? value : (double)r->cutoff - value;
        idle = fabs(value - last) > SLOW_GAIN * fabs(gap) ? 0 : idle + 1;
        last = value;
        lp_multipliers(s.lp, s.dual, 2 * s.n + s.cut_count);
        error = extend(&s, &grew);
    }
    if (!error && !take_duals(&s, p, penalty)) error = BOUCLE_NO_MEMORY;
    lp_free(s.lp);
    arena_free(&s.memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
