/* Is a chunk's share of the solution a mixture of systems of paths? */
#pragma once

#include "cut/separate/path_systems.h"

typedef struct covering covering;

/* Room for one chunk at a time, in the finder's memory. NULL if that ran out. */
covering *covering_new(finder *f);

/* If it is none, gives true and a weight for each arc: no system weighs much more than 1, and the
 * solution does. `systems` has been built for the chunk. */
bool find_uncovered(covering *lp, const chunk *c, diagram *systems, double *weights);
