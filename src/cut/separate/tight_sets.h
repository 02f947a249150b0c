/* Sets of nodes that the solution crosses little more than twice: the stuff of teeth. */
#pragma once

#include "cut/separate/finder.h"

typedef struct tight_set {
    node_set set;
    double boundary;
} tight_set;

typedef struct tight_sets {
    tight_set *sets; /* the tightest first, and of those the smallest */
    int32_t count;
} tight_sets;

typedef struct set_bounds {
    double least, most; /* boundary */
    int32_t largest;    /* in nodes */
} set_bounds;

/* Grows sets from each edge, always by the node most strongly joined, and adds the sets of the
 * known cuts. Keeps those within the bounds. Check the finder afterwards. */
tight_sets find_tight_sets(finder *f, const graph *g, set_bounds bounds);

/* The nodes whose first city is in the set. */
node_set nodes_of_cities(const graph *g, city_set set, int32_t *nodes);
