/* Gaussian elimination on a sparse matrix, with Markowitz's choice of pivots. */
#pragma once

#include "base/arena.h"
#include "cut/simplex/lines.h"

/* Line k of `lower` has the multiples of the k-th pivot's row that were taken off other rows, and
 * line k of `upper` has the rest of that row, by column. */
typedef struct elimination {
    int32_t rank;
    int32_t *rows, *columns; /* of the pivots, in their order */
    double *pivots;
    lines *lower, *upper;
    int64_t work;
} elimination;

/* The caller has set the arrays, with room for a pivot in each row, and emptied the lines. `memory`
 * is for scratch. False means no memory. */
bool eliminate(const lines *columns, int32_t row_count, arena *memory, elimination *done);
