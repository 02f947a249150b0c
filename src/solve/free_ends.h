/* An open tour through a two-way network, with an end left free.
 *
 * The hub that closes the tour then has many arcs, and the switch methods do not apply. But each
 * choice of both ends gives a two-way network again, and few choices have a cycle cover. So the
 * methods for any degree take turns with trying those choices one by one. */
#pragma once

#include "network/network.h"
#include "run/run.h"

/* The work of the first turn, for each arc and each choice. */
enum { USUAL_FIRST_TURN = 10 };

/* Like solve_network, to which it leaves all but a list that is two-way without its last city.
 * That is the hub, and its arcs have length 0. */
boucle_error solve_free_ends(const network *g, int64_t first_turn, run *r, int32_t *next);
