/* What a picture says of a city, and how much room words take. The viewer picks the font, so widths
 * are those of a wide one. */
#pragma once

#include "write/svg/picture.h"

enum { WORDS_SIZE = 640 }; /* bytes */

typedef enum wording { NUMBER_ALONE, SHORT_NAME, LONG_NAME } wording;

typedef struct words {
    char number[INTEGER_SIZE]; /* of a stop; otherwise empty */
    char text[WORDS_SIZE];     /* the name, the role of an end, and when the visit begins */
    bool shortened;
} words;

words city_words(const picture *p, int32_t city, wording how);

/* In pixels, at FONT_SIZE. Bold type is wider by the factor BOLD. */
double text_width(const char *text);
#define BOLD 1.14

/* Where the second line begins, if lines have this width. They break between words if they can. */
const char *next_line(const char *text, double width);
int count_lines(const char *text, double width);
/* The first line, as XML. */
void put_line(output *out, const char *text, double width);
