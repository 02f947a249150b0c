#include "cut/arcs/core.h"

#include "base/memory.h"
#include "base/random.h"
#include "cut/policy.h"

#include <string.h>

arc_row core_row(const core *c, const network *g, int32_t from)
{
    if (!c->network->symmetric) return network_row(g, from, c->buffer);
    if (g->form == FORM_ROWS) {
        arc_row edges = network_row(g, from, c->buffer);
        for (; edges.count && edges.arcs->to < from; edges.count--) edges.arcs++;
        return edges;
    }
    int32_t count = 0;
    for (int32_t to = from + 1; to < g->city_count; to++) {
        c->buffer[count] = (arc){from, to, dense_length(g, from, to)};
        count += c->buffer[count].length != NO_ARC;
    }
    return (arc_row){c->buffer, count};
}

int32_t core_find(const core *c, int32_t from, int32_t to)
{
    if (c->network->symmetric && from > to) return core_find(c, to, from);
    /* From both ends at once, since one of them may be joined to all cities. */
    for (int32_t j = c->newest[from], k = c->newest[to]; j != NO_COLUMN && k != NO_COLUMN;
         j = older_column(c, from, j), k = older_column(c, to, k)) {
        if (c->arcs[j].ends[0] == from && c->arcs[j].ends[1] == to) return j;
        if (c->arcs[k].ends[0] == from && c->arcs[k].ends[1] == to) return k;
    }
    return NO_COLUMN;
}

bool core_add(core *c, arc added)
{
    if (c->network->symmetric && added.from > added.to)
        added = (arc){added.to, added.from, added.length};
    if (core_find(c, added.from, added.to) != NO_COLUMN) return true;
    model *m = &c->model;
    const int32_t j = m->column_count;
    if (!RESERVE(c->arcs, c->arc_capacity, j + 1) ||
        !RESERVE(m->columns, c->column_capacity, j + 1))
        return false;
    c->arcs[j] = (core_arc){{added.from, added.to}, {c->newest[added.from], c->newest[added.to]}};
    c->newest[added.from] = c->newest[added.to] = j;
    m->columns[m->column_count++] = (column){core_cost(c, added), 0, 1, true};
    return true;
}

static boucle_error find_step(core *c)
{
    uint64_t step = 0;
    for (int32_t from = 0; from < c->network->city_count && step != 1; from++) {
        const arc_row leaving = core_row(c, c->rules ? c->rules->whole : c->network, from);
        for (int32_t i = 0; i < leaving.count && step != 1; i++)
            step = greatest_common_divisor(magnitude(leaving.arcs[i].length), step);
        if (run_spend(c->run, 1 + 2 * (int64_t)leaving.count)) return BOUCLE_CANCELLED;
    }
    c->model.step = step ? (int64_t)step : 1;
    return BOUCLE_OK;
}

/* Half of each city's shortest edge, rounded down to a whole step. */
static boucle_error price_by_nearest(core *c)
{
    const int32_t n = c->network->city_count;
    int64_t *price = c->prices[1] = c->prices[0];
    for (int32_t city = 0; city < n; city++) price[city] = NO_ARC;
    for (int32_t from = 0; from < n; from++) {
        const arc_row edges = core_row(c, c->network, from);
        for (int32_t i = 0; i < edges.count; i++) {
            price[from] = min64(price[from], edges.arcs[i].length);
            price[edges.arcs[i].to] = min64(price[edges.arcs[i].to], edges.arcs[i].length);
        }
        const int64_t steps = price[from] == NO_ARC ? 0 : price[from] / c->model.step;
        price[from] = floor_divide(steps, 2) * c->model.step;
        c->model.base += 2 * price[from];
        if (run_spend(c->run, 1 + edges.count)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static void price_by_cover(core *c, const assignment *cover)
{
    for (int32_t city = 0; city < cover->city_count; city++)
        c->prices[0][city] = leaving_price(cover, city);
    c->prices[1] = cover->price;
    c->model.base = cover->length;
}

typedef struct ranked_arc {
    int64_t cost;
    uint32_t lot; /* settles ties, so that they do not all fall on the same few cities */
    int32_t other;
} ranked_arc;

static void rank_arc(ranked_arc *best, int32_t wanted, int64_t cost, int32_t city, int32_t other)
{
    if (cost > best[wanted - 1].cost) return;
    const uint32_t lot = (uint32_t)random_bits(&(rng){(uint64_t)city << 32 | (uint64_t)other});
    int32_t at = wanted;
    for (; at > 0 &&
           (cost < best[at - 1].cost || (cost == best[at - 1].cost && lot < best[at - 1].lot));
         at--)
        if (at < wanted) best[at] = best[at - 1];
    if (at < wanted) best[at] = (ranked_arc){cost, lot, other};
}

static bool add_between(core *c, int32_t from, int32_t to)
{
    return core_add(c, (arc){from, to, network_length(c->network, from, to)});
}

static boucle_error add_cheapest_arcs(core *c)
{
    const int32_t n = c->network->city_count, lists = c->network->symmetric ? n : 2 * n;
    const int32_t wanted = c->network->symmetric ? FIRST_EDGES : FIRST_ARCS_EACH_WAY;
    const arena before = c->memory;
    ranked_arc *best = ARENA_ARRAY(&c->memory, ranked_arc, lists * wanted);
    if (!best) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < lists * wanted; i++) best[i] = (ranked_arc){NO_ARC, 0, NO_CITY};
    for (int32_t from = 0; from < n; from++) {
        const arc_row leaving = core_row(c, c->network, from);
        for (int32_t i = 0; i < leaving.count; i++) {
            const int32_t to = leaving.arcs[i].to;
            const int64_t cost = core_cost(c, leaving.arcs[i]);
            rank_arc(best + from * wanted, wanted, cost, from, to);
            rank_arc(best + (lists - n + to) * wanted, wanted, cost, to, from);
        }
        if (run_spend(c->run, 10 + leaving.count)) return BOUCLE_CANCELLED;
    }
    for (int32_t i = 0; i < lists * wanted; i++) {
        const int32_t list = i / wanted, other = best[i].other;
        /* No cost is negative, so one alone may rule its arc out. */
        if (other == NO_CITY || to_fixed(best[i].cost) > most_cost(&c->model, c->run->cutoff))
            continue;
        if (!(list < n ? add_between(c, list, other) : add_between(c, other, list - n)))
            return BOUCLE_NO_MEMORY;
        if (run_spend(c->run, 10)) return BOUCLE_CANCELLED;
    }
    arena_rewind(&c->memory, before);
    return BOUCLE_OK;
}

static boucle_error add_successors(core *c, const int32_t *next)
{
    for (int32_t city = 0; next && city < c->network->city_count; city++) {
        if (!add_between(c, city, next[city])) return BOUCLE_NO_MEMORY;
        if (run_spend(c->run, 10)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static bool allocate_lists(core *c)
{
    const int32_t n = c->network->city_count;
    c->newest = ARENA_ARRAY(&c->memory, int32_t, n);
    c->marks = ARENA_ZEROED(&c->memory, uint64_t, n);
    c->members = ARENA_ZEROED(&c->memory, member, n);
    c->buffer = ARENA_ARRAY(&c->memory, arc, n);
    if (c->memory.failed) return false;
    memset(c->newest, NO_COLUMN, (size_t)n * sizeof *c->newest);
    return true;
}

boucle_error core_start(core *c, const assignment *cover, const int32_t *tour)
{
    const int32_t n = c->network->city_count;
    c->prices[0] = ARENA_ARRAY(&c->memory, int64_t, n);
    if (!allocate_lists(c)) return BOUCLE_NO_MEMORY;
    boucle_error error = find_step(c);
    if (cover)
        price_by_cover(c, cover);
    else if (!error)
        error = price_by_nearest(c);
    ledger *l = cover ? NULL : c->run->ledger; /* a cover's prices are on record already */
    if (!error && l) error = c->model.record_sum(&c->model, &(duals){0});
    if (error) return error;
    if (l) ledger_end_sum(l, 0, 1 << FRACTION_BITS, c->model.base);
    run_raise_bound(c->run, c->model.base);
    error = add_cheapest_arcs(c);
    if (!error && cover) error = add_successors(c, cover->next);
    return error ? error : add_successors(c, tour);
}

bool core_replicate(core *c, const core *original, run *r)
{
    const size_t count = (size_t)original->model.column_count;
    *c = (core){.model = original->model,
                .network = original->network,
                .rules = original->rules,
                .run = r,
                .prices = {original->prices[0], original->prices[1]},
                .arcs = copy_array(original->arcs, count, sizeof *c->arcs),
                .arc_capacity = count,
                .column_capacity = count};
    c->model.columns = copy_array(original->model.columns, count, sizeof(column));
    if (!c->arcs || !c->model.columns || !allocate_lists(c)) return false;
    memcpy(c->newest, original->newest, (size_t)c->network->city_count * sizeof *c->newest);
    return true;
}

void core_free(core *c)
{
    arena_free(&c->memory);
    free(c->arcs);
    free(c->model.columns);
}
