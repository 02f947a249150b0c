/* The work at one node: solve, price and cut until that no longer pays. */
#pragma once

#include "cut/driver/branching.h"
#include "cut/driver/certify.h"

typedef struct cutter {
    relaxation lp;
    certificate proof;
    brancher brancher;
    row_sink sink;
    lp_point point;
    const row **binding; /* what point.rows shows */
    size_t binding_capacity;
} cutter;

typedef enum node_outcome {
    NODE_PRUNED,  /* it has no shorter tour, or the run is over */
    NODE_SOLVED,  /* `point` is the LP's solution, and `proof` is from its duals */
    NODE_UNSOLVED /* the LP has given nothing that can be used */
} node_outcome;

/* For a node that has been entered. Raises its bound. */
boucle_error cut_node(cutter *c, tree_node *at, node_outcome *outcome);
