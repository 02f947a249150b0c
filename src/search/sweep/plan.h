/* The turns of a sweep: each city in order decides its edges to later ones.
 *
 * A plan also splits the length of a round, doubled, into a base and an excess that only grows.
 * Each end of an edge pays its city's shortest edge, and each edge pays for the moats that it
 * crosses, which lie between the first so many cities and the rest. The base is two edges at each
 * city and two across each moat, as every round has. */
#pragma once

#include "base/numbers.h"
#include "search/sweep/order.h"

/* While a city is on the front, or deciding, it has a seat. */
typedef struct end {
    int32_t city;
    uint8_t seat;
    bool passable;
    bool is_last;      /* it has no further edge */
    int64_t per_visit; /* the excess for each visit but the first */
} end;

typedef struct turn {
    end ends[2];
    int64_t length, excess;
    uint64_t taken;   /* a bit for each seat that is in use after this turn */
    bool all_reached; /* every city has had a seat by now */

    int64_t moat;    /* the next one's excess for each crossing but two, or 0 */
    uint64_t beyond; /* the seats of the cities on its far side */
    bool at_moat;    /* no later turn can cross it */
} turn;

typedef struct plan {
    turn *turns;
    size_t count;
    int128 base; /* not doubled */
} plan;

/* False where order_cities gives NULL. */
bool make_plan(const street_map *map, order_style style, run *r, arena *memory, plan *made);
