#include "write/timetable.h"

#include "network/decimal.h"
#include "question/wording.h"

#include <stdio.h>

const char timetable_headers[TIMETABLE_COLUMNS][12] = {"arrival", "wait", "stay", "departure"};

int64_t timetable_entry(const boucle_result *result, size_t stage, int column)
{
    const size_t i = stage + 1;
    if (i >= result->time_count) return column ? BOUCLE_NO_TIME : result->finish;
    const int64_t entries[TIMETABLE_COLUMNS] = {
        result->arrivals[i], result->begins[i] - result->arrivals[i],
        result->departures[i] - result->begins[i], result->departures[i]};
    return entries[column];
}

static int64_t ticks_in(const boucle_result *result, int seconds)
{
    return decimal_to_units((decimal){seconds, 0}, result->time_decimals);
}

shown_text time_text(const boucle_result *result, int64_t ticks, time_style style)
{
    shown_text t = {""};
    if (ticks == BOUCLE_NO_TIME) return t;
    if (!result->clock) return time_phrase(result, ticks, false);
    const int64_t second = ticks_in(result, 1);
    const int64_t step = style == TO_THE_MINUTE ? 60 * second : style == TO_THE_SECOND ? second : 1;
    ticks = (ticks + step / 2) / step * step;
    const long long seconds = ticks / second;
    int size = snprintf(t.text, sizeof t.text, "%0*lld:%02d:%02d", style == EXACTLY ? 2 : 1,
                        seconds / 3600, (int)(seconds / 60 % 60), (int)(seconds % 60));
    if (style == TO_THE_MINUTE) size -= (int)strlen(":00");
    if (ticks % second) t.text[size++] = '.';
    for (int64_t rest = ticks % second; rest; rest = rest * 10 % second)
        t.text[size++] = (char)('0' + rest * 10 / second);
    t.text[size] = '\0';
    return t;
}

time_style readable_style(const boucle_result *result)
{
    const int64_t minute = ticks_in(result, 60);
    for (size_t i = 0; i < result->time_count; i++)
        if (result->arrivals[i] % minute || result->begins[i] % minute ||
            result->departures[i] % minute)
            return TO_THE_SECOND;
    return result->finish % minute ? TO_THE_SECOND : TO_THE_MINUTE;
}
