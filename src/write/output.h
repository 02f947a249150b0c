/* Bytes on their way to the caller's write function. After a failure the rest is dropped, so a
 * form writes without checking. Nothing here depends on the locale. */
#pragma once

#include "boucle.h"

#include <string.h>

typedef struct output {
    boucle_write_fn *write;
    void *user;
    bool failed;
    size_t used;
    char buffer[4096];
} output;

void output_start(output *out, boucle_write_fn *write, void *user);
/* Hands over what is left. BOUCLE_WRITE_FAILED if any of it was refused. */
boucle_error output_finish(output *out);

void put_bytes(output *out, const char *bytes, size_t size);
void put_spaces(output *out, int count);
void put_integer(output *out, int64_t value);
/* "1 city", "2 cities". */
void put_count(output *out, int64_t count, const char *one, const char *many);
/* Rounded to at most nine decimals, without zeros at the end. */
void put_real(output *out, double value, int decimals);
/* `pattern` with each # replaced by the next of the doubles, to one decimal. */
void put_reals(output *out, const char *pattern, ...);

static inline void put(output *out, const char *text)
{
    put_bytes(out, text, strlen(text));
}

static inline void put_char(output *out, char c)
{
    put_bytes(out, &c, 1);
}

enum { INTEGER_SIZE = 21 };
/* The digits, somewhere within `text`. */
const char *integer_text(int64_t value, char text[INTEGER_SIZE]);
