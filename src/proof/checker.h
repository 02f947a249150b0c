/* verify/verify.c as a function. Its names would clash with the library's, so it lives apart. */
#pragma once

#include "boucle.h"

typedef struct finding {
    const char *fault; /* NULL if the proof holds */
    int64_t line;
    int64_t bound, length; /* each BOUCLE_NO_TOUR where there is none */
} finding;

/* `read` gives up to `size` more bytes, and 0 at the end. Fails only for lack of memory. */
boucle_error run_checker(size_t (*read)(void *user, char *bytes, size_t size), void *user,
                         finding *found);
