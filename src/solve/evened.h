/* The step of the pipeline that gives the symmetric method a matrix which is symmetric but for the
 * noise of single precision. It may be skipped. */
#pragma once

#include "solve/merged.h"

/* For an indexed network, in a view of its successors. Ends the run, unless the noise is too large
 * or decides between two tours. Then it leaves a tour and a bound at most. */
boucle_error solve_evened(const network *g, plain_solver *solve, run *r);
