#include "read/table/cell_lengths.h"

#include "base/numbers.h"
#include "network/suspects.h"
#include "read/table/offers.h"
#include "read/table/words.h"

enum { METRE = 1000, KM = 1000 * METRE }; /* in millimetres */

typedef struct evidence {
    char mark; /* as the first cell that allows only one has it; or 0 */
    span open; /* a cell that both marks read, differently; one with a comma if any has */
    int64_t open_line;
    int64_t largest_whole;
    bool hours, minutes, km, metres;
} evidence;

static void weigh_cell(evidence *e, span text, int64_t line)
{
    bool has_mark = false, has_other = false;
    for (size_t i = 0; i < text.size; i++) {
        has_mark |= text.text[i] == '.' || text.text[i] == ',';
        has_other |= text.text[i] == ':' || lower_case(text.text[i]) >= 'f';
    }
    int64_t whole;
    if (!e->mark && parse_digits(text, &whole)) e->largest_whole = max64(e->largest_whole, whole);
    if (has_other) {
        const figure f = any_figure(text);
        e->hours |= f.style == STYLE_TWO_FIELDS || minutes_in(f.unit) == 60;
        e->minutes |= f.style == STYLE_TWO_FIELDS || minutes_in(f.unit) == 1;
        const int64_t size = f.unit.size ? unit_of(f.unit).millimetres : 0;
        e->km |= size == KM;
        e->metres |= size == METRE;
    }
    if (!has_mark || e->mark) return;
    const bool point = cell_figure(text, '.').kind == FIGURE_NUMBER;
    const bool comma = cell_figure(text, ',').kind == FIGURE_NUMBER;
    if (point != comma) e->mark = point ? '.' : ',';
    if (point && comma && !memchr(e->open.text, ',', e->open.size) &&
        (!e->open.size || memchr(text.text, ',', text.size))) {
        e->open = text;
        e->open_line = line;
    }
}

static boucle_error weigh(boucle_reader *r, const grid *g, cell_range range, evidence *e)
{
    for (size_t row = range.first_row; row < range.end_row; row++) {
        const int32_t end = min32(range.end_column, row_width(g, row));
        for (int32_t column = range.first_column; column < end; column++)
            weigh_cell(e, cell(g, row, column), row_line(g, row));
        if (spend(r, 4 * (int64_t)max32(end - range.first_column, 1))) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

/* 1.234 is a decimal unless the table looks continental: semicolons, and lengths such as 870
 * beside it. */
static boucle_error settle_open_cell(boucle_reader *r, const grid *g, const evidence *e)
{
    const bool semicolons = g->dialect.separator == ';';
    const bool beside_hundreds = e->largest_whole >= 10 && e->largest_whole < 1000;
    const bool comma = memchr(e->open.text, ',', e->open.size);
    if (comma || (semicolons && beside_hundreds)) {
        OFFER(r, "decimal", "comma", comma ? "for decimals" : "for thousands");
        OFFER(r, "decimal", "point", comma ? "for thousands" : "for decimals");
        return REFUSE(
            r, e->open_line,
            "the %s in \"%s\" could mark decimals or thousands, and no other cell decides",
            comma ? "comma" : "point", SHOWN(e->open));
    }
    if (!semicolons && !beside_hundreds) return BOUCLE_OK;
    OFFER(r, "decimal", "comma", "if it marks thousands");
    return log_note(r->log, "the point in \"%s\" was read as a decimal point", SHOWN(e->open));
}

boucle_error find_notation(boucle_reader *r, const grid *g, cell_range range, notation *found)
{
    evidence e = {.mark = r->settings.decimal_mark, .open = {"", 0}}, others = e;
    boucle_error error = weigh(r, g, range, &e);
    if (!error && !e.mark && e.open.size) {
        error = weigh(r, g, (cell_range){range.first_row, range.end_row, 0, g->width}, &others);
        e.mark = others.mark;
        if (!error && !e.mark) error = settle_open_cell(r, g, &e);
    }
    *found = (notation){e.mark ? e.mark : '.', e.hours && e.minutes, e.km && e.metres};
    return error;
}

boucle_error refuse_cell(boucle_reader *r, span text, int64_t line, char mark, const char *what)
{
    if (!text.size) return REFUSE(r, line, "a %s is missing in this row", what);
    if (any_figure(text).kind == FIGURE_NUMBER)
        return REFUSE(
            r, line, "the %s \"%s\" is no number with a decimal %s, which %s; write them all alike",
            what, SHOWN(text), mark == '.' ? "point" : "comma",
            r->settings.decimal_mark ? SPELLED(r->log, "--decimal asks for") : "other cells have");
    if (what[0] == 'l' && span_equal(text, span_of(SHOWN(text))))
        offer(r, "missing", text, "if it means \"no arc\"");
    return REFUSE(r, line, "the %s \"%s\" is not a number", what, SHOWN(text));
}

boucle_error cell_lengths_start(cell_lengths *c, boucle_reader *r, const grid *g, cell_range range)
{
    *c = (cell_lengths){.reader = r};
    const boucle_error error = find_notation(r, g, range, &c->notation);
    if (!error) c->list = lengths_start(r, c->notation.mark);
    return error;
}

static void count_in_minutes(figure *f)
{
    const int minutes = minutes_in(f->unit);
    if (!minutes || magnitude(f->value.digits) > BOUCLE_MAX_SUM / 60) return;
    f->value = decimal_reduced((decimal){f->value.digits * minutes, f->value.exponent});
    f->style = STYLE_TWO_FIELDS;
    f->unit.size = 0;
}

static void count_in_km(figure *f)
{
    const int64_t size = unit_of(f->unit).millimetres;
    if (size == METRE)
        f->value = decimal_reduced((decimal){f->value.digits, f->value.exponent - 3});
    if (size == METRE || size == KM) f->unit = span_of("km");
}

static bool same_unit(span a, span b)
{
    /* "1 mile" and "2 miles" agree, but "m" and "ms" do not. */
    if (a.size > 2 && a.size == b.size + 1 && lower_case(a.text[b.size]) == 's') a.size--;
    if (b.size > 2 && b.size == a.size + 1 && lower_case(b.text[a.size]) == 's') b.size--;
    for (size_t i = 0; i < a.size && a.size == b.size; i++)
        if (lower_case(a.text[i]) != lower_case(b.text[i])) return false;
    return a.size == b.size;
}

/* 1:45 beside 2:10:00 could be minutes or hours, and 3 km beside 2 mi is no plain 3. */
static boucle_error check_alike(cell_lengths *c, const figure *f, span text, int64_t line)
{
    if (!c->first_text.size) {
        c->style = f->style;
        c->first_text = text;
    }
    if (!c->unit.size) c->unit = f->unit;
    if (f->style != c->style)
        return REFUSE(c->reader, line,
                      "the lengths \"%s\" and \"%s\" are written in different ways, which leaves "
                      "their units open; write them all alike",
                      SHOWN(c->first_text), SHOWN(text));
    if (f->unit.size && !same_unit(f->unit, c->unit))
        return REFUSE(c->reader, line,
                      "\"%s\" is in another unit than the %s before it; use one unit", SHOWN(text),
                      SHOWN(c->unit));
    return BOUCLE_OK;
}

boucle_error cell_lengths_add(cell_lengths *c, span text, int64_t line, figure_kind *kind)
{
    figure f = cell_figure(text, c->notation.mark);
    const char *missing = c->reader->settings.missing;
    if (f.kind == FIGURE_TEXT && !(missing && span_is(text, missing)))
        return refuse_cell(c->reader, text, line, c->notation.mark, "length");
    *kind = f.kind;
    if (c->notation.minutes) count_in_minutes(&f);
    if (c->notation.km && f.kind == FIGURE_NUMBER && f.value.digits && !f.unit.size)
        return REFUSE(
            c->reader, line,
            "\"%s\" could be km or metres, since the other lengths are in both; add its unit",
            SHOWN(text));
    if (c->notation.km) count_in_km(&f);
    const boucle_error error = lengths_add(&c->list, &f, line);
    if (error || c->list.values[c->list.count - 1] == NO_ARC || f.value.digits == 0) return error;
    if (f.value.digits < 0) {
        const bool minus_one = decimal_equal(f.value, (decimal){-1, 0});
        if (minus_one && !c->minus_one_line) c->minus_one_line = line;
        c->other_negatives |= !minus_one;
    }
    return check_alike(c, &f, text, line);
}

boucle_error cell_lengths_finish(const cell_lengths *c, boucle_network *net)
{
    net->style = c->style;
    if (c->unit.size) net->unit = unit_of(c->unit);
    net->decimal_mark = c->notation.mark;
    if (!c->minus_one_line || c->other_negatives || c->reader->settings.missing) return BOUCLE_OK;
    OFFER(c->reader, "missing", "-1", "if it does");
    OFFER(c->reader, "missing", "none", "if it is a length");
    return REFUSE(c->reader, c->minus_one_line,
                  "-1 is the only negative length, and may mean \"no arc\"");
}

boucle_error suspect_cells(const cell_lengths *c, bool zeros_too, boucle_network *net)
{
    const char *missing = c->reader->settings.missing;
    if (missing && span_is(trim(span_of(missing)), "none")) return BOUCLE_OK;
    return find_suspects(net, zeros_too, &c->reader->run);
}
