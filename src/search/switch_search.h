/* Depth-first search over the settings of switches, bounded by dual ascent. */
#pragma once

#include "network/run.h"
#include "reduce/switches.h"

/* A method in the sense of run.h, for one or more switches, whose tour is KEEP or FLIP for each;
 * tour[0] is FREE while there is none. It gives up once run.work passes `last_work`. */
boucle_error switch_search(const switches *s, run *r, int64_t last_work, uint8_t *tour);
