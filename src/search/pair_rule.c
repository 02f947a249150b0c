#include "search/pair_rule.h"

#include "base/sort.h"
#include "base/union_find.h"

enum { NOT_IN_PAIR = -1 };

static int32_t count_pairs(const switches *s)
{
    int32_t pairs = 0;
    for (int32_t e = 0; e < s->count; e++) pairs += switch_size(s, e) == 2;
    return pairs;
}

bool pair_rule_pays(const switches *s)
{
    const int32_t pairs = count_pairs(s);
    return pairs > 2 * (s->exit_count - 2 * pairs);
}

/* Cuts the loops into pieces at the exits of the larger switches, and joins in `regions` the loops
 * that those switches touch. Whatever their settings, each loop that results is made of whole
 * pieces and lies within one region. */
static void cut_into_pieces(const switches *s, const loop_graph *graph, int32_t *piece_of,
                            int32_t *regions)
{
    memcpy(piece_of, graph->loop_of, (size_t)s->exit_count * sizeof *piece_of);
    for (int32_t e = 0; e < s->count; e++)
        for (int32_t p = s->first[e]; switch_size(s, e) > 2 && p < s->first[e + 1]; p++) {
            piece_of[p] = NOT_IN_PAIR;
            sets_join(regions, graph->loop_of[p], graph->loop_of[s->first[e]]);
        }
    int32_t piece = graph->loop_count;
    for (int32_t p = 0; p < s->exit_count; p++) {
        if (piece_of[p] != NOT_IN_PAIR) continue;
        for (int32_t q = s->next[p]; piece_of[q] != NOT_IN_PAIR; q = s->next[q])
            piece_of[q] = piece;
        piece++;
    }
}

void apply_pair_rule(const switches *s, const loop_graph *graph, arena *memory, uint8_t *settings)
{
    const arena before = *memory;
    const int32_t pairs = count_pairs(s);
    const int32_t piece_count = graph->loop_count + s->exit_count - 2 * pairs;
    int32_t *piece_of = ARENA_ARRAY(memory, int32_t, s->exit_count);
    int32_t *pieces = ARENA_ARRAY(memory, int32_t, piece_count);
    int32_t *regions = ARENA_ARRAY(memory, int32_t, graph->loop_count);
    keyed *by_cost = ARENA_ARRAY(memory, keyed, 2 * pairs);
    if (memory->failed) return;
    sets_reset(pieces, piece_count);
    sets_reset(regions, graph->loop_count);
    cut_into_pieces(s, graph, piece_of, regions);

    int32_t count = 0;
    for (int32_t e = 0; e < s->count; e++) {
        if (switch_size(s, e) != 2) continue;
        settings[e] = KEEP;
        by_cost[count] = (keyed){s->cost[e], e};
        count += piece_of[s->first[e]] != piece_of[s->first[e] + 1];
    }
    sort_keyed(by_cost, by_cost + count, (size_t)count);
    /* Merging vertices only takes edges out of a minimum spanning tree. So the tree over the loops
     * of a best tour lies within the tree over the pieces, and holds the one over the regions. */
    for (int32_t i = 0; i < count; i++) {
        const int32_t e = by_cost[i].item, p = s->first[e];
        if (sets_join(pieces, piece_of[p], piece_of[p + 1]))
            settings[e] =
                sets_join(regions, graph->loop_of[p], graph->loop_of[p + 1]) ? FLIP : FREE;
    }
    arena_rewind(memory, before);
}
