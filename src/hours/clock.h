/* Times of day, durations and windows, as people write them. */
#pragma once

#include "base/span.h"
#include "network/decimal.h"

enum { MINUTE = 60, HOUR = 3600, DAY = 86400, MOST_WINDOWS_IN_CELL = 12 };

typedef struct given_time {
    bool is_given; /* an empty cell is not */
    decimal value;
    int unit;          /* in seconds; 0 for a bare number */
    bool is_clock;     /* written as a time of day could be: 8:00, 8h30 or 2 pm */
    bool has_meridiem; /* am or pm */
    bool is_padded;    /* 0830 */
    int32_t day;       /* of its date, if it has one; otherwise 0 */
} given_time;

typedef struct given_window {
    given_time opens, closes;
} given_window;

/* Each takes a trimmed text, and says whether it could be read. A blank is read as not given. */
bool parse_duration(span text, given_time *time);
bool parse_moment(span text, given_time *time);
/* "9-12, 14-18" or "before 10:00", but no time alone. */
bool parse_windows(span text, given_window windows[MOST_WINDOWS_IN_CELL], int *count);
