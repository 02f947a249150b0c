/* Options as the caller writes them. Our own text has them as the program does: "--missing 0". */
#pragma once

#include "boucle.h"

typedef struct spelled_text {
    char text[1024];
} spelled_text;

/* One option, named without its dashes, with a value that may be the user's text, or with "". */
spelled_text spell_option(boucle_spelling spelling, const char *option, const char *value);

/* Respells every option in a format or a phrase of our own. Never give it the user's text. */
spelled_text spell(boucle_spelling spelling, const char *text);
