/* How the cities of rows hang together. Each function takes O(cities + arcs), and returns
 * BOUCLE_CANCELLED if the run ended first. */
#pragma once

#include "base/arena.h"
#include "network/rows.h"

typedef struct components {
    int32_t *of;    /* [city_count]: no arc leads to a component with a higher number */
    int32_t *order; /* the cities, from the highest component to the lowest */
    int32_t count;
} components;

/* The strong components. With `redirect`, an arc into a city counts as one into redirect[city]. */
boucle_error find_components(const network *g, const int32_t *redirect, run *r, arena *memory,
                             components *found);

/* A city without which a connected network falls apart, whichever way its arcs point. */
typedef struct cut_city {
    int32_t city;   /* or NO_CITY */
    int32_t behind; /* a city in the smallest part that one cuts off */
} cut_city;

boucle_error find_cut_city(const network *g, run *r, cut_city *found);
