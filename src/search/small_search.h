/* The switch search for so few switches that a set of them is one word. Its bound is weaker than
 * dual ascent, but a node costs a tenth as much. */
#pragma once

#include "reduce/switches.h"
#include "run/run.h"

enum { SMALL_SWITCHES = 18, SMALL_EXITS = 64 };

/* For one or more switches. Returns the shortest length below `limit` and sets `tour`, or returns
 * `limit`. It counts its work, and always finishes. */
int64_t small_search(const switches *s, int64_t limit, run *r, uint8_t *tour);
