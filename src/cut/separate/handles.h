/* Where combs start from. */
#pragma once

#include "cut/separate/comb.h"

/* Handles that are components of the edges whose values are far from both 0 and 1. */
void find_component_combs(comb *c);

/* Handles that are the blocks of the fractional edges: the parts that no one node divides. */
void find_block_combs(comb *c);

/* Handles from a Gomory-Hu tree. If a blossom of up to MOST_TEETH teeth is violated in the comb's
 * graph, it or a better comb is found (Letchford, Reinelt and Theis). */
void find_cut_tree_combs(comb *c);

/* Starts from the known cuts that are combs. */
void find_combs_near_known(comb *c);
