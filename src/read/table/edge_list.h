/* networkx's edge lists, with lines such as `a b {'weight': 3}` or `a b {}`. */
#pragma once

#include "read/table/grid.h"

bool looks_like_edge_list(span sample);

/* Gives the columns from and to, and one for each attribute that is a number. Free the grid even
 * if this fails. */
boucle_error read_edge_list(boucle_reader *r, grid *g);
