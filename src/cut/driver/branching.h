/* Reliability branching: a candidate is tried on the LP until its history can be trusted. */
#pragma once

#include "cut/driver/tree.h"

/* Two restrictions, of which every tour of the node meets one. */
typedef struct branch {
    restriction sides[2]; /* down and up */
    double distances[2];  /* by which each moves the value; 0 where the LP gave none to go by */
    double gains[2];      /* expected, in the objective */
} branch;

typedef struct brancher {
    history overall; /* stands in for a candidate without one */
    double cutoff;   /* an objective at which a node is as good as pruned */
    int32_t extra_pivots;
} brancher;

/* Chooses among the fractional columns and the proposed rows; `found` is false if there is none.
 * The LP must be solved, and afterwards only its basis is left. */
boucle_error choose_branch(brancher *b, relaxation *x, const row_array *proposed, branch *chosen,
                           bool *found);

/* Records what a branch gained. */
void learn_gain(brancher *b, relaxation *x, restriction side, bool upward, double gain,
                double distance);
