/* A Gomory-Hu tree, as far as light cuts go: for any two nodes that a cut lighter than a limit
 * separates, the nodes below the lightest tree edge between them are a side of a minimum cut. */
#pragma once

#include "cut/separate/finder.h"

typedef struct cut_tree {
    int32_t *parent; /* [node]; the root has the number of nodes */
    double *weight;  /* [node]: of the edge to its parent; at most the limit, which the root has */
} cut_tree;

/* False if the finder gives up. */
bool build_cut_tree(finder *f, flow *w, double limit, cut_tree *tree);
