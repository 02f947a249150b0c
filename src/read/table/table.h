/* Tables as spreadsheets and scripts save them: arcs, a matrix or points. */
#pragma once

#include "read/reader.h"

/* Tells the kind of table from its content, unless r->format is set, and sets that. */
boucle_error read_table(boucle_reader *r, boucle_network *net);

/* The network has room for places. */
boucle_error read_table_places(boucle_reader *r, boucle_network *net);
