/* The readers of the three kinds of table. */
#pragma once

#include "read/table/matrix_layout.h"
#include "read/table/records.h"

boucle_error read_arc_rows(const records *t, boucle_network *net);
boucle_error read_point_rows(const records *t, boucle_network *net);
/* Gives places to the cities of a network that has room for them. */
boucle_error read_place_rows(const records *t, boucle_network *net);
boucle_error read_matrix_cells(boucle_reader *r, const matrix_layout *m, boucle_network *net);
