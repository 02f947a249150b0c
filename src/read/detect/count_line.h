/* A line that counts the points, edges or rows below it, in a file that is no contest's. */
#pragma once

#include "read/reader.h"

/* For an input that starts with "N" or "N M". If it cannot be a contest's, and all of it bears the
 * counts out, takes that line and sets `format` to a kind of table, or to FORMAT_OPEN. It waits for
 * no line that a contest's first case would not need. */
boucle_error take_count_line(boucle_reader *r, format_kind *format);

/* Refuses a network with other cities than the count line announced. */
boucle_error check_counted_cities(boucle_reader *r, const boucle_network *net);
