/* From a reader's bytes to its text. */
#pragma once

#include "read/reader.h"

/* Starts r->in, undoing gzip and UTF-16 on the way and refusing what is plainly no text. */
boucle_error source_open(boucle_reader *r);
/* For a reader that stops early: gzip's checksum stands at the very end. */
boucle_error source_verify(boucle_reader *r);
void source_close(boucle_reader *r);

/* Reads the text as Windows-1252. The result lasts until the next call. */
boucle_error decode_legacy(boucle_reader *r, span *text);
