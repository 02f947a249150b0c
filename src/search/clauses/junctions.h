/* The arcs that clauses may choose from, as edges between junctions, so that one method serves
 * networks with and without direction. A tour is one loop through all junctions.
 *
 * If every arc has a reverse, a junction is a city, and takes two edges. Otherwise city c is split
 * into its exit 2c and its entrance 2c + 1, which are always joined and take one edge each. */
#pragma once

#include "search/assignment.h"

typedef struct junctions {
    network edges; /* rows, with each edge both ways and no lengths; release with network_free */
    bool split;
} junctions;

/* Of an indexed network of three or more cities: all arcs or, given the cheapest cover, those that
 * a tour of its length can ride. Leaves no junctions if the arcs are too many for clauses.
 * BOUCLE_CANCELLED if the run ended first. */
boucle_error junctions_of(const network *g, const assignment *cover, run *r, junctions *found);

static inline int32_t junction_degree(const junctions *j, int32_t at)
{
    return j->edges.row_start[at + 1] - j->edges.row_start[at];
}
