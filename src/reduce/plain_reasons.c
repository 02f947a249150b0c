#include "reduce/plain_reasons.h"

#include "reduce/components.h"
#include "reduce/matching.h"

/* Of leaving each city, and then of entering each. Edges pay both at once. */
static void close_by_prices(const network *g, const int8_t *prices, run *r)
{
    const int32_t n = g->city_count;
    ledger_put(r->ledger, "prices");
    for (int32_t i = 0; i < (g->symmetric ? n : 2 * n); i++)
        ledger_put_number(r->ledger, prices[i] + (g->symmetric ? prices[n + i] : 0));
    ledger_put(r->ledger, "\n");
    ledger_end_sum(r->ledger, 0, 0, NO_TOUR);
    run_raise_bound(r, NO_TOUR);
}

/* The cities that compete with one that is left over have too few successors between them. */
static boucle_error price_crowd(const network *rows, run *r, arena *memory, int8_t *prices,
                                bool *found)
{
    const int32_t n = rows->city_count;
    matching m;
    const boucle_error error = find_matching(rows, r, memory, &m);
    if (error || m.size == n) return error;
    int32_t *crowd = ARENA_ZEROED(memory, int32_t, n);
    if (!crowd) return BOUCLE_NO_MEMORY;
    while (m.next[crowd[0]] != NO_CITY) crowd[0]++;
    for (int32_t done = 0, count = 1; done < count; done++) {
        prices[crowd[done]] = 1;
        for (int32_t i = rows->row_start[crowd[done]]; i < rows->row_start[crowd[done] + 1]; i++) {
            const int32_t to = rows->arcs[i].to;
            if (!prices[n + to]) crowd[count++] = m.previous[to];
            prices[n + to] = -1;
        }
    }
    *found = true;
    return BOUCLE_OK;
}

/* No arc leaves the lowest component, so a tour would ride too many within it. */
static boucle_error price_trap(const network *rows, bool undirected, run *r, arena *memory,
                               int8_t *prices, bool *found)
{
    components parts;
    const boucle_error error = find_components(rows, NULL, r, memory, &parts);
    if (error || parts.count == 1) return error;
    ledger_put(r->ledger, " teeth 0 /");
    for (int32_t city = 0; city < rows->city_count; city++) {
        if (parts.of[city]) continue;
        prices[city] = 1;
        ledger_put_number(r->ledger, city);
    }
    ledger_put(r->ledger, "\n");
    ledger_use_cut(r->ledger, ledger_end_cut(r->ledger, 0), undirected ? 2 : 1);
    *found = true;
    return BOUCLE_OK;
}

boucle_error record_plain_reason(const network *g, run *r)
{
    arena memory = {0};
    indexed_network rows;
    bool found = false;
    int8_t *prices = ARENA_ZEROED(&memory, int8_t, 2 * (size_t)g->city_count);
    boucle_error error = network_as_rows(g, r, &rows);
    if (!error && !prices) error = BOUCLE_NO_MEMORY;
    if (!error) error = price_trap(&rows.view, g->symmetric, r, &memory, prices, &found);
    if (!error && !found) error = price_crowd(&rows.view, r, &memory, prices, &found);
    if (found) close_by_prices(g, prices, r);
    network_free(&rows.owned);
    arena_free(&memory);
    return error;
}
