/* From a cycle cover to a tour, by Karp's patching. */
#pragma once

#include "search/assignment.h"

/* Joins the smallest loop to another by the cheapest exchange of two arcs, again and again. Where
 * there is none, it tries longer ones. If that ends in a tour, it is offered to the run. */
boucle_error patch_loops(const network *g, const assignment *cover, run *r);
