#include "rules/order_cuts.h"

#include "base/flow.h"
#include "cut/arcs/arc_proof.h"
#include "cut/separate/seen.h"

#include <string.h>

#define LEAST_SHORTFALL 0.02 /* of a cut that is worth a row */
enum {
    MOST_CUTS = 40,  /* in a round; of each kind */
    MOST_PAIRS = 2,  /* tried from each city */
    MOST_GROWN = 12, /* cities in a set that is grown */
    MOST_TRIPLES = 6 /* tried around each city */
};

/* What a city is to the stretch at hand. */
enum { INSIDE = 1, EARLY = 2, LATE = 4, BARRED = 8 };

typedef struct stretches {
    const precedence *p;
    const support *x;
    run *r;
    int32_t n;
    arena memory;
    uint8_t *role;
    int32_t *cities;
    flow_edge *edges;
    cut_list *found;
} stretches;

static bool start(stretches *s, const precedence *p, const support *x, run *r, cut_list *found)
{
    *s = (stretches){.p = p, .x = x, .r = r, .n = p->city_count, .found = found};
    s->role = ARENA_ARRAY(&s->memory, uint8_t, s->n);
    s->cities = ARENA_ARRAY(&s->memory, int32_t, 2 * s->n);
    s->edges = ARENA_ARRAY(&s->memory, flow_edge, x ? x->arc_count + 1 : 0);
    return !s->memory.failed;
}

static boucle_error finish(stretches *s)
{
    const bool failed = s->memory.failed;
    arena_free(&s->memory);
    return failed ? BOUCLE_NO_MEMORY : s->r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

/* Bars all cities that the lists lead to from those with this role, which they then lose. Says
 * whether any had it. */
static bool bar_beyond(stretches *s, const city_lists *l, uint8_t role)
{
    int32_t count = 0;
    for (int32_t city = 0; city < s->n; city++)
        if (s->role[city] & role) s->cities[count++] = city;
    int64_t work = s->n;
    for (int32_t done = 0; done < count; done++) {
        const int32_t city = s->cities[done];
        for (int32_t i = l->first[city]; i < l->first[city + 1]; i++) {
            if (s->role[l->list[i]] != BARRED) s->cities[count++] = l->list[i];
            s->role[l->list[i]] = BARRED;
        }
        work += listed(l, city);
    }
    run_spend(s->r, work);
    return count > 0;
}

static void bar(stretches *s)
{
    const bool any_early = bar_beyond(s, &s->p->behind, EARLY);
    const bool any_late = bar_beyond(s, &s->p->ahead, LATE);
    if (any_early && any_late) s->role[s->p->origin] = BARRED;
}

/* The stretch between two cities, of which one may be the origin. Only the first is inside. */
static void take_stretch(stretches *s, int32_t from, int32_t to)
{
    memset(s->role, 0, (size_t)s->n);
    s->role[from] = from == s->p->origin ? INSIDE : INSIDE | EARLY;
    s->role[to] = to == s->p->origin ? 0 : LATE;
    bar(s);
}

static void gather_roles(stretches *s, const uint8_t *roles, int count, city_set *sets)
{
    int32_t *end = s->cities;
    for (int i = 0; i < count; end += sets[i++].count) {
        sets[i] = (city_set){end, 0};
        for (int32_t city = 0; city < s->n; city++)
            if (s->role[city] == roles[i]) end[sets[i].count++] = city;
    }
    run_spend(s->r, 10 * (int64_t)s->n);
}

/* A tour leaves each city inside once, and one of them for a city that is neither inside nor
 * barred. NULL without memory. */
static cut *cut_of_roles(stretches *s)
{
    static const uint8_t roles[ORDER_SETS] = {INSIDE | EARLY, INSIDE, LATE, BARRED};
    static const uint8_t table[ORDER_SETS * ORDER_SETS] = {1, 1, 0, 1, 1, 1, 0, 1};
    city_set sets[ORDER_SETS];
    gather_roles(s, roles, ORDER_SETS, sets);
    const int32_t inside = sets[ORDER_EARLY].count + sets[ORDER_BESIDE].count;
    return cut_of_table(CUT_ORDER, sets, ORDER_SETS, table, inside - 1, s->n);
}

/* Keeps the set, and takes as many early and late cities as it allows, since they bar more. */
static void widen(stretches *s, int32_t from, int32_t to)
{
    const precedence *p = s->p;
    int32_t early = 0;
    for (int32_t city = 0; from != p->origin && city < s->n; city++) {
        if (!(s->role[city] & INSIDE) || (to != p->origin && !precedes(p, city, to))) continue;
        s->role[city] |= EARLY;
        s->cities[early++] = city;
    }
    for (int32_t city = 0; to != p->origin && city < s->n; city++) {
        int32_t i = 0;
        while (!s->role[city] && i < early && precedes(p, s->cities[i], city)) i++;
        if (!s->role[city] && i == early) s->role[city] = LATE;
    }
    for (int32_t city = 0; city < s->n; city++)
        if (s->role[city] == BARRED) s->role[city] = 0;
    bar(s);
}

static double outflow(const stretches *s)
{
    double sum = 0;
    for (const valued_arc *a = s->x->arcs; a < s->x->arcs + s->x->arc_count; a++)
        if (s->role[a->from] & INSIDE && !(s->role[a->to] & (INSIDE | BARRED))) sum += a->value;
    return sum;
}

/* The flow starts at the end that is not the origin, where the smaller set is likely to be. */
static void try_stretch(stretches *s, int32_t from, int32_t to)
{
    const bool back = from == s->p->origin;
    take_stretch(s, from, to);
    int32_t count = 0;
    for (const valued_arc *a = s->x->arcs; a < s->x->arcs + s->x->arc_count; a++)
        if (s->role[a->from] != BARRED && s->role[a->to] != BARRED)
            s->edges[count++] =
                (flow_edge){a->from, a->to, back ? 0 : a->value, back ? a->value : 0};
    const arena before = s->memory;
    flow f;
    if (!flow_build(&f, &s->memory, s->n, s->edges, count)) return;
    const double value = flow_push(&f, back ? to : from, back ? from : to, 1);
    for (int32_t city = 0; value < 1 - LEAST_SHORTFALL && city < s->n; city++)
        if (s->role[city] != BARRED && flow_in_side(&f, city) != back) s->role[city] |= INSIDE;
    run_spend(s->r, f.work + 2 * (int64_t)s->n + 4 * (int64_t)s->x->arc_count);
    arena_rewind(&s->memory, before);
    if (value >= 1 - LEAST_SHORTFALL) return;
    widen(s, from, to);
    s->memory.failed |= !cut_list_add(s->found, cut_of_roles(s));
}

/* Grows a set from a city, by strongest attachment, and tries each as all early or all late. The
 * cities that this bars may lie beyond different ones, which no single flow would notice. */
static void try_growing(stretches *s, int32_t seed, bool late, double *pull, bool *taken)
{
    const int32_t n = s->n, origin = s->p->origin;
    memset(pull, 0, (size_t)n * sizeof *pull);
    memset(taken, 0, (size_t)n * sizeof *taken);
    for (int32_t size = 0, city = seed; size < MOST_GROWN && city != NO_CITY; size++) {
        taken[city] = true;
        for (const valued_arc *a = s->x->arcs; a < s->x->arcs + s->x->arc_count; a++)
            if (a->from == city || a->to == city) pull[a->from + a->to - city] += a->value;
        for (int32_t v = 0; v < n; v++)
            s->role[v] = late ? (taken[v] ? LATE : INSIDE) : taken[v] ? INSIDE | EARLY : 0;
        bar(s);
        if (outflow(s) < 1 - 5 * LEAST_SHORTFALL) {
            s->memory.failed |= !cut_list_add(s->found, cut_of_roles(s));
            return;
        }
        city = NO_CITY;
        for (int32_t v = 0; v < n; v++)
            if (!taken[v] && v != origin && pull[v] > (city == NO_CITY ? 0 : pull[city])) city = v;
        run_spend(s->r, n + s->x->arc_count);
    }
}

/* If a is before b and b before c, a tour enters twice any set that holds a and c, but neither b
 * nor the origin. */
static void try_alternation(stretches *s, flow *f, int32_t a, int32_t b, int32_t c)
{
    const double enough = 2 - LEAST_SHORTFALL;
    double value = flow_push(f, a, b, 2);
    if (value < enough) value += flow_push(f, c, b, 2 - value);
    if (value < enough) {
        memset(s->role, 0, (size_t)s->n);
        int32_t count = 0;
        for (int i = 0; i < 2; i++) {
            if (i) flow_push(f, a, b, 1); /* no flow is left: this only finds a's side */
            for (int32_t k = 0; k < f->side_count; k++)
                if (!s->role[f->side[k]]++) s->cities[count++] = f->side[k];
        }
        const city_set set = {s->cities, count};
        if (s->role[a] && s->role[c] && !s->role[b] && !s->role[s->p->origin])
            s->memory.failed |= !cut_list_add(
                s->found, cut_of_table(CUT_ALTERNATION, &set, 1, (uint8_t[]){1}, count - 2, s->n));
    }
    flow_reset(f);
    run_spend(s->r, f->work + 10);
    f->work = 0;
}

static bool has_room(const stretches *s, size_t first)
{
    return s->found->count < first + MOST_CUTS && !s->memory.failed && !s->r->over;
}

static void find_alternations(stretches *s, const int32_t *shuffled, rng *random)
{
    const city_lists *ahead = &s->p->ahead, *behind = &s->p->behind;
    for (int32_t i = 0; i < s->x->arc_count; i++)
        s->edges[i] = (flow_edge){s->x->arcs[i].from, s->x->arcs[i].to, s->x->arcs[i].value, 0};
    flow f;
    if (!flow_build(&f, &s->memory, s->n, s->edges, s->x->arc_count)) return;
    f.is_sink[s->p->origin] = true;
    const size_t first = s->found->count;
    for (int32_t i = 0; i < s->n && has_room(s, first); i++) {
        const int32_t b = shuffled[i], earlier = listed(behind, b), later = listed(ahead, b);
        for (int64_t left = min64((int64_t)earlier * later, MOST_TRIPLES); left; left--) {
            const int32_t a = behind->list[behind->first[b] + random_below(random, earlier)];
            try_alternation(s, &f, a, b,
                            ahead->list[ahead->first[b] + random_below(random, later)]);
        }
    }
}

/* Makes late all cities after this one, and early all that are before those; or the other way
 * round. Returns a hash of the two sets. */
static uint64_t take_sides(stretches *s, int32_t city, bool forward)
{
    const precedence *p = s->p;
    const city_lists *l = forward ? &p->ahead : &p->behind;
    uint64_t hash = 0;
    for (int32_t v = 0; v < s->n; v++) {
        bool with_city = true;
        for (int32_t i = l->first[city]; i < l->first[city + 1] && with_city; i++)
            with_city = forward ? precedes(p, v, l->list[i]) : precedes(p, l->list[i], v);
        const bool beyond = forward ? precedes(p, city, v) : precedes(p, v, city);
        s->role[v] = !with_city && !beyond ? 0 : with_city == forward ? EARLY : LATE;
        hash = hash * 1000003 + s->role[v];
    }
    run_spend(s->r, 4 * (int64_t)s->n);
    return hash;
}

/* No passage through a set without the origin leads from a late city to an early one. So each has
 * fewer arcs within than cities, and at most one of those two ends. */
static void try_return(stretches *s)
{
    const int32_t origin = s->p->origin, source = s->n;
    int32_t count = 0;
    double supply = 0;
    for (const valued_arc *a = s->x->arcs; a < s->x->arcs + s->x->arc_count; a++) {
        const int32_t from = s->role[a->from] == LATE ? source : a->from;
        const int32_t to = s->role[a->to] == LATE ? origin : a->to;
        if (s->role[a->from] == EARLY || s->role[a->to] == EARLY || from == origin) continue;
        if (from == source && to == origin) continue;
        s->edges[count++] = (flow_edge){from, to, a->value, 0};
        if (from == source) supply += a->value;
    }
    const arena before = s->memory;
    flow f;
    if (!flow_build(&f, &s->memory, s->n + 1, s->edges, count)) return;
    if (flow_push(&f, source, origin, supply) < supply - LEAST_SHORTFALL) {
        static const uint8_t roles[] = {LATE, INSIDE, EARLY}, table[] = {0, 1, 0, 0, 1, 1, 0, 0, 0};
        for (int32_t city = 0; city < s->n; city++)
            if (flow_in_side(&f, city)) s->role[city] = INSIDE;
        city_set sets[3];
        gather_roles(s, roles, 3, sets);
        s->memory.failed |=
            !cut_list_add(s->found, cut_of_table(CUT_RETURN, sets, 3, table, sets[1].count, s->n));
    }
    run_spend(s->r, f.work + 2 * (int64_t)s->n + 4 * (int64_t)s->x->arc_count);
    if (!s->memory.failed) arena_rewind(&s->memory, before);
}

static void find_returns(stretches *s, const int32_t *shuffled)
{
    seen_hashes tried = seen_new(&s->memory, 2 * (size_t)s->n);
    const size_t first = s->found->count;
    for (int32_t i = 0; i < 2 * s->n && has_room(s, first); i++)
        if (listed(i % 2 ? &s->p->ahead : &s->p->behind, shuffled[i / 2]) &&
            seen_is_new(&tried, random_bits(&(rng){take_sides(s, shuffled[i / 2], i % 2)})))
            try_return(s);
}

static boucle_error find(const precedence *p, const support *x, bool all_kinds, run *r,
                         cut_list *found)
{
    if (!p->ahead.first[p->city_count]) return BOUCLE_OK;
    stretches s;
    start(&s, p, x, r, found);
    int32_t *shuffled = ARENA_ARRAY(&s.memory, int32_t, s.n);
    double *pull = ARENA_ARRAY(&s.memory, double, s.n);
    bool *taken = ARENA_ARRAY(&s.memory, bool, s.n);
    if (s.memory.failed) return finish(&s);
    rng random = run_random(r);
    for (int32_t city = 0; city < s.n; city++) shuffled[city] = city;
    random_shuffle(&random, shuffled, s.n);

    const size_t first = found->count;
    for (const int32_t *city = shuffled; city < shuffled + s.n && has_room(&s, first); city++) {
        if (listed(&p->behind, *city)) try_stretch(&s, *city, p->origin);
        if (listed(&p->ahead, *city)) try_stretch(&s, p->origin, *city);
    }
    /* A sample of the pairs, but all that a tour might break. */
    const bool is_whole = x->arc_count == s.n;
    for (const int32_t *city = shuffled; city < shuffled + s.n; city++) {
        const int32_t *later = p->ahead.list + p->ahead.first[*city],
                      count = listed(&p->ahead, *city);
        const int32_t tries = is_whole ? count : min32(count, MOST_PAIRS),
                      skipped = random_below(&random, count);
        for (int32_t i = 0; i < tries && has_room(&s, first); i++)
            try_stretch(&s, *city, later[(skipped + i) % count]);
    }
    for (const int32_t *city = shuffled; city < shuffled + s.n && has_room(&s, first); city++) {
        if (listed(&p->behind, *city)) try_growing(&s, *city, false, pull, taken);
        if (listed(&p->ahead, *city)) try_growing(&s, *city, true, pull, taken);
    }
    if (all_kinds) find_returns(&s, shuffled);
    if (all_kinds) find_alternations(&s, shuffled, &random);
    return finish(&s);
}

boucle_error find_order_cuts(const precedence *p, const support *x, run *r, cut_list *found)
{
    return find(p, x, !r->ledger, r, found);
}

boucle_error find_stretch_cuts(const precedence *p, const support *x, run *r, cut_list *found)
{
    return find(p, x, false, r, found);
}

static void use_cut_of_roles(stretches *s)
{
    cut *c = cut_of_roles(s);
    s->memory.failed |= !c;
    if (c) ledger_use_cut(s->r->ledger, record_cut(s->r->ledger, c), 1);
    free(c);
}

/* The late city is also before the early one, and so barred: the set of all others has no way out.
 */
static void record_circle(stretches *s, city_pair pair)
{
    ledger *l = s->r->ledger;
    memset(s->role, INSIDE, (size_t)s->n);
    s->role[pair.from] = INSIDE | EARLY;
    s->role[pair.to] = LATE;
    use_cut_of_roles(s);
    ledger_put(l, "prices");
    for (int32_t i = 0; i < 2 * s->n; i++) ledger_put_number(l, i < s->n && i != pair.to);
    ledger_put(l, "\n");
    ledger_end_sum(l, 0, 0, NO_TOUR);
}

/* With one city inside, a cut says that none of its arcs to barred cities is ridden. */
static void record_barred_arcs(stretches *s)
{
    const precedence *p = s->p;
    for (int32_t city = 0; city < s->n && !s->memory.failed && !s->r->over; city++) {
        for (int32_t i = p->ahead.first[city]; i < p->ahead.first[city + 1]; i++) {
            take_stretch(s, city, p->ahead.list[i]);
            use_cut_of_roles(s);
        }
        if (!listed(&p->ahead, city) == !listed(&p->behind, city)) continue;
        const bool is_first = listed(&p->ahead, city);
        take_stretch(s, is_first ? p->origin : city, is_first ? city : p->origin);
        use_cut_of_roles(s);
    }
    ledger_end_sum(s->r->ledger, 0, 0, NO_BOUND);
    ledger_rely(s->r->ledger, 0);
}

boucle_error record_order(const precedence *p, run *r)
{
    stretches s;
    if (!start(&s, p, NULL, r, NULL)) return finish(&s);
    if (p->circular)
        record_circle(&s, p->on_circle);
    else
        record_barred_arcs(&s);
    return finish(&s);
}
