/* The timetable of a result with hours, as the forms print it. */
#pragma once

#include "base/span.h"
#include "question/result.h"

enum { TIMETABLE_COLUMNS = 4 };
extern const char timetable_headers[TIMETABLE_COLUMNS][12];

/* The arrival, wait, stay or departure at the end of a stage. A return has only an arrival, and
 * BOUCLE_NO_TIME for the rest. */
int64_t timetable_entry(const boucle_result *result, size_t stage, int column);

typedef enum time_style {
    TO_THE_MINUTE, /* 8:05 */
    TO_THE_SECOND, /* 8:05:30 */
    EXACTLY        /* 08:05:30.25 */
} time_style;

/* Bare times are exact in every style. BOUCLE_NO_TIME is "". */
shown_text time_text(const boucle_result *result, int64_t ticks, time_style style);

/* For people: to the minute, if that loses nothing. O(cities). */
time_style readable_style(const boucle_result *result);
