/* Rule 1: a reading accounts for the strongest evidence. */
#pragma once

#include "read/table/arc_columns.h"

/* Do the headers of coordinates outweigh those of arcs? */
boucle_error rows_are_places(const records *t, bool *places);

/* These refuse columns that leave stronger evidence unexplained. */
boucle_error check_ends(const records *t, const end_choice *ends);
boucle_error check_length(const records *t, arc_columns c);
boucle_error check_points(const records *t, point_columns c);
