/* The arcs in which two tours differ, split into cycles that take one from each in turn. */
#pragma once

#include "base/random.h"
#include "search/improve/ring.h"

/* A city's two neighbours in a tour: by direction. */
typedef struct neighbours {
    int32_t on[2];
} neighbours;

/* In a cycle c, the first tour joins c[0] and c[1], the second c[1] and c[2], and so on, in either
 * direction. An arc and its reverse count as the same. */
typedef struct alternation {
    int32_t city_count;
    bool symmetric;
    int32_t cycle_count;
    int32_t *first;  /* [cycle_count + 1], into cities */
    int32_t *cities; /* [2 * city_count] */

    neighbours *unused[2]; /* [city], for each tour */
    int32_t *walk;
    int32_t *step_at[2]; /* [city]: its place in the walk, if even and if odd; otherwise -1 */
} alternation;

/* Check the arena afterwards. */
alternation alternation_new(arena *memory, int32_t city_count, bool symmetric);

void list_neighbours(const int32_t *order, int32_t city_count, neighbours *beside);

/* The tours are orders of the cities. O(cities). */
void find_alternating_cycles(alternation *a, const int32_t *first, const int32_t *second,
                             rng *random);
