/* To UTF-8 from the encodings that spreadsheets and shells write. No system is asked, since some
 * have no converters. */
#pragma once

#include "base/span.h"

#include <stdint.h>

enum { LONGEST_UTF8 = 4 };

/* The five bytes without a character are the code points of their values, as on Windows. */
int32_t windows_1252_character(uint8_t byte);

/* `out` has room for three bytes for each of the text's. Gives the number written. */
size_t decode_windows_1252(span text, char *out);

/* UTF-16 or UTF-32. */
typedef struct wide_encoding {
    size_t unit_size; /* 2 or 4 */
    bool big_endian;
} wide_encoding;

/* Decodes the whole characters that fit the `room`, and leaves the others in `text`. Gives the
 * number of bytes written. `broken` says that it stopped at what is no character. */
size_t decode_wide(wide_encoding e, span *text, char *out, size_t room, bool *broken);
