/* What a first line of one or two bare integers means. */
#pragma once

#include "read/reader.h"

/* FORMAT_CONTEST, or FORMAT_MATRIX if the whole input is exactly a triangle, or N and then an N×N
 * matrix. FORMAT_OPEN if the first line is anything else.
 * A line that counts a table's rows is
 * taken, and the table's format given. It looks no further than it must. */
boucle_error format_by_first_line(boucle_reader *r, format_kind *format);
