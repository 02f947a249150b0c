/* Depth-first search over the settings of switches, bounded by dual ascent. */
#pragma once

#include "network/run.h"
#include "reduce/switches.h"

/* A method in the sense of run.h, whose tour is KEEP or FLIP for each switch, and is written only
 * when a shorter one is found. It gives up once run.work passes `last_work`. */
boucle_error switch_search(const switches *s, run *r, int64_t last_work, uint8_t *tour);
