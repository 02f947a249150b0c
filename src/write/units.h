/* Lengths for people: in the unit that they asked for, and without needless decimals. */
#pragma once

#include "network/described.h"
#include "question/result.h"

/* "km", "m", "mi", "s", "min" or "h"; NULL where it is unknown, or lengths are like 1:45. */
const char *input_unit(const boucle_network *net);
/* The same for tables and pictures, which follow boucle_network_set_unit. */
const char *shown_unit(const boucle_network *net);
/* What a shown length of 1 is; 0 unless it is known to be a distance. */
int64_t shown_millimetres(const boucle_network *net);

static inline bool is_converted(const boucle_network *net)
{
    return shown_millimetres(net) != net->unit.millimetres;
}

/* The decimals that give a usual stage four digits. O(stages). */
int readable_decimals(const boucle_network *net, const boucle_result *result);
/* In the shown unit, with at most so many decimals. */
written_decimal shown_length(const boucle_network *net, int64_t length, int decimals);
