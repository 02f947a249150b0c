/* One reading of a table's cells, under rules 1 and 2. */
#pragma once

#include "read/table/grid.h"

typedef struct table {
    const grid *grid;
    const boucle_network *placed;     /* for a table of places; otherwise NULL */
    format_kind format;               /* as known before a look at the cells */
    bool users_columns, users_format; /* given by the user, and so not held to rule 1 */
} table;

/* With the reader's settings. Sets r->format. */
boucle_error read_once(boucle_reader *r, const table *cells, boucle_network *net);
