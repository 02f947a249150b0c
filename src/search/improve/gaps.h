/* Closing the gaps of an order of cities, whatever that does to its length. */
#pragma once

#include "search/improve/descent.h"

typedef struct gap_closer {
    arc_hint *gaps;            /* [city_count]: the end that stays, and the end that moves */
    int32_t *distance, *queue; /* [city_count] */
    int32_t last_count, idle_sweeps;
    enum { UNKNOWN_WAYS, SOME_ONE_WAY, ALL_BOTH_WAYS } arcs;
} gap_closer;

/* Check the arena afterwards. */
void gap_closer_init(gap_closer *g, arena *memory, int32_t city_count);

/* Moves one end of each gap about, as in Pósa's rotations, with a drift towards the ends that stay.
 * The work is that of some tens of walks over the candidates. */
void sweep_gaps(gap_closer *g, descent *d);
