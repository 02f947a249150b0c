/* Keeps the columns of a table of places that are neither the name nor the place. */
#pragma once

#include "read/table/columns.h"

/* A city keeps its first row. Cities count up to `most_cities`. */
boucle_error keep_other_columns(const records *t, point_columns c, size_t row, int32_t city,
                                size_t most_cities, city_details *d);
