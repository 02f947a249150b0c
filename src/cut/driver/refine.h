/* Iterative refinement, for costs whose last digits the LP cannot see.
 *
 * The first solve gives coarse multipliers. The LP is then solved again on their exact reduced
 * costs, scaled up, with the rows that have a large multiplier held at their bound. Its duals are
 * corrections, which certify.c adds in fixed point, and checks like any others. */
#pragma once

#include "cut/driver/relaxation.h"

/* Like lp_solve. It may leave an optimal LP refined, so that branches are tried on all digits. */
lp_status solve_refined(relaxation *x);

/* Gives the LP its own costs and bounds again. The basis stays. */
void undo_refining(relaxation *x);
