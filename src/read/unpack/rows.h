/* What the containers share: their input in one piece, and the rows that they make of it. */
#pragma once

#include "read/table/grid.h"

/* All that is unread. It lasts as long as the reader, and zero bytes follow it. */
boucle_error read_rest(boucle_reader *r, span *bytes);

/* Adds a cell of UTF-8 to the row at hand, as it is. */
boucle_error add_cell(grid *g, span text);
/* Ends that row, which messages will place at this line. An empty one is left out. */
boucle_error end_cells(grid *g, int64_t line, boucle_log *log);
