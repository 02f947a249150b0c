/* Reports the best tour of a search while it runs. */
#pragma once

#include "boucle.h"

/* For the next boucle_solve, which must have a progress callback and write no proof. */
void watch_search(const boucle_network *net);
