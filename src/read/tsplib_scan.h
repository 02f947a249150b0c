/* The keywords and items of a TSPLIB file. */
#pragma once

#include "read/reader.h"

typedef struct tsplib_scan {
    boucle_reader *reader;
    bool commas;    /* part the items of this line */
    span rest;      /* of the current line */
    bool from_zero; /* the file numbers its cities so */
    bool ended;     /* the input has no more lines */
} tsplib_scan;      /* starts as {reader} */

/* Are they the same but for case, underscores and hyphens? */
bool is_spelling_of(span text, const char *word);

bool looks_like_tsplib(span sample);

/* The next keyword, which is empty at the end. What follows it and its colon stays in `rest`. */
boucle_error scan_keyword(tsplib_scan *s, span *keyword);

/* The next item of a section, from this line or a later one. It is empty where the section ends,
 * at a keyword or the end of the input. */
boucle_error scan_item(tsplib_scan *s, span *item);

/* Likewise a city, or NO_CITY for the -1 that ends a list and for the section's end. */
boucle_error scan_city(tsplib_scan *s, int32_t city_count, int32_t *city);

/* As in "1,5,7" and "1, 5, 7"; but those in "1 5,2 7,3" are within numbers. */
bool is_parted_by_commas(span line);
span take_item(span *rest, bool commas);
