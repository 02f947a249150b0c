#include "read/table/columns.h"

#include "read/figure.h"
#include "read/geometry.h"
#include "read/table/city_names.h"

#include <stdio.h>

static boucle_error refuse_header(const records *t, span wanted)
{
    if (t->header == NO_ROW)
        return REFUSE(t->reader, 0,
                      "--columns names \"%s\", but the table has no header with that; give "
                      "columns by number, from 1",
                      SHOWN(wanted));
    char list[500] = "";
    size_t used = 0;
    for (int32_t i = 0; i < t->column_count && used < sizeof list - 100; i++)
        if (t->columns[i].header.size)
            used += (size_t)snprintf(list + used, sizeof list - used, "%s\"%s\"", used ? ", " : "",
                                     SHOWN(t->columns[i].header));
    return REFUSE(t->reader, row_line(t->grid, t->header),
                  "--columns names \"%s\", but the headers are %s", SHOWN(wanted), list);
}

boucle_error named_column(const records *t, role r, int32_t *index)
{
    const span wanted = t->named.of[r];
    *index = NO_COLUMN;
    int64_t number;
    if (!wanted.size) return BOUCLE_OK;
    if (parse_digits(wanted, &number)) {
        if (number < 1 || number > t->column_count)
            return REFUSE(t->reader, 0, "--columns names column %lld, but the columns are 1 to %d",
                          (long long)number, t->column_count);
        *index = (int32_t)number - 1;
        return BOUCLE_OK;
    }
    if (t->header != NO_ROW && find_header_cell(t->grid, t->header, wanted, index))
        return BOUCLE_NO_MEMORY;
    if (*index == NO_COLUMN || *index + t->shift >= t->column_count)
        return refuse_header(t, wanted);
    *index += t->shift;
    return BOUCLE_OK;
}

int32_t list_columns(const records *t, bool (*wanted)(const column *c), int32_t *list, int32_t most)
{
    int32_t count = 0;
    for (int32_t i = 0; i < t->column_count; i++) {
        if (!wanted(&t->columns[i])) continue;
        if (count < most) list[count] = i;
        count++;
    }
    return count;
}

boucle_error all_distinct(const records *t, int32_t index, bool *distinct)
{
    name_table *seen = names_new(matching_of(t->reader));
    boucle_error error = seen ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    *distinct = true;
    for (size_t row = t->begin; !error && *distinct && row < t->end; row++) {
        int32_t city;
        error = names_add(seen, cell(t->grid, row, index), &city, NULL);
        *distinct = !error && (size_t)city == row - t->begin;
        if (!error) error = spend(t->reader, 20);
    }
    names_free(seen);
    return error;
}

static boucle_error refuse_three_numbers(const records *t)
{
    return REFUSE(t->reader, row_line(t->grid, t->begin),
                  "rows of three numbers could be arcs (from, to, length), a matrix or points "
                  "(name, x, y); say which with --read arcs, --read matrix or --read points");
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
    return log_note(t->reader->log,
                    "the rows of three numbers were read as %s; see --read and --columns",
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

boucle_error tell_records(const records *t, bool is_square, format_kind *format)
{
    const word_set words = all_words(t);
    int32_t numeric[4], text;
    const int32_t numbers = list_columns(t, holds_numbers, numeric, 4);
    const int32_t texts = list_columns(t, holds_text, &text, 1);
    const bool has_ends = words & WORD_FROM && words & WORD_TO;
    const bool has_place = has_pair(words & WORD_PLACE);
    const bool has_length = words & WORD_LENGTH;
    *format = FORMAT_ARCS;
    if (has_place && !(has_ends && has_length)) *format = FORMAT_POINTS;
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
            parse_digits(cell(t->grid, t->begin, numeric[0]), &digits))
            return REFUSE(t->reader, row_line(t->grid, t->begin),
                          "rows of two whole numbers could be arcs that lack their lengths, or "
                          "points; add the lengths, or give --read points");
        *format = FORMAT_POINTS;
    } else if (numbers >= 4) {
        *format = FORMAT_MATRIX;
    }
    return BOUCLE_OK;
}
