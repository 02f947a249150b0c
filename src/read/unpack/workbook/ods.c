/* OpenDocument spreadsheets: all sheets stand in content.xml, and each cell states its type. */
#include "base/memory.h"
#include "base/numbers.h"
#include "read/figure.h"
#include "read/unpack/workbook/book.h"

typedef struct ods {
    book *book;
    int32_t table_depth; /* or 0 outside a sheet */
    int32_t cell_depth;  /* or 0 outside a cell whose text is wanted */
    int32_t aside_depth; /* of a comment or drawing in that cell, or 0 */
    int64_t row, column, row_repeats, column_repeats;
    size_t row_start; /* its first cell */
    piece text;
    cell_kind kind;

    piece style;          /* the last that began */
    piece *hiding_styles; /* of sheets */
    size_t hiding_count, hiding_capacity;
} ods;

static int64_t count_in(const xml_element *e, const char *name)
{
    int64_t count;
    return parse_digits(attribute(e, name), &count) && count ? min64(count, LAST_ROW) : 1;
}

/* Such as PT08H30M00S or P1DT2H. */
static boucle_error add_duration(book *b, piece *p, span stored)
{
    double seconds = 0;
    for (size_t start = 0, at = 0; at < stored.size; at++) {
        const char c = stored.text[at];
        if (is_digit(c) || c == '.') continue;
        const int unit = c == 'D' ? SECONDS_A_DAY : c == 'H' ? 3600 : c == 'M' ? 60 : c == 'S';
        const figure f = plain_figure((span){stored.text + start, at - start});
        if (f.kind == FIGURE_NUMBER) seconds += unit * decimal_to_double(f.value);
        start = at + 1;
    }
    return add_time(b, p, span_starts(stored, "-") ? -seconds : seconds);
}

/* LibreOffice may give #DIV/0! the value 0, and tell so in a second value-type of its own. */
static span type_of(const xml_element *e)
{
    for (const char **pair = e->attributes; *pair; pair += 2)
        if (!strcmp(pair[0], "calcext:value-type") && !strcmp(pair[1], "error"))
            return span_of("string");
    return attribute(e, "value-type");
}

static boucle_error begin_cell(ods *o, const xml_element *e)
{
    book *b = o->book;
    const span type = type_of(e);
    o->text = (piece){0};
    o->kind = CELL_TEXT;
    o->column_repeats = count_in(e, "number-columns-repeated");
    if (is_named(e, "covered-table-cell")) return BOUCLE_OK;
    if (count_in(e, "number-columns-spanned") == 1 &&
        put_merger(b, o->column, o->row, o->row + count_in(e, "number-rows-spanned") - 1))
        return BOUCLE_NO_MEMORY;
    if (span_among(type, "float percentage currency") && attribute(e, "value").size)
        return add_number(b, &o->text, attribute(e, "value"), &o->kind);
    if (span_is(type, "date")) return add_text(b, &o->text, attribute(e, "date-value"));
    if (span_is(type, "time")) {
        o->kind = CELL_TIME;
        return add_duration(b, &o->text, attribute(e, "time-value"));
    }
    if (attribute(e, "string-value").size)
        return add_text(b, &o->text, attribute(e, "string-value"));
    if (!type.size && attribute(e, "formula").size) o->kind = CELL_UNKNOWN;
    o->cell_depth = e->depth;
    return BOUCLE_OK;
}

static boucle_error begin_in_cell(ods *o, const xml_element *e)
{
    if (o->aside_depth) return BOUCLE_OK;
    int64_t spaces = is_named(e, "tab") || is_named(e, "line-break");
    if (is_named(e, "s")) spaces = count_in(e, "c");
    if (is_named(e, "p") || is_named(e, "h")) {
        o->kind = CELL_TEXT;
        spaces = o->text.size > 0;
    } else if (e->depth == o->cell_depth + 1) {
        o->aside_depth = e->depth;
    }
    boucle_error error = BOUCLE_OK;
    while (!error && spaces--) error = add_text(o->book, &o->text, span_of(" "));
    return error;
}

static bool is_cell(const xml_element *e)
{
    return is_named(e, "table-cell") || is_named(e, "covered-table-cell");
}

static boucle_error begin_style(ods *o, const xml_element *e)
{
    if (is_named(e, "style")) {
        o->style = (piece){0};
        return add_text(o->book, &o->style, attribute(e, "name"));
    }
    if (!is_named(e, "table-properties") || !span_is(attribute(e, "display"), "false"))
        return BOUCLE_OK;
    if (!RESERVE(o->hiding_styles, o->hiding_capacity, o->hiding_count + 1))
        return BOUCLE_NO_MEMORY;
    o->hiding_styles[o->hiding_count++] = o->style;
    return BOUCLE_OK;
}

static boucle_error begin_sheet(ods *o, const xml_element *e)
{
    const span style = attribute(e, "style-name");
    bool hidden = false;
    for (size_t i = 0; i < o->hiding_count; i++)
        hidden |= span_equal(text_of(o->book, o->hiding_styles[i]), style);
    o->table_depth = e->depth;
    o->row = o->column = 1;
    o->row_start = 0;
    const boucle_error error = /* bounds the search */
        book_charge(o->book, (int64_t)(o->hiding_count * (style.size + 1)));
    return error ? error : add_sheet(o->book, attribute(e, "name").text, hidden);
}

static boucle_error begin(void *user, const xml_element *e)
{
    ods *o = user;
    book *b = o->book;
    if (o->cell_depth) return begin_in_cell(o, e);
    /* A sheet stands in document, body and spreadsheet. */
    if (is_named(e, "table") && e->depth == 4) return begin_sheet(o, e);
    if (!o->table_depth) return begin_style(o, e);
    if (is_named(e, "table-row")) {
        o->column = 1;
        o->row_repeats = count_in(e, "number-rows-repeated");
        o->row_start = b->sheets[b->sheet_count - 1].cell_count;
    }
    return is_cell(e) ? begin_cell(o, e) : BOUCLE_OK;
}

static boucle_error take_text(void *user, const xml_element *e)
{
    ods *o = user;
    const bool counts = o->cell_depth && e->depth > o->cell_depth && !o->aside_depth;
    return counts ? add_text(o->book, &o->text, e->text) : BOUCLE_OK;
}

/* Empty cells and rows are only counted: a sheet often ends in a million of them. */
static boucle_error end_cell(ods *o)
{
    boucle_error error = BOUCLE_OK;
    const bool filled = o->text.size || o->kind == CELL_UNKNOWN;
    for (int64_t i = 0; !error && filled && i < o->column_repeats; i++)
        error = put_cell(o->book, o->row, o->column + i, o->text, o->kind);
    o->column += o->column_repeats;
    o->cell_depth = 0;
    return error;
}

static boucle_error end_row(ods *o)
{
    const sheet *s = &o->book->sheets[o->book->sheet_count - 1];
    const size_t end = s->cell_count;
    boucle_error error = BOUCLE_OK;
    for (int64_t i = 1; !error && o->row_start < end && i < o->row_repeats; i++)
        for (size_t c = o->row_start; !error && c < end; c++)
            error = put_cell(o->book, o->row + i, s->cells[c].column, s->cells[c].text,
                             s->cells[c].kind);
    o->row += o->row_repeats;
    o->row_start = s->cell_count;
    return error;
}

static boucle_error end(void *user, const xml_element *e)
{
    ods *o = user;
    if (o->cell_depth && e->depth > o->cell_depth) {
        const boucle_error error = take_text(o, e);
        if (e->depth == o->aside_depth) o->aside_depth = 0;
        return error;
    }
    if (e->depth == o->table_depth) o->table_depth = 0;
    if (!o->table_depth) return BOUCLE_OK;
    return is_cell(e) ? end_cell(o) : is_named(e, "table-row") ? end_row(o) : BOUCLE_OK;
}

boucle_error read_ods(book *b)
{
    ods o = {.book = b};
    const boucle_error error =
        read_part(b, "content.xml", (xml_handlers){begin, end, take_text, &o});
    free(o.hiding_styles);
    return error;
}
