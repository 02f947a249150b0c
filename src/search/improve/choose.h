/* Choosing the candidate arcs of each city. */
#pragma once

#include "search/improve/candidates.h"

/* BOUCLE_CANCELLED if the run ended first. A few walks over the network. */
boucle_error candidates_choose(candidates *c, arena *memory, const network *g, run *r);
