/* The contest's format: T, then T cases of a line `N M` and M lines `i j d`. T may be left out. */
#pragma once

#include "network/network.h"
#include "read/input.h"

typedef struct contest {
    int64_t case_count, cases_read;
    bool started, finished;
} contest; /* starts as {0} */

/* Reads the next case into g, an empty list, and gives its largest absolute length. After the last
 * case, g keeps a city_count of 0. */
boucle_error contest_read(contest *c, input *in, boucle_log *log, network *g, uint64_t *longest);
