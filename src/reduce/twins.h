/* Twins are cities with the same lengths to and from all others, and one length between them. They
 * make up an address. */
#pragma once

#include "base/arena.h"
#include "network/rows.h"

typedef struct twins {
    int32_t city_count;
    int32_t address_count; /* or 0: there are no twins, or too many addresses to be worth a table */
    int32_t *address_of;   /* [city_count] */
    int32_t *first;        /* [address_count]: the lowest city of each */
    int64_t *inner;        /* [address_count]: the length between its twins, if it has any */
} twins;

/* For an indexed network. O(cities) where it tells their places, otherwise three walks over its
 * arcs. BOUCLE_CANCELLED if the run ended first. */
boucle_error find_twins(const network *g, run *r, arena *memory, twins *t);

/* Gives each twin at the marked addresses one of its own. False if there are none, or too many. */
bool part_twins(twins *t, const bool *marked);
