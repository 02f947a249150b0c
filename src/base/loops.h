/* Walks along successors. Each step of one walk waits for memory, so long ones go side by side. */
#pragma once

#include <stdint.h>

enum { FITS_IN_CACHE = 32768 /* items */, LANES = 32 /* walks side by side */ };

/* Numbers the loops of `next`, a permutation of `count` items, from 0. Returns how many. */
int32_t label_loops(const int32_t *next, int32_t count, int32_t *loop_of);

/* Moves each of the `count` walkers in `at` along `link` to an item whose link is negative, and
 * replaces it by ~link. Returns how many steps they took. `scratch` has `count` entries. */
int64_t follow_links(const int32_t *link, int32_t *at, int32_t count, int32_t *scratch);
