#include "read/table/kind.h"

#include "read/figure.h"
#include "read/geometry.h"
#include "read/table/evidence.h"
#include "read/table/matrix_block.h"
#include "read/table/offers.h"

static boucle_error refuse_three_numbers(const records *t)
{
    OFFER(t->reader, "read", "arcs", "");
    OFFER(t->reader, "read", "matrix", "");
    OFFER(t->reader, "read", "points", "");
    return REFUSE(t->reader, row_line(t->grid, t->begin),
                  "rows of three numbers could be arcs (from, to, length), a matrix or points "
                  "(name, x, y)");
}

static boucle_error tell_three_numbers(const records *t, const int32_t *at, bool is_square,
                                       format_kind *format)
{
    const column *first = &t->columns[at[0]], *second = &t->columns[at[1]];
    const bool has_gaps = is_square && first->counts.numbers + second->counts.numbers < 6;
    const bool arcs = !has_gaps && first->whole && second->whole;
    bool points = !has_gaps && first->whole && !second->counts.texts &&
                  (!arcs || t->end - t->begin <= MOST_COMPLETE_CITIES);
    const boucle_error error = points ? all_distinct(t, at[0], &points) : BOUCLE_OK;
    if (error) return error;
    if (is_square ? arcs || points : arcs == points) return refuse_three_numbers(t);
    *format = is_square ? FORMAT_MATRIX : arcs ? FORMAT_ARCS : FORMAT_POINTS;
    if (is_square) return BOUCLE_OK;
    return log_note(t->reader->log, "the rows of three numbers were read as %s",
                    arcs ? "arcs: from, to, length" : "points: a name and two coordinates");
}

static word_set all_words(const records *t)
{
    word_set words = 0;
    for (int32_t i = 0; i < t->column_count; i++) {
        const word_set own = t->columns[i].words;
        const bool is_end = names_end(own, WORD_FROM) || names_end(own, WORD_TO);
        /* "start_lat" belongs to an arc's end, and makes no point. */
        if (own & (WORD_X | WORD_Y) && holds_text(&t->columns[i])) continue;
        words |= is_end || !(own & (WORD_FROM | WORD_TO)) ? own : 0;
    }
    return words;
}

/* A matrix may have "km" in its corner, but not over a later column of numbers. */
static bool has_column_of_lengths(const records *t)
{
    for (int32_t i = 2; i < t->column_count; i++)
        if (t->columns[i].words & WORD_LENGTH && holds_numbers(&t->columns[i])) return true;
    return false;
}

static boucle_error tell_records(const records *t, bool is_square, bool rows_are_places,
                                 format_kind *format)
{
    const word_set words = all_words(t);
    int32_t numeric[4], text;
    const int32_t numbers = list_columns(t, holds_numbers, numeric, 4);
    const int32_t texts = list_columns(t, holds_text, &text, 1);
    const bool has_ends = words & WORD_FROM && words & WORD_TO;
    const bool has_place = has_pair(words & WORD_PLACE);
    const bool has_length = words & WORD_LENGTH;
    *format = FORMAT_ARCS;
    if (rows_are_places) *format = FORMAT_POINTS;
    /* "x, y, weight" is also how people head their arcs. */
    if (texts == 0 && numbers == 3 && t->columns[numeric[0]].words == WORD_X &&
        t->columns[numeric[0]].whole && t->columns[numeric[1]].whole &&
        !(t->columns[numeric[2]].words & ~WORD_LENGTH))
        return refuse_three_numbers(t);
    if (has_ends || has_place || texts >= 2 ||
        (has_length && (numbers <= 4 || has_column_of_lengths(t))))
        return BOUCLE_OK;
    const bool indexed = numbers == 4 && t->header != NO_ROW && t->columns[numeric[0]].counts_up &&
                         !t->columns[numeric[0]].header.size;
    const int32_t *three = numeric + indexed;
    if (numbers == 3 + indexed && (texts == 0 || text > three[2])) {
        /* "city1, city2, d" */
        if (t->columns[three[0]].words & t->columns[three[1]].words & WORD_NAME) return BOUCLE_OK;
        return tell_three_numbers(t, three, is_square, format);
    }
    if (texts == 1 && numbers >= 2 && numbers <= 3) {
        /* Either points, or arcs between cities of which most have numbers for names. */
        bool mixed = false;
        for (int32_t i = 0; i < t->column_count; i++)
            mixed |= holds_text(&t->columns[i]) && t->columns[i].counts.numbers > 0;
        if (!mixed) *format = FORMAT_POINTS;
    } else if (texts == 0 && numbers == 2) {
        int64_t digits;
        if (t->columns[numeric[0]].whole && t->columns[numeric[1]].whole &&
            parse_digits(cell(t->grid, t->begin, numeric[0]), &digits)) {
            OFFER(t->reader, "read", "points", "for points");
            OFFER(t->reader, "read", "arcs", "for arcs of length 1");
            return REFUSE(t->reader, row_line(t->grid, t->begin),
                          "rows of two whole numbers could be arcs that lack their lengths, or "
                          "points");
        }
        *format = FORMAT_POINTS;
    } else if (numbers >= 4) {
        *format = FORMAT_MATRIX;
    }
    return BOUCLE_OK;
}

/* Cities may be called X and Y, or Start and End, but hardly "km" or "latitude". */
static bool header_names_cities(const records *t, const matrix_layout *m)
{
    for (int32_t i = 0; i < t->column_count && m->city_count < 4; i++)
        if (t->columns[i].words & (WORD_LENGTH | WORD_LATITUDE) && i != m->side) return false;
    return m->plain_diagonal && m->city_count >= 3;
}

/* Zeros down the diagonal make a matrix of three rows, unless the first column numbers points or
 * the first two could be the arcs of a tour. */
static boucle_error is_small_matrix(const records *t, const matrix_layout *m, bool *is_matrix)
{
    *is_matrix = m->plain_diagonal && block_is_symmetric(m);
    if (*is_matrix || !m->plain_diagonal || t->columns[m->columns[0]].counts_up) return BOUCLE_OK;
    int32_t shared;
    const boucle_error error = count_shared(t, m->columns[0], m->columns[1], &shared);
    *is_matrix = !error && shared < 2;
    return error;
}

boucle_error tell_table(const records *t, const matrix_layout *m, bool rows_are_places,
                        format_kind *format)
{
    const bool three_numbers =
        m->city_count == 3 && !m->triangle && m->side == NO_COLUMN &&
        (m->naming == NAMED_NOWHERE || (m->naming == NAMED_ON_TOP && !m->plain_diagonal));
    *format = FORMAT_MATRIX;
    if (m->city_count && m->naming == NAMED_TWICE) return BOUCLE_OK;
    if (m->city_count && (t->has_keywords ? header_names_cities(t, m) : !three_numbers))
        return BOUCLE_OK;
    bool is_matrix = false;
    const boucle_error error =
        three_numbers && !t->has_keywords ? is_small_matrix(t, m, &is_matrix) : BOUCLE_OK;
    if (error) return error;
    if (is_matrix)
        return log_note(t->reader->log, "the three rows of three numbers were read as a matrix");
    if (t->begin == t->end) *format = FORMAT_ARCS;
    return t->begin == t->end ? BOUCLE_OK : tell_records(t, three_numbers, rows_are_places, format);
}
