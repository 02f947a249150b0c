/* Thousands of cities at points: a good tour and a bound, long before an LP could give either. */
#pragma once

#include "network/network.h"
#include "run/run.h"

bool has_many_points(const network *g);

/* Local search takes turns with the tree bound, under the contract of run.h. Returns once it has
 * done about as much work as branch and cut would need to be of use. */
boucle_error search_many_points(const network *g, run *r);
