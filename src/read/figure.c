#include "read/figure.h"

#include "base/numbers.h"

enum { LONGEST_FIGURE = 400, LARGEST_EXPONENT = 9999, MOST_HOURS = 1000000000 };

static bool skip(span *rest, const char *text)
{
    if (!rest->size || rest->text[0] != text[0] || !span_starts(*rest, text)) return false;
    *rest = span_from(*rest, strlen(text));
    return true;
}

static size_t count_digits(span s)
{
    size_t count = 0;
    while (count < s.size && is_digit(s.text[count])) count++;
    return count;
}

static size_t take_digits(span *rest, bool decimals, figure *f)
{
    const size_t count = count_digits(*rest);
    for (size_t i = 0; i < count; i++) {
        const int digit = rest->text[i] - '0';
        if (f->value.digits < BOUCLE_MAX_SUM / 2) {
            f->value.digits = 10 * f->value.digits + digit;
            f->value.exponent -= decimals;
        } else {
            f->value.exponent += !decimals;
            f->cut |= digit != 0;
        }
    }
    *rest = span_from(*rest, count);
    return count;
}

static bool take_sign(span *rest)
{
    return !skip(rest, "+") && (skip(rest, "-") || skip(rest, "−") || skip(rest, "–"));
}

static void take_exponent(span *rest, figure *f)
{
    span s = *rest;
    if (!skip(&s, "e") && !skip(&s, "E")) return;
    const bool negative = take_sign(&s);
    const size_t count = count_digits(s);
    int64_t exponent;
    if (!parse_digits((span){s.text, count}, &exponent)) return;
    f->value.exponent += (negative ? -1 : 1) * (int)min64(exponent, LARGEST_EXPONENT);
    *rest = span_from(s, count);
}

static size_t thousands_mark_size(span s, char mark)
{
    if (!s.size) return 0;
    if (s.text[0] == (mark == '.' ? ',' : '.') || s.text[0] == '\'') return 1;
    return span_starts(s, "’") ? strlen("’") : s.text[0] == '\t' ? 0 : space_size(s);
}

/* Groups of three digits, all behind the same mark. */
static void take_thousands(span *rest, char mark, figure *f)
{
    const span first = {rest->text, thousands_mark_size(*rest, mark)};
    while (first.size && rest->size > first.size && !memcmp(rest->text, first.text, first.size) &&
           count_digits(span_from(*rest, first.size)) == 3) {
        *rest = span_from(*rest, first.size);
        take_digits(rest, false, f);
    }
}

static bool take_number(span *rest, char mark, bool thousands, figure *f)
{
    size_t count = take_digits(rest, false, f);
    if (thousands && count >= 1 && count <= 3 && *(rest->text - count) != '0')
        take_thousands(rest, mark, f);
    /* C and NumPy write "5." for 5, but "5," is a number and a separator. */
    if (rest->size && rest->text[0] == mark && (mark == '.' || count_digits(span_from(*rest, 1)))) {
        *rest = span_from(*rest, 1);
        count += take_digits(rest, true, f);
    }
    if (count) take_exponent(rest, f);
    return count > 0;
}

static figure finish(figure f, bool negative)
{
    f.kind = FIGURE_NUMBER;
    if (negative) f.value.digits = -f.value.digits;
    f.value = f.value.digits ? decimal_reduced(f.value) : (decimal){0, 0};
    return f;
}

figure plain_figure(span text)
{
    figure f = {.kind = FIGURE_NUMBER};
    if (parse_digits(text, &f.value.digits)) return f;
    f = (figure){0};
    const bool negative = take_sign(&text);
    if (text.size > LONGEST_FIGURE || !take_number(&text, '.', false, &f) || text.size)
        return (figure){0};
    return finish(f, negative);
}

int minutes_in(span unit)
{
    if (span_among(unit, "h hr hrs hour hours heure heures std")) return 60;
    return span_among(unit, "min mins minute minutes mn");
}

static bool is_currency(span word)
{
    return span_among(word, "$ € £ ¥ ₹ R$ EUR USD GBP CHF kr zł");
}

bool is_unit(span word)
{
    return minutes_in(word) || is_currency(word) ||
           span_among(word, "km kms m mi mile miles nm nmi ft yd cm mm metres meters kilometres "
                            "kilometers s sec secs seconds ms км м");
}

static bool take_sixtieths(span *rest, figure *f)
{
    int64_t part;
    const size_t count = count_digits(*rest);
    if (count > 2 || !parse_digits((span){rest->text, count}, &part) || part >= 60) return false;
    f->value.digits = 60 * f->value.digits + part;
    *rest = span_from(*rest, count);
    return true;
}

/* The "2 days " or "1 day, " that pandas, Python and route planners put first, in hours. */
static int64_t take_days(span *rest)
{
    int64_t days;
    span s = *rest;
    if (!parse_digits(take_word(&s), &days) || days > MOST_HOURS / 24 ||
        !span_among(take_word(&s), "day days day, days,"))
        return -1;
    *rest = trim(s);
    return 24 * days;
}

/* 1:45, 1:45:30.5, 1h45 or 1 hour 45 min, perhaps after days. */
static bool take_duration(span *rest, char mark, figure *f)
{
    span s = *rest;
    const int64_t days_in_hours = take_days(&s);
    if (!take_digits(&s, false, f) || f->value.digits > MOST_HOURS) return false;
    f->value.digits += max64(days_in_hours, 0);
    f->style = STYLE_TWO_FIELDS;
    if (skip(&s, ":")) {
        if (count_digits(s) != 2 || !take_sixtieths(&s, f)) return false;
        if (skip(&s, ":")) {
            if (count_digits(s) != 2 || !take_sixtieths(&s, f)) return false;
            f->style = STYLE_THREE_FIELDS;
        }
        if (skip(&s, mark == '.' ? "." : ",") && !take_digits(&s, true, f)) return false;
    } else {
        size_t size = 0;
        while (size < s.size && !is_digit(s.text[size])) size++;
        if (minutes_in(trim((span){s.text, size})) != 60) return false;
        s = span_from(s, size);
        if (!s.size && days_in_hours >= 0) s = span_of("0");
        if (!take_sixtieths(&s, f)) return false;
        if (minutes_in(trim(s)) == 1 || span_is(trim(s), "m")) s.size = 0;
    }
    *rest = s;
    return true;
}

static figure word_figure(span text)
{
    if (span_among(text, "inf +inf infinity +infinity ∞")) return (figure){.kind = FIGURE_INFINITE};
    const bool blank = span_among(text, "- -- --- – — NA N/A #N/A <NA> NaN -NaN NaT null None \\N");
    return (figure){.kind = blank ? FIGURE_BLANK : FIGURE_TEXT};
}

/* The "km" of "km (115 mi)". */
static span without_conversion(span unit)
{
    const char *bracket = memchr(unit.text, '(', unit.size);
    if (!bracket || unit.text[unit.size - 1] != ')') return unit;
    return trim((span){unit.text, (size_t)(bracket - unit.text)});
}

figure cell_figure(span text, char mark)
{
    figure f = {.kind = FIGURE_NUMBER};
    if (parse_digits(text, &f.value.digits)) return f;
    if (!text.size) return (figure){.kind = FIGURE_BLANK};
    if (text.size > LONGEST_FIGURE) return (figure){0};
    span rest = text;
    const bool negative = take_sign(&rest);
    size_t front = 0;
    while (front < rest.size && !is_digit(rest.text[front]) && rest.text[front] != mark) front++;
    if (front == rest.size) return word_figure(text);
    f = (figure){.unit = trim((span){rest.text, front})};
    if (front && !is_currency(f.unit)) return (figure){0};
    rest = span_from(rest, front);

    span after = rest;
    if (take_number(&after, mark, true, &f)) {
        if (!after.size) return finish(f, negative);
        f.unit = without_conversion(trim(after));
        if (!front && is_unit(f.unit)) return finish(f, negative);
    }
    f = (figure){0};
    return !front && take_duration(&rest, mark, &f) && !rest.size ? finish(f, negative)
                                                                  : (figure){0};
}

figure any_figure(span text)
{
    const figure f = cell_figure(text, '.');
    if (f.kind != FIGURE_TEXT) return f;
    const bool has_mark = memchr(text.text, ',', text.size) || memchr(text.text, '.', text.size);
    return has_mark ? cell_figure(text, ',') : f;
}

/* Cuts N, S, E or W off either end, and gives its sign; 0 if there is none. */
static int take_compass_point(span *s)
{
    for (int end = 0; end < 2 && s->size; end++) {
        const span letter = {s->text + (end ? s->size - 1 : 0), 1};
        if (!span_among(letter, "N E S W")) continue;
        *s = trim((span){s->text + !end, s->size - 1});
        return span_among(letter, "S W") ? -1 : 1;
    }
    return 0;
}

bool parse_degrees(span text, double *degrees)
{
    static const char signs[][8] = {"°", "º", "''", "'", "′", "’", "\"", "″", "”"};
    if (text.size > LONGEST_FIGURE) return false;
    const int compass = take_compass_point(&text);
    const bool negative = take_sign(&text);
    const char mark = memchr(text.text, ',', text.size) ? ',' : '.';
    double sum = 0, unit = 1;
    for (int field = 0; field < 3; field++, unit *= 60) {
        figure f = {0};
        if (!take_number(&text, mark, false, &f)) return false;
        const double value = decimal_to_double(f.value);
        if (field > 0 && value >= 60) return false;
        sum += value / unit;
        bool marked = false;
        for (size_t i = 0; i < sizeof signs / sizeof *signs && !marked; i++)
            marked = skip(&text, signs[i]);
        text = trim(text);
        if (!text.size || !marked) break;
    }
    *degrees = negative || compass < 0 ? -sum : sum;
    return !text.size && !(negative && compass);
}
