/* The exact reduced costs of the arcs outside the core. */
#pragma once

#include "cut/arcs/core.h"

typedef struct pricer {
    core core;

    /* After the root: the arcs that may still serve, as rows, and for each a length that no tour
     * through it is below. Until then, or if they are too many, all the network's arcs wait. */
    network listed;
    int64_t *least_lengths;

    arc *wanted; /* by the last pricing */
    keyed *wanted_order;
    size_t wanted_count;
    int32_t
        *in_core_of; /* [city_count]: the last tail whose arc to this city was seen in the core */
} pricer;

/* For a core that has been started. False means no memory. */
bool pricer_start(pricer *p);
/* For model.h's `replicate`, into a zeroed struct. False means no memory. */
bool pricer_replicate(pricer *p, const pricer *original, run *r);
void pricer_free(pricer *p);

/* The hooks of model.h, for a model that is a pricer. */
boucle_error price_arcs(model *m, const duals *d, fixed *shortfall);
boucle_error admit_arcs(model *m, bool insist);
bool locate_arcs(model *m, const void *tour, int32_t *values);

/* Drops the waiting arcs that no shorter tour uses, as the hook `narrow` allows. */
boucle_error narrow_arcs(pricer *p, const duals *d, fixed bound);
