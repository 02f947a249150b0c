/* From places to the cities of a network that are nearest to them. */
#pragma once

#include "read/reader.h"

typedef struct nearest {
    int32_t city;
    double distance; /* in metres on the globe */
} nearest;

/* For each of the cities of `places`, the nearest in the largest part of `net` within which every
 * city leads to every other. Both have coordinates; `found` is [places' city_count]. */
boucle_error find_nearest(boucle_reader *r, const boucle_network *net, const boucle_network *places,
                          bool on_globe, nearest *found);
