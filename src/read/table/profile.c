#include "read/table/profile.h"

#include "read/figure.h"

static size_t take_digits(span *rest)
{
    size_t count = 0;
    while (count < rest->size && is_digit(rest->text[count])) count++;
    *rest = span_from(*rest, count);
    return count;
}

static bool take_one_of(span *rest, const char *marks)
{
    if (!rest->size || !strchr(marks, rest->text[0])) return false;
    *rest = span_from(*rest, 1);
    return true;
}

/* 2024-05-01 or 1.5.2024, whatever follows. */
static bool starts_with_date(span text)
{
    const size_t first = take_digits(&text);
    if (!first || !take_one_of(&text, "-/.")) return false;
    const size_t second = take_digits(&text);
    if (!second || second > 2 || !take_one_of(&text, "-/.")) return false;
    const size_t third = take_digits(&text);
    return (first == 4 && third && third <= 2) || (first <= 2 && third == 4);
}

/* 8:00, 08h30, 8h, 2 pm or 8.30 Uhr, whatever follows the minutes. */
static bool starts_with_clock(span text)
{
    span rest = text;
    int64_t hour;
    if (!parse_digits((span){text.text, take_digits(&rest)}, &hour) || hour > 30) return false;
    span minutes = rest;
    if (take_one_of(&minutes, ":hHu") && take_digits(&minutes) == 2) return true;
    if (take_one_of(&rest, ".")) take_digits(&rest);
    return span_among(trim(rest), "h am pm a.m. p.m. uhr uur hs 時 时");
}

static bool is_marked_number(span text)
{
    while (take_one_of(&text, "([{<=~*'")) continue;
    size_t size = text.size;
    while (size && !is_digit(text.text[size - 1])) size--;
    const span mark = trim(span_from(text, size));
    /* "12 High Street" is no number. */
    return size && mark.size <= 10 && !memchr(mark.text, ' ', mark.size) &&
           any_figure((span){text.text, size}).kind == FIGURE_NUMBER;
}

static bool is_arrow(span text)
{
    return text.size && span_among(text, "-> --> => <-> > : = → ↔");
}

void profile_column(column *c, const grid *g, int32_t index, size_t begin, size_t end)
{
    int32_t moments = 0, marked = 0, arrows = 0;
    int64_t start = 0;
    c->whole = c->counts_up = true;
    for (size_t row = begin; row < end; row++) {
        const span text = cell(g, row, index);
        const figure f = plain_figure(text);
        const bool whole = f.kind == FIGURE_NUMBER && f.value.exponent >= 0 && f.value.digits >= 0;
        const int64_t value = whole ? decimal_to_units(f.value, 0) : -1;
        const cell_counts before = c->counts;
        count_cell(&c->counts, text);
        c->whole &= whole || c->counts.numbers == before.numbers;
        if (row == begin) start = value;
        c->counts_up &= whole && start <= 1 && value == start + (int64_t)(row - begin);
        if (f.kind == FIGURE_NUMBER) continue;
        moments += starts_with_clock(text) || starts_with_date(text);
        if (c->counts.texts == before.texts) continue;
        marked += is_marked_number(text);
        arrows += is_arrow(text);
    }
    c->moments = 2 * moments > c->counts.filled;
    c->marked = !c->moments && 2 * marked > c->counts.filled;
    if (index > 0 && (size_t)arrows == end - begin) c->counts = (cell_counts){0};
}
