/* The numbers in a table's cells: their decimal mark, and their meaning as lengths. */
#pragma once

#include "read/lengths.h"
#include "read/table/grid.h"

/* Rows and columns from the first to before the last. */
typedef struct cell_range {
    size_t first_row, end_row;
    int32_t first_column, end_column;
} cell_range;

typedef struct notation {
    char mark;    /* before the decimals */
    bool minutes; /* hours and minutes both appear, so that all count as minutes */
    bool km;      /* km and metres both appear, so that all count as km */
} notation;

/* Refuses a range whose cells could be read with either mark, where no other cell decides. */
boucle_error find_notation(boucle_reader *r, const grid *g, cell_range range, notation *found);

/* Words why a cell is no number with that mark. `what` is "length" or "coordinate". */
boucle_error refuse_cell(boucle_reader *r, span text, int64_t line, char mark, const char *what);

typedef struct cell_lengths {
    boucle_reader *reader;
    notation notation;
    length_list list;
    length_style style;     /* of the first length other than 0 */
    span first_text, unit;  /* of it; of the first length that has one */
    int64_t minus_one_line; /* the first, or 0 */
    bool other_negatives;
} cell_lengths;

/* Release `list` even if this fails. */
boucle_error cell_lengths_start(cell_lengths *c, boucle_reader *r, const grid *g, cell_range range);

/* Adds one value to the list, and gives the kind of the cell. */
boucle_error cell_lengths_add(cell_lengths *c, span text, int64_t line, figure_kind *kind);

/* After the last cell: refuses a suspicious -1, and tells the network how lengths are written. */
boucle_error cell_lengths_finish(const cell_lengths *c, boucle_network *net);

/* Once the list is settled: records the lengths that may have meant "no arc". */
boucle_error suspect_cells(const cell_lengths *c, bool zeros_too, boucle_network *net);
