/* Formats that hold a table: each is unpacked into rows, which the table readers then take like any
 * others. read_grid does that, so it serves networks, places and hours alike. */
#pragma once

#include "read/table/grid.h"

typedef struct container {
    const char *name; /* for --read; several may share one */
    /* Given the first bytes, after any blanks. */
    bool (*claims)(span start);
    /* Fills a started grid, by rows.h. It may set r->format, if that is open. */
    boucle_error (*unpack)(boucle_reader *r, grid *g);
} container;

/* Sets r->container, by --read or by the content; it stays NULL for plain text. */
boucle_error tell_container(boucle_reader *r);

/* The name as it stands in the table, or NULL. */
const char *container_named(span name);
