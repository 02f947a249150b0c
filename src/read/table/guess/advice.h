/* Rule 3: a message suggests an option only once the table has been read with it. */
#pragma once

#include "read/table/guess/reading.h"

/* Reads the table, and adds to its refusal or its notes the offered options that prove to work. */
boucle_error read_with_advice(boucle_reader *r, const table *cells, boucle_network *net);
