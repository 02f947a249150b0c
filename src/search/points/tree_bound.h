/* Held and Karp's bound for cities at points, in memory that is linear in their number.
 *
 * A tour is a spanning tree of all cities but one, the apex, and two edges at that. It pays each
 * city's toll twice. So whatever the tolls, the cheapest such tree and edges, less twice the tolls,
 * are a bound. Tolls are tuned on a few edges a city; a bound is only ever taken over all pairs. */
#pragma once

#include "search/points/point_index.h"

typedef struct tree_bound tree_bound;

/* For a network with a placing of three or more cities. It all lives in the arena. BOUCLE_CANCELLED
 * if the run ended first. */
boucle_error tree_bound_new(const network *g, run *r, arena *memory, tree_bound **made);

/* Raises the run's bound. Each call but the first tunes the tolls beforehand. Errors as above. */
boucle_error tree_bound_raise(tree_bound *t);

/* Whether further calls would gain next to nothing. */
bool tree_bound_has_settled(const tree_bound *t);
