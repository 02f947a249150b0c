#include "cut/arcs/pricing.h"

#include "base/memory.h"

#include <string.h>

enum { WANTED_PER_CITY = 3, LISTED_PER_CITY = 200, LISTED_ANYWAY = 1000000 };

/* The multipliers, gathered by city. An arc's reduced cost is its length, less a share for each
 * end, plus the weights of the sets that hold both ends. Cuts on listed arcs are left out: their
 * coefficients are negative and their multipliers never are, so they could only add to it. */
typedef struct shares {
    bool with_lengths;
    fixed *at_end[2]; /* [city_count] */
    /* For a quick lower estimate: the tail's share, plus all negative weights of its sets. */
    fixed *most_at_tail;
    int32_t *first_set, *sets; /* those that hold each city */
    fixed *weight;             /* of each set */
    bool *holds_tail;          /* of each set */
    int32_t *parity_tails; /* of each set of a cut by parity: that cut's first set; otherwise -1 */
} shares;

static void share_out_set(const core *c, const recipe *how, int32_t i, fixed multiplier,
                          int32_t set, shares *s)
{
    const city_set cities = how->cut->sets[i];
    const bool inner = how->inner_sets >> i & 1;
    s->parity_tails[set] = how->cut->by_parity ? set - i : -1;
    s->weight[set] = how->inner_weight * multiplier;
    for (int32_t k = 0; k < cities.count; k++) {
        const int32_t city = cities.cities[k];
        s->sets[s->first_set[city + 1]++] = set;
        if (multiplier < 0) s->most_at_tail[city] -= s->weight[set];
        if (inner) continue;
        if (how->cut->by_parity && i < PARITY_SIDES) {
            s->at_end[i][city] += 2 * multiplier;
            continue;
        }
        s->at_end[0][city] += multiplier;
        if (c->network->symmetric || how->cut->by_parity) s->at_end[1][city] += multiplier;
    }
}

static bool allocate_shares(core *c, const duals *d, shares *s)
{
    const int32_t n = c->network->city_count;
    *s =
        (shares){.with_lengths = !d->is_ray, .first_set = ARENA_ZEROED(&c->memory, int32_t, n + 2)};
    if (!s->first_set) return false;
    size_t set_count = 0, total = 0;
    for (int32_t k = 0; k < d->count; k++) {
        const cut *whole = ((const recipe *)d->rows[k]->recipe)->cut;
        for (int32_t i = 0; whole && i < whole->set_count; i++, set_count++) {
            total += (size_t)whole->sets[i].count;
            for (int32_t at = 0; at < whole->sets[i].count; at++)
                s->first_set[whole->sets[i].cities[at] + 2]++;
        }
    }
    if (total > INT32_MAX) return false;
    for (int32_t city = 0; city < n; city++) s->first_set[city + 2] += s->first_set[city + 1];
    for (int end = 0; end < 2; end++) s->at_end[end] = ARENA_ZEROED(&c->memory, fixed, n);
    s->most_at_tail = ARENA_ZEROED(&c->memory, fixed, n);
    s->sets = ARENA_ARRAY(&c->memory, int32_t, total);
    s->weight = ARENA_ARRAY(&c->memory, fixed, set_count);
    s->parity_tails = ARENA_ARRAY(&c->memory, int32_t, set_count);
    s->holds_tail = ARENA_ZEROED(&c->memory, bool, set_count);
    run_spend(c->run, 4 * (int64_t)n + (int64_t)total);
    return !c->memory.failed;
}

static bool share_out(core *c, const duals *d, shares *s)
{
    if (!allocate_shares(c, d, s)) return false;
    for (int32_t k = 0, set = 0; k < d->count; k++) {
        const recipe *how = d->rows[k]->recipe;
        for (int32_t i = 0; how->cut && i < how->cut->set_count; i++)
            share_out_set(c, how, i, d->multipliers[k], set++, s);
        for (int end = 0; !how->cut && end < 2; end++)
            if (end == how->end || c->network->symmetric)
                s->at_end[end][how->city] += d->multipliers[k];
    }
    for (int32_t city = 0; city < c->network->city_count; city++) {
        for (int end = 0; s->with_lengths && end < 2; end++)
            s->at_end[end][city] += to_fixed(c->prices[end][city]);
        s->most_at_tail[city] += s->at_end[0][city];
    }
    return true;
}

static void mark_sets(shares *s, int32_t city, bool mark)
{
    for (int32_t i = s->first_set[city]; i < s->first_set[city + 1]; i++)
        s->holds_tail[s->sets[i]] = mark;
}

/* What the sets add to an arc from the marked tail. In a cut by parity, every second one counts. */
static fixed weight_within_sets(const shares *s, int32_t head)
{
    fixed sum = 0;
    int32_t last_tails = -1;
    bool odd = false;
    for (int32_t i = s->first_set[head]; i < s->first_set[head + 1]; i++) {
        const int32_t set = s->sets[i], tails = s->parity_tails[set];
        if (tails < 0) {
            if (s->holds_tail[set]) sum += s->weight[set];
        } else if (set == tails + 1 || (set != tails && s->holds_tail[set])) {
            if (tails != last_tails) odd = s->holds_tail[last_tails = tails];
            if (odd) sum += s->weight[set];
            odd = !odd;
        }
    }
    return sum;
}

static arc_row waiting_row(pricer *p, int32_t from)
{
    const core *c = &p->core;
    for (int32_t j = c->newest[from]; j != NO_COLUMN; j = older_column(c, from, j))
        if (c->arcs[j].ends[0] == from) p->in_core_of[c->arcs[j].ends[1]] = from;
    return core_row(c, p->least_lengths ? &p->listed : c->network, from);
}

/* For an arc of the last waiting_row. */
static bool still_waits(const pricer *p, const arc *a)
{
    return p->in_core_of[a->to] != a->from &&
           (!p->least_lengths || p->least_lengths[a - p->listed.arcs] < p->core.run->length);
}

typedef bool arc_visitor(void *context, arc visited, fixed reduced);

/* Visits, row by row, the waiting arcs whose reduced cost is at most `most`, until a visit gives
 * false, which is BOUCLE_TOO_LARGE. */
static boucle_error visit_cheap_arcs(pricer *p, const duals *d, fixed most, arc_visitor *visit,
                                     void *context)
{
    core *c = &p->core;
    const arena before = c->memory;
    shares s;
    boucle_error error = share_out(c, d, &s) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int32_t from = 0; from < c->network->city_count && !error; from++) {
        const arc_row waiting = waiting_row(p, from);
        const fixed threshold = most + s.most_at_tail[from];
        int64_t work = 4 + waiting.count;
        mark_sets(&s, from, true);
        for (const arc *a = waiting.arcs; a < waiting.arcs + waiting.count && !error; a++) {
            fixed reduced = (s.with_lengths ? to_fixed(a->length) : 0) - s.at_end[1][a->to];
            if (reduced > threshold || !still_waits(p, a)) continue;
            reduced += weight_within_sets(&s, a->to) - s.at_end[0][from];
            work += 1 + (s.first_set[a->to + 1] - s.first_set[a->to]) / 2;
            if (reduced <= most && !visit(context, *a, reduced)) error = BOUCLE_TOO_LARGE;
        }
        mark_sets(&s, from, false);
        if (!error && run_spend(c->run, work)) error = BOUCLE_CANCELLED;
    }
    arena_rewind(&c->memory, before);
    return error;
}

typedef struct pricing {
    pricer *pricer;
    fixed shortfall;
    size_t row_start; /* of the current tail's wanted arcs */
} pricing;

static bool want_arc(void *context, arc wanted, fixed reduced)
{
    pricing *x = context;
    pricer *p = x->pricer;
    x->shortfall += reduced;
    const fixed coarse = reduced / 4096;
    const int64_t key = coarse < INT64_MIN ? INT64_MIN : (int64_t)coarse;
    if (p->wanted_count && p->wanted[x->row_start].from != wanted.from)
        x->row_start = p->wanted_count;
    size_t at = p->wanted_count;
    if (at < x->row_start + WANTED_PER_CITY) {
        p->wanted_count++;
    } else {
        at = x->row_start;
        for (size_t i = at + 1; i < p->wanted_count; i++)
            if (p->wanted_order[i].key > p->wanted_order[at].key) at = i;
        if (key >= p->wanted_order[at].key) return true;
    }
    p->wanted[at] = wanted;
    p->wanted_order[at] = (keyed){key, (int32_t)at};
    return true;
}

boucle_error price_arcs(model *m, const duals *d, fixed *shortfall)
{
    pricing x = {.pricer = (pricer *)m};
    x.pricer->wanted_count = 0;
    const bool none_waits = x.pricer->least_lengths && !x.pricer->listed.arc_count;
    const boucle_error error =
        none_waits ? BOUCLE_OK : visit_cheap_arcs(x.pricer, d, -1, want_arc, &x);
    *shortfall = x.shortfall;
    return error;
}

static boucle_error admit_any(pricer *p)
{
    core *c = &p->core;
    const int32_t known = c->model.column_count;
    for (int32_t from = 0; from < c->network->city_count && c->model.column_count == known;
         from++) {
        const arc_row waiting = waiting_row(p, from);
        for (int32_t i = 0; i < waiting.count; i++)
            if (still_waits(p, &waiting.arcs[i]) && !core_add(c, waiting.arcs[i]))
                return BOUCLE_NO_MEMORY;
        if (run_spend(c->run, 1 + waiting.count)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

boucle_error admit_arcs(model *m, bool insist)
{
    pricer *p = (pricer *)m;
    core *c = &p->core;
    if (insist) return admit_any(p);
    sort_keyed(p->wanted_order, p->wanted_order + p->wanted_count, p->wanted_count);
    const size_t most = 50 + (size_t)c->network->city_count / 2;
    for (size_t i = 0; i < p->wanted_count && i < most; i++)
        if (!core_add(c, p->wanted[p->wanted_order[i].item])) return BOUCLE_NO_MEMORY;
    p->wanted_count = 0;
    return BOUCLE_OK;
}

typedef struct listing {
    const model *model;
    fixed bound;
    network arcs;
    int64_t *least_lengths;
    size_t least_capacity;
    bool failed;
} listing;

static bool list_arc(void *context, arc listed, fixed reduced)
{
    listing *x = context;
    const size_t count = x->arcs.arc_count;
    if (count > (size_t)x->arcs.city_count * LISTED_PER_CITY + LISTED_ANYWAY) return false;
    x->failed = !RESERVE(x->least_lengths, x->least_capacity, count + 1) ||
                network_add_arc(&x->arcs, listed.from, listed.to, listed.length);
    if (x->failed) return false;
    x->least_lengths[count] = least_length(x->model, x->bound + (reduced > 0 ? reduced : 0));
    x->arcs.row_start[listed.from + 1]++;
    return true;
}

boucle_error narrow_arcs(pricer *p, const duals *d, fixed bound)
{
    const model *m = &p->core.model;
    const int32_t n = p->core.network->city_count;
    listing x = {.model = m, .bound = bound, .arcs.city_count = n};
    x.arcs.row_start = alloc_zeroed((size_t)n + 1, sizeof *x.arcs.row_start);
    boucle_error error = BOUCLE_NO_MEMORY;
    if (x.arcs.row_start && RESERVE(x.least_lengths, x.least_capacity, 1) &&
        RESERVE(x.arcs.arcs, x.arcs.arc_capacity, 1))
        error = visit_cheap_arcs(p, d, most_cost(m, p->core.run->length) - bound, list_arc, &x);
    if (error) {
        network_free(&x.arcs);
        free(x.least_lengths);
        return x.failed ? BOUCLE_NO_MEMORY : error == BOUCLE_TOO_LARGE ? BOUCLE_OK : error;
    }
    for (int32_t city = 0; city < n; city++) x.arcs.row_start[city + 1] += x.arcs.row_start[city];
    x.arcs.form = FORM_ROWS;
    p->listed = x.arcs;
    p->least_lengths = x.least_lengths;
    return BOUCLE_OK;
}

bool pricer_start(pricer *p)
{
    const int32_t n = p->core.network->city_count;
    p->wanted = ARENA_ARRAY(&p->core.memory, arc, WANTED_PER_CITY * n);
    p->wanted_order = ARENA_ARRAY(&p->core.memory, keyed, 2 * WANTED_PER_CITY * n);
    p->in_core_of = ARENA_ARRAY(&p->core.memory, int32_t, n);
    if (p->core.memory.failed) return false;
    memset(p->in_core_of, NO_CITY, (size_t)n * sizeof *p->in_core_of);
    return true;
}

void pricer_free(pricer *p)
{
    network_free(&p->listed);
    free(p->least_lengths);
    core_free(&p->core);
}
