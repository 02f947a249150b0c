/* Title rows and remarks are left out one by one, until what remains is a matrix with labels on
 * both sides, on one or on none. */
#include "read/table/matrix_layout.h"

#include "base/memory.h"
#include "read/figure.h"
#include "read/table/matrix_labels.h"

#include <string.h>

enum { MOST_REMARKS = 5 };

/* "5 5" or "5 x 5" above that many rows, with or without one of names. */
static bool gives_size(const grid *g, size_t row)
{
    int64_t size;
    const size_t below = g->row_count - row - 1;
    const int32_t second = 1 + span_among(cell(g, row, 1), "x × by");
    return row_width(g, row) == second + 1 && span_equal(cell(g, row, 0), cell(g, row, second)) &&
           parse_digits(cell(g, row, 0), &size) && size <= g->width &&
           (below == (size_t)size || below == (size_t)size + 1);
}

static bool may_be_title(const matrix_search *s, size_t row)
{
    const grid *g = s->grid;
    const cell_counts counts = count_row(g, row, 0);
    if (span_is(cell(g, row, 0), "0") && counts.filled == 1) return false; /* a triangle's tip */
    if (gives_size(g, row)) return true;
    if (counts.filled == 1 || (counts.texts && counts.filled == 2 && g->width > 3)) return true;
    if (g->dialect.gaps == GAPS_ANY) return counts.texts > counts.numbers;
    /* A full row of text is a header, unless another follows it. */
    return !counts.numbers && (counts.filled < g->width - 1 || !count_row(g, row + 1, 0).numbers);
}

static bool may_be_remark(const grid *g, size_t row)
{
    const cell_counts counts = count_row(g, row, 0);
    return counts.texts && !counts.numbers && (counts.filled <= 2 || g->dialect.gaps == GAPS_ANY);
}

static boucle_error try_rows(const matrix_search *s, size_t start, size_t end, matrix_layout *best,
                             fit *best_fit)
{
    for (int way = 3; way >= 0 && *best_fit != FITS; way--) {
        matrix_layout m = {.grid = s->grid,
                           .run = &s->reader->run,
                           .start = start,
                           .end = end,
                           .columns = s->columns};
        fit result;
        boucle_error error = try_labels(s, &m, way & 2, way & 1, &result);
        if (!error) error = spend(s->reader, 100 * (int64_t)s->grid->width);
        if (error) return error;
        if (result <= *best_fit) continue;
        m.columns = memcpy(best->columns, m.columns, (size_t)m.column_count * sizeof *m.columns);
        *best = m;
        *best_fit = result;
        break;
    }
    return BOUCLE_OK;
}

static boucle_error search_rows(matrix_search *s, matrix_layout *best)
{
    const grid *g = s->grid;
    size_t most_end = g->row_count;
    while (most_end + MOST_REMARKS > g->row_count && is_remark(g, most_end - 1)) most_end--;
    size_t least_end = most_end;
    while (least_end > 2 && least_end + MOST_REMARKS > g->row_count &&
           may_be_remark(g, least_end - 1))
        least_end--;
    for (size_t row = 0; row < least_end; row++) {
        for (int32_t i = 0; i < row_width(g, row); i++)
            if (cell(g, row, i).size) s->rows_filled[i] = row + 1;
        if (spend(s->reader, row_width(g, row))) return BOUCLE_CANCELLED;
    }
    fit best_fit = NO_FIT;
    boucle_error error = BOUCLE_OK;
    for (size_t start = 0; !error && best_fit != FITS; start++) {
        for (size_t end = most_end; !error && end >= least_end && end > start; end--)
            error = try_rows(s, start, end, best, &best_fit);
        if (start + 1 >= least_end || start == MOST_TITLE_ROWS || !may_be_title(s, start)) break;
    }
    return error;
}

/* Any two of its rows might pass for a tiny matrix between titles and remarks. */
static bool lists_pairs_of_names(const grid *g)
{
    size_t row = 0;
    while (g->width == 2 && row < g->row_count && count_row(g, row, 0).texts == 2) row++;
    return row > 2 && row + 1 >= g->row_count;
}

boucle_error find_matrix(boucle_reader *r, const grid *g, bool insist, matrix_layout *m)
{
    *m = (matrix_layout){0};
    if (g->row_count > 2 * (size_t)g->width + MOST_TITLE_ROWS + MOST_REMARKS) return BOUCLE_OK;
    if (!insist && lists_pairs_of_names(g)) return BOUCLE_OK;
    const size_t width = (size_t)g->width;
    matrix_search s = {r, g, insist, alloc_zeroed(width, sizeof *s.rows_filled),
                       alloc_array(width + 1, sizeof *s.columns)};
    m->columns = alloc_array(width + 1, sizeof *m->columns);
    const boucle_error error =
        s.rows_filled && s.columns && m->columns ? search_rows(&s, m) : BOUCLE_NO_MEMORY;
    free(s.rows_filled);
    free(s.columns);
    return error;
}

/* In a table that starts with rows of 1, 2 and 3 cells, the first that does not go on so. */
static size_t find_break_in_triangle(const grid *g)
{
    size_t row = 0;
    while (row < g->row_count && g->rows[row].written == row + 1) row++;
    return row >= 3 && row < g->row_count ? row : NO_ROW;
}

boucle_error refuse_as_matrix(const records *t)
{
    const grid *g = t->grid;
    const size_t broken = find_break_in_triangle(g);
    if (broken != NO_ROW)
        return REFUSE(t->reader, row_line(g, broken),
                      "this row of the triangle has %u cells, but needs %zu; is the file cut off?",
                      g->rows[broken].written, broken + 1);
    const size_t count = t->end - t->begin, middle = t->begin + count / 2;
    const size_t model =
        count > 2 && g->rows[middle].written != g->rows[middle - 1].written ? t->begin : middle;
    for (size_t row = t->begin; row < t->end; row++)
        if (g->rows[row].written != g->rows[model].written)
            return REFUSE(t->reader, row_line(g, row),
                          "this row has %u cells, but line %lld has %u: the table is neither a "
                          "square matrix nor a triangle",
                          g->rows[row].written, (long long)row_line(g, model),
                          g->rows[model].written);
    return REFUSE(t->reader, header_line(t),
                  "the table has %zu row%s of %d cells, and is neither a square matrix with names "
                  "that agree, nor plainly arcs or points",
                  count, count == 1 ? "" : "s", g->width);
}
