/* The shape of a matrix's block of lengths. */
#pragma once

#include "read/table/matrix_layout.h"

/* Are the cells off the diagonal mostly lengths? `missing` is the option, or NULL. */
bool block_holds_lengths(const matrix_layout *m, const char *missing);

/* Sets `slid_left`, `slack` and `triangle`. */
void find_triangle(matrix_layout *m);

/* Is the block's diagonal, moved `down` rows or (if negative) to the right, no row of lengths? */
bool diagonal_is_plain(const matrix_layout *m, int32_t down);
/* Do the zeros lie on the other diagonal instead? */
bool diagonal_is_reversed(const matrix_layout *m);
bool diagonal_is_names(const matrix_layout *m);

/* Of a square block, by the text of its first cells. */
bool block_is_symmetric(const matrix_layout *m);

/* Drops a last row and column of totals, known by their labels or by their sums. */
void drop_totals(matrix_layout *m);
