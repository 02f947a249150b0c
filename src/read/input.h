/* Bytes from a source, through a buffer that a reader scans in place. */
#pragma once

#include "boucle.h"

enum { INPUT_PADDING = 64 };

typedef struct input {
    /* Gives 1 to `size` bytes, or 0 at the end. It words its own errors. */
    boucle_error (*fill)(void *source, char *bytes, size_t size, size_t *count);
    void *source;

    char *at, *end; /* the unread bytes; INPUT_PADDING zero bytes follow them */
    int64_t line;   /* of `at`, from 1; the reader keeps it */
    bool ended;     /* the source has no more */

    char *buffer;
    size_t capacity;
} input; /* set `fill`, `source` and `line`, then call input_more */

/* Appends to the unread bytes, which may move, or sets `ended`. It asks the source once, so it
 * waits for no more than has come. The buffer grows only while bytes stay unread. */
boucle_error input_more(input *in);
void input_free(input *in);
