#include "read/unpack/workbook/workbook.h"

#include "base/memory.h"
#include "read/unpack/containers.h"
#include "read/unpack/rows.h"
#include "read/unpack/workbook/choice.h"

/* Any zip archive that no other container has claimed. */
bool is_workbook(span start)
{
    return start.size >= 4 && !memcmp(start.text, "PK\3\4", 4);
}

static int compare_mergers(const void *a, const void *b)
{
    return ((const merger *)a)->first_row - ((const merger *)b)->first_row;
}

/* Stored numbers have a point whatever the sheet shows, so 1.234 is not open to doubt. With
 * --decimal comma, which is then about numbers typed as text, they get a comma too. */
static boucle_error settle_cells(book *b, const sheet *s)
{
    boucle_reader *r = b->reader;
    for (const sheet_cell *c = s->cells; c < s->cells + s->cell_count; c++) {
        if (c->kind == CELL_UNKNOWN)
            return REFUSE(r, c->row,
                          "the formula in column %d has no stored value; open the workbook in a "
                          "spreadsheet program and save it",
                          c->column);
        if (c->kind != CELL_FRACTION) continue;
        if (!r->settings.decimal_mark) r->settings.decimal_mark = '.';
        char *point = memchr(b->text + c->text.start, '.', c->text.size);
        if (point) *point = r->settings.decimal_mark;
    }
    return BOUCLE_OK;
}

/* From all times or from none, as lengths must be written alike. */
static void drop_zero_seconds(const book *b, sheet *s)
{
    for (int is_dropping = 0; is_dropping < 2; is_dropping++)
        for (sheet_cell *c = s->cells; c < s->cells + s->cell_count; c++) {
            const span text = text_of(b, c->text);
            if (c->kind != CELL_TIME || text.text[text.size - 3] != ':') continue;
            if (!span_is(span_from(text, text.size - 3), ":00")) return;
            if (is_dropping) c->text.size -= 3;
        }
}

typedef struct column_state {
    piece text;
    int32_t last_row; /* for which the text holds */
} column_state;

static boucle_error add_row(book *b, const column_state *columns, int32_t width, int32_t row,
                            grid *g)
{
    boucle_error error = BOUCLE_OK;
    for (int32_t i = 1; !error && i <= width; i++) {
        const span text = text_of(b, row <= columns[i].last_row ? columns[i].text : (piece){0});
        error = book_charge(b, (int64_t)(text.size + sizeof *g->starts));
        if (!error) error = add_cell(g, text);
    }
    return error ? error : end_cells(g, row, b->reader->log);
}

static boucle_error add_rows(book *b, sheet *s, grid *g)
{
    column_state *columns = alloc_zeroed(LAST_COLUMN + 1, sizeof *columns);
    if (!columns) return BOUCLE_NO_MEMORY;
    if (s->merger_count) qsort(s->mergers, s->merger_count, sizeof *s->mergers, compare_mergers);
    boucle_error error = BOUCLE_OK;
    for (size_t next = 0, m = 0; !error && next < s->cell_count;) {
        const int32_t row = s->cells[next].row;
        int32_t width = 0;
        for (; next < s->cell_count && s->cells[next].row == row; next++) {
            width = s->cells[next].column;
            if (columns[width].last_row < row)
                columns[width] = (column_state){s->cells[next].text, row};
        }
        for (; m < s->merger_count && s->mergers[m].first_row <= row; m++) {
            column_state *c = &columns[s->mergers[m].column];
            if (c->last_row == s->mergers[m].first_row) c->last_row = s->mergers[m].last_row;
        }
        for (int32_t i = width + 1; s->merger_count && i <= g->width; i++)
            if (columns[i].last_row >= row) width = i;
        error = book_charge(b, s->merger_count ? g->width : 0);
        if (!error) error = add_row(b, columns, width, row, g);
    }
    free(columns);
    return error;
}

static boucle_error read_book(book *b)
{
    span start = {b->reader->in.at, (size_t)(b->reader->in.end - b->reader->in.at)};
    if (!is_workbook(start)) return REFUSE(b->reader, 0, "this is no .xlsx or .ods workbook");
    const boucle_error error = archive_open(b->reader, &b->archive);
    if (error) return error;
    if (archive_has(b->archive, "xl/workbook.xml")) return read_xlsx(b);
    if (archive_has(b->archive, "xl/workbook.bin"))
        return REFUSE(b->reader, 0, "this is a binary workbook (.xlsb); save it as .xlsx");
    if (archive_has(b->archive, "content.xml")) return read_ods(b);
    return REFUSE(b->reader, 0,
                  "this zip archive is no .xlsx or .ods workbook; unpack it, or save the sheet as "
                  "CSV");
}

boucle_error unpack_workbook(boucle_reader *r, grid *g)
{
    book b = {.reader = r};
    sheet *s = NULL;
    boucle_error error = read_book(&b);
    if (!error) error = choose_sheet(&b, &s);
    if (!error) r->sheet = shown(text_of(&b, s->name));
    if (!error) error = settle_cells(&b, s);
    if (!error) drop_zero_seconds(&b, s);
    if (!error) error = add_rows(&b, s, g);
    if (!error && !g->row_count) error = REFUSE(r, 0, "the sheet holds nothing but spaces");
    book_free(&b);
    return error;
}

static boucle_error replace_input(input *in, const grid *g)
{
    const size_t most = g->starts[g->cell_count] + (size_t)row_line(g, g->row_count - 1);
    char *text = alloc_zeroed(most + INPUT_PADDING, 1), *end = text;
    if (!text) return BOUCLE_NO_MEMORY;
    int64_t line = 1;
    for (size_t row = 0; row < g->row_count; row++) {
        for (; line < row_line(g, row); line++) *end++ = '\n';
        const char *start = end;
        for (int32_t column = 0; column < row_width(g, row); column++) {
            const span c = cell(g, row, column);
            if (end > start) *end++ = '\t';
            for (size_t i = 0; i < c.size; i++)
                *end++ = (char)(strchr("\t\r\n", c.text[i]) ? ' ' : c.text[i]);
        }
    }
    input_free(in);
    *in = (input){.at = text, .end = end, .line = 1, .ended = true, .buffer = text};
    return BOUCLE_OK;
}

boucle_error begin_lines(boucle_reader *r, boucle_log *log)
{
    boucle_error error = reader_begin(r, log);
    if (error || !span_starts((span){r->in.at, (size_t)(r->in.end - r->in.at)}, "PK")) return error;
    error = tell_container(r);
    if (error || !r->container || r->container->unpack != unpack_workbook) return error;
    r->container = NULL;
    grid g;
    error = grid_start(&g, (dialect){.separator = '\t'});
    if (!error) error = unpack_workbook(r, &g);
    if (!error) error = replace_input(&r->in, &g);
    grid_free(&g);
    return error;
}
