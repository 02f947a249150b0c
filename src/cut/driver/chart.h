/* Where a model's cities or switches, its *units*, lie in the network of the outermost view. A city
 * of the model is a forced path there, and a switch decides the successors of some cities. */
#pragma once

#include "base/arena.h"
#include "cut/model.h"

typedef struct chart {
    subject_kind kind; /* of the model's simplest branch */
    int32_t unit_count, city_count;
    int32_t *unit_of; /* [city_count]: the unit that decides its successor, or BOUCLE_NO_CITY */
    int32_t *exit_of; /* [unit_count]: a city whose successor it decides */
    int32_t *next;    /* [city_count]: with each path closed to a loop, or each switch kept */
    int32_t *flipped; /* [city_count]: with each switch flipped */
    int32_t *path_of; /* [city_count] */
    int32_t *scratch; /* [city_count] */
    int32_t *tally;   /* [unit_count] */
    uint64_t hash;    /* equal where two models have the same units */
} chart;

/* For the model of the innermost view. False means no memory. O(cities * log(units)). */
bool chart_draw(chart *c, const model *m, const run *r, arena *memory);

/* That a subject's value is within these bounds. It lasts until the next call. */
decision decision_on(const chart *c, subject s, int32_t lower, int32_t upper);

typedef enum reading { RESTRICTS, SAYS_NOTHING, LEAVES_NO_TOUR } reading;

/* The other way. A decision that the model has no terms for says nothing. */
reading subject_of_decision(const chart *c, decision d, subject *s, int32_t *lower, int32_t *upper);
