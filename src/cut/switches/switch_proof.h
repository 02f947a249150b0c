/* The switch model in the words of docs/proofs.md, for a run that has a ledger.
 *
 * The checker has one variable for each switch, whose cost is the least among that switch's
 * columns. It knows that a flip is 0 or 1, so the flip rows need no line. Its sums are thus at
 * least as strong as the LP's, as long as only whole switches are fixed or split. */
#pragma once

#include "cut/switches/switch_cuts.h"

/* Names the layout's loops and its root. False if memory->failed. */
bool name_loops(switch_layout *layout, arena *memory);

/* Begins the text of a sum. */
void put_fold(const switch_layout *layout, ledger *l);
void put_reach(const switch_layout *layout, ledger *l, const int32_t *loops, int32_t count,
               int64_t price);

/* These give a row its recipe if the layout has names, and return false without memory.
 *
 * The set of these loops must be reached. */
bool explain_connection(const switch_layout *layout, const int32_t *loops, int32_t count, row *cut);
/* The parts of some disjoint sets of loops must be joined: `one` to the rest, or with ALL_PARTS
 * each. */
enum { ALL_PARTS = -1 };
bool explain_partition(const switch_layout *layout, int32_t *parts, int32_t one, row *cut);
/* For those clauses, one for each loop of the settings, whose upper bound is NO_UPPER. */
bool explain_clauses(const switch_layout *layout, const uint8_t *settings, const int32_t *loop_of,
                     int32_t loop_count, row *clauses);

void put_switch_sum(const switch_layout *layout, ledger *l, const duals *d);
ledger_split split_of_switch(const switch_layout *layout, int32_t e);

/* Leaves reduced costs that fix all columns of a switch, or none. */
void level_reduced_costs(const switch_layout *layout, fixed *reduced);
