/* A table with a row and a column for each city. */
#include "base/memory.h"
#include "read/geometry.h"
#include "read/table/cell_lengths.h"
#include "read/table/city_names.h"
#include "read/table/matrix_block.h"
#include "read/table/offers.h"
#include "read/table/readers.h"

/* The cells on one side of the diagonal. */
typedef struct half {
    int64_t arcs, zeros, infinities;
} half;

typedef struct matrix_reading {
    boucle_reader *reader;
    const matrix_layout *layout;
    int32_t *row_city, *column_city; /* [row_count], [column_count] */
    city_names cities;
    cell_lengths lengths;
    half below, above;
} matrix_reading;

static boucle_error name_new_city(matrix_reading *x, span name, size_t row)
{
    const int32_t count = names_count(x->cities.all);
    int32_t city;
    const boucle_error error = city_names_add(&x->cities, name, row, &city);
    if (error || city == count) return error;
    if (!x->reader->settings.exact_names)
        OFFER(x->reader, "exact-names", "", "to keep the cases apart");
    return REFUSE(x->reader, row_line(x->layout->grid, row), "the matrix names \"%s\" twice",
                  SHOWN(trim(name)));
}

static boucle_error name_in_order(matrix_reading *x, naming where, int32_t count)
{
    const matrix_layout *m = x->layout;
    boucle_error error = BOUCLE_OK;
    for (int32_t i = 0; !error && i < count; i++) {
        const span name = where == NAMED_ON_TOP    ? top_label(m, i)
                          : where == NAMED_AT_SIDE ? side_label(m, i)
                                                   : block_cell(m, i, i);
        error = name_new_city(x, name, where == NAMED_ON_TOP ? m->top : m->first_row + (size_t)i);
    }
    return error;
}

/* A triangle without its diagonal needs no column for one city, and no row for another. */
static boucle_error match_side(matrix_reading *x, bool *has_row)
{
    const matrix_layout *m = x->layout;
    const int32_t named = names_count(x->cities.all);
    for (int32_t row = 0; row < m->row_count; row++) {
        const size_t at = m->first_row + (size_t)row;
        const int64_t line = row_line(m->grid, at);
        int32_t *city = &x->row_city[row];
        const boucle_error error = city_names_add(&x->cities, side_label(m, row), at, city);
        if (error) return error;
        const span name = names_get(x->cities.all, *city);
        if (*city >= named && !(m->triangle == LOWER_TRIANGLE && row == m->row_count - 1))
            return REFUSE(
                x->reader, line,
                "\"%s\" has a row, but no column; spell the names on top and at the side alike",
                SHOWN(name));
        if (has_row[*city]) return REFUSE(x->reader, line, "\"%s\" has two rows", SHOWN(name));
        has_row[*city] = true;
    }
    const int32_t spared = m->triangle == LOWER_TRIANGLE ? 0 : m->triangle ? named - 1 : NO_CITY;
    for (int32_t city = 0; city < named; city++)
        if (!has_row[city] && city != spared)
            return REFUSE(
                x->reader, row_line(m->grid, m->top),
                "\"%s\" has a column, but no row; is the file cut off, or a name misspelt?",
                SHOWN(names_get(x->cities.all, city)));
    return BOUCLE_OK;
}

static boucle_error match_names(matrix_reading *x)
{
    const matrix_layout *m = x->layout;
    int32_t index = 0;
    boucle_error error = BOUCLE_OK;
    if (m->triangle == UPPER_TRIANGLE)
        error = find_header_cell(m->grid, m->top, trim(side_label(m, 0)), &index);
    if (!error && index < 0) error = name_new_city(x, side_label(m, 0), m->first_row);
    for (int32_t i = 0; i < m->column_count; i++) x->column_city[i] = i + (index < 0);
    if (!error) error = name_in_order(x, NAMED_ON_TOP, m->column_count);
    if (error) return error;
    bool *has_row = alloc_zeroed((size_t)m->column_count + 2, sizeof *has_row);
    error = has_row ? match_side(x, has_row) : BOUCLE_NO_MEMORY;
    free(has_row);
    return error;
}

static boucle_error find_cities(matrix_reading *x, boucle_network *net)
{
    const matrix_layout *m = x->layout;
    for (int32_t row = 0; row < m->row_count; row++) x->row_city[row] = row + m->first_row_city;
    for (int32_t i = 0; i < m->column_count; i++) x->column_city[i] = i + m->first_column_city;
    net->arcs.city_count = m->city_count;
    if (m->naming == NAMED_NOWHERE) return BOUCLE_OK;
    const boucle_error error =
        m->naming == NAMED_TWICE ? match_names(x) : name_in_order(x, m->naming, m->city_count);
    return error ? error : city_names_finish(&x->cities, net);
}

/* Where a cell is left out, those after it have slipped into the wrong columns. */
static boucle_error check_row_size(const matrix_reading *x, int32_t row)
{
    const matrix_layout *m = x->layout;
    const size_t at = m->first_row + (size_t)row;
    if (m->slid_left || (m->triangle == UPPER_TRIANGLE && row >= m->column_count - 1))
        return BOUCLE_OK;
    int32_t last = m->column_count - 1;
    if (m->triangle == LOWER_TRIANGLE && row < last) last = row;
    if (x->column_city[last] == x->row_city[row]) last--;
    const int32_t written = (int32_t)m->grid->rows[at].written;
    if (last < 0 || written > m->columns[last]) return BOUCLE_OK;
    return REFUSE(
        x->reader, row_line(m->grid, at),
        "this row of the matrix has %d cell%s, but needs %d; is one left out, or the file cut off?",
        written, written == 1 ? "" : "s", m->columns[last] + 1);
}

static boucle_error read_row(matrix_reading *x, int32_t row)
{
    const matrix_layout *m = x->layout;
    const int64_t line = row_line(m->grid, m->first_row + (size_t)row);
    const length_list *list = &x->lengths.list;
    boucle_error error = check_row_size(x, row);
    for (int32_t i = 0; !error && i < m->column_count; i++) {
        if (x->column_city[i] == x->row_city[row]) continue;
        figure_kind kind;
        error = cell_lengths_add(&x->lengths, block_cell(m, row, i), line, &kind);
        if (error) break;
        half *h = x->column_city[i] < x->row_city[row] ? &x->below : &x->above;
        h->arcs += list->values[list->count - 1] != NO_ARC;
        h->zeros += list->values[list->count - 1] == 0;
        h->infinities += kind == FIGURE_INFINITE;
    }
    return error ? error : spend(x->reader, 10 * (int64_t)m->column_count);
}

static boucle_error fill_matrix(const matrix_reading *x, boucle_network *net)
{
    const matrix_layout *m = x->layout;
    const size_t n = (size_t)net->arcs.city_count;
    boucle_error error = described_start_matrix(net);
    for (size_t from = 0; !error && from < n; from++) {
        for (size_t to = 0; to < n; to++) net->arcs.matrix[from * n + to] = NO_ARC;
        error = spend(x->reader, (int64_t)n);
    }
    size_t next = 0;
    for (int32_t row = 0; !error && row < m->row_count; row++) {
        for (int32_t i = 0; i < m->column_count; i++)
            if (x->column_city[i] != x->row_city[row])
                net->arcs.matrix[(size_t)x->row_city[row] * n + (size_t)x->column_city[i]] =
                    lengths_entry(&x->lengths.list, next++);
        error = spend(x->reader, (int64_t)n);
    }
    return error;
}

static boucle_error settle_halves(const matrix_reading *x, boucle_network *net)
{
    boucle_reader *r = x->reader;
    const int64_t n = net->arcs.city_count, size = n * (n - 1) / 2;
    for (int side = 0; side < 2; side++) {
        const half *one = side ? &x->above : &x->below, *other = side ? &x->below : &x->above;
        if (one->zeros == size && other->arcs > other->zeros && !r->settings.missing) {
            OFFER(r, "missing", "0", "if the matrix is a triangle");
            OFFER(r, "missing", "none", "if they are lengths");
            return REFUSE(r, row_line(x->layout->grid, x->layout->first_row + !side),
                          "all lengths %s the diagonal are 0, and the others are not",
                          side ? "above" : "below");
        }
        if (one->arcs || one->infinities || !other->arcs ||
            r->settings.direction == BOUCLE_DIRECTED)
            continue;
        const boucle_error error = described_add_reverses(net, &r->run, r->log);
        net->arcs.symmetric = true;
        if (error) return error;
        if (r->settings.direction == BOUCLE_AS_GIVEN)
            OFFER(r, "directed", "", "to leave it as it is");
        return log_note(r->log, "the matrix is a triangle of %lld cities, and was mirrored",
                        (long long)n);
    }
    return BOUCLE_OK;
}

static boucle_error refuse_doubts(const matrix_layout *m, boucle_reader *r)
{
    const int64_t line = row_line(m->grid, m->first_row);
    if (m->may_have_labels && !r->settings.header && !block_cell(m, 0, 0).size) {
        OFFER(r, "header", "yes", "if they number them");
        OFFER(r, "header", "no", "if they are lengths");
        return REFUSE(r, line, "the first row and column could be lengths, or number the cities");
    }
    if (m->naming != NAMED_TWICE && r->settings.format != FORMAT_MATRIX &&
        diagonal_is_reversed(m)) {
        OFFER(r, "read", "matrix", "if it is right as it is");
        return REFUSE(r, line,
                      "the zeros run from the top right to the bottom left, so rows and columns "
                      "seem to list the cities in opposite orders; name them on both sides");
    }
    return BOUCLE_OK;
}

static boucle_error note_layout(const matrix_layout *m, boucle_reader *r)
{
    const grid *g = m->grid;
    boucle_error error = note_skipped(g, r->log, 0, m->start, "a title");
    if (!error && m->top != NO_ROW)
        error = note_skipped(g, r->log, m->top + 1, m->first_row, "a title");
    if (!error) error = note_skipped(g, r->log, m->end, g->row_count, "remarks");
    if (!error && m->dropped_totals)
        error = log_note(r->log, "the totals at the end of the matrix were dropped");
    if (!error && m->dropped_column)
        error = log_note(r->log, "column %d, and any other that is no city's, was skipped",
                         m->dropped_column);
    if (!error && m->naming != NAMED_TWICE && !m->plain_diagonal)
        error = log_note(r->log, "the diagonal holds lengths, which were ignored; rows and columns "
                                 "must list the cities in one order");
    if (!error && m->by_position)
        error = log_note(r->log, "the names on top differ from those at the side; the columns "
                                 "were taken to be in the order of the rows");
    if (!error && m->may_have_labels && r->settings.header == UNSAID) {
        OFFER(r, "header", "yes", "if they number the cities");
        error = log_note(r->log, "the first row and column were read as lengths");
    }
    if (!error && m->may_have_side && r->settings.header == UNSAID)
        error = log_note(r->log, "the first column was read as lengths; if it numbers the cities, "
                                 "put the same numbers in a row on top, after a word such as from");
    return error;
}

boucle_error read_matrix_cells(boucle_reader *r, const matrix_layout *m, boucle_network *net)
{
    matrix_reading x = {.reader = r, .layout = m};
    const cell_range range = {m->first_row, m->first_row + (size_t)m->row_count, m->columns[0],
                              m->columns[m->column_count - 1] + 1};
    x.row_city = alloc_array((size_t)m->row_count, sizeof *x.row_city);
    x.column_city = alloc_array((size_t)m->column_count, sizeof *x.column_city);
    boucle_error error = city_names_start(&x.cities, r, m->grid);
    if (!x.row_city || !x.column_city) error = BOUCLE_NO_MEMORY;
    if (!error) error = refuse_doubts(m, r);
    if (!error) error = note_layout(m, r);
    if (!error) error = find_cities(&x, net);
    if (!error) error = check_complete_size(r, net->arcs.city_count, 0);
    if (!error) error = cell_lengths_start(&x.lengths, r, m->grid, range);
    for (int32_t row = 0; !error && row < m->row_count; row++) error = read_row(&x, row);
    if (!error) error = cell_lengths_finish(&x.lengths, net);
    if (!error) error = fill_matrix(&x, net);
    if (!error) error = lengths_settle(r, &x.lengths.list, net);
    if (!error) error = suspect_cells(&x.lengths, true, net);
    if (!error) error = settle_halves(&x, net);
    free(x.row_city);
    free(x.column_city);
    city_names_free(&x.cities);
    lengths_free(&x.lengths.list);
    return error;
}
