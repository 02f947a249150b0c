/* What a TSPLIB file's data tells where its headings are missing. All of these only look ahead. */
#pragma once

#include "read/tsplib_headings.h"

typedef struct section_size {
    int64_t lines, items;
    bool from_zero; /* its first item is 0 */
} section_size;

/* Of the numbers from the next line up to a keyword, or of their first `most_lines` lines. */
boucle_error measure_section(tsplib *t, int64_t most_lines, section_size *size);

/* Before coordinates: sets a missing DIMENSION, and how the lines number their cities. */
boucle_error prepare_coordinates(tsplib *t);

/* Before weights: sets a missing DIMENSION, and a missing FULL_MATRIX, if their count tells. */
boucle_error prepare_weights(tsplib *t);
