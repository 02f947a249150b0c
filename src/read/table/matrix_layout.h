/* Where in a table a matrix lies, and where its names are. */
#pragma once

#include "read/table/records.h"

typedef enum naming {
    NAMED_NOWHERE,
    NAMED_ON_TOP,
    NAMED_AT_SIDE,
    NAMED_ON_DIAGONAL, /* as in a road atlas */
    NAMED_TWICE        /* on top and at the side, to be matched */
} naming;

typedef enum triangle { NO_TRIANGLE, LOWER_TRIANGLE, UPPER_TRIANGLE } triangle;

/* The block is the part with the lengths. */
typedef struct matrix_layout {
    const grid *grid;
    run *run;          /* once it is over, what is found means nothing */
    size_t start, end; /* of all its rows, those with names and totals included */
    size_t top;        /* the row with labels, or NO_ROW */
    int32_t side;      /* the column with labels, or NO_COLUMN */
    int32_t top_shift; /* 1 where the top row has no corner */

    size_t first_row;
    int32_t row_count, column_count;
    int32_t *columns;    /* [column_count], in the grid; release them with free() */
    bool slid_left;      /* an upper triangle whose rows all begin in the first column */
    int32_t slack;       /* the columns that its first row is short of */
    triangle triangle;   /* the block's other half is empty */
    bool plain_diagonal; /* it is all zeros or blanks, or one value throughout */

    naming naming;
    int32_t city_count; /* 0 if no matrix was found; unless NAMED_TWICE, exact */
    int32_t first_row_city, first_column_city; /* 1 where a triangle lacks its diagonal */
    int32_t dropped_column; /* from 1: the first that is neither labels nor lengths; or 0 */
    bool dropped_totals, by_position;
    bool may_have_labels, may_have_side; /* what was taken for lengths could number the cities */
} matrix_layout;

/* With `insist`, the table is known to be a matrix. Free `columns` even if this fails. */
boucle_error find_matrix(boucle_reader *r, const grid *g, bool insist, matrix_layout *m);

/* Words why no matrix was found. */
boucle_error refuse_as_matrix(const records *t);

static inline span block_cell(const matrix_layout *m, int32_t row, int32_t index)
{
    if (m->slid_left) index -= row + m->slack;
    return cell(m->grid, m->first_row + (size_t)row, index < 0 ? NO_COLUMN : m->columns[index]);
}

static inline span top_label(const matrix_layout *m, int32_t index)
{
    return raw_cell(m->grid, m->top, m->columns[index] - m->top_shift);
}

static inline span side_label(const matrix_layout *m, int32_t row)
{
    return raw_cell(m->grid, m->first_row + (size_t)row, m->side);
}
