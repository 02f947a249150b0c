/* The items of a line in the numbered formats, each with a message if it is wrong. */
#pragma once

#include "read/figure.h"
#include "read/reader.h"

/* `what` names the item, as in "the number of cities". */
boucle_error item_count(boucle_reader *r, span word, const char *what, int64_t *count);
boucle_error item_number(boucle_reader *r, span word, const char *what, figure *number);
boucle_error item_coordinate(boucle_reader *r, span word, double *coordinate);
/* The file counts cities from 1. */
boucle_error item_city(boucle_reader *r, span word, int32_t city_count, int32_t *city);
/* Nothing else may be left of the line. */
boucle_error item_none(boucle_reader *r, span rest);
