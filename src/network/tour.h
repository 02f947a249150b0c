/* Checking a tour, given as each city's successor, against a network of any form. */
#pragma once

#include "network/network.h"

/* Lists the cities from `first` on. False unless `next` is one loop through them all. */
bool tour_order(const int32_t *next, int32_t city_count, int32_t first, int32_t *order);

/* Gives the length of the arc that leaves each city, and returns their sum, or BOUCLE_NO_TOUR if
 * an arc is missing. One city alone has a stage of 0. O(cities + stored arcs). */
int64_t tour_measure(const network *g, const int32_t *next, int64_t *stage_from);
