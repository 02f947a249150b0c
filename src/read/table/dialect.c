/* Each separator is tried on the first lines, and the one that sets most numbers free wins. */
#include "read/table/dialect.h"

#include "read/figure.h"
#include "read/lines.h"
#include "read/table/edge_list.h"
#include "read/table/joined.h"
#include "read/unpack/containers.h"

typedef struct trial {
    dialect dialect;
    int64_t score; /* 0 unless it parts most rows */
    bool even;     /* the later rows all have the same number of filled cells, at least three */
    bool ragged;   /* they differ in their number of cells, empty ones included */
    bool lone;     /* they have one each, as where the separator only ends the line */
    bool joins_numbers; /* a cell such as "3 12" holds several */
} trial;

static bool holds_several_numbers(span text)
{
    int count = 0;
    if (any_figure(text).kind != FIGURE_TEXT) return false;
    for (span word; (word = take_word(&text)).size; count++)
        if (any_figure(word).kind != FIGURE_NUMBER) return false;
    return count > 1;
}

/* Neither the comma in "48.85, 2.35" nor a space in "POINT (2 48)" is the separator. */
static bool has_joined_cell(const grid *g, size_t row)
{
    for (int32_t i = 0; i < row_width(g, row) && i < 32; i++) {
        const span text = cell(g, row, i);
        joined_cell found;
        const bool has_marks =
            memchr(text.text, ',', text.size) && memchr(text.text, '.', text.size);
        if ((has_marks || memchr(text.text, '(', text.size)) && parse_joined(text, &found) &&
            found.is_plain)
            return true;
    }
    return false;
}

static void judge(const grid *g, trial *t)
{
    const size_t middle = g->row_count / 2;
    const int32_t last_filled = count_row(g, g->row_count - 1, 0).filled;
    size_t parted = 0, parted_later = 0, padded = 0, uneven = 0;
    for (size_t row = 0; row < g->row_count; row++) {
        const cell_counts counts = count_row(g, row, 0);
        const bool is_parted = g->rows[row].written > 1;
        const int joined = is_parted && !g->dialect.gaps && has_joined_cell(g, row);
        parted += is_parted;
        parted_later += is_parted && row >= middle;
        t->score += (is_parted + (counts.filled + joined >= 3) * 8) *
                    (1 + ((int64_t)counts.numbers + joined + joined) * 4);
        padded += span_starts(raw_cell(g, row, row_width(g, row) - 1), " ") &&
                  span_starts(raw_cell(g, row, 1), " ");
        if (row == 0) continue;
        uneven += counts.filled != last_filled;
        t->ragged |= g->rows[row].written != g->rows[1].written;
        for (int32_t i = 0; i < row_width(g, row) && counts.texts == 1; i++)
            t->joins_numbers |= holds_several_numbers(cell(g, row, i));
    }
    if (2 * parted < g->row_count && 2 * parted_later <= g->row_count - middle) t->score = 0;
    t->even = !uneven && last_filled >= 3;
    t->lone = !uneven && last_filled == 1;
    t->dialect.padded = 2 * padded > parted;
}

static bool stands_outside_quotes(span sample, char separator)
{
    bool quoted = false;
    for (size_t i = 0; i < sample.size; i++) {
        const char c = sample.text[i];
        if (c == separator && !quoted) return true;
        quoted = c != '\n' && c != '\r' && quoted != (c == '"');
    }
    return false;
}

static boucle_error try_dialect(span sample, char separator, gap_rule gaps, trial *t)
{
    *t = (trial){.dialect = {separator, gaps, false}};
    if (!gaps && !stands_outside_quotes(sample, separator)) return BOUCLE_OK;
    grid g;
    boucle_error error = grid_start(&g, t->dialect);
    for (span line; !error && take_line(&sample, &line);) error = grid_add_line(&g, line, 1, NULL);
    if (error != BOUCLE_NO_MEMORY && g.row_count) judge(&g, t);
    if (!error && !g.row_count) t->score = 1; /* nothing but separators */
    grid_free(&g);
    return error == BOUCLE_NO_MEMORY ? error : BOUCLE_OK;
}

/* Do most lines have their commas only inside numbers, as "A B 1,5" has? */
static bool commas_are_in_numbers(span sample)
{
    int balance = 0;
    for (span line; take_line(&sample, &line);) {
        if (!memchr(line.text, ',', line.size)) continue;
        int words = 0, numbers = 0, others_with_comma = 0;
        for (span word; (word = take_word(&line)).size; words++) {
            const bool is_number = any_figure(word).kind == FIGURE_NUMBER;
            const char *comma = memchr(word.text, ',', word.size);
            numbers += is_number;
            others_with_comma +=
                comma && (!is_number || memchr(comma + 1, ',', word.text + word.size - comma - 1));
        }
        balance += !others_with_comma && (words >= 3 || (words == 2 && numbers == 2)) ? 1 : -1;
    }
    return balance > 0;
}

static boucle_error choose_gaps(span sample, trial *best)
{
    trial wide;
    boucle_error error = try_dialect(sample, '\t', GAPS_ANY, best);
    if (!error) error = try_dialect(sample, '\t', GAPS_WIDE, &wide);
    if (!error && wide.even && !wide.joins_numbers) *best = wide;
    return error;
}

/* Is each line but a header one cell, such as "(3, 4)" or "POINT (3 4)"? */
static bool lines_are_points(span sample)
{
    int count = 0;
    for (span line; take_line(&sample, &line);) {
        joined_cell found;
        line = trim(line);
        if (!line.size || !count++) continue;
        if (!strchr(")]", line.text[line.size - 1]) || !parse_joined(line, &found)) return false;
    }
    return count > 1;
}

static boucle_error guess_dialect(span sample, dialect *d)
{
    *d = (dialect){.separator = '\t'};
    if (lines_are_points(sample)) return BOUCLE_OK;
    trial best = {0}, other;
    for (const char *c = "\t;|,"; *c; c++) {
        if (try_dialect(sample, *c, GAPS_NONE, &other)) return BOUCLE_NO_MEMORY;
        if (other.score > best.score && !(*c == ',' && commas_are_in_numbers(sample))) best = other;
    }
    if (choose_gaps(sample, &other)) return BOUCLE_NO_MEMORY;
    /* Tabs may also just line up columns, alone or among spaces. */
    const bool tabs_line_up =
        best.dialect.separator == '\t' &&
        (best.even ? best.ragged && other.even
                   : best.joins_numbers || (other.even && other.score > 2 * best.score));
    *d = !best.score || tabs_line_up || (best.lone && other.even) ? other.dialect : best.dialect;
    return BOUCLE_OK;
}

static boucle_error find_dialect(boucle_reader *r, span sample, dialect *d)
{
    span rest = sample, first;
    char separator = r->settings.separator;
    if (!separator && take_line(&rest, &first) && first.size == 5 && span_starts(first, "sep="))
        separator = first.text[4];
    if (!separator || separator == '"') return guess_dialect(sample, d);
    trial t;
    const boucle_error error =
        separator == ' ' ? choose_gaps(sample, &t) : try_dialect(sample, separator, GAPS_NONE, &t);
    *d = t.dialect;
    return error;
}

static bool holds_assignment(span line)
{
    while (line.size && !span_starts(line, ":=")) line = span_from(line, 1);
    return line.size > 0;
}

static boucle_error refuse_other_text(boucle_reader *r, span sample)
{
    size_t controls = 0, zeros = 0;
    for (size_t i = 0; i < sample.size; i++) {
        const unsigned char c = (unsigned char)sample.text[i];
        zeros += c == 0;
        controls += c > 0 && c < ' ' && !strchr("\t\n\r\f\x1a\x1b", c);
    }
    if (controls > 2 + sample.size / 32 || zeros > sample.size / 2)
        return REFUSE(r, 0, "this is not a text file; save the table as CSV");
    for (span rest = sample, line; take_line(&rest, &line);) {
        const span word = take_word(&line);
        if ((span_is(word, "param") || span_is(word, "set")) && holds_assignment(line))
            return REFUSE(r, 0,
                          "this is an AMPL or MathProg data file, which is not read here; "
                          "copy its matrix or points into a file of their own");
    }
    const span start = trim(sample);
    if (span_starts(start, "<?xml") || span_starts(start, "<!doctype") ||
        span_starts(start, "<html") || span_starts(start, "<table"))
        return REFUSE(r, 1,
                      "this looks like XML or HTML, which is not read here; save the table as CSV");
    return BOUCLE_OK;
}

boucle_error read_grid(boucle_reader *r, grid *g)
{
    if (r->container) {
        const boucle_error error = grid_start(g, (dialect){.separator = ','});
        return error ? error : r->container->unpack(r, g);
    }
    *g = (grid){0};
    span sample;
    dialect d;
    boucle_error error = peek_sample(r, &sample);
    if (!error && looks_like_edge_list(sample)) return read_edge_list(r, g);
    if (!error) error = refuse_other_text(r, sample);
    if (!error) error = find_dialect(r, sample, &d);
    if (!error) error = grid_start(g, d);
    if (!error) error = grid_load(g, r);
    if (!error && !g->row_count) return REFUSE(r, 1, "the input is empty");
    if (!error && r->legacy)
        error = log_note(r->log, "the text is not UTF-8, and was read as Windows-1252");
    if (!error && g->comment_line)
        error = log_note(r->log, "comments were skipped, the first in line %lld",
                         (long long)g->comment_line);
    return error;
}
