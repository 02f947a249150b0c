/* Tours that improve by taking arcs from each other, until they are all alike. */
#pragma once

#include "search/improve/crossover.h"

typedef struct population {
    arena memory;
    int32_t city_count;
    int32_t size, count; /* breeding begins when it is full */
    ordered_tour *tours;
    census arcs;
    neighbours *beside; /* scratch */
    int32_t *turns;     /* this generation's order: each tour takes from the next */
    int32_t turn, idle_turns;
    inheritance taking; /* cycles, and blocks once those gain little */
    rng random;
} population; /* starts as {0} */

/* Empties it, and makes room for `size` tours. False if memory ran out. */
bool population_reset(population *p, int32_t city_count, int32_t size);
void population_free(population *p);

/* Copies a tour into a population that is not full. */
void population_add(population *p, ordered_tour tour);

/* Gives the next tour its turn, and returns it. */
const ordered_tour *population_breed(population *p, crossover *x);

bool population_has_settled(const population *p);
