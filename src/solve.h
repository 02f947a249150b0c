/* The pipeline from a plain network to its shortest tour. */
#pragma once

#include "network/network.h"
#include "network/run.h"

/* A method in the sense of run.h, for a network of any form. Unless it fails, the run is over when
 * it returns. */
boucle_error solve_network(const network *g, run *r, int32_t *next);
