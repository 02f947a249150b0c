/* What parts a table's cells. */
#pragma once

#include "read/table/grid.h"

/* Tells the dialect from the start of the input, and loads the grid. Free that in any case. */
boucle_error read_grid(boucle_reader *r, grid *g);
