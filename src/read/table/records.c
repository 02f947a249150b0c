#include "read/table/records.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "read/figure.h"
#include "read/table/offers.h"

#include <stdio.h>

enum {
    SAMPLE_ROWS = 1000,
    SAMPLE_CELLS = 200000,
    MOST_HEADERS = 256,
    MOST_FOOTERS = 5,
    FEW_ROWS = 5
};

static size_t sample_end(const grid *g, size_t begin, size_t end)
{
    const size_t rows = (size_t)min32(SAMPLE_ROWS, SAMPLE_CELLS / g->width);
    return end - begin > rows ? begin + rows : end;
}

/* How many cells a row of data has filled: a count that the upper third of the rows reach. */
static int32_t typical_filled(const grid *g)
{
    size_t rows_with[MOST_HEADERS + 1] = {0}, rows = sample_end(g, 0, g->row_count), above = 0;
    for (size_t row = 0; row < rows; row++)
        rows_with[min32(count_row(g, row, 0).filled, MOST_HEADERS)]++;
    int32_t filled = MOST_HEADERS;
    while (3 * (above += rows_with[filled]) <= rows) filled--;
    return filled;
}

/* Does the cell's text come again further down, as a city's name does? */
static bool recurs(const grid *g, size_t row, int32_t index)
{
    const span text = cell(g, row, index);
    const size_t end = sample_end(g, row + 1, g->row_count);
    for (size_t other = row + 1; text.size && other < end; other++) {
        if (span_equal(cell(g, other, 0), cell(g, row, 0)) && !count_row(g, other, 0).numbers)
            continue; /* the header again */
        for (int32_t i = 0; i < min32(row_width(g, other), MOST_HEADERS); i++)
            if (span_equal(text, cell(g, other, i))) return true;
    }
    return false;
}

static bool two_names_recur(const grid *g, size_t row)
{
    int count = 0;
    for (int32_t i = 0; i < min32(row_width(g, row), 8) && count < 2; i++)
        count += any_figure(cell(g, row, i)).kind == FIGURE_TEXT && recurs(g, row, i);
    return count == 2;
}

static bool starts_with_bracket(const grid *g, size_t row)
{
    return row < g->row_count &&
           (span_starts(cell(g, row, 0), "(") || span_starts(cell(g, row, 0), "["));
}

/* Such as ",,km" or "text,text,[min]" under a header. */
static bool is_units_row(const grid *g, size_t row)
{
    const cell_counts counts = count_row(g, row, 0);
    if (counts.numbers || two_names_recur(g, row)) return false;
    if (!counts.texts) return true;
    if (starts_with_bracket(g, row) && starts_with_bracket(g, row + 1)) return false; /* tuples */
    for (int32_t i = 0; i < row_width(g, row); i++) {
        span text = cell(g, row, i);
        if (text.size > 2 && strchr("([", text.text[0])) return true;
        if (span_starts(text, "in ")) text = span_from(text, 3);
        if (is_unit(text) || span_among(text, "° deg degrees h:mm hh:mm unit units")) return true;
    }
    return false;
}

typedef struct row_words {
    word_set all;
    int known;   /* cells with a word that we know */
    bool paired; /* two of them name the ends of an arc, or the coordinates of a point */
} row_words;

static boucle_error read_words(const grid *g, size_t row, row_words *found)
{
    *found = (row_words){0};
    word_set roles = 0;
    for (int32_t i = 0; i < min32(row_width(g, row), MOST_HEADERS); i++) {
        word_set words = 0;
        const span text = cell(g, row, i);
        if (any_figure(text).kind == FIGURE_TEXT && header_words(text, &words))
            return BOUCLE_NO_MEMORY;
        found->all |= words;
        found->known += words != 0;
        const word_set own = names_end(words, WORD_FROM) || names_end(words, WORD_TO)
                                 ? words & (WORD_FROM | WORD_TO)
                                 : words & WORD_PLACE;
        found->paired |= !has_pair(own) && has_pair(roles | own) && !has_pair(roles);
        if (!has_pair(own)) roles |= own;
    }
    return BOUCLE_OK;
}

/* How much the row looks like the header; 0 if not at all. */
static boucle_error rate_header(const records *t, size_t row, int32_t typical, bool past_data,
                                int *rating, bool *paired)
{
    const grid *g = t->grid;
    const cell_counts counts = count_row(g, row, 0);
    *rating = 0;
    *paired = false;
    if (counts.texts < 2 || counts.numbers > counts.texts) return BOUCLE_OK;
    row_words words;
    bool named;
    if (read_words(g, row, &words) || has_named_columns(&t->named, g, row, &named))
        return BOUCLE_NO_MEMORY;
    /* Between blanks, every word of a title is a cell. */
    const bool fits = g->dialect.gaps == GAPS_ANY ? abs(counts.filled - typical) <= 1
                                                  : counts.filled >= min32(typical - 1, 3);
    const bool like_data =
        two_names_recur(g, row) && (counts.numbers || !(words.all & WORD_LENGTH));
    *paired = words.paired && !like_data && (fits || !g->dialect.gaps);
    /* pandas heads a stacked matrix "level_0,level_1,0". */
    const bool stacked = span_is(cell(g, row, !cell(g, row, 0).size), "level_0") && !like_data;
    if (stacked || (named && !counts.numbers))
        *rating = 1000;
    else if (*paired && !(counts.numbers && row > 0))
        *rating = 500 + words.known + 2 * (counts.filled == typical);
    else if (!past_data && fits && !like_data && !counts.numbers && counts.texts == counts.filled)
        *rating = 2 + 2 * min32(words.known, 9) + (counts.filled == typical) - is_units_row(g, row);
    return BOUCLE_OK;
}

static bool is_data(const grid *g, size_t row, int32_t typical)
{
    const cell_counts counts = count_row(g, row, 0);
    return (counts.numbers && counts.filled >= min32(typical, 3)) ||
           (counts.filled >= 2 && two_names_recur(g, row));
}

/* pandas heads columns that have no names 0, 1, 2, and leaves the cell over its index empty. */
static bool numbers_columns(const grid *g)
{
    const int32_t first = !cell(g, 0, 0).size;
    int64_t number;
    for (int32_t i = first; i < g->width; i++)
        if (!parse_digits(cell(g, 0, i), &number) || number != i - first) return false;
    return g->width - first >= 2 && g->row_count > 2;
}

/* Has some column, in every row but the first, a cell of this kind that is no bare integer? */
static bool has_column_of(const grid *g, figure_kind kind)
{
    const size_t end = sample_end(g, 1, g->row_count);
    for (int32_t i = 0; i < g->width; i++) {
        size_t row = 1;
        for (int64_t number; row < end; row++)
            if (parse_digits(cell(g, row, i), &number) || any_figure(cell(g, row, i)).kind != kind)
                break;
        if (row == end) return true;
    }
    return false;
}

/* "0,1,2" is also an arc, so the rows below must be unlike it. */
static bool find_numbered_header(records *t)
{
    const grid *g = t->grid;
    if (!numbers_columns(g)) return false;
    t->has_keywords = has_column_of(g, FIGURE_TEXT);
    if (!t->has_keywords && cell(g, 0, 0).size &&
        !(g->row_count > FEW_ROWS && has_column_of(g, FIGURE_NUMBER)))
        return false;
    t->header = 0;
    t->begin = 1;
    return true;
}

static boucle_error find_header(records *t)
{
    const grid *g = t->grid;
    const answer wanted = t->reader->settings.header;
    if (wanted != NO && find_numbered_header(t)) return BOUCLE_OK;
    const int32_t typical = typical_filled(g);
    const size_t end = g->row_count < MOST_TITLE_ROWS ? g->row_count : MOST_TITLE_ROWS;
    size_t first_data = NO_ROW, first_full = NO_ROW;
    int best = 0;
    for (size_t row = 0; row < end; row++) {
        int rating = 0;
        bool paired = false;
        if (spend(t->reader, 50000)) return BOUCLE_CANCELLED;
        if (wanted != NO && rate_header(t, row, typical, first_data != NO_ROW, &rating, &paired))
            return BOUCLE_NO_MEMORY;
        if (rating > best) {
            best = rating;
            t->header = row;
            t->has_keywords = paired;
        }
        if (first_data == NO_ROW && !rating && is_data(g, row, typical)) first_data = row;
        if (first_full == NO_ROW && count_row(g, row, 0).filled >= min32(typical, 3))
            first_full = row;
    }
    if (wanted == YES && t->header == NO_ROW) t->header = first_full;
    if (wanted == NO && first_full < first_data) first_data = first_full;
    t->begin = t->header != NO_ROW ? t->header + 1 : first_data != NO_ROW ? first_data : 0;
    if (t->header != NO_ROW && t->begin + 1 < g->row_count && is_units_row(g, t->begin)) t->begin++;
    return BOUCLE_OK;
}

static bool stands_above(const grid *g, size_t row, span text)
{
    for (size_t other = 1; other < sample_end(g, 0, row); other++)
        for (int32_t i = 0; i < row_width(g, other); i++)
            if (span_equal(text, raw_cell(g, other, i))) return true;
    return false;
}

/* A remark or totals below the data. */
static bool is_footer(const grid *g, size_t begin, size_t row)
{
    const cell_counts counts = count_row(g, row, 0);
    int32_t totals = 0;
    for (int32_t i = 0; i < min32(row_width(g, row), MOST_HEADERS) && counts.texts <= 2; i++)
        totals += is_total(cell(g, row, i)) && !stands_above(g, row, cell(g, row, i));
    if (totals) return totals == counts.texts;
    if (!counts.texts) return counts.filled == 1 && !cell(g, row, 0).size;
    const cell_counts first = count_row(g, begin, 0);
    /* In a table without numbers, the lack of them marks no remark. */
    if (!first.numbers && counts.filled == first.filled &&
        (counts.filled > 1 || starts_with_bracket(g, row - 1)))
        return false;
    return is_remark(g, row);
}

/* R writes the names of its rows in a first column that the header does not count. */
static boucle_error find_shift(records *t)
{
    const grid *g = t->grid;
    const size_t end = sample_end(g, t->begin, t->end);
    for (size_t row = t->begin; row < end; row++)
        if (g->rows[row].written != g->rows[t->header].written + 1) return BOUCLE_OK;
    word_set words;
    if (header_words(cell(g, t->header, 0), &words)) return BOUCLE_NO_MEMORY;
    const column *first = &t->columns[0], *last = &t->columns[g->rows[t->header].written];
    const bool is_index =
        first->counts_up && !(words & (WORD_ID | WORD_NAME) && !(words & WORD_FROM));
    const bool unfit =
        holds_text(first) ? words & WORD_PLACE : holds_text(&t->columns[1]) && words & WORD_FROM;
    t->shift = last->counts.filled && (is_index || unfit);
    return BOUCLE_OK;
}

boucle_error find_records(records *t, boucle_reader *r, const grid *g, format_kind format)
{
    *t = (records){.reader = r, .grid = g, .header = NO_ROW, .end = g->row_count};
    t->column_count = g->width;
    t->columns = alloc_zeroed((size_t)g->width, sizeof *t->columns);
    boucle_error error = t->columns ? parse_named_columns(r, format, &t->named) : BOUCLE_NO_MEMORY;
    if (!error) error = find_header(t);
    if (error) return error;
    while (t->end > t->begin + 2 && t->end + MOST_FOOTERS > g->row_count &&
           is_footer(g, t->begin, t->end - 1))
        t->end--;
    for (int32_t i = 0; i < t->column_count; i++)
        profile_column(&t->columns[i], g, i, t->begin, sample_end(g, t->begin, t->end));
    const bool has_header = t->header != NO_ROW;
    if (has_header && g->rows[t->header].written < (uint32_t)g->width) error = find_shift(t);
    for (int32_t i = 0; i < t->column_count && !error; i++) {
        column *c = &t->columns[i];
        c->header = has_header ? cell(g, t->header, i - t->shift) : (span){"", 0};
        if (i < MOST_HEADERS && c->header.size)
            error = parse_header(c->header, &c->words, &c->stem);
    }
    return error;
}

boucle_error accept_records(const records *t)
{
    const grid *g = t->grid;
    boucle_log *log = t->reader->log;
    if (t->begin == t->end)
        return REFUSE(t->reader, row_line(g, t->header), "the table has a header, but no rows");
    const bool has_header = t->header != NO_ROW;
    boucle_error error = note_skipped(g, log, 0, has_header ? t->header : t->begin, "a title");
    if (!error && has_header) error = note_skipped(g, log, t->header + 1, t->begin, "units");
    if (!error && t->header == 0 && !t->reader->settings.header && numbers_columns(g)) {
        OFFER(t->reader, "header", "no", "if it is data");
        error = log_note(log, "the first row was taken to number the columns");
    }
    if (!error) error = note_skipped(g, log, t->end, g->row_count, "totals or remarks");
    /* Cells that have slipped would make the columns hard to tell, and the message misleading. */
    bool is_header;
    for (size_t row = t->begin; !error && row < sample_end(g, t->begin, t->end); row++)
        if (!t->reader->settings.columns) error = check_row(t, row, 0, &is_header);
    return error;
}

static bool repeats_header(const records *t, size_t row)
{
    if (t->header == NO_ROW) return false;
    for (int32_t i = 0; i < row_width(t->grid, t->header); i++)
        if (!span_equal(cell(t->grid, row, i), t->columns[i + t->shift].header)) return false;
    return true;
}

boucle_error check_row(const records *t, size_t row, int32_t last_used, bool *is_header)
{
    const grid *g = t->grid;
    *is_header = repeats_header(t, row);
    if (*is_header) return BOUCLE_OK;
    const int32_t written = (int32_t)g->rows[row].written;
    const size_t model = t->header != NO_ROW ? t->header : t->begin + (row == t->begin);
    const int32_t expected = model < t->end ? (int32_t)g->rows[model].written + t->shift : written;
    if (written <= last_used)
        return REFUSE(t->reader, row_line(g, row),
                      "this row has only %d cell%s, and lacks %s; is it cut off?", written,
                      written == 1 ? "" : "s", LABEL(t, last_used));
    if (row_width(g, row) <= expected) return BOUCLE_OK;
    /* A remark after the last number shifts nothing, but the other half of "12,5" does. */
    const bool is_aside = any_figure(cell(g, row, expected)).kind == FIGURE_TEXT &&
                          any_figure(cell(g, row, expected - 1)).kind != FIGURE_TEXT;
    const bool may_slip = g->dialect.separator == ',' || g->dialect.gaps;
    if (is_aside || !may_slip || expected <= last_used) return BOUCLE_OK;
    return REFUSE(t->reader, row_line(g, row),
                  "this row has %d cells, but line %lld has %d; put quotes around a name or a "
                  "number with a %s in it",
                  row_width(g, row), (long long)row_line(g, model), expected,
                  g->dialect.gaps ? "space" : "comma");
}

column_label label_of(const records *t, int32_t index)
{
    column_label label;
    const span header = t->columns[index].header;
    if (header.size)
        snprintf(label.text, sizeof label.text, "\"%s\" (column %d)", SHOWN(header), index + 1);
    else
        snprintf(label.text, sizeof label.text, "column %d", index + 1);
    return label;
}
