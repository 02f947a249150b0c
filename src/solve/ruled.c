#include "solve/ruled.h"

#include "network/rows.h"
#include "rules/labels.h"

static boucle_error take_turns(const network *g, const rules *x, run *r)
{
    labels *l = labels_new(g, x);
    boucle_error error = l ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    while (!error && !r->over) error = labels_round(l, r);
    labels_free(l);
    return error;
}

static void solve_one_city(const rules *x, run *r)
{
    const int32_t next = 0;
    int32_t place;
    const int64_t finish = time_of_tour(x, &next, &place);
    if (finish != NO_TIME) run_offer(r, &next, x->times && x->by_finish ? finish : 0);
    run_raise_bound(r, NO_TOUR);
}

boucle_error solve_with_rules(const network *g, const rules *x, run *r, int32_t *next)
{
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    indexed_network indexed;
    boucle_error error = network_index_to_solve(g, r, &indexed);
    if (!error && g->city_count == 1) solve_one_city(x, r);
    if (!error && !r->over) error = take_turns(&indexed.view, x, r);
    network_free(&indexed.owned);
    leave_view(&r->best);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
