/* The arc model's bounds and branches, in the words of a proof. */
#pragma once

#include "cut/arcs/core.h"

/* The hooks of model.h. */
boucle_error record_arc_sum(model *m, const duals *d);
ledger_split split_of_arcs(model *m, const row *summed, int32_t j, int32_t below, bool *turned);

/* Puts a cut on record unless it is there, and returns its name in the ledger. */
int32_t record_cut(ledger *l, const cut *c);

/* Raises the run's bound to the length of the cheapest cover, on record. */
void record_cover(const assignment *cover, run *r);
