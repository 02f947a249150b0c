/* A workbook's filled cells, whichever format they came in. */
#pragma once

#include "read/unpack/xml.h"
#include "read/unpack/zip.h"

/* Spreadsheets end at 16384 columns, and at a million rows or, in LibreOffice, sixteen million. */
enum { LAST_COLUMN = 1 << 14, LAST_ROW = 1 << 24, SECONDS_A_DAY = 86400 };

typedef struct piece {
    uint32_t start, size; /* in the book's text */
} piece;

typedef enum cell_kind {
    CELL_TEXT,
    CELL_WHOLE,    /* a whole number */
    CELL_TIME,     /* or a date */
    CELL_FRACTION, /* a number with a decimal point */
    CELL_UNKNOWN   /* a formula whose value was not stored */
} cell_kind;

typedef struct sheet_cell {
    piece text;
    int32_t row;     /* from 1 */
    uint16_t column; /* from 1 */
    uint8_t kind;
} sheet_cell;

/* Cells of one column that are merged. The first one's value holds for them all. */
typedef struct merger {
    int32_t column, first_row, last_row;
} merger;

typedef struct sheet {
    piece name;
    bool hidden;
    sheet_cell *cells; /* row by row */
    merger *mergers;
    size_t cell_count, cell_capacity, merger_count, merger_capacity;
} sheet;

typedef struct book {
    boucle_reader *reader;
    archive *archive;
    sheet *sheets;
    char *text;
    size_t sheet_count, sheet_capacity, text_size, text_capacity;
    int64_t bytes_unpacked, bytes_made;
} book;

boucle_error read_xlsx(book *b);
boucle_error read_ods(book *b);
void book_free(book *b);

boucle_error read_part(book *b, const char *name, xml_handlers handlers);

/* Counts bytes that are about to be made, and refuses a small file that would fill the memory by
 * repeating itself. */
boucle_error book_charge(book *b, int64_t bytes);

/* Appends to `p`, which is empty or else the last text that was added. */
boucle_error add_text(book *b, piece *p, span text);

static inline span text_of(const book *b, piece p)
{
    return (span){p.size ? b->text + p.start : "", p.size};
}

boucle_error add_sheet(book *b, const char *name, bool hidden);
/* These two add to the last sheet. An empty cell is left out. */
boucle_error put_cell(book *b, int64_t row, int64_t column, piece text, cell_kind kind);
boucle_error put_merger(book *b, int64_t column, int64_t first_row, int64_t last_row);

/* A stored number, to the 15 digits that a spreadsheet shows. */
boucle_error add_number(book *b, piece *p, span stored, cell_kind *kind);
/* As 25:00:15, to the second. */
boucle_error add_time(book *b, piece *p, double seconds);

static inline bool is_named(const xml_element *e, const char *name)
{
    return !strcmp(e->name, name);
}

/* Empty if there is none. */
static inline span attribute(const xml_element *e, const char *name)
{
    const char *value = xml_attribute(e, name);
    return span_of(value ? value : "");
}
