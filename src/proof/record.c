#include "proof/record.h"

#include "cut/arcs/arc_model.h"
#include "cut/arcs/arc_proof.h"
#include "cut/switches/switch_model.h"
#include "network/rows.h"
#include "reduce/plain_reasons.h"
#include "reduce/two_way.h"
#include "search/patching.h"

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

/* The greatest common divisor of the lengths, or 1. */
static int64_t step_of(const network *g)
{
    uint64_t step = 0;
    for (size_t i = 0; g->form == FORM_ROWS && i < g->arc_count && step != 1; i++)
        step = greatest_common_divisor(step, (uint64_t)llabs(g->arcs[i].length));
    return step ? (int64_t)step : 1;
}

/* No switch leads off some loop of the cover. */
static boucle_error record_forced_loop(const two_way *w, run *r, arena *memory)
{
    bool *can_leave = ARENA_ZEROED(memory, bool, w->city_count);
    if (!can_leave) return BOUCLE_NO_MEMORY;
    for (int32_t p = 0; p < w->switches.exit_count; p++)
        for (int32_t city = w->city_of[p]; !can_leave[city]; city = w->cover[city])
            can_leave[city] = true;
    int32_t trapped = 0;
    while (can_leave[trapped]) trapped++;
    ledger_put(r->ledger, "fold 0\nloop 1");
    ledger_put_number(r->ledger, trapped);
    ledger_put(r->ledger, "\n");
    ledger_end_sum(r->ledger, 0, 0, NO_TOUR);
    run_raise_bound(r, NO_TOUR);
    return BOUCLE_OK;
}

static boucle_error solve_switches(const network *g, const two_way *w, run *r, arena *memory)
{
    ledger_put(r->ledger, "cover");
    for (int32_t city = 0; city < g->city_count; city++)
        ledger_put_number(r->ledger, w->cover[city]);
    ledger_put(r->ledger, "\n");
    ledger_end_lines(r->ledger, 0);
    if (w->kind == TWO_WAY_FORCED_LOOP) return record_forced_loop(w, r, memory);
    tour_view view = view_of_switches(w, memory);
    if (!view.tour) return BOUCLE_NO_MEMORY;
    enter_view(&r->best, &view);
    const switch_names names = {w->city_of, w->cover, step_of(g)};
    const boucle_error error = named_branch_and_cut(&w->switches, &names, r);
    leave_view(&r->best);
    return error;
}

static boucle_error solve_indexed(const network *g, run *r)
{
    arena memory = {0};
    two_way w = {.kind = NOT_TWO_WAY};
    boucle_error error = g->symmetric ? BOUCLE_OK : two_way_from_network(g, r, &memory, &w);
    const bool has_switches = w.kind == TWO_WAY_SWITCHES || w.kind == TWO_WAY_FORCED_LOOP;
    if (!error && has_switches) error = solve_switches(g, &w, r, &memory);
    arena_free(&memory);
    if (error || has_switches) return error;
    if (r->best.length == NO_TOUR) error = record_plain_reason(g, r);
    return error || r->over ? error : solve_arcs(g, r);
}

boucle_error solve_on_record(const network *g, bool undirected, run *r, int32_t *next)
{
    indexed_network indexed;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    boucle_error error = network_index_to_solve(g, r, &indexed);
    indexed.view.symmetric = undirected;
    if (!error) error = solve_indexed(&indexed.view, r);
    network_free(&indexed.owned);
    leave_view(&r->best);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
