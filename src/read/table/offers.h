/* Options that might settle a refusal or a note. No table reader names an option in a message: it
 * offers it here, and guess.c adds to the message those that it has tried with success. */
#pragma once

#include "read/reader.h"

enum { MOST_OFFERS = 24 };

typedef struct offered {
    const char *option; /* as boucle_reader_set names it */
    char value[160];    /* empty for a flag */
    char purpose[160];  /* such as "if they are degrees"; may be empty */
    size_t about;       /* how many notes came before its message */
} offered;

typedef struct offers {
    offered at[MOST_OFFERS];
    int count;
} offers;

/* For the next refusal or note. */
void offer(boucle_reader *r, const char *option, span value, const char *purpose);
#define OFFER(r, option, value, purpose) offer(r, option, span_of(value), purpose)
