/* A table with one arc or one point a row: where its header and its rows are. */
#pragma once

#include "read/table/named_columns.h"
#include "read/table/profile.h"

#define NO_ROW SIZE_MAX
enum { NO_COLUMN = -1, MOST_TITLE_ROWS = 30 };

typedef struct records {
    boucle_reader *reader;
    const grid *grid;
    named_columns named;
    size_t header;     /* or NO_ROW */
    size_t begin, end; /* of the rows with data */
    int32_t shift;     /* 1 where the header has no cell over the first column */
    bool has_keywords; /* the header names an arc's ends or two coordinates, or numbers names */
    column *columns;   /* [column_count]; release them with free(), also after an error */
    int32_t column_count;
    bool users_columns, users_format; /* the user stands behind --columns and --read, if given */
} records;

/* `format` is what the table must be, or FORMAT_OPEN. */
boucle_error find_records(records *t, boucle_reader *r, const grid *g, format_kind format);

/* Once the table is known to be one of records: checks its first rows, and notes which rows were
 * left out. */
boucle_error accept_records(const records *t);

/* Refuses a row whose cells may have slipped, and says whether it only repeats the header.
 * `last_used` is the last column that will be read. */
boucle_error check_row(const records *t, size_t row, int32_t last_used, bool *is_header);

static inline int64_t header_line(const records *t)
{
    return row_line(t->grid, t->header != NO_ROW ? t->header : t->begin);
}

/* Such as `"km" (column 3)`, for messages. */
typedef struct column_label {
    char text[128];
} column_label;

column_label label_of(const records *t, int32_t index);
#define LABEL(t, index) (label_of(t, index).text)
