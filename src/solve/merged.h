/* The step of the pipeline that solves a network with its twins merged. It may be skipped. */
#pragma once

#include "network/network.h"
#include "run/run.h"

/* Like solve_network, perhaps without some step. */
typedef boucle_error plain_solver(const network *g, run *r, int32_t *next);

/* For an indexed network, in a view of its successors. Ends the run, unless there is nothing to
 * merge, or addresses keep running out of twins. Then it leaves a tour and a bound at most. */
boucle_error solve_merged(const network *g, plain_solver *solve, run *r);
