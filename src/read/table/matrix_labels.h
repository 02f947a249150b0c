/* Which labels make a matrix of some rows of a table. */
#pragma once

#include "read/table/matrix_layout.h"

typedef enum fit { NO_FIT, MISMATCHED_NAMES, FITS } fit;

typedef struct matrix_search {
    boucle_reader *reader;
    const grid *grid;
    bool insist;
    size_t *rows_filled; /* [grid->width]: one past the column's last filled row, remarks aside */
    int32_t *columns;    /* [grid->width + 1] */
} matrix_search;

/* Completes a layout of which the grid, the run, the rows and room for the columns are set. */
boucle_error try_labels(const matrix_search *s, matrix_layout *m, bool has_top, bool has_side,
                        fit *result);
