/* The input line by line, whichever way lines end. */
#pragma once

#include "read/reader.h"

/* The next line in UTF-8, without its end; `text` is NULL after the last. It lasts until the next
 * call. The fences of a Markdown code block are skipped. */
boucle_error read_line(boucle_reader *r, span *line);

/* The line that starts `*offset` bytes into the unread input, as it stands. The input stays
 * unread, and the offset moves on. It waits for nothing beyond the line. */
boucle_error peek_line(boucle_reader *r, size_t *offset, span *line);

/* The first lines of the unread input, enough to tell what kind of text it is. */
boucle_error peek_sample(boucle_reader *r, span *sample);

/* Cuts off the first line that is not blank; false if there is none. */
bool take_line(span *rest, span *line);
