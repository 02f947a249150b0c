#include "reduce/components.h"
#include "reduce/marks.h"
#include "reduce/matching.h"

/* A tour is a cycle cover, and any cover differs from ours by cycles in which each exit takes the
 * entrance of the next. So an arc is in one only if its tail and its rival's share a component. */
static boucle_error drop_between_components(const network *g, const matching *cover, run *r,
                                            arena *memory, arc_marks *marks)
{
    components parts;
    const boucle_error error = find_components(g, cover->previous, r, memory, &parts);
    if (error || parts.count == 1) return error;
    for (size_t i = 0; i < g->arc_count; i++) {
        if (run_spend(r, 2)) return BOUCLE_CANCELLED;
        if (parts.of[g->arcs[i].from] == parts.of[cover->previous[g->arcs[i].to]]) continue;
        marks->of[i] = ARC_DROPPED;
        marks->changes++;
    }
    return BOUCLE_OK;
}

boucle_error drop_uncovered_arcs(const network *g, run *r, arc_marks *marks)
{
    arena memory = {0};
    matching cover;
    boucle_error error = find_matching(g, r, &memory, &cover);
    if (!error && cover.size < g->city_count)
        marks->no_tour = true;
    else if (!error)
        error = drop_between_components(g, &cover, r, &memory, marks);
    arena_free(&memory);
    return error;
}
