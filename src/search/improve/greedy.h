/* A first order of the cities. It may have gaps. */
#pragma once

#include "base/random.h"
#include "search/improve/candidates.h"

typedef struct greedy_recipe {
    const arc_hint *hints; /* are taken first, in order */
    size_t hint_count;
    rng *random; /* if not NULL, many hints and candidates are passed over */
} greedy_recipe;

/* Takes candidates by rising cost wherever they extend a path, and then strings the paths together,
 * each to the nearest. False if memory ran out. */
bool greedy_order(const candidates *c, greedy_recipe recipe, run *r, int32_t *order);
