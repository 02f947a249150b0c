/* The columns of the switch model, and its rows.
 *
 * The flipped switches of a tour connect the loops, so some of them form an arborescence from the
 * root loop. Each touch has a step column, which is 1 if the arborescence enters that switch from
 * that loop. Each switch has a spare column, which is 1 if it is flipped but not entered. So a
 * switch's flip is the sum of its columns; a column of its own would double the LP's rows.
 *
 * Where switches are large, steps make the LP many times larger and hardly stronger. There are then
 * none, and partitions.h connects the loops. */
#pragma once

#include "cut/model.h"
#include "cut/switches/switch_model.h"
#include "search/loop_graph.h"

typedef struct switch_layout {
    const switches *s;
    loop_graph graph;
    bool has_steps;
    int32_t root;  /* a loop */
    double *flips; /* [s->count]: under the values last given to sum_flips */

    const switch_names *names; /* NULL unless the run has a ledger */
    int32_t *city_on;          /* [loop_count], with names */
} switch_layout;

/* The step columns come first, in the order of the touches. */
static inline int32_t first_step(const switch_layout *layout, int32_t e)
{
    return layout->has_steps ? layout->graph.first_touch[e] : 0;
}

static inline int32_t spare_column(const switch_layout *layout, int32_t e)
{
    return first_step(layout, layout->s->count) + e;
}

void sum_flips(switch_layout *layout, const double *values);

/* Adds coefficient * flip to a sum. False means no memory. */
bool add_flip(const switch_layout *layout, int32_t e, int32_t coefficient, term_list *sum);

/* The values of these columns in a tour. False means no memory. */
bool locate_flips(const switch_layout *layout, const uint8_t *settings, int32_t *values);

/* A flip is 0 or 1. */
boucle_error add_flip_row(const switch_layout *layout, int32_t e, row_sink *rows);

static inline int32_t switch_of_flip_row(const row *flip)
{
    return (int32_t)(flip->hash - 1);
}

/* For a set of loops without the root: the arborescence enters it, so it takes a step from a loop
 * outside the set into a switch that touches it. Finds violated ones by maximum flows. */
boucle_error separate_connections(const switch_layout *layout, const lp_point *point, run *r,
                                  row_sink *cuts);

/* For each loop that the rounded flips give, if there are several: a tour has no such loop, so it
 * sets differently one of the switches that could leave it. */
boucle_error separate_clauses(const switch_layout *layout, const lp_point *point, run *r,
                              row_sink *cuts);
