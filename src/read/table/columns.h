/* Which columns of a table of records hold what. */
#pragma once

#include "read/table/records.h"

typedef struct arc_columns {
    int32_t from, to, length;
} arc_columns;

typedef struct point_columns {
    int32_t name; /* or NO_COLUMN: the points are numbered */
    int32_t x, y; /* on the globe, longitude and latitude */
    boucle_surface surface;
} point_columns;

/* FORMAT_ARCS or FORMAT_POINTS; FORMAT_MATRIX if the table is neither, or is one as well as
 * `is_square` says. Refuses what could be several. */
boucle_error tell_records(const records *t, bool is_square, format_kind *format);

boucle_error choose_arc_columns(const records *t, arc_columns *chosen);
/* With `for_picture`, columns that could be degrees are taken for x and y without asking. */
boucle_error choose_point_columns(const records *t, bool for_picture, point_columns *chosen);

/* For the two choosers. */

/* The column that --columns gives this role, or NO_COLUMN. */
boucle_error named_column(const records *t, role r, int32_t *index);

/* The columns with numbers or with text, in order: gives how many, and the first `most`. */
int32_t list_columns(const records *t, bool (*wanted)(const column *c), int32_t *list,
                     int32_t most);

/* Says whether all cells of a column differ. */
boucle_error all_distinct(const records *t, int32_t index, bool *distinct);
