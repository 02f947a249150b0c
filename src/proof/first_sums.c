#include "proof/first_sums.h"

#include "base/memory.h"

/* A sum without lengths, in which just one price is not 0. */
static void record_absurd_price(ledger *l, int64_t price_count, int64_t which, int price)
{
    ledger_put(l, "prices");
    for (int64_t i = 0; i < price_count; i++) ledger_put_number(l, i == which ? price : 0);
    ledger_put(l, "\n");
    ledger_end_sum(l, 0, 0, NO_TOUR);
}

static int64_t shortest_in(arc_row row)
{
    int64_t least = NO_ARC;
    for (int32_t i = 0; i < row.count; i++) least = min64(least, row.arcs[i].length);
    return least;
}

static void record_prices(const int64_t *prices, int32_t n, bool undirected, ledger *l)
{
    const int64_t count = undirected ? n : 2 * (int64_t)n;
    int64_t sum = 0;
    for (int32_t city = 0; city < n; city++) {
        if (prices[city] == NO_ARC) {
            record_absurd_price(l, count, city, 1);
            return;
        }
        sum += prices[city];
    }
    ledger_put(l, "prices");
    for (int64_t i = 0; i < count; i++) ledger_put_number(l, i < n ? prices[i] : 0);
    ledger_put(l, "\n");
    ledger_end_sum(l, 0, undirected ? 2 : 1, sum); /* an edge pays at both of its ends */
}

boucle_error record_nearest_arcs(const network *g, bool undirected, ledger *l)
{
    const int32_t n = g->city_count;
    int64_t *prices = alloc_array((size_t)n, sizeof *prices);
    arc *buffer = alloc_array((size_t)n, sizeof *buffer);
    const bool fine = prices && buffer, listed = g->form == FORM_LIST;
    for (int32_t city = 0; fine && city < n; city++)
        prices[city] = listed ? NO_ARC : shortest_in(network_row(g, city, buffer));
    for (size_t i = 0; fine && listed && i < g->arc_count; i++)
        prices[g->arcs[i].from] = min64(prices[g->arcs[i].from], g->arcs[i].length);
    if (fine) record_prices(prices, n, undirected, l);
    free(prices);
    free(buffer);
    return fine ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

boucle_error record_clash(const question *q, ledger *l)
{
    const network *required = &q->required.view;
    if (q->undirected || !required->arc_count) return BOUCLE_OK;
    const int64_t n = (int64_t)q->stop_count + !q->closed;
    bool *taken = alloc_zeroed(2 * (size_t)n, sizeof *taken); /* exits, then entrances */
    if (!taken) return BOUCLE_NO_MEMORY;
    if (!q->closed && q->end != NO_CITY) taken[q->stop_of[q->end]] = true;
    if (!q->closed && q->start != NO_CITY) taken[n + q->stop_of[q->start]] = true;
    for (size_t i = 0; i < 2 * required->arc_count; i++) {
        const arc a = required->arcs[i / 2];
        const int64_t door = i % 2 ? n + q->stop_of[a.to] : q->stop_of[a.from];
        if (taken[door]) {
            record_absurd_price(l, 2 * n, door, -1);
            break;
        }
        taken[door] = true;
    }
    free(taken);
    return BOUCLE_OK;
}
