#include "read/unpack/workbook/serial.h"

#include <math.h>
#include <stdio.h>

int shown_by_code(const char *code)
{
    int shows = 0;
    bool has_m = false; /* minutes beside hours or seconds, otherwise a month */
    for (const char *at = code; *at && *at != ';'; at++) {
        const char c = lower_case(*at);
        if (c == '"' || c == '[') {
            const size_t size = strcspn(at + 1, c == '"' ? "\"" : "]");
            if (c == '[' && size && strspn(at + 1, "hHmMsS") == size)
                shows |= SHOWS_TIME | SHOWS_ELAPSED;
            at += size + (at[size + 1] != '\0');
        } else if (strchr("\\_*", c) && at[1]) {
            at++;
        } else if (strchr("0#?", c) && !shows) {
            return 0; /* the letters of "0 km" are a unit */
        } else {
            shows |= c == 'h' || c == 's' ? SHOWS_TIME : c == 'd' || c == 'y' ? SHOWS_DATE : 0;
            has_m |= c == 'm';
        }
    }
    return !shows && has_m ? SHOWS_DATE : shows;
}

int shown_by_number(int64_t n)
{
    if (n == 22) return SHOWS_DATE | SHOWS_TIME;
    if (n == 46) return SHOWS_TIME | SHOWS_ELAPSED;
    if ((n >= 18 && n <= 21) || (n >= 32 && n <= 35) || n == 45 || n == 47) return SHOWS_TIME;
    return (n >= 14 && n <= 17) || (n >= 27 && n <= 36) || (n >= 50 && n <= 58) ? SHOWS_DATE : 0;
}

typedef struct date {
    int year, month, day;
} date;

/* Day 0 is 30 December 1899. The gmtime of Windows knows no day before 1970. */
static date date_of(int day)
{
    enum { FROM_MARCH_1600 = 109511, FOUR_CENTURIES = 146097, CENTURY = 36524, FOUR_YEARS = 1461 };
    /* With years that begin in March, each period ends with any leap day that it has. */
    day += FROM_MARCH_1600;
    int year = 1600 + day / FOUR_CENTURIES * 400;
    day %= FOUR_CENTURIES;
    const int centuries = day / CENTURY - day / (4 * CENTURY);
    day -= centuries * CENTURY;
    year += 100 * centuries + day / FOUR_YEARS * 4;
    day %= FOUR_YEARS;
    const int years = day / 365 - day / (4 * 365);
    day -= years * 365;
    const int month = (5 * day + 2) / 153; /* five months have 153 days */
    return (date){year + years + month / 10, (month + 2) % 12 + 1, day - (153 * month + 2) / 5 + 1};
}

boucle_error add_serial(book *b, piece *p, double days, int shows, bool from_1904)
{
    enum { YEAR = 366, YEAR_10000 = 2958466, DAY_OF_1904 = 1462 };
    /* Nobody means a date in the first year: that is a time, perhaps past midnight. */
    if (shows & SHOWS_ELAPSED || days >= YEAR_10000 || days < (shows & SHOWS_TIME ? YEAR : 1))
        return add_time(b, p, days * SECONDS_A_DAY);
    const int64_t seconds = llround(days * SECONDS_A_DAY), of_day = seconds % SECONDS_A_DAY;
    const date d = date_of((int)(seconds / SECONDS_A_DAY) + from_1904 * DAY_OF_1904);
    char text[48];
    snprintf(text, sizeof text, "%04d-%02d-%02d ", d.year, d.month, d.day);
    if (!of_day && !(shows & SHOWS_TIME)) return add_text(b, p, trim(span_of(text)));
    const boucle_error error = add_text(b, p, span_of(text));
    return error ? error : add_time(b, p, (double)of_day);
}
