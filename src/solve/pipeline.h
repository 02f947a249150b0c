/* The pipeline from a plain network to its shortest tour. */
#pragma once

#include "network/network.h"
#include "run/run.h"

/* For a network of any form, and a run without a view. `next` has the best tour so far, or NO_CITY
 * in next[0], and gets any shorter one, even after an error. Unless it fails, the run is over when
 * it returns. */
boucle_error solve_network(const network *g, run *r, int32_t *next);
