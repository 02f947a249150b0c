/* A good tour of a dense network in a few walks over it. Adding a constant to a city's arcs does
 * not change it, so it also does well where all cities have the same nearest neighbours. */
#pragma once

#include "network/rows.h"

/* For an indexed network of three or more cities. It offers no tour that lacks an arc. */
boucle_error insert_cities(const network *g, run *r);

/* Whether most cities of a large matrix have the same near neighbours, which misleads local search.
 * O(cities). */
bool neighbours_are_shared(const network *g);
