/* Which kind of table its shape and its headers suggest. */
#pragma once

#include "read/table/matrix_layout.h"

/* FORMAT_MATRIX also where the table is of no kind. Refuses what could be several.
 * `rows_are_places` says that its coordinates outweigh any headers of arcs. */
boucle_error tell_table(const records *t, const matrix_layout *m, bool rows_are_places,
                        format_kind *format);
