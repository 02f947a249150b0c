/* Arcs between the groups of cities that no candidate links. A hub, which is near to everything,
 * links nothing: a tour passes it only once. */
#pragma once

#include "search/improve/candidates.h"

enum { BRIDGES_PER_GROUP = 4 };

/* Lists the cheapest arcs out of each group, from different cities, and returns how many. `bridges`
 * has room for city_count. Check the arena afterwards. At most one walk over the network. */
size_t find_bridges(const candidates *c, const bool *is_hub, arena *memory, run *r,
                    arc_hint *bridges);
