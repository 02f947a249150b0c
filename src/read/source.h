/* From a reader's bytes to its text. */
#pragma once

#include "read/reader.h"

#include <iconv.h>

/* Starts r->in, undoing gzip and UTF-16 on the way and refusing what is plainly no text. */
boucle_error source_open(boucle_reader *r);
void source_close(boucle_reader *r);

/* From `encoding` to UTF-8; release it with iconv_close. */
boucle_error open_converter(boucle_reader *r, const char *encoding, iconv_t *converter);
