#include "read/table/matrix_labels.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "read/figure.h"
#include "read/table/city_names.h"
#include "read/table/matrix_block.h"

enum { MOST_OTHER_COLUMNS = 5 };

typedef struct labels {
    cell_counts counts;
    bool text, count_up, varied;
} labels;

static labels describe_labels(const matrix_layout *m, bool on_top)
{
    labels l = {.count_up = true};
    int64_t first = 0, number = 0;
    span word = {"", 0};
    for (int32_t i = 0; i < (on_top ? m->column_count : m->row_count); i++) {
        const span text = trim(on_top ? top_label(m, i) : side_label(m, i));
        const int32_t texts = l.counts.texts;
        count_cell(&l.counts, text);
        if (l.counts.texts > texts) {
            l.varied |= texts && !span_equal(text, word);
            word = text;
        }
        l.count_up &= parse_digits(text, &number) && (i ? number == first + i : number <= 1);
        if (i == 0) first = number;
    }
    l.text = l.counts.texts > l.counts.numbers && 2 * l.counts.texts >= l.counts.filled;
    return l;
}

static bool side_has(const matrix_layout *m, span name)
{
    for (size_t row = m->first_row; row < m->end; row++)
        if (span_equal(name, cell(m->grid, row, m->side))) return true;
    return false;
}

/* The first column, unless another near an edge has the names that are on top. */
static int32_t find_side(const matrix_layout *m, int32_t first, int32_t last)
{
    const grid *g = m->grid;
    for (int32_t i = first; m->top != NO_ROW && m->row_count > 1 && i <= last; i++) {
        if (i > first + MOST_OTHER_COLUMNS) i = last;
        int found = 0;
        for (size_t row = m->first_row; row < m->first_row + 2; row++) {
            const span name = cell(g, row, i);
            bool on_top = false;
            for (int32_t j = 0; j < row_width(g, m->top) && !on_top; j++)
                on_top = j != i && span_equal(name, cell(g, m->top, j));
            found += on_top && any_figure(name).kind == FIGURE_TEXT;
        }
        if (found == 2 || (found && i == first)) return i;
    }
    return first;
}

/* Remarks, an index or coordinates beside the lengths. A city's column must never pass for one,
 * or a file that is cut off would lose that city. */
static boucle_error is_other_column(const matrix_search *s, const matrix_layout *m, int32_t index,
                                    bool *is_other)
{
    const span header = cell(s->grid, m->top, index - m->top_shift);
    *is_other = false;
    if (m->side == NO_COLUMN ? index < m->row_count || m->row_count < 3 : side_has(m, header))
        return BOUCLE_OK;
    cell_counts counts = {0};
    for (size_t row = m->first_row; row < m->end && !counts.numbers; row++)
        count_cell(&counts, cell(s->grid, row, index));
    *is_other = counts.texts && !counts.numbers;
    if (*is_other || m->side == NO_COLUMN) return BOUCLE_OK;
    word_set words;
    if (header_words(header, &words)) return BOUCLE_NO_MEMORY;
    *is_other = (index < m->side && m->column_count == 0 && (!header.size || words & WORD_ID)) ||
                (words & (WORD_LATITUDE | WORD_LONGITUDE | WORD_ASIDE) && !(words & WORD_NAME) &&
                 !memchr(header.text, ' ', header.size));
    return BOUCLE_OK;
}

/* Sets the block's rows and columns; it has none if a cell lies outside them. */
static boucle_error find_block(const matrix_search *s, matrix_layout *m, bool has_top,
                               bool has_side)
{
    const grid *g = s->grid;
    m->top = has_top ? m->start : NO_ROW;
    m->first_row = m->start + has_top;
    m->row_count = (int32_t)(m->end - m->first_row);
    int32_t first = 0, last = g->width - 1;
    while (first < last && s->rows_filled[first] <= m->first_row) first++;
    while (last > first && s->rows_filled[last] <= m->first_row) last--;
    m->side = has_side ? find_side(m, first, last) : NO_COLUMN;
    if (has_top && m->side == first && cell(g, m->top, first).size)
        m->top_shift = (int32_t)g->rows[m->top].written == last ||
                       (side_has(m, cell(g, m->top, first)) &&
                        any_figure(cell(g, m->top, first)).kind == FIGURE_TEXT);
    for (int32_t i = has_side ? first : 0; i <= g->width; i++) {
        const bool filled = i < g->width && s->rows_filled[i] > m->first_row;
        const bool labelled = has_top && cell(g, m->top, i - m->top_shift).size;
        const bool near_edge = i <= first + MOST_OTHER_COLUMNS || i + MOST_OTHER_COLUMNS >= last;
        bool is_other = false;
        if (i == m->side) continue;
        if (has_top && filled && near_edge && is_other_column(s, m, i, &is_other))
            return BOUCLE_NO_MEMORY;
        if (is_other && !m->dropped_column) m->dropped_column = i + 1;
        if (is_other) continue;
        if (has_top && filled && !labelled) m->row_count = 0;
        if (has_top ? labelled : filled) m->columns[m->column_count++] = i;
    }
    return BOUCLE_OK;
}

/* Sets the number of cities from the block's size, where labels cannot be matched. */
static bool fits_by_size(matrix_layout *m)
{
    const int32_t rows = m->row_count, columns = m->column_count;
    const bool lower = m->triangle == LOWER_TRIANGLE;
    m->plain_diagonal = diagonal_is_plain(m, 0);
    m->city_count = max32(rows, columns);
    if (rows == columns) {
        if (m->naming != NAMED_NOWHERE) return true;
        if (diagonal_is_names(m)) {
            m->naming = NAMED_ON_DIAGONAL;
            m->plain_diagonal = true;
        }
        if (m->plain_diagonal || !m->triangle || rows == 1) return true;
        m->city_count++;
    } else {
        /* A triangle without its diagonal is a row or a column short of its labels. */
        if (!m->triangle || abs(rows - columns) != 1 || m->city_count < 3 ||
            m->naming != (rows > columns ? NAMED_AT_SIDE : NAMED_ON_TOP))
            return false;
        const int32_t down = lower == (rows > columns) ? rows - columns : 0;
        if (diagonal_is_plain(m, down) || (down && !m->slid_left && !m->plain_diagonal))
            return false;
    }
    m->first_row_city = lower && rows < m->city_count;
    m->first_column_city = !lower && columns < m->city_count;
    m->plain_diagonal = true;
    return true;
}

/* How many different names are both on top and at the side. */
static boucle_error count_matches(const matrix_search *s, const matrix_layout *m, int32_t *matches)
{
    name_table *top = names_new(matching_of(s->reader));
    bool *matched = alloc_zeroed((size_t)m->column_count, sizeof *matched);
    boucle_error error = top && matched ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    int32_t city;
    *matches = 0;
    for (int32_t i = 0; !error && i < m->column_count; i++)
        error = names_add(top, trim(top_label(m, i)), &city, NULL);
    for (int32_t row = 0; !error && row < m->row_count; row++) {
        error = names_find(top, trim(side_label(m, row)), &city);
        if (error || city == NO_CITY) continue;
        *matches += !matched[city];
        matched[city] = true;
    }
    names_free(top);
    free(matched);
    return error;
}

/* R turns the headers "Le Mans" and "12" into "Le.Mans" and "X12". */
static bool top_is_side_by_r(const matrix_layout *m)
{
    for (int32_t i = 0; i < m->row_count; i++) {
        span top = trim(top_label(m, i));
        const span side = trim(side_label(m, i));
        if (top.size == side.size + 1 && top.text[0] == 'X') top = span_from(top, 1);
        if (top.size != side.size) return false;
        for (size_t j = 0; j < top.size; j++)
            if (top.text[j] != side.text[j] &&
                (top.text[j] != '.' || is_letter(side.text[j]) || is_digit(side.text[j])))
                return false;
    }
    return true;
}

/* A slip in one name, where the others stand in one order and the diagonal bears that out. */
static bool one_label_differs(const matrix_layout *m)
{
    int32_t differing = 0;
    for (int32_t i = 0; i < m->row_count; i++) {
        const span top = trim(top_label(m, i)), side = trim(side_label(m, i));
        if (span_equal(top, side)) continue;
        if (differing++ || !side.size || side_has(m, top)) return false;
        for (int32_t j = 0; j < m->column_count; j++)
            if (span_equal(side, trim(top_label(m, j)))) return false;
    }
    return differing && m->row_count > 3 && !m->triangle && diagonal_is_plain(m, 0);
}

/* Every symmetric matrix has the same numbers on top as at the side. They are labels only if the
 * corner is no length, and not what the diagonal holds either. */
static bool numbers_are_labels(const matrix_search *s, const matrix_layout *m)
{
    const span corner = cell(m->grid, m->top, m->side);
    if (m->top_shift || s->reader->settings.header == YES) return m->column_count > 1;
    const bool from_zero = span_is(trim(top_label(m, 0)), "0") && describe_labels(m, true).count_up;
    return any_figure(corner).kind != FIGURE_NUMBER &&
           (from_zero || !span_equal(corner, block_cell(m, 0, 0)));
}

static boucle_error fit_both_labels(const matrix_search *s, matrix_layout *m, fit *result)
{
    const labels top = describe_labels(m, true), side = describe_labels(m, false);
    const int32_t rows = m->row_count, columns = m->column_count;
    const bool numbers = !top.text && !side.text;
    if (numbers && !numbers_are_labels(s, m)) return BOUCLE_OK;
    /* Only a triangle's rows can be no longer than a top row without a corner. */
    if (m->top_shift && !m->triangle && m->columns[columns - 1] >= s->grid->width) return BOUCLE_OK;
    int32_t matches;
    const boucle_error error = count_matches(s, m, &matches);
    if (error) return error;
    const int32_t spare = m->triangle && min32(rows, columns) > 1;
    if (m->dropped_column && matches < 2) return BOUCLE_OK;
    const bool misspelt = rows == columns && !numbers && one_label_differs(m);
    if (matches >= max32(rows, columns) - spare) {
        *result = FITS;
    } else if (rows == columns && rows > 1 && (!matches || top_is_side_by_r(m) || misspelt)) {
        const bool labelled = (top.text || top.count_up) && (side.text || side.count_up);
        m->naming = side.text || !top.text ? NAMED_AT_SIDE : NAMED_ON_TOP;
        m->by_position = top.text && side.text && (!matches || !top_is_side_by_r(m));
        if (labelled && fits_by_size(m) && (m->plain_diagonal || s->insist)) *result = FITS;
        return BOUCLE_OK;
    } else if (!numbers && 2 * matches >= min32(rows, columns) && matches > 1) {
        *result = MISMATCHED_NAMES;
    }
    m->naming = NAMED_TWICE;
    m->city_count = rows;
    return BOUCLE_OK;
}

static bool fits_one_label(const matrix_search *s, matrix_layout *m, bool on_top)
{
    const labels l = describe_labels(m, on_top);
    m->naming = on_top ? NAMED_ON_TOP : NAMED_AT_SIDE;
    if (!fits_by_size(m)) return false;
    if (on_top && s->reader->settings.header == YES) return true;
    if (l.text && 2 * l.counts.filled <= m->city_count) return false; /* a title, not names */
    if (l.text) return s->insist || m->plain_diagonal || m->city_count >= 4 - on_top;
    /* Numbers at the side of an upper triangle would fill the half that is empty. */
    if (!on_top && l.count_up && m->triangle == UPPER_TRIANGLE && !m->slid_left &&
        m->first_column_city && m->city_count > 3)
        return true;
    return m->row_count == m->column_count && m->plain_diagonal && (!m->triangle || l.count_up) &&
           l.counts.numbers == m->city_count &&
           (m->city_count > 3 || (l.count_up && m->city_count > 2 - s->insist));
}

/* Ids such as postcodes along both edges. A symmetric matrix whose first row rises looks the same,
 * so they must rise by ones from 100 or more, or the rest must not be symmetric. */
static bool edges_may_be_ids(const matrix_layout *inner)
{
    int64_t first = 0, last = -1, number;
    for (int32_t i = 0; i < inner->row_count; i++) {
        const span text = trim(top_label(inner, i));
        if (!span_equal(text, trim(side_label(inner, i))) || !parse_digits(text, &number) ||
            number <= last)
            return false;
        if (i == 0) first = number;
        last = number;
    }
    return (first >= 100 && last - first == inner->row_count - 1) || !block_is_symmetric(inner);
}

static bool first_column_counts_up(const matrix_layout *m)
{
    int64_t first = 0, number;
    for (int32_t row = 0; row < m->row_count; row++) {
        if (!parse_digits(block_cell(m, row, 0), &number)) return false;
        if (row == 0) first = number;
        if (number != first + row) return false;
    }
    return true;
}

static bool fits_unlabelled(matrix_layout *m)
{
    if (!fits_by_size(m)) return false;
    if (m->naming == NAMED_ON_DIAGONAL) return true;
    if (m->row_count == 1) return true;
    const cell_counts first = count_row(m->grid, m->first_row, 0);
    if (first.texts && !diagonal_is_plain(m, 0)) return false;
    matrix_layout inner = *m;
    inner.top = inner.first_row++;
    inner.side = *inner.columns++;
    inner.row_count--;
    inner.column_count--;
    const labels top = describe_labels(&inner, true), side = describe_labels(&inner, false);
    m->may_have_labels = !m->triangle && inner.row_count > 2 &&
                         ((top.count_up && side.count_up) || edges_may_be_ids(&inner));
    m->may_have_side =
        m->triangle && m->row_count > 2 && first_column_counts_up(m) && m->first_row_city;
    /* One word for "no arc" may fill an edge, but different words are names. */
    return inner.row_count < 2 || !((top.text && top.varied) || (side.text && side.varied));
}

/* Rows such as "Code" or "Group" may describe the columns, above a row for each of those. */
static boucle_error skip_described_columns(matrix_layout *m)
{
    const int32_t extra = m->row_count - m->column_count;
    if (extra < 1 || extra > MOST_OTHER_COLUMNS || m->column_count < 3) return BOUCLE_OK;
    for (int32_t i = 0; i < m->column_count; i++)
        if (!span_equal(trim(top_label(m, i)), trim(side_label(m, extra + i)))) return BOUCLE_OK;
    matrix_layout rest = *m;
    rest.first_row += (size_t)extra;
    rest.row_count -= extra;
    /* One full row of numbers may as well be a city whose column was lost. */
    bool described = false;
    for (size_t row = m->first_row; row < rest.first_row; row++) {
        word_set words = 0;
        if (header_words(cell(m->grid, row, m->side), &words)) return BOUCLE_NO_MEMORY;
        described |= count_row(m->grid, row, m->side + 1).texts > 1 ||
                     words & (WORD_ID | WORD_ASIDE | WORD_LATITUDE);
    }
    if (described && diagonal_is_plain(&rest, 0)) *m = rest;
    return BOUCLE_OK;
}

boucle_error try_labels(const matrix_search *s, matrix_layout *m, bool has_top, bool has_side,
                        fit *result)
{
    const answer header = s->reader->settings.header;
    *result = NO_FIT;
    if (header == (has_top ? NO : YES)) return BOUCLE_OK;
    if (find_block(s, m, has_top, has_side)) return BOUCLE_NO_MEMORY;
    if (!m->row_count || !m->column_count) return BOUCLE_OK;
    /* pandas puts the name of its index in a row of its own, and others put units there. */
    if (has_top && m->row_count > m->column_count && !count_row(m->grid, m->first_row, 0).numbers) {
        int32_t index = -1;
        const span name = trim(side_label(m, 0));
        if (name.size && find_header_cell(m->grid, m->top, name, &index)) return BOUCLE_NO_MEMORY;
        m->first_row += index < 0;
        m->row_count -= index < 0;
    }
    if (has_top && has_side && skip_described_columns(m)) return BOUCLE_NO_MEMORY;
    drop_totals(m);
    if (m->row_count > 2 * m->column_count + 1 ||
        !block_holds_lengths(m, s->reader->settings.missing))
        return BOUCLE_OK;
    find_triangle(m);
    if (has_top && has_side) return fit_both_labels(s, m, result);
    /* Any two words would otherwise be a matrix of one city. */
    if (m->row_count == 1 && (any_figure(block_cell(m, 0, 0)).kind != FIGURE_NUMBER ||
                              !(s->insist || diagonal_is_plain(m, 0))))
        return BOUCLE_OK;
    if (has_top || has_side ? fits_one_label(s, m, has_top) : fits_unlabelled(m)) *result = FITS;
    return BOUCLE_OK;
}
