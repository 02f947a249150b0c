/* One sweep: the dynamic programme along a plan. */
#pragma once

#include "search/sweep/plan.h"

typedef struct sweep sweep;

/* Gives NULL where no plan is narrow enough. The network must outlive it. */
boucle_error sweep_new(const network *g, const street_map *map, order_style style, run *r,
                       sweep **made);
void sweep_free(sweep *s);

/* Goes on for as long as the rest looks like at most `work` steps. Frees the sweep, and leaves
 * NULL, once it has ended or grown too large. */
boucle_error sweep_run(sweep **running, int64_t work);
