/* A search whose every step goes into the run's ledger. It shrinks nothing, so that its cities and
 * arcs stay those that the checker poses. */
#pragma once

#include "network/network.h"
#include "run/run.h"

/* Like solve_network, for a run that has a ledger. */
boucle_error solve_on_record(const network *g, bool undirected, run *r, int32_t *next);
