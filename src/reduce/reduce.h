/* Shrinks a network of any degree: drops arcs that no tour uses, and contracts forced ones. */
#pragma once

#include "network/rows.h"

typedef enum reduction_kind {
    NOT_REDUCED, /* nothing was gained, or too little to be worth a copy */
    REDUCED,
    REDUCED_TO_NOTHING /* there is no tour */
} reduction_kind;

typedef struct reduction {
    reduction_kind kind;
    /* If REDUCED: rows, of two or more cities, whose tours are the network's, at the same lengths.
     * Reducing it again seldom gains. A symmetric network only loses edges, and stays so. */
    network smaller;
    int32_t city_count;
    int32_t *forced_next;  /* [city_count]: NO_CITY where the smaller network decides */
    int32_t *first, *last; /* [smaller.city_count]: the ends of each city's forced path */
} reduction;

/* For an indexed network of two or more cities. BOUCLE_CANCELLED if the run ended first. Free the
 * reduction after an error too. */
boucle_error reduce_network(const network *g, run *r, reduction *reduced);
void reduction_free(reduction *reduced);

/* Turns a tour of the smaller network into one of the whole, and the other way. The second
 * takes a tour of the very network that was reduced. */
void reduction_expand(const reduction *reduced, const int32_t *smaller_next, int32_t *next);
boucle_error reduction_project(const reduction *reduced, const int32_t *next,
                               int32_t *smaller_next);
