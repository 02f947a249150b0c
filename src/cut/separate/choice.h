/* Which of many violated cuts to give to the LP. Each row slows it, and of cuts that lie on nearly
 * the same arcs one does the work of all. */
#pragma once

#include "base/arena.h"
#include "cut/separate/separate.h"

/* Moves up to `most` cuts from `found` to the empty list `chosen`, the best first. `merits` has an
 * entry for each cut found. Check the arena afterwards. */
void choose_cuts(const support *x, cut_list *found, const double *merits, size_t most,
                 arena *memory, run *r, cut_list *chosen);
