/* Both coordinates in one cell, as in "48.85, 2.35" or WKT's "POINT (2.35 48.85)". */
#pragma once

#include "read/table/records.h"

typedef struct joined_cell {
    span parts[3]; /* the third is empty but for WKT with a height */
    bool is_wkt;
    bool is_plain; /* it can hardly be anything but coordinates, unlike "3, 4" */
} joined_cell;

bool parse_joined(span text, joined_cell *found);

/* The one column of such cells, if the table has no other coordinates; or NO_COLUMN. */
int32_t find_joined_column(const records *t);

/* Copies the table, with a further column for each coordinate under a header that says which it
 * is. Free `parted` even if this fails. */
boucle_error part_joined_column(const records *t, int32_t index, grid *parted);
