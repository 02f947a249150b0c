/* The best candidates for the columns of a point. guess.c judges them. */
#pragma once

#include "read/table/columns.h"

typedef enum basis { BY_OPTION, BY_HEADERS, BY_CONTENT } basis;

/* `x` is NO_COLUMN if nothing tells the coordinates. */
boucle_error choose_point_columns(const records *t, point_columns *chosen, basis *how);

/* Offers two columns as degrees, either way round or only the first that reads. */
void offer_degrees(const records *t, int32_t latitude, int32_t longitude, bool either_way);

/* Offers them as degrees and in the plane, and with a third that follows them. */
void offer_coordinates(const records *t, int32_t a, int32_t b);

/* The column that looks like a third coordinate beside these two, or NO_COLUMN. */
int32_t find_third(const records *t, point_columns c);
