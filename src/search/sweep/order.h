/* An order of the cities in which few are on the front: joined to an earlier one, but still to
 * come. */
#pragma once

#include "base/arena.h"
#include "search/sweep/streets.h"

enum { WIDEST_FRONT = 48 };

/* The first keeps the front narrow. The second keeps clusters together, which prunes more. */
typedef enum order_style { NARROWEST_FIRST, NEAREST_FIRST, ORDER_STYLES } order_style;

/* Each city's place, in the arena. NULL if no order is narrow enough, the edges do not connect the
 * cities, the run is over or memory has run out. */
const int32_t *order_cities(const network *edges, order_style style, run *r, arena *memory);
