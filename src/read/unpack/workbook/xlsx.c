/* Office Open XML workbooks: a list of sheets, a part for each, and their strings and styles. */
#include "base/memory.h"
#include "read/figure.h"
#include "read/unpack/workbook/serial.h"

#include <stdio.h>

enum { LONGEST_PATH = 256, FORMAT_COUNT = 1 << 16, BUILT_IN_FORMATS = 164 };

typedef struct relation {
    piece id, type, target;
} relation;

typedef struct listed_sheet {
    piece name, id;
    bool hidden;
} listed_sheet;

typedef struct xlsx {
    book *book;
    relation *relations;
    listed_sheet *listed;
    piece *strings;
    uint8_t *formats, *styles; /* what each shows: see serial.h */
    size_t relation_count, relation_capacity, listed_count, listed_capacity, string_count,
        string_capacity, style_count, style_capacity;
    bool from_1904;
    /* XlsxWriter stores 0 for each formula, and asks whoever opens the file to compute them. */
    bool asks_to_compute, has_computed, in_formula_cell;
    size_t first_zero; /* counts the sheet's cells from 1; or 0 */
    bool in_formats, in_styles, in_cell;
    bool in_phonetics; /* a reading aid, which is no part of the text */

    int64_t row, column; /* of the cell at hand */
    enum { STORES_NUMBER, STORES_INDEX, STORES_TRUTH, STORES_TEXT } stores;
    int shows;
    piece text;
    cell_kind kind;
} xlsx;

static boucle_error begin_relation(void *user, const xml_element *e)
{
    xlsx *x = user;
    if (!is_named(e, "Relationship")) return BOUCLE_OK;
    if (!RESERVE(x->relations, x->relation_capacity, x->relation_count + 1))
        return BOUCLE_NO_MEMORY;
    relation *r = &x->relations[x->relation_count++];
    *r = (relation){0};
    const char *slash = strrchr(attribute(e, "Type").text, '/');
    boucle_error error = add_text(x->book, &r->id, attribute(e, "Id"));
    if (!error && slash) error = add_text(x->book, &r->type, span_of(slash + 1));
    return error ? error : add_text(x->book, &r->target, attribute(e, "Target"));
}

static boucle_error begin_listing(void *user, const xml_element *e)
{
    xlsx *x = user;
    if (is_named(e, "workbookPr")) x->from_1904 |= span_among(attribute(e, "date1904"), "1 true");
    if (is_named(e, "calcPr"))
        x->asks_to_compute = span_among(attribute(e, "fullCalcOnLoad"), "1 true");
    if (!is_named(e, "sheet")) return BOUCLE_OK;
    if (!RESERVE(x->listed, x->listed_capacity, x->listed_count + 1)) return BOUCLE_NO_MEMORY;
    listed_sheet *s = &x->listed[x->listed_count++];
    *s = (listed_sheet){.hidden = span_among(attribute(e, "state"), "hidden veryhidden")};
    const boucle_error error = add_text(x->book, &s->name, attribute(e, "name"));
    return error ? error : add_text(x->book, &s->id, attribute(e, "id"));
}

static boucle_error begin_style(void *user, const xml_element *e)
{
    xlsx *x = user;
    if (e->depth == 2) {
        x->in_formats = is_named(e, "numFmts");
        x->in_styles = is_named(e, "cellXfs");
    }
    int64_t format;
    if (!parse_digits(attribute(e, "numFmtId"), &format) || format >= FORMAT_COUNT) format = 0;
    if (x->in_formats && is_named(e, "numFmt"))
        x->formats[format] = (uint8_t)shown_by_code(attribute(e, "formatCode").text);
    if (!x->in_styles || !is_named(e, "xf")) return BOUCLE_OK;
    if (!RESERVE(x->styles, x->style_capacity, x->style_count + 1)) return BOUCLE_NO_MEMORY;
    x->styles[x->style_count++] = x->formats[format];
    return BOUCLE_OK;
}

/* A control character is stored as _x000D_, and _x005F_ is an underscore. */
static boucle_error add_string(xlsx *x, span text)
{
    for (size_t at = 0; at + 7 <= text.size; at++) {
        const char *c = text.text + at;
        if (memcmp(c, "_x00", 4) != 0 || c[6] != '_') continue;
        const bool is_underscore = span_starts(span_from(text, at), "_x005f");
        if (!is_underscore && c[4] != '0' && c[4] != '1') continue;
        const boucle_error error =
            add_text(x->book, &x->text, (span){text.text, at + is_underscore});
        if (error) return error;
        text = span_from(text, at + 7);
        at = SIZE_MAX;
    }
    return add_text(x->book, &x->text, text);
}

static boucle_error begin_string(void *user, const xml_element *e)
{
    ((xlsx *)user)->in_phonetics |= is_named(e, "rPh");
    return BOUCLE_OK;
}

static boucle_error end_string(void *user, const xml_element *e)
{
    xlsx *x = user;
    if (is_named(e, "rPh")) x->in_phonetics = false;
    if (is_named(e, "t") && !x->in_phonetics) return add_string(x, e->text);
    if (!is_named(e, "si")) return BOUCLE_OK;
    if (!RESERVE(x->strings, x->string_capacity, x->string_count + 1)) return BOUCLE_NO_MEMORY;
    x->strings[x->string_count++] = x->text;
    x->text = (piece){0};
    return BOUCLE_OK;
}

/* Such as "AB12". */
static bool parse_address(span s, int64_t *column, int64_t *row)
{
    int64_t letters = 0;
    for (; s.size && s.text[0] >= 'A' && s.text[0] <= 'Z' && letters <= LAST_COLUMN;
         s = span_from(s, 1))
        letters = 26 * letters + (s.text[0] - 'A' + 1);
    if (!letters || !parse_digits(s, row)) return false;
    *column = letters;
    return true;
}

static boucle_error take_merger(book *b, span range)
{
    const size_t colon = strcspn(range.text, ":");
    int64_t left, top, right, bottom;
    const bool is_column =
        colon < range.size && parse_address((span){range.text, colon}, &left, &top) &&
        parse_address(span_from(range, colon + 1), &right, &bottom) && left == right;
    return is_column ? put_merger(b, left, top, bottom) : BOUCLE_OK;
}

static boucle_error begin_in_sheet(void *user, const xml_element *e)
{
    xlsx *x = user;
    int64_t number;
    if (is_named(e, "c")) {
        if (!parse_address(attribute(e, "r"), &x->column, &x->row)) x->column++;
        const span type = attribute(e, "t");
        x->stores = !type.size || span_is(type, "n") ? STORES_NUMBER
                    : span_is(type, "s")             ? STORES_INDEX
                    : span_is(type, "b")             ? STORES_TRUTH
                                                     : STORES_TEXT;
        if (!parse_digits(attribute(e, "s"), &number)) number = 0;
        x->shows = (size_t)number < x->style_count ? x->styles[number] : 0;
        x->text = (piece){0};
        x->kind = CELL_TEXT;
        x->in_cell = true;
        x->in_formula_cell = false;
    } else if (is_named(e, "row")) {
        x->row = parse_digits(attribute(e, "r"), &number) ? number : x->row + 1;
        x->column = 0;
    } else if (is_named(e, "mergeCell")) {
        return take_merger(x->book, attribute(e, "ref"));
    }
    return begin_string(x, e);
}

static boucle_error take_value(xlsx *x, span stored)
{
    book *b = x->book;
    x->text = (piece){0};
    x->kind = CELL_TEXT;
    if (x->stores == STORES_TEXT) return add_string(x, stored);
    stored = trim(stored);
    if (x->stores == STORES_TRUTH)
        return add_text(b, &x->text, span_of(span_among(stored, "0 false") ? "FALSE" : "TRUE"));
    if (x->stores == STORES_INDEX) {
        int64_t index;
        if (!parse_digits(stored, &index) || (size_t)index >= x->string_count)
            return REFUSE(b->reader, x->row, "the workbook is damaged: a cell's text is missing");
        x->text = x->strings[index];
        return BOUCLE_OK;
    }
    const figure f = x->shows ? plain_figure(stored) : (figure){.kind = FIGURE_TEXT};
    if (f.kind != FIGURE_NUMBER) return add_number(b, &x->text, stored, &x->kind);
    x->kind = CELL_TIME;
    return add_serial(b, &x->text, decimal_to_double(f.value), x->shows, x->from_1904);
}

static boucle_error end_in_sheet(void *user, const xml_element *e)
{
    xlsx *x = user;
    if (!x->in_cell) return BOUCLE_OK;
    x->in_formula_cell |= is_named(e, "f");
    if (is_named(e, "v") && x->in_formula_cell) {
        const bool is_zero = span_is(e->text, "0");
        x->has_computed |= !is_zero;
        if (is_zero && !x->first_zero)
            x->first_zero = x->book->sheets[x->book->sheet_count - 1].cell_count + 1;
    }
    if (is_named(e, "v")) return e->text.size ? take_value(x, e->text) : BOUCLE_OK;
    if (is_named(e, "f") && x->stores != STORES_TEXT && !x->text.size) x->kind = CELL_UNKNOWN;
    if (!is_named(e, "c")) return x->stores == STORES_TEXT ? end_string(x, e) : BOUCLE_OK;
    x->in_cell = false;
    return put_cell(x->book, x->row, x->column, x->text, x->kind);
}

/* A target only ever names a member of the archive. */
static boucle_error read_related(xlsx *x, const relation *r, xml_handler *begin, xml_handler *end)
{
    const span target = text_of(x->book, r->target);
    const bool from_root = span_starts(target, "/");
    char path[LONGEST_PATH];
    snprintf(path, sizeof path, "%s%.*s", from_root ? "" : "xl/", (int)target.size - from_root,
             target.text + from_root);
    x->row = x->column = 0;
    x->text = (piece){0};
    return read_part(x->book, path, (xml_handlers){begin, end, NULL, x});
}

static boucle_error read_sheet(xlsx *x, const listed_sheet *s)
{
    book *b = x->book;
    boucle_error error = add_sheet(b, "", s->hidden);
    if (!error)
        error = book_charge(
            b, (int64_t)(x->relation_count * (s->id.size + 1ULL))); /* bounds the search */
    if (error) return error;
    sheet *added = &b->sheets[b->sheet_count - 1];
    added->name = s->name;
    const relation *r = x->relations, *end = r + x->relation_count;
    while (r < end && !span_equal(text_of(b, r->id), text_of(b, s->id))) r++;
    if (r == end || !span_is(text_of(b, r->type), "worksheet")) return BOUCLE_OK; /* a chart */
    x->has_computed = false;
    x->first_zero = 0;
    error = read_related(x, r, begin_in_sheet, end_in_sheet);
    if (x->asks_to_compute && !x->has_computed && x->first_zero &&
        x->first_zero <= added->cell_count)
        added->cells[x->first_zero - 1].kind = CELL_UNKNOWN;
    return error;
}

static boucle_error read_parts(xlsx *x)
{
    book *b = x->book;
    boucle_error error =
        read_part(b, "xl/_rels/workbook.xml.rels", (xml_handlers){begin_relation, .user = x});
    if (!error) error = read_part(b, "xl/workbook.xml", (xml_handlers){begin_listing, .user = x});
    if (!error && !x->relation_count) return REFUSE(b->reader, 0, "the workbook has no sheets");
    for (size_t i = 0; !error && i < x->relation_count; i++) {
        const relation *r = &x->relations[i];
        if (span_is(text_of(b, r->type), "styles"))
            error = read_related(x, r, begin_style, NULL);
        else if (span_is(text_of(b, r->type), "sharedStrings"))
            error = read_related(x, r, begin_string, end_string);
    }
    for (size_t i = 0; !error && i < x->listed_count; i++) error = read_sheet(x, &x->listed[i]);
    return error;
}

boucle_error read_xlsx(book *b)
{
    xlsx x = {.book = b, .formats = alloc_zeroed(FORMAT_COUNT, 1)};
    if (!x.formats) return BOUCLE_NO_MEMORY;
    for (int i = 0; i < BUILT_IN_FORMATS; i++) x.formats[i] = (uint8_t)shown_by_number(i);
    const boucle_error error = read_parts(&x);
    free(x.relations);
    free(x.listed);
    free(x.strings);
    free(x.formats);
    free(x.styles);
    return error;
}
