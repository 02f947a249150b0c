/* The arc model's bounds and branches, in the words of a proof. */
#pragma once

#include "cut/arcs/core.h"

/* The hooks of model.h. */
boucle_error record_arc_sum(model *m, const duals *d);
ledger_split split_of_arcs(model *m, const row *summed, int32_t j, int32_t below, bool *turned);
