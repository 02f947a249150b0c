/* Branch and cut over the arcs of a network of any degree, or over its edges if it is symmetric. */
#pragma once

#include "cut/arcs/core.h"

/* A method in the sense of run.h, for an indexed network of four or more cities. `cover` is the
 * cheapest, or NULL if the network is symmetric.
 *
 * If reduced costs leave a directed network with about two arcs a city, it stops there and lists
 * those in `left`, an empty list otherwise. Every shorter tour uses only them. Free it anyway. */
boucle_error arc_branch_and_cut(const network *g, const assignment *cover, run *r, network *left);

/* The same for a directed network under rules, to the end. */
boucle_error ruled_branch_and_cut(const network *g, const assignment *cover, const arc_rules *rules,
                                  run *r);
