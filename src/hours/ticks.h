/* From times as they were written to whole ticks. */
#pragma once

#include "hours/given.h"

typedef struct timing {
    const boucle_network *rides; /* whose lengths give the travel times */
    decimal speed;               /* in metres an hour; or 0 */
    int bare_unit;               /* what --time-unit says, in seconds; or 0 */
    boucle_log *log;

    /* Set by count_ticks; as boucle_options_set_times and boucle_options_set_tick take them. */
    int64_t ticks, per;
    int decimals;
    bool clock;
} timing;

/* Gives bare numbers their units, chooses a tick that keeps every given time exact, and sets each
 * entry's `from` and `to`. */
boucle_error count_ticks(timing *t, given_hours *all);
