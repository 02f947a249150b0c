#include "read/table/joined.h"

#include "base/numbers.h"
#include "read/figure.h"
#include "read/table/evidence.h"
#include "read/unpack/rows.h"

#include <math.h>

enum { LONGEST_CELL = 120, SAMPLE_ROWS = 100, MOST_COLUMNS = 256 };

static bool has_any(span text, const char *marks)
{
    for (; *marks; marks++)
        if (memchr(text.text, *marks, text.size)) return true;
    return false;
}

static bool take_brackets(span *text)
{
    if (text->size < 2) return false;
    const char first = text->text[0], last = text->text[text->size - 1];
    if (!(first == '(' && last == ')') && !(first == '[' && last == ']')) return false;
    *text = trim((span){text->text + 1, text->size - 2});
    return true;
}

static bool parse_wkt(span text, joined_cell *found)
{
    const char *bracket = memchr(text.text, '(', text.size);
    if (!bracket) return false;
    const span kind = trim((span){text.text, (size_t)(bracket - text.text)});
    text = span_from(text, (size_t)(bracket - text.text));
    if (!take_brackets(&text)) return false;
    for (int i = 0; i < 3; i++) found->parts[i] = take_word(&text);
    if (span_is(kind, "M")) found->parts[2].size = 0; /* a measure, and no height */
    found->is_wkt = found->is_plain = true;
    return plain_figure(found->parts[0]).kind == FIGURE_NUMBER &&
           plain_figure(found->parts[1]).kind == FIGURE_NUMBER;
}

bool parse_joined(span text, joined_cell *found)
{
    *found = (joined_cell){.parts = {{"", 0}, {"", 0}, {"", 0}}};
    if (text.size < 3 || text.size > LONGEST_CELL) return false;
    const char *semicolon = memchr(text.text, ';', text.size);
    if (semicolon && span_starts(text, "srid="))
        text = trim(span_from(text, (size_t)(semicolon + 1 - text.text)));
    if (span_starts(text, "point")) return parse_wkt(span_from(text, 5), found);
    const bool bracketed = take_brackets(&text);
    if (!bracketed && any_figure(text).kind != FIGURE_TEXT) return false;
    /* A comma comes last, since it may also mark decimals. */
    for (const char *mark = "; ,"; *mark; mark++) {
        for (size_t i = 1; i + 1 < text.size; i++) {
            if (text.text[i] != *mark) continue;
            const span a = trim((span){text.text, i - (text.text[i - 1] == ',')});
            const span b = trim(span_from(text, i + 1));
            double value;
            if (!a.size || !b.size || !parse_degrees(a, &value) || !parse_degrees(b, &value))
                continue;
            found->parts[0] = a;
            found->parts[1] = b;
            found->is_plain = bracketed || (has_any(a, ".,\xb0") && has_any(b, ".,\xb0"));
            return true;
        }
    }
    return false;
}

static bool is_joined_column(const records *t, int32_t index)
{
    const column *c = &t->columns[index];
    const bool headed = has_pair(c->words & WORD_PLACE) ||
                        span_among(c->header, "coordinates coords position location point");
    int filled = 0, joined = 0, plain = 0;
    for (size_t row = t->begin; row < t->end && row < t->begin + SAMPLE_ROWS; row++) {
        const span text = cell(t->grid, row, index);
        joined_cell found;
        filled += text.size > 0;
        if (!parse_joined(text, &found)) continue;
        joined++;
        plain += found.is_plain;
    }
    return 2 * joined > filled && (headed || 2 * plain > joined);
}

int32_t find_joined_column(const records *t)
{
    int32_t found = NO_COLUMN;
    word_set others = 0;
    for (int32_t i = 0; i < min32(t->column_count, MOST_COLUMNS); i++) {
        if (holds_text(&t->columns[i]) && is_joined_column(t, i)) {
            if (found != NO_COLUMN) return NO_COLUMN; /* the two ends of an arc */
            found = i;
        } else if (is_own_coordinate(&t->columns[i])) {
            others |= t->columns[i].words;
        }
    }
    return has_pair(others & WORD_PLACE) ? NO_COLUMN : found;
}

/* Which of two kinds of word comes first in a header such as "lon, lat"; 0 if neither is there. */
static boucle_error first_word_among(span header, word_set wanted, word_set *first)
{
    *first = 0;
    for (size_t size = 1; !*first && size <= header.size && size <= LONGEST_CELL; size++) {
        if (size < header.size && (signed char)header.text[size] < 0) continue;
        if (header_words((span){header.text, size}, first)) return BOUCLE_NO_MEMORY;
        *first &= wanted;
    }
    return BOUCLE_OK;
}

/* Names the parts by the header, else by their values, else by the custom of their notation. */
static boucle_error name_parts(const records *t, int32_t index, size_t begin, const char *names[3])
{
    double most[2] = {0, 0};
    bool whole = true, wkt = false, has_height = false, east_first = false;
    for (size_t row = begin; row < t->end; row++) {
        joined_cell found;
        if (spend(t->reader, 100)) return BOUCLE_CANCELLED;
        if (!parse_joined(cell(t->grid, row, index), &found)) continue;
        wkt |= found.is_wkt;
        has_height |= found.parts[2].size > 0;
        east_first |= has_any(found.parts[1], "NS");
        for (int i = 0; i < 2; i++) {
            double value;
            if (!parse_degrees(found.parts[i], &value)) continue;
            most[i] = fmax(most[i], fabs(value));
            whole &= value == floor(value) && !has_any(found.parts[i], "NS\xb0");
        }
    }
    const column *c = &t->columns[index];
    word_set first = 0;
    if (has_pair(c->words & WORD_PLACE) && first_word_among(c->header, WORD_PLACE, &first))
        return BOUCLE_NO_MEMORY;
    const bool fits_globe = fmax(most[0], most[1]) <= 180 && fmin(most[0], most[1]) <= 90;
    if (!first && (whole || !fits_globe)) first = WORD_X;
    if (!first) first = wkt || east_first || most[0] > 90 ? WORD_LONGITUDE : WORD_LATITUDE;
    const bool globe = first & (WORD_LATITUDE | WORD_LONGITUDE);
    const bool across_first = first & (WORD_X | WORD_LONGITUDE);
    names[!across_first] = globe ? "longitude" : "x";
    names[across_first] = globe ? "latitude" : "y";
    names[2] = has_height && !globe ? "z" : "";
    return BOUCLE_OK;
}

/* `row` is NO_ROW for a header that the table lacks. */
static boucle_error copy_row(const records *t, size_t row, const span added[3], grid *parted)
{
    const int32_t shift = row == t->header ? t->shift : 0;
    boucle_error error = spend(t->reader, 100);
    for (int32_t i = 0; !error && i < t->column_count; i++)
        error = add_cell(parted, row == NO_ROW ? span_of("") : raw_cell(t->grid, row, i - shift));
    for (int i = 0; !error && i < 3; i++) error = add_cell(parted, added[i]);
    const int64_t line = row_line(t->grid, row == NO_ROW ? 0 : row);
    return error ? error : end_cells(parted, line, t->reader->log);
}

boucle_error part_joined_column(const records *t, int32_t index, grid *parted)
{
    const grid *g = t->grid;
    joined_cell found;
    /* With no number in it, a first row of data looks like a header, or like a title. */
    size_t begin = 0;
    const size_t latest = t->begin ? t->begin : t->column_count == 1; /* a lone header is missed */
    while (begin < latest && !parse_joined(cell(g, begin, index), &found)) begin++;
    const size_t header = t->header < begin ? t->header : begin ? begin - 1 : NO_ROW;
    const char *names[3];
    boucle_error error = grid_start(parted, (dialect){g->dialect.separator, GAPS_NONE, true});
    if (!error) error = name_parts(t, index, begin, names);
    if (error) return error;
    const span headers[3] = {span_of(names[0]), span_of(names[1]), span_of(names[2])};
    if (header == NO_ROW) error = copy_row(t, NO_ROW, headers, parted);
    for (size_t row = 0; !error && row < g->row_count; row++) {
        const span text = cell(g, row, index);
        bool is_header = row == header;
        if (row >= begin && header != NO_ROW) is_header = span_equal(text, cell(g, header, index));
        if (!parse_joined(text, &found)) {
            found = (joined_cell){.parts = {{"", 0}, {"", 0}, {"", 0}}};
            if (!is_header && text.size && row >= begin && row < t->end)
                return REFUSE(t->reader, row_line(g, row), "\"%s\" is not a pair of coordinates",
                              SHOWN(text));
        }
        if (!headers[2].size) found.parts[2].size = 0;
        error = copy_row(t, row, is_header ? headers : found.parts, parted);
    }
    return error;
}
