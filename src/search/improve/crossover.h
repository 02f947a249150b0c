/* Nagata and Kobayashi's edge assembly crossover. A child is a tour with one alternating cycle's
 * arcs taken from a donor, and the loops that this leaves patched together. */
#pragma once

#include "search/improve/alternation.h"
#include "search/improve/candidates.h"

typedef struct ordered_tour {
    int32_t *order;
    int128 length; /* with GAP_LENGTH for each gap */
} ordered_tour;

/* Which arcs the tours of a population use. */
typedef struct census {
    int32_t tour_count;
    neighbours *beside; /* [city * tour_count + tour] */
} census;

typedef struct crossover crossover;

/* For at least four cities. Check the arena afterwards. */
crossover *crossover_new(arena *memory, const candidates *c, run *r);

/* Replaces the tour by its best child, if one is shorter. With a census, the best is the one that
 * gains most for the variety that it costs. */
bool cross(crossover *x, ordered_tour *tour, const int32_t *donor, const census *others);
