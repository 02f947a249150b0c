/* The columns of the switch model, and the cuts that are found for it.
 *
 * Column e is 1 if switch e is flipped. The flipped switches of a tour connect the loops, so some
 * of them form an arborescence from the root loop. Each touch has a step column, which is 1 if
 * the arborescence enters that switch from that loop. */
#pragma once

#include "cut/model.h"
#include "search/loop_graph.h"

typedef struct switch_layout {
    const switches *s;
    loop_graph graph;
    int32_t root; /* a loop */
} switch_layout;

static inline int32_t step_column(const switch_layout *layout, int32_t touch)
{
    return layout->s->count + touch;
}

/* For a set of loops without the root: the arborescence enters it, so it takes a step from a loop
 * outside the set into a switch that touches it. Finds violated ones by maximum flows. */
boucle_error separate_connections(const switch_layout *layout, const lp_point *point, run *r,
                                  row_sink *cuts);

/* For each loop that the rounded values give, if there are several: a tour has no such loop, so it
 * sets differently one of the switches that could leave it. */
boucle_error separate_clauses(const switch_layout *layout, const lp_point *point, run *r,
                              row_sink *cuts);

/* The cut of separate_connections for the loops listed, which `inside` marks. `listed_by` has an
 * entry for each switch, and none may equal `mark`. */
boucle_error add_connection(const switch_layout *layout, const int32_t *loops, int32_t count,
                            const bool *inside, row_sink *cuts);
