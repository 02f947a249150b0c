#include "cut/arcs/arc_proof.h"

#include <string.h>

static void put_table(ledger *l, const cut *c)
{
    ledger_put(l, "\nweights");
    for (int32_t cell = 0; cell < c->set_count * c->set_count; cell++) {
        const int32_t from = cell / c->set_count, to = cell % c->set_count;
        if (from == to || !c->table[cell]) continue;
        ledger_put_number(l, from);
        ledger_put_number(l, to);
        ledger_put_number(l, c->table[cell]);
    }
}

/* A tooth stands in a cut as often as it weighs. The checker works that out for itself. */
static bool repeats_a_tooth(const cut *c, int32_t i)
{
    const city_set set = c->sets[i];
    for (int32_t j = c->handle_count; j < i; j++)
        if (c->sets[j].count == set.count && (c->turned >> i & 1) == (c->turned >> j & 1) &&
            !memcmp(c->sets[j].cities, set.cities, (size_t)set.count * sizeof *set.cities))
            return true;
    return false;
}

int32_t record_cut(ledger *l, const cut *c)
{
    const int32_t known = ledger_find_cut(l, c->hash);
    if (known != NO_CUT) return known;
    const bool teeth = c->tooth_count > 0, order = c->kind == CUT_ORDER;
    ledger_put(l, teeth ? " teeth" : order ? " order" : c->table ? " table" : " halves");
    if (teeth) ledger_put_number(l, c->handle_count);
    for (int32_t i = 0; i < (order ? ORDER_BARRED : c->set_count); i++) {
        if (teeth && repeats_a_tooth(c, i)) continue;
        ledger_put(l, teeth && c->turned >> i & 1 ? " / not" : " /");
        for (int32_t k = 0; k < c->sets[i].count; k++) ledger_put_number(l, c->sets[i].cities[k]);
    }
    if (c->table && !order) put_table(l, c);
    ledger_put(l, "\n");
    return ledger_end_cut(l, c->hash);
}

/* A row's offsets are multiples of degree equations, and so go into the prices. */
boucle_error record_arc_sum(model *m, const duals *d)
{
    core *c = (core *)m;
    ledger *l = c->run->ledger;
    const int32_t n = c->network->city_count, count = c->network->symmetric ? n : 2 * n;
    const arena before = c->memory;
    fixed *prices = ARENA_ZEROED(&c->memory, fixed, 2 * n);
    if (!prices) return BOUCLE_NO_MEMORY;
    for (int32_t k = 0; k < d->count; k++) {
        const recipe *how = d->rows[k]->recipe;
        for (const member *part = how->members; part < how->members + how->member_count; part++)
            for (int end = 0; end < 2; end++)
                prices[end * n + part->city] += part->offsets[end] * d->multipliers[k];
        if (how->cut) ledger_use_cut(l, record_cut(l, how->cut), how->scale * d->multipliers[k]);
    }
    ledger_put(l, "prices");
    for (int32_t i = 0; i < count; i++)
        ledger_put_number(l, prices[i] + (d->is_ray ? 0 : to_fixed(c->prices[i / n][i % n])));
    ledger_put(l, "\n");
    arena_rewind(&c->memory, before);
    return BOUCLE_OK;
}

/* A row rises by its step for each arc less within its set. */
ledger_split split_of_arcs(model *m, const row *summed, int32_t j, int32_t below, bool *turned)
{
    const core *c = (core *)m;
    *turned = summed;
    if (!summed) return (ledger_split){NO_CUT, c->arcs[j].ends[0], c->arcs[j].ends[1], 0};
    const cut *set = ((const recipe *)summed->recipe)->cut;
    return (ledger_split){.cut = record_cut(c->run->ledger, set),
                          .below = set->most - (below - summed->lower) / summed->step - 1};
}

void record_cover(const assignment *cover, run *r)
{
    ledger_put(r->ledger, "prices");
    for (int32_t city = 0; city < cover->city_count; city++)
        ledger_put_number(r->ledger, leaving_price(cover, city));
    for (int32_t city = 0; city < cover->city_count; city++)
        ledger_put_number(r->ledger, cover->price[city]);
    ledger_put(r->ledger, "\n");
    ledger_end_sum(r->ledger, 0, 1, cover->length);
    ledger_rely(r->ledger, 0); /* it spares the checker most arcs */
    run_raise_bound(r, cover->length);
}
