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
    boucle_error error; /* that ended the search, if any */
} cutter;

/* What comes next at a node. */
typedef enum step {
    GO_ON,          /* with this round */
    SOLVE_AGAIN,    /* the LP has changed */
    LEAVE,          /* the node has no shorter tour, the run is over, or there is an error */
    BRANCH,         /* `point` is the LP's solution, and `proof` is from its duals */
    BRANCH_BLINDLY, /* the LP has given nothing that can be used */
} step;

/* For a node that has been entered. Raises its bound, and returns one of the last three steps. */
step cut_node(cutter *c, tree_node *at);

/* Lets the model look for tours near `point`, for which the bound has been proved. */
boucle_error look_for_tours(cutter *c);
