/* Nagata and Kobayashi's edge assembly crossover. A child is a tour with one alternating cycle's
 * arcs taken from a donor, and the loops that this leaves patched together.
 *
 * Cycles ignore direction, and each loop is then ridden the shorter way round. In a nearly
 * symmetric network, a stretch that the donor rides backwards is thus a change of two arcs. */
#pragma once

#include "search/improve/alternation.h"
#include "search/improve/candidates.h"

typedef struct ordered_tour {
    int32_t *order;
    int128 length; /* with GAP_LENGTH for each gap */
} ordered_tour;

enum { LARGEST_POPULATION = 256 };

/* Which arcs the tours of a population use, in either direction. */
typedef struct census {
    int32_t tour_count;
    neighbours *beside; /* [city * tour_count + tour] */
} census;

/* What a child takes from the donor: one cycle, or also those that join the loops that it leaves.
 * Blocks carry over the way between clusters, but soon make all tours alike. */
typedef enum inheritance { BY_CYCLES, BY_BLOCKS } inheritance;

typedef struct crossover crossover;

/* For at least four cities. Check the arena afterwards. */
crossover *crossover_new(arena *memory, const candidates *c, run *r);

/* Replaces the tour by its best child, if one is shorter. With a census, the best is the one that
 * gains most for the variety that it costs. */
bool cross(crossover *x, ordered_tour *tour, const int32_t *donor, const census *others,
           inheritance taking);
