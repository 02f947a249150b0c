/* The cells of a table. */
#pragma once

#include "read/reader.h"

#include <csv.h>

typedef enum gap_rule {
    GAPS_NONE, /* one character parts the cells */
    GAPS_ANY,  /* any run of blanks does */
    GAPS_WIDE  /* a run with a tab or at least two spaces does */
} gap_rule;

typedef struct dialect {
    char separator; /* a tab where gaps part the cells */
    gap_rule gaps;
    bool padded; /* a space follows each separator */
} dialect;

typedef struct grid_row {
    uint32_t first;   /* its first cell */
    uint32_t written; /* its cells in the file, with the empty ones at its end */
    uint32_t line;
} grid_row;

/* Empty rows and comments are left out, and so are the empty cells that end a row. */
typedef struct grid {
    dialect dialect;
    char *text;       /* the cells, each followed by one byte */
    uint32_t *starts; /* [cell_count + 1], into text */
    grid_row *rows;   /* [row_count + 1]; the last is the one being read */
    size_t cell_count, row_count, text_capacity, start_capacity, row_capacity;
    int32_t width;        /* of the widest row */
    int64_t comment_line; /* the first, or 0 */

    struct csv_parser quoted; /* for lines with a quote */
    bool row_is_open, out_of_memory;
    size_t open_size; /* the bytes of the row so far */
    char *squeezed;   /* the current line, with a tab for each gap */
    size_t squeezed_capacity;
} grid;

/* Free the grid even if this fails. A grid of all zeros may be freed too. */
boucle_error grid_start(grid *g, dialect d);
void grid_free(grid *g);

/* `log` may be NULL. A row goes on in the next line while a quote is open. */
boucle_error grid_add_line(grid *g, span line, int64_t number, boucle_log *log);

/* Or else cell by cell, each as it is. */
boucle_error grid_add_cell(grid *g, span text);
boucle_error grid_end_row(grid *g, boucle_log *log);

/* Adds all that is left of the input. */
boucle_error grid_load(grid *g, boucle_reader *r);

static inline int32_t row_width(const grid *g, size_t row)
{
    return (int32_t)(g->rows[row + 1].first - g->rows[row].first);
}

static inline int64_t row_line(const grid *g, size_t row)
{
    return g->rows[row].line;
}

/* Empty outside the row. */
static inline span raw_cell(const grid *g, size_t row, int32_t column)
{
    if (column < 0 || column >= row_width(g, row)) return (span){"", 0};
    const uint32_t *start = g->starts + g->rows[row].first + column;
    return (span){g->text + start[0], start[1] - start[0] - 1};
}

static inline span cell(const grid *g, size_t row, int32_t column)
{
    return trim(raw_cell(g, row, column));
}

typedef struct cell_counts {
    int32_t filled, numbers, texts; /* the other filled cells say "no arc" */
} cell_counts;

void count_cell(cell_counts *counts, span text);
/* Of the cells from `first_column` on. */
cell_counts count_row(const grid *g, size_t row, int32_t first_column);

/* Is it plainly a remark below the data, and not just a row that is cut off? */
bool is_remark(const grid *g, size_t row);

/* Notes that the rows from `begin` to before `end`, if any, were skipped as `what`. */
boucle_error note_skipped(const grid *g, boucle_log *log, size_t begin, size_t end,
                          const char *what);
