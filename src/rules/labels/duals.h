/* The LP of degrees, subtour cuts and cuts against wrong order. Its duals only steer: any fares and
 * penalties give true prices. */
#pragma once

#include "rules/labels/prices.h"

/* Sets the fares, none unless `with_order`, and a penalty on the arcs out of each node but the
 * last. */
boucle_error find_duals(const course *c, bool with_order, run *r, prices *p, int64_t *penalty);
