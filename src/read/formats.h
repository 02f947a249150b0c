/* Tells an input's format, and reads it. */
#pragma once

#include "read/reader.h"

/* Reads the next network into `net`, which keeps a city_count of 0 if there is none. */
boucle_error read_any_format(boucle_reader *r, boucle_network *net);
