/* The files of the 9th DIMACS Challenge: .gr for arcs, and .co for places. */
#pragma once

#include "read/reader.h"

bool looks_like_dimacs(span sample);
boucle_error read_dimacs(boucle_reader *r, boucle_network *net);
/* The network has room for places. */
boucle_error read_dimacs_places(boucle_reader *r, boucle_network *net);
