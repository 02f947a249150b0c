/* The benchmark files with time windows: N, a matrix, and N lines "earliest latest". */
#pragma once

#include "read/reader.h"

boucle_error read_tsptw(boucle_reader *r, boucle_network *net);
