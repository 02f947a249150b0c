/* TSPLIB's types TSP, ATSP, HCP and SOP. */
#pragma once

#include "read/reader.h"

boucle_error read_tsplib(boucle_reader *r, boucle_network *net);
