/* Rule 2: where there was a choice, a note names the columns taken and the meaningful others. */
#pragma once

#include "read/table/columns.h"

/* These take the best candidates, hold them to rule 1, and note what they chose. */
boucle_error settle_arc_columns(const records *t, arc_columns *chosen);
/* With `for_picture`, columns that could be degrees are taken for x and y without asking. */
boucle_error settle_point_columns(const records *t, bool for_picture, point_columns *chosen);

/* Offers whichever columns could be coordinates, for a table that is refused as another kind. */
void offer_any_points(const records *t);
