/* The edges that a sweep chooses among. */
#pragma once

#include "network/rows.h"

/* Some shortest tour, if one is shorter than the cutoff, is as long as a round on these edges that
 * reaches each city, and only those that are `passable` more than once. */
typedef struct street_map {
    network edges;  /* a list, with each edge once */
    bool *passable; /* [city_count], or NULL if none is; if any is, no length is negative */
} street_map;

static inline bool is_passable(const street_map *map, int32_t city)
{
    return map->passable && map->passable[city];
}

void street_map_free(street_map *map);

/* The edges of a symmetric, indexed network that are not as long as two others together: of the
 * distances in a grid of streets, only the streets themselves. If they are many, there are none.
 * BOUCLE_CANCELLED if the run ended first. */
boucle_error find_streets(const network *g, run *r, street_map *map);
