#include "read/table/table.h"

#include "read/table/columns.h"
#include "read/table/dialect.h"
#include "read/table/kinds.h"

#include <stdlib.h>

/* Cities may be called X and Y, or Start and End, but hardly "km" or "latitude". */
static bool header_names_cities(const records *t, const matrix_layout *m)
{
    for (int32_t i = 0; i < t->column_count && m->city_count < 4; i++)
        if (t->columns[i].words & (WORD_LENGTH | WORD_LATITUDE) && i != m->side) return false;
    return m->plain_diagonal && m->city_count >= 3;
}

static boucle_error tell_table(const records *t, const matrix_layout *m, format_kind *format)
{
    const bool three_numbers =
        m->city_count == 3 && !m->triangle && m->side == NO_COLUMN &&
        (m->naming == NAMED_NOWHERE || (m->naming == NAMED_ON_TOP && !m->plain_diagonal));
    *format = FORMAT_MATRIX;
    if (m->city_count && m->naming == NAMED_TWICE) return BOUCLE_OK;
    if (m->city_count && (t->has_keywords ? header_names_cities(t, m) : !three_numbers))
        return BOUCLE_OK;
    if (t->begin == t->end) *format = FORMAT_ARCS;
    return t->begin == t->end ? BOUCLE_OK : tell_records(t, three_numbers, format);
}

static boucle_error read_kind(records *t, matrix_layout *m, boucle_network *net)
{
    boucle_reader *r = t->reader;
    boucle_error error = BOUCLE_OK;
    if (r->format == FORMAT_OPEN) r->format = t->named.format;
    if (r->format == FORMAT_OPEN || r->format == FORMAT_MATRIX)
        error = find_matrix(r, t->grid, r->format == FORMAT_MATRIX, m);
    if (!error && r->format == FORMAT_OPEN) error = tell_table(t, m, &r->format);
    if (error) return error;
    if (r->format == FORMAT_MATRIX)
        return m->city_count ? read_matrix_cells(r, m, net) : refuse_as_matrix(t);
    error = accept_records(t);
    if (error) return error;
    return r->format == FORMAT_ARCS ? read_arc_rows(t, net) : read_point_rows(t, net);
}

boucle_error read_table(boucle_reader *r, boucle_network *net)
{
    grid g;
    records t = {0};
    matrix_layout m = {0};
    boucle_error error = read_grid(r, &g);
    if (!error) error = find_records(&t, r, &g, r->format);
    if (!error) error = read_kind(&t, &m, net);
    net->first_number = 1;
    net->separator = g.dialect.gaps ? ' ' : g.dialect.separator;
    free(m.columns);
    free(t.columns);
    grid_free(&g);
    return error;
}

boucle_error read_table_places(boucle_reader *r, boucle_network *net)
{
    grid g;
    records t = {0};
    boucle_error error = read_grid(r, &g);
    if (!error) error = find_records(&t, r, &g, FORMAT_POINTS);
    if (!error) error = accept_records(&t);
    if (!error) error = read_place_rows(&t, net);
    free(t.columns);
    grid_free(&g);
    return error;
}
