/* Branch and cut over switches. */
#pragma once

#include "reduce/switches.h"
#include "run/run.h"

/* A method like switch_search, which goes on until the run is over. */
boucle_error switch_branch_and_cut(const switches *s, run *r);
