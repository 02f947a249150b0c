/* Local search on a comb: single nodes move into and out of its handle and its teeth. */
#pragma once

#include "cut/separate/comb.h"

typedef struct tightener tightener;

/* Check the arena afterwards. */
tightener *tightener_new(arena *memory, int32_t node_count);

/* Returns how much the comb's left side fell. Each tooth keeps nodes in and out of the handle. */
double tighten(comb *c);
