/* Local search on a comb: single nodes move into and out of its handle and its teeth. */
#pragma once

#include "cut/separate/comb.h"

typedef struct polisher polisher;

/* Check the arena afterwards. */
polisher *polisher_new(arena *memory, int32_t node_count);

/* Returns how much the comb's left side fell. Each tooth keeps nodes in and out of the handle. */
double polish_comb(comb *c);
