#include "cut/arcs/pricing.h"

#include "base/memory.h"
#include "cut/policy.h"

#include <string.h>

/* A city's part in one of the cuts that have a multiplier. */
typedef struct seat {
    uint64_t sets;
    int32_t row; /* among the duals */
} seat;

/* The multipliers, gathered by city. An arc's reduced cost is its length, less a share for each
 * end, plus its weight in each cut that holds both ends, times that cut's multiplier. */
typedef struct shares {
    bool with_lengths;
    fixed *at_end[2]; /* [city_count] */
    /* For a quick lower estimate: the tail's share, plus the most that its cuts can take off. */
    fixed *most_at_tail;
    int32_t *first_seat; /* [city_count + 1], into seats */
    seat *seats;
    const cut **cuts;    /* by row */
    fixed *multipliers;  /* by row, for the cut as it stands */
    uint64_t *tail_sets; /* by row: those that hold the tail at hand */
} shares;

static bool allocate_shares(core *c, const duals *d, shares *s)
{
    const int32_t n = c->network->city_count;
    *s = (shares){.with_lengths = !d->is_ray,
                  .first_seat = ARENA_ZEROED(&c->memory, int32_t, n + 2)};
    if (!s->first_seat) return false;
    size_t total = 0;
    for (int32_t k = 0; k < d->count; k++) {
        const recipe *how = d->rows[k]->recipe;
        for (int32_t i = 0; how->cut && i < how->member_count; i++, total++)
            s->first_seat[how->members[i].city + 2]++;
    }
    if (total > INT32_MAX) return false;
    for (int32_t city = 0; city < n; city++) s->first_seat[city + 2] += s->first_seat[city + 1];
    for (int end = 0; end < 2; end++) s->at_end[end] = ARENA_ZEROED(&c->memory, fixed, n);
    s->most_at_tail = ARENA_ZEROED(&c->memory, fixed, n);
    s->seats = ARENA_ARRAY(&c->memory, seat, total);
    s->cuts = ARENA_ARRAY(&c->memory, const cut *, d->count);
    s->multipliers = ARENA_ARRAY(&c->memory, fixed, d->count);
    s->tail_sets = ARENA_ZEROED(&c->memory, uint64_t, d->count);
    run_spend(c->run, 4 * (int64_t)n + (int64_t)total);
    return !c->memory.failed;
}

static bool share_out(core *c, const duals *d, shares *s)
{
    if (!allocate_shares(c, d, s)) return false;
    for (int32_t k = 0; k < d->count; k++) {
        const recipe *how = d->rows[k]->recipe;
        s->cuts[k] = how->cut;
        s->multipliers[k] = how->scale * d->multipliers[k];
        for (const member *m = how->members; m < how->members + how->member_count; m++) {
            for (int end = 0; end < 2; end++)
                s->at_end[end][m->city] += m->offsets[end] * d->multipliers[k];
            if (!how->cut) continue;
            s->seats[s->first_seat[m->city + 1]++] = (seat){m->sets, k};
            if (s->multipliers[k] < 0)
                s->most_at_tail[m->city] -= s->multipliers[k] * how->cut->heaviest;
        }
    }
    for (int32_t city = 0; city < c->network->city_count; city++) {
        for (int end = 0; s->with_lengths && end < 2; end++)
            s->at_end[end][city] += to_fixed(c->prices[end][city]);
        s->most_at_tail[city] += s->at_end[0][city];
    }
    return true;
}

static void mark_tail(shares *s, int32_t city, bool mark)
{
    for (int32_t i = s->first_seat[city]; i < s->first_seat[city + 1]; i++)
        s->tail_sets[s->seats[i].row] = mark ? s->seats[i].sets : 0;
}

/* What the cuts add to an arc from the marked tail. */
static fixed weight_in_cuts(const shares *s, int32_t head)
{
    fixed sum = 0;
    for (int32_t i = s->first_seat[head]; i < s->first_seat[head + 1]; i++) {
        const int32_t k = s->seats[i].row;
        if (s->tail_sets[k])
            sum += s->multipliers[k] * cut_weight(s->cuts[k], s->tail_sets[k], s->seats[i].sets);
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
           (!p->least_lengths || p->least_lengths[a - p->listed.arcs] < p->core.run->cutoff);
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
        mark_tail(&s, from, true);
        for (const arc *a = waiting.arcs; a < waiting.arcs + waiting.count && !error; a++) {
            fixed reduced = (s.with_lengths ? to_fixed(a->length) : 0) - s.at_end[1][a->to];
            if (reduced > threshold || !still_waits(p, a)) continue;
            reduced += weight_in_cuts(&s, a->to) - s.at_end[0][from];
            work += 1 + (s.first_seat[a->to + 1] - s.first_seat[a->to]) / 2;
            if (reduced <= most && !visit(context, *a, reduced)) error = BOUCLE_TOO_LARGE;
        }
        mark_tail(&s, from, false);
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
    if (x->shortfall > HOPELESS_SHORTFALL) x->shortfall += reduced;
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
    const size_t most = FEWEST_ADMITTED + (size_t)c->network->city_count / CITIES_PER_ADMITTED;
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
        error = visit_cheap_arcs(p, d, most_cost(m, p->core.run->cutoff) - bound, list_arc, &x);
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

bool locate_arcs(model *m, const void *tour, int32_t *values)
{
    const pricer *p = (pricer *)m;
    const int32_t *next = tour;
    memset(values, 0, (size_t)m->column_count * sizeof *values);
    for (int32_t city = 0; city < p->core.network->city_count; city++) {
        const bool turned = p->core.network->symmetric && city > next[city];
        const int32_t j = core_find(&p->core, city, next[city]);
        if (j != NO_COLUMN) values[j] = 1;
        if (j != NO_COLUMN || !p->least_lengths) continue;
        const arc *a = find_arc(&p->listed, turned ? next[city] : city, turned ? city : next[city]);
        if (!a || p->least_lengths[a - p->listed.arcs] >= p->core.run->cutoff) return false;
    }
    return true;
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

bool pricer_replicate(pricer *p, const pricer *original, run *r)
{
    if (!core_replicate(&p->core, &original->core, r) || !pricer_start(p)) return false;
    if (!original->least_lengths) return true;
    const network *listed = &original->listed;
    const size_t count = listed->arc_count;
    p->listed = *listed;
    p->listed.arcs = copy_array(listed->arcs, count, sizeof *listed->arcs);
    p->listed.arc_capacity = count;
    p->listed.row_start =
        copy_array(listed->row_start, (size_t)listed->city_count + 1, sizeof *listed->row_start);
    p->least_lengths = copy_array(original->least_lengths, count, sizeof *p->least_lengths);
    return p->listed.arcs && p->listed.row_start && p->least_lengths;
}

void pricer_free(pricer *p)
{
    network_free(&p->listed);
    free(p->least_lengths);
    core_free(&p->core);
}
