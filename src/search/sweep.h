/* Dynamic programming over a narrow front, as Ratliff and Rosenthal's for warehouses. It decides
 * the edges of a symmetric network one by one, and of the choices that look the same from the
 * front keeps the shortest. Its time is linear in the length of a grid, and exponential in the
 * width: ties, which stall an LP, cost it nothing.
 *
 * Several sweeps stand ready. Each goes on only while its end looks near, under the contract of
 * run.h. */
#pragma once

#include "search/sweep/fronts.h"

typedef struct sweeper {
    const network *g; /* indexed; only a symmetric one of modest size is swept */
    run *r;
    int64_t first_work; /* of the run, when the sweeper began */
    int64_t own_work;
    sweep *sweeps[2][ORDER_STYLES]; /* over the streets, and over the edges left; or NULL */
} sweeper;

/* Starts on the network's streets, if it has few. Free the sweeper after an error too. */
boucle_error sweeper_start(sweeper *s, const network *g, run *r);
void sweeper_free(sweeper *s);

/* Whether so many edges are few enough for sweeper_take_edges, which may be called once, with a
 * list of all that a tour shorter than the cutoff can ride. */
bool sweeper_wants(const sweeper *s, int64_t edge_count);
boucle_error sweeper_take_edges(sweeper *s, const network *edges);

/* The more the other methods have worked, the further it goes. */
boucle_error sweeper_run(sweeper *s);
