/* A network with one city for each address.
 *
 * A tour may come to an address more than once, if that is a short cut, as it can be by a unit
 * where lengths are rounded. All visits but one are then stepping stones. So a merged arc is the
 * shortest way over any stepping stones, and no tour is shorter than the shortest merged one plus
 * `offset`. That one expands to a tour of just this length, unless some address runs out of twins.
 */
#pragma once

#include "reduce/twins.h"

typedef struct merger {
    const twins *twins;
    network merged;     /* a matrix in the arena */
    int64_t offset;     /* the length of the arcs between twins, if each address is visited once */
    int32_t *size;      /* of each address */
    int16_t *via;       /* for each merged arc: a stepping stone on it, or NO_CITY */
    int32_t *next_twin; /* [city_count]: a higher one, or NO_CITY */
    int32_t *spare;     /* of each address, while expanding: its next unused twin */
    bool *spent;        /* of each address: the last expansion ran out of its twins */
    int64_t stone_work; /* what allow_stones takes */
} merger;

/* With the direct arcs only, which give tours but no bound. BOUCLE_CANCELLED if the run ended
 * first. */
boucle_error merge_twins(const network *g, const twins *t, run *r, arena *memory, merger *m);

/* Shortens the merged arcs by stepping stones. False if the run ended first, or the lengths allow
 * no bound: the merged network is then of no use. */
bool allow_stones(merger *m, run *r);

/* Turns a merged tour into an order of all cities, as successors. It leaves out the stepping stones
 * for which no twin is left, and may then be longer, or lack an arc. */
void merger_expand(const merger *m, const int32_t *merged_next, int32_t *next);

/* The addresses in the order in which a tour first visits them. */
void merger_project(const merger *m, const int32_t *next, int32_t *merged_next);
