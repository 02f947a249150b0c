/* What stands under a drawing: the scale bar, room for a detail, and the stops not yet named. */
#pragma once

#include "write/svg/picture.h"

enum { SCALE_HEIGHT = 30, DETAIL_HEADING = 2 * LINE_HEIGHT };

typedef struct legend {
    double width, height;
    int32_t *cities; /* of the list */
    int32_t count;
    bool too_long; /* there are more stops than a list can hold */
    int columns, rows;
    double indent, text_width; /* within a column */
} legend;

boucle_error plan_legend(picture *p, double width, legend *l);
void draw_legend(output *out, const picture *p, const legend *l, point corner);
