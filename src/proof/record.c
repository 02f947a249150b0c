#include "proof/record.h"

#include "cut/arcs/arc_model.h"
#include "network/rows.h"
#include "search/patching.h"

static void record_cover(const assignment *cover, run *r)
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

static boucle_error solve_arcs(const network *g, run *r)
{
    arena memory = {0};
    assignment cover;
    network left;
    boucle_error error = g->symmetric ? BOUCLE_OK : assignment_solve(g, r, &memory, &cover);
    if (!error && !g->symmetric) {
        record_cover(&cover, r);
        if (!r->over && r->cutoff == NO_TOUR) error = patch_loops(g, &cover, r);
    }
    if (!error && !r->over) error = arc_branch_and_cut(g, g->symmetric ? NULL : &cover, r, &left);
    arena_free(&memory);
    return error;
}

boucle_error solve_on_record(const network *g, bool undirected, run *r, int32_t *next)
{
    indexed_network indexed;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    boucle_error error = network_index_to_solve(g, r, &indexed);
    indexed.view.symmetric = undirected;
    if (!error) error = solve_arcs(&indexed.view, r);
    network_free(&indexed.owned);
    leave_view(&r->best);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
