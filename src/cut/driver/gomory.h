/* Gomory's cuts, in whole numbers.
 *
 * Where a network has many independent regions, branching settles them one at a time, and their
 * choices multiply. These cuts settle them all at once. Only sparse ones are worth their cost. */
#pragma once

#include "cut/driver/relaxation.h"

/* For a solved LP of a model without waiting columns, whose lower bounds are all 0. */
boucle_error add_gomory_cuts(relaxation *x, row_sink *cuts);
