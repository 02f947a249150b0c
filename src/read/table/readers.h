/* The readers of the three kinds of table. */
#pragma once

#include "read/table/columns.h"
#include "read/table/matrix_layout.h"

boucle_error read_arc_rows(const records *t, arc_columns c, boucle_network *net);
boucle_error read_point_rows(const records *t, point_columns c, boucle_network *net);
/* Gives places to the cities of a network that has room for them. */
boucle_error read_place_rows(const records *t, point_columns c, boucle_network *net);
boucle_error read_matrix_cells(boucle_reader *r, const matrix_layout *m, boucle_network *net);
