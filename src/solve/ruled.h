/* From a network with hours or order to its best tour. */
#pragma once

#include "network/network.h"
#include "network/rules.h"
#include "run/run.h"

/* Like solve_network, for the tours that obey the rules. A tour in `next` must obey them too. */
boucle_error solve_with_rules(const network *g, const rules *x, run *r, int32_t *next);
