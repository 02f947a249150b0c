/* Depth-first search over the settings of switches, bounded by dual ascent. */
#pragma once

#include "reduce/switches.h"
#include "run/run.h"

/* A method in the sense of run.h, whose tours are KEEP or FLIP for each switch. It gives up once
 * the run's work passes `last_work`. */
boucle_error switch_search(const switches *s, run *r, int64_t last_work);
