/* A second network, such as one of travel times, in the cities of the first. */
#pragma once

#include "network/described.h"

/* Renumbers the arcs of `times` by the cities' names, and drops cities that `net` lacks. */
boucle_error match_cities(boucle_network *times, const boucle_network *net, boucle_log *log);
