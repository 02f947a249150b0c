/* Candidates of cities at points, without a look at every pair. */
#pragma once

#include "search/improve/candidates.h"

/* Fills the empty lists, and gives the candidates their index, which lives in the arena.
 * BOUCLE_CANCELLED if the run ended first. */
boucle_error list_nearby(candidates *c, arena *memory, run *r);
