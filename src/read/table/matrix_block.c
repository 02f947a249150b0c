#include "read/table/matrix_block.h"

#include "base/numbers.h"
#include "read/figure.h"

#include <math.h>

enum { SAMPLED = 40 };

bool block_holds_lengths(const matrix_layout *m, const char *missing)
{
    cell_counts counts = {0};
    span repeated = {"", 0}; /* a word for "no arc", which --missing can name */
    int32_t repeats = 0;
    for (int32_t row = 0; row < min32(m->row_count, SAMPLED); row++) {
        for (int32_t i = 0; i < min32(m->column_count, SAMPLED); i++) {
            const span text = block_cell(m, row, i);
            const int32_t texts = counts.texts;
            if (i != row && !(missing && span_is(text, missing))) count_cell(&counts, text);
            if (counts.texts > texts && !repeated.size) repeated = text;
            repeats += counts.texts > texts && span_equal(text, repeated);
        }
    }
    return (repeats > 1 && repeats == counts.texts) || 3 * counts.texts <= counts.filled;
}

/* The columns up to the row's last filled cell. */
static int32_t filled_width(const matrix_layout *m, int32_t row)
{
    int32_t width = m->column_count;
    while (width > 0 && !block_cell(m, row, width - 1).size) width--;
    return width;
}

static bool is_slid_left(const matrix_layout *m, int32_t first_width)
{
    if (first_width < 2 || m->row_count < first_width || m->row_count > first_width + 1)
        return false;
    const grid_row *rows = m->grid->rows + m->first_row;
    if (first_width == 2 && rows[0].written == rows[1].written) return false;
    for (int32_t row = 0; row < m->row_count; row++) {
        if (filled_width(m, row) != first_width - row || run_spend(m->run, first_width))
            return false;
        for (int32_t i = 0; i < first_width - row; i++)
            if (!block_cell(m, row, i).size) return false;
    }
    return true;
}

static bool half_is_empty(const matrix_layout *m, bool upper)
{
    for (int32_t row = 0; row < m->row_count && !run_spend(m->run, m->column_count); row++) {
        const int32_t end = upper ? m->column_count : min32(row, m->column_count);
        for (int32_t i = upper ? row + 1 : 0; i < end; i++)
            if (block_cell(m, row, i).size) return false;
    }
    return true;
}

void find_triangle(matrix_layout *m)
{
    const int32_t first_width = filled_width(m, 0);
    m->slid_left = is_slid_left(m, first_width);
    m->slack = m->column_count - first_width;
    m->triangle = m->slid_left              ? UPPER_TRIANGLE
                  : half_is_empty(m, true)  ? LOWER_TRIANGLE
                  : half_is_empty(m, false) ? UPPER_TRIANGLE
                                            : NO_TRIANGLE;
}

static bool is_zero(span text)
{
    const figure f = any_figure(text);
    return f.kind == FIGURE_NUMBER && f.value.digits == 0;
}

static double value_at(const matrix_layout *m, int32_t row, int32_t index, char mark)
{
    const figure f = cell_figure(block_cell(m, row, index), mark);
    return f.kind == FIGURE_NUMBER ? decimal_to_double(f.value) : 0;
}

bool diagonal_is_plain(const matrix_layout *m, int32_t down)
{
    const int32_t top = max32(down, 0), left = max32(-down, 0);
    const int32_t count = min32(m->row_count - top, m->column_count - left);
    if (count < 1) return false;
    const span first = block_cell(m, top, left);
    int32_t texts = 0;
    bool nothing = true, same = count > 2;
    for (int32_t i = 0; i < count; i++) {
        const span text = block_cell(m, top + i, left + i);
        const figure_kind kind = any_figure(text).kind;
        nothing &=
            kind == FIGURE_TEXT ? span_equal(text, first) : kind != FIGURE_NUMBER || is_zero(text);
        texts += kind == FIGURE_TEXT;
        same &= span_equal(text, first);
    }
    /* Cities at equal steps along a road give one value too, but not the largest. */
    const int32_t last_row = m->row_count - 1, last = m->column_count - 1;
    const double far = fmax(value_at(m, last_row, 0, '.'), value_at(m, 0, last, '.'));
    return (nothing && (texts == 0 || texts == count)) ||
           (same && (value_at(m, top, left, '.') > far || value_at(m, top, left, '.') < 0));
}

bool diagonal_is_reversed(const matrix_layout *m)
{
    if (m->plain_diagonal || m->row_count < 3) return false;
    for (int32_t row = 0; row < m->row_count; row++)
        if (!is_zero(block_cell(m, row, m->column_count - 1 - row))) return false;
    return true;
}

bool diagonal_is_names(const matrix_layout *m)
{
    for (int32_t i = 0; i < m->row_count; i++)
        if (any_figure(block_cell(m, i, i)).kind != FIGURE_TEXT) return false;
    return m->row_count > 1 && !span_equal(block_cell(m, 0, 0), block_cell(m, 1, 1));
}

bool block_is_symmetric(const matrix_layout *m)
{
    for (int32_t row = 1; row < min32(m->row_count, SAMPLED); row++)
        for (int32_t i = 0; i < row; i++)
            if (!span_equal(block_cell(m, row, i), block_cell(m, i, row))) return false;
    return true;
}

/* Totals that were rounded for display may be a little off. */
static bool edges_are_sums(const matrix_layout *m, char mark)
{
    const int32_t last = m->row_count - 1;
    double all = 0;
    for (int32_t i = 0; i < last && !run_spend(m->run, 20 * (int64_t)last); i++) {
        double across = 0, down = 0;
        for (int32_t j = 0; j < last; j++) {
            across += value_at(m, i, j, mark);
            down += value_at(m, j, i, mark);
        }
        if (fabs(across - value_at(m, i, last, mark)) > 1e-3 * fabs(across) ||
            fabs(down - value_at(m, last, i, mark)) > 1e-3 * fabs(down))
            return false;
        all += across;
    }
    return all != 0;
}

void drop_totals(matrix_layout *m)
{
    if (m->row_count < 2 || m->column_count < 2) return;
    const int32_t last_row = m->row_count - 1, last = m->column_count - 1;
    const span corner = block_cell(m, last_row, last);
    if (is_zero(corner)) return; /* the last city's own diagonal */
    bool row = m->side != NO_COLUMN && is_total(trim(side_label(m, last_row)));
    bool column_too = m->top != NO_ROW && is_total(trim(top_label(m, last)));
    if (last_row == last) {
        const bool labelled_once =
            (row && m->top == NO_ROW) || (column_too && m->side == NO_COLUMN);
        const bool like_diagonal = span_equal(corner, block_cell(m, 0, 0));
        const bool needs_sums = row || column_too ? like_diagonal : last >= 3 && !like_diagonal;
        if (needs_sums)
            row = column_too = edges_are_sums(m, '.') || edges_are_sums(m, ',');
        else if (labelled_once)
            row = column_too = true;
    }
    m->row_count -= row;
    m->column_count -= column_too;
    m->dropped_totals = row || column_too;
}
