/* Coordinates that are valid, yet hardly what was meant. */
#pragma once

#include "read/reader.h"

/* Notes a place that looks like a failed look-up, or like a slip in one row. */
boucle_error note_odd_places(boucle_reader *r, const boucle_network *net);
