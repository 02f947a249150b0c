/* Settles switches of size two, the pairs, by minimum spanning trees.
 *
 * A pair between two loops merges them. So however the larger switches are set, the best way to
 * finish is a minimum spanning tree of pairs over the loops that result. */
#pragma once

#include "search/loop_graph.h"

/* Whether the rule would settle at least half of the pairs. */
bool pair_rule_pays(const switches *s);

/* Sets pairs in `settings` so that a shortest tour remains, and leaves no more of them FREE than
 * the larger switches have exits. `graph` needs only its labels. Check memory->failed. O(exits). */
void apply_pair_rule(const switches *s, const loop_graph *graph, arena *memory, uint8_t *settings);
