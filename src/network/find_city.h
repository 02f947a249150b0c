/* From what a user wrote to a city. */
#pragma once

#include "base/span.h"
#include "network/described.h"

/* Gives NO_CITY if there is none. */
boucle_error look_up_city(const boucle_network *net, span name, int32_t *city);

/* Fails if there is none, with a hint if some name is near. `line` is where the name stands. */
boucle_error find_city(const boucle_network *net, span name, boucle_log *log, int64_t line,
                       int32_t *city);
