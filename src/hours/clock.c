#include "hours/clock.h"

#include "read/figure.h"
#include "read/table/words.h"

enum { LONGEST_CELL = 240, LONGEST_NUMBER = 24, LARGEST_FIELD = 1000000 };

static span take_run(span *rest, bool (*belongs)(char c))
{
    size_t size = 0;
    while (size < rest->size && belongs(rest->text[size])) size++;
    const span taken = {rest->text, size};
    *rest = span_from(*rest, size);
    return taken;
}

static bool is_of_number(char c)
{
    return is_digit(c) || c == '.' || c == ',';
}

static bool is_no_digit(char c)
{
    return !is_digit(c);
}

/* Times have no thousands, so a comma marks decimals. */
static bool parse_number(span text, decimal *value)
{
    char copy[LONGEST_NUMBER];
    if (!text.size || text.size > sizeof copy) return false;
    for (size_t i = 0; i < text.size; i++)
        copy[i] = (char)(text.text[i] == ',' ? '.' : text.text[i]);
    const figure f = plain_figure((span){copy, text.size});
    *value = f.value;
    return f.kind == FIGURE_NUMBER && f.value.digits >= 0;
}

/* Adds a field to a time that counts whole seconds so far. */
static bool add_field(given_time *time, span number, int unit, bool is_first)
{
    decimal d;
    if (time->value.exponent || !parse_number(number, &d) || d.exponent < -6 || d.exponent > 0 ||
        decimal_to_double(d) >= (is_first ? LARGEST_FIELD : 60))
        return false;
    time->value = decimal_reduced(
        (decimal){decimal_to_units(time->value, -d.exponent) + d.digits * unit, d.exponent});
    time->unit = 1;
    return true;
}

/* 8:30 or 8:30:15.5. */
static bool parse_fields(span s, char mark, given_time *time)
{
    time->is_clock = true;
    for (int unit = HOUR; unit; unit /= 60) {
        const span field = take_run(&s, unit == 1 ? is_of_number : is_digit);
        if ((unit < HOUR && field.size < 2) || !add_field(time, field, unit, unit == HOUR))
            return false;
        if (!s.size) return true;
        if (s.text[0] != mark) return false;
        s = span_from(s, 1);
    }
    return false;
}

/* 15 min, 1h30 or 1 hour 30 minutes. */
static bool parse_with_units(span s, given_time *time)
{
    for (int before = 0; s.size;) {
        const span number = take_run(&s, is_of_number);
        span word = trim(take_run(&s, is_no_digit));
        if (word.size > 1 && word.text[word.size - 1] == '.') word.size--;
        const int unit = !word.size                ? before / 60
                         : span_among(word, "m '") ? MINUTE
                                                   : seconds_in(word);
        if (!unit || (before && unit >= before) || !add_field(time, number, unit, !before))
            return false;
        time->is_clock |= unit == HOUR;
        before = unit;
    }
    return true;
}

static bool cut_suffix(span *s, const char *suffixes)
{
    for (span rest = span_of(suffixes), suffix; (suffix = take_word(&rest)).size;) {
        if (s->size <= suffix.size || !span_among(span_from(*s, s->size - suffix.size), suffixes))
            continue;
        *s = trim((span){s->text, s->size - suffix.size});
        return true;
    }
    return false;
}

bool parse_duration(span text, given_time *time)
{
    *time = (given_time){0};
    if (any_figure(text).kind == FIGURE_BLANK) return true;
    time->is_given = true;
    if (text.size > LONGEST_CELL) return false;
    if (parse_number(text, &time->value)) return true;
    time->value = (decimal){0};
    if (span_starts(text, "0 days ")) text = span_from(text, strlen("0 days "));
    if (!memchr(text.text, ':', text.size)) return parse_with_units(text, time);
    cut_suffix(&text, "h hs hrs");
    return parse_fields(text, ':', time);
}

/* Cuts off "2025-03-01 " or "2025-03-01T", and gives a number that grows by one a day; or 0. */
static int32_t take_date(span *s)
{
    int64_t year, month, day;
    if (s->size < 12 || s->text[4] != '-' || s->text[7] != '-' ||
        (s->text[10] != ' ' && s->text[10] != 'T') || !parse_digits((span){s->text, 4}, &year) ||
        !parse_digits((span){s->text + 5, 2}, &month) ||
        !parse_digits((span){s->text + 8, 2}, &day) || !year || month < 1 || month > 12 ||
        day < 1 || day > 31)
        return 0;
    *s = span_from(*s, 11);
    year -= month < 3; /* so that a leap day ends its year */
    return (int32_t)(365 * year + year / 4 - year / 100 + year / 400 +
                     (153 * ((month + 9) % 12) + 2) / 5 + day);
}

static void add_seconds(given_time *time, int64_t seconds)
{
    time->value.digits += decimal_to_units((decimal){seconds, 0}, -time->value.exponent);
}

bool parse_moment(span text, given_time *time)
{
    if (span_among(text, "noon midday midi mittag mediodía")) text = span_of("12:00");
    if (span_among(text, "midnight minuit mitternacht medianoche")) text = span_of("0:00");
    const int32_t day = take_date(&text);
    const bool pm = cut_suffix(&text, "pm p.m. p.m"), am = !pm && cut_suffix(&text, "am a.m. a.m");
    bool is_read;
    if (am || pm || cut_suffix(&text, "uhr uur o'clock")) {
        *time = (given_time){.is_given = true, .has_meridiem = am || pm};
        is_read = parse_fields(text, memchr(text.text, '.', text.size) ? '.' : ':', time);
    } else {
        is_read = parse_duration(text, time);
        /* "8.30h" is half past eight to some, and 8:18 to others. */
        if (time->is_clock && text.size > 3 && memchr(text.text, '.', 3)) return false;
        time->is_padded = !time->unit && text.size == 4 && text.text[0] == '0' &&
                          is_digit(text.text[1]) && !time->value.exponent;
    }
    time->day = day;
    if (!is_read || (day && !time->is_clock)) return false;
    if (!time->has_meridiem) return true;
    const int hour = (int)(decimal_to_double(time->value) / HOUR);
    if (hour > 12) return pm && hour < 24;
    if (pm != (hour == 12)) add_seconds(time, (pm ? 12 : -12) * (int64_t)HOUR);
    return true;
}

/* The 9 of "9-12:30" is an hour, and the 2 of "2-5 pm" is in the afternoon. */
static void complete_end(given_time *end, const given_time *other, bool is_opening)
{
    if (!other->is_clock) return;
    if (!end->day) end->day = other->day;
    if (!end->unit && !end->value.exponent && end->value.digits <= 24)
        *end = (given_time){true, {end->value.digits * HOUR, 0}, 1, true, .day = end->day};
    if (!end->is_clock || end->has_meridiem || !other->has_meridiem) return;
    const double own = decimal_to_double(end->value), others = decimal_to_double(other->value);
    if (own < 12 * HOUR && (is_opening ? own + 12 * HOUR <= others : own < others))
        add_seconds(end, 12 * (int64_t)HOUR);
}

static bool parse_end(span text, given_time *time)
{
    return !memchr(text.text, ',', text.size) && parse_moment(trim(text), time) && time->is_given;
}

static bool parse_window(span text, bool is_alone, given_window *w)
{
    static const char dashes[][8] = {"-",     "–",      "—",       "~",   "〜",  "..",
                                     " to ",  " till ", " until ", " à ", " a ", " bis ",
                                     " tot ", " às ",   " alle ",  " до "};
    *w = (given_window){0};
    span rest = text;
    const span word = take_word(&rest);
    if (span_among(word, "before by until till < <= avant bis vor hasta antes até entro voor до"))
        return parse_end(rest, &w->closes);
    if (span_among(word, "after from > >= après dès de ab von nach desde das dalle vanaf van с")) {
        if (parse_end(rest, &w->opens)) return true;
        text = trim(rest);
    }
    for (size_t at = 0; at < text.size; at++)
        for (size_t i = 0; i < sizeof dashes / sizeof *dashes; i++) {
            if (!span_starts(span_from(text, at), dashes[i])) continue;
            const span after = span_from(text, at + strlen(dashes[i]));
            *w = (given_window){0};
            const bool opens = parse_end((span){text.text, at}, &w->opens);
            const bool closes = parse_end(after, &w->closes);
            /* "-5" is a negative number, and no window. */
            if (is_alone && (at ? opens && !after.size : closes && w->closes.is_clock)) return true;
            if (!opens || !closes) continue;
            complete_end(&w->opens, &w->closes, true);
            complete_end(&w->closes, &w->opens, false);
            return true;
        }
    return false;
}

static bool parts_windows(char c)
{
    return c && strchr(" \t\n,;&+|/", c);
}

bool parse_windows(span text, given_window windows[MOST_WINDOWS_IN_CELL], int *count)
{
    *count = 0;
    if (text.size > LONGEST_CELL) return false;
    if (span_among(text, "24/7 24h any anytime always") || span_is(text, "all day")) return true;
    while (text.size) {
        if (*count == MOST_WINDOWS_IN_CELL) return false;
        size_t size = text.size; /* the longest start that is a window */
        while (size && !((size == text.size || parts_windows(text.text[size])) &&
                         parse_window(trim((span){text.text, size}), !*count && size == text.size,
                                      &windows[*count])))
            size--;
        if (!size) return false;
        ++*count;
        text = span_from(text, size);
        take_run(&text, parts_windows);
        span rest = text;
        if (span_among(take_word(&rest), "and or et ou und oder y e en и")) text = trim(rest);
    }
    return true;
}
