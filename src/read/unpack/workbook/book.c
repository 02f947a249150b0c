#include "read/unpack/workbook/book.h"

#include "base/memory.h"
#include "read/figure.h"

#include <math.h>
#include <stdio.h>

enum { FREE_BYTES = 64 << 20, MOST_GROWTH = 5 };

void book_free(book *b)
{
    for (size_t i = 0; i < b->sheet_count; i++) {
        free(b->sheets[i].cells);
        free(b->sheets[i].mergers);
    }
    free(b->sheets);
    free(b->text);
    archive_close(b->archive);
}

boucle_error read_part(book *b, const char *name, xml_handlers handlers)
{
    span bytes;
    const boucle_error error = archive_load(b->archive, name, &bytes);
    if (error) return error;
    b->bytes_unpacked += (int64_t)bytes.size;
    return read_xml(b->reader, bytes, handlers);
}

boucle_error book_charge(book *b, int64_t bytes)
{
    b->bytes_made += bytes;
    if (b->bytes_made <= FREE_BYTES + MOST_GROWTH * b->bytes_unpacked)
        return spend(b->reader, bytes);
    return log_fail(b->reader->log, BOUCLE_TOO_LARGE, 0,
                    "the workbook's cells, with their repeats and gaps, are out of all proportion "
                    "to its size; if it is a real table, save the sheet as CSV");
}

boucle_error add_text(book *b, piece *p, span text)
{
    if (!text.size) return BOUCLE_OK;
    if (b->text_size + text.size > UINT32_MAX)
        return log_fail(b->reader->log, BOUCLE_TOO_LARGE, 0, "a table may hold at most 4 GiB");
    if (!RESERVE(b->text, b->text_capacity, b->text_size + text.size)) return BOUCLE_NO_MEMORY;
    if (!p->size) p->start = (uint32_t)b->text_size;
    memcpy(b->text + b->text_size, text.text, text.size);
    b->text_size += text.size;
    p->size += (uint32_t)text.size;
    return book_charge(b, (int64_t)text.size);
}

boucle_error add_sheet(book *b, const char *name, bool hidden)
{
    if (!RESERVE(b->sheets, b->sheet_capacity, b->sheet_count + 1)) return BOUCLE_NO_MEMORY;
    sheet *s = &b->sheets[b->sheet_count++];
    *s = (sheet){.hidden = hidden};
    const boucle_error error = book_charge(b, sizeof *s);
    return error ? error : add_text(b, &s->name, span_of(name));
}

boucle_error put_cell(book *b, int64_t row, int64_t column, piece text, cell_kind kind)
{
    if (!text.size && kind != CELL_UNKNOWN) return BOUCLE_OK;
    sheet *s = &b->sheets[b->sheet_count - 1];
    const sheet_cell last = s->cell_count ? s->cells[s->cell_count - 1] : (sheet_cell){0};
    if (row < 1 || row > LAST_ROW || column < 1 || column > LAST_COLUMN || row < last.row ||
        (row == last.row && column <= last.column))
        return REFUSE(b->reader, 0, "the sheet \"%s\" is damaged: a cell is out of place",
                      SHOWN(text_of(b, s->name)));
    if (!RESERVE(s->cells, s->cell_capacity, s->cell_count + 1)) return BOUCLE_NO_MEMORY;
    s->cells[s->cell_count++] = (sheet_cell){text, (int32_t)row, (uint16_t)column, (uint8_t)kind};
    return book_charge(b, sizeof(sheet_cell));
}

boucle_error put_merger(book *b, int64_t column, int64_t first_row, int64_t last_row)
{
    if (column > LAST_COLUMN || first_row >= last_row || last_row > LAST_ROW) return BOUCLE_OK;
    sheet *s = &b->sheets[b->sheet_count - 1];
    if (!RESERVE(s->mergers, s->merger_capacity, s->merger_count + 1)) return BOUCLE_NO_MEMORY;
    s->mergers[s->merger_count++] =
        (merger){(int32_t)column, (int32_t)first_row, (int32_t)last_row};
    return BOUCLE_OK;
}

/* Excel stores a typed 4.1 as 4.0999999999999996. */
boucle_error add_number(book *b, piece *p, span stored, cell_kind *kind)
{
    const int64_t past_15_digits = 1000000000000000;
    const figure f = plain_figure(stored);
    *kind = f.kind == FIGURE_NUMBER ? CELL_WHOLE : CELL_TEXT;
    if (f.kind != FIGURE_NUMBER) return add_text(b, p, stored);
    decimal d = f.value;
    int decimals = -d.exponent;
    for (int64_t rest = d.digits; decimals > 0 && rest / past_15_digits; rest /= 10) decimals--;
    if (d.exponent < 0) d = decimal_reduced((decimal){decimal_to_units(d, decimals), -decimals});
    if (d.exponent < 0) *kind = CELL_FRACTION;
    return add_text(b, p, span_of(decimal_text(d).text));
}

boucle_error add_time(book *b, piece *p, double seconds)
{
    const long long whole = llround(fmin(fabs(seconds), 1e18));
    char text[48];
    const int size =
        snprintf(text, sizeof text, "%s%02lld:%02lld:%02lld", whole && seconds < 0 ? "-" : "",
                 whole / 3600, whole / 60 % 60, whole % 60);
    return add_text(b, p, (span){text, (size_t)size});
}
