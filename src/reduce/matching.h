/* Cycle covers, lengths aside: matchings of exits with entrances. */
#pragma once

#include "base/arena.h"
#include "network/rows.h"

typedef struct matching {
    int32_t *next, *previous; /* [city_count]: NO_CITY at an exit or entrance that is left over */
    int32_t size;             /* city_count makes it a cycle cover */
} matching;

/* The most arcs of rows that share no tail and no head, by Hopcroft and Karp's method.
 * BOUCLE_CANCELLED if the run ended first. */
boucle_error find_matching(const network *g, run *r, arena *memory, matching *found);
