/* From a round that may pass a city again to a tour. */
#pragma once

#include "network/rows.h"

/* `rides` has each edge once for each time that the round rides it. They connect
 * all cities, and each city is there an even number of times. Offers the tour, if the network has
 * the arcs to skip the further visits. */
boucle_error offer_round(const network *g, const arc *rides, int32_t count, run *r);
