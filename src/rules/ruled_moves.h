/* Local search under rules: swaps of adjacent stretches, with kicks and annealing. */
#pragma once

#include "network/network.h"
#include "network/rules.h"
#include "run/run.h"

/* Offers the tours that it finds within about `work` steps. They keep all rules. The network is
 * indexed, and the run's view is of successors.
 *
 * `start` gives each city a successor or NO_CITY, and may break any rule or be no tour at all. With
 * NULL the search starts from the incumbent or, if there is none, from the nearest cities. */
boucle_error improve_with_rules(const network *g, const rules *x, run *r, const int32_t *start,
                                int64_t work);
