/* Short tours of switches by simulated annealing. It proves nothing. */
#pragma once

#include "search/switch_tours.h"

/* Sets out from the best tour, if there is one, for about `work` steps, and keeps any shorter. */
boucle_error anneal_switch_tour(switch_tours *t, int64_t work);
