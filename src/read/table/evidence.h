/* Facts about a table of records that speak for one reading or against another. */
#pragma once

#include "read/table/columns.h"

/* Says whether all cells of a column differ. */
boucle_error all_distinct(const records *t, int32_t index, bool *distinct);

/* How many names of column b are in another row of column a too, as the cities of arcs are. Only
 * the first rows count. */
boucle_error count_shared(const records *t, int32_t a, int32_t b, int32_t *shared);

/* Do headers name two coordinates of the row itself, and not of an arc's end? */
bool has_own_place(const records *t);

/* Do these columns, headed "start" and "end" or the like, say when and not where? */
bool are_hours(const records *t, int32_t from, int32_t to);

/* The column that holds this length for the way back, or NO_COLUMN. */
int32_t find_reverse(const records *t, int32_t length);

/* The first of two neighbouring columns that could be coordinates, or NO_COLUMN. */
int32_t find_number_pair(const records *t, bool with_decimals);

typedef enum degrees { NO_DEGREES, POSSIBLE_DEGREES, LIKELY_DEGREES } degrees;

/* Whichever of the two columns is the latitude. */
degrees rate_degrees(const records *t, int32_t a, int32_t b);

/* In how many of the first rows the column is beyond 90 degrees. */
size_t exceeds_latitude(const records *t, int32_t index);

/* Do the first rows have zeros or gaps along a diagonal? */
bool starts_like_matrix(const records *t);
