#include "read/table/guess/reading.h"

#include "read/figure.h"
#include "read/table/arc_columns.h"
#include "read/table/cell_lengths.h"
#include "read/table/evidence.h"
#include "read/table/guess/choices.h"
#include "read/table/guess/soundness.h"
#include "read/table/joined.h"
#include "read/table/kind.h"
#include "read/table/offers.h"
#include "read/table/point_columns.h"
#include "read/table/readers.h"

#include <stdlib.h>

static boucle_error read_points(const records *t, bool of_places, boucle_network *net)
{
    point_columns c;
    const boucle_error error = settle_point_columns(t, of_places, &c);
    if (error) return error;
    return of_places ? read_place_rows(t, c, net) : read_point_rows(t, c, net);
}

static boucle_error note_parts(const records *t, int32_t joined, int32_t first)
{
    const bool globe = t->columns[first].words & (WORD_LATITUDE | WORD_LONGITUDE);
    if (t->named.of[ROLE_X].size || t->named.of[ROLE_LATITUDE].size) return BOUCLE_OK;
    if (!globe)
        offer_degrees(t, first, first + 1, true);
    else if (t->columns[first].words & WORD_LATITUDE)
        offer_points(t, (point_columns){NO_COLUMN, first, first + 1, NO_COLUMN, BOUCLE_GLOBE}, NULL,
                     "if longitude comes first");
    if (globe)
        offer_points(t, (point_columns){NO_COLUMN, first, first + 1, NO_COLUMN, BOUCLE_PLANE}, NULL,
                     "for points in a plane");
    return log_note(t->reader->log,
                    "%s was read as %s and then %s, which count as columns %d and %d",
                    LABEL(t, joined), SHOWN(t->columns[first].header),
                    SHOWN(t->columns[first + 1].header), first + 1, first + 2);
}

/* Reads a table with both coordinates in one column. Any other leaves `done` false. */
static boucle_error read_joined(const records *whole, bool of_places, boucle_network *net,
                                bool *done)
{
    boucle_reader *r = whole->reader;
    const int32_t joined = find_joined_column(whole);
    *done = false;
    if (joined == NO_COLUMN) return BOUCLE_OK;
    const bool may_be_arcs = !of_places && r->format == FORMAT_OPEN;
    end_choice ends = {0};
    boucle_error error = may_be_arcs ? choose_ends(whole, NO_COLUMN, &ends) : BOUCLE_OK;
    if (error || (ends.shared && whole->header == NO_ROW && holds_text(&whole->columns[ends.from])))
        return error;
    grid parted;
    records t = {0};
    error = part_joined_column(whole, joined, &parted);
    if (!error) error = find_records(&t, r, &parted, of_places ? FORMAT_POINTS : r->format);
    *done = !error && t.column_count >= whole->column_count + 2;
    if (*done) {
        t.users_columns = whole->users_columns;
        t.users_format = whole->users_format;
        /* It is neither a name nor a coordinate any more. */
        t.columns[joined] = (column){.header = t.columns[joined].header};
        if (may_be_arcs) error = rows_are_places(&t, done);
    }
    if (!error && *done) {
        if (!of_places) r->format = FORMAT_POINTS;
        error = accept_records(&t);
        if (!error) error = note_parts(&t, joined, whole->column_count);
        if (!error) error = read_points(&t, of_places, net);
    }
    free(t.columns);
    grid_free(&parted);
    return error;
}

static boucle_error read_arcs(const records *t, boucle_network *net)
{
    arc_columns c;
    const boucle_error error = settle_arc_columns(t, &c);
    return error ? error : read_arc_rows(t, c, net);
}

/* One word in a square of numbers is a slip, though in the first row it looks like a header. */
static boucle_error refuse_lone_word(const records *t)
{
    const grid *g = t->grid;
    if (g->row_count != (size_t)g->width || count_row(g, 0, 0).texts != 1) return BOUCLE_OK;
    for (size_t row = 1; row < g->row_count; row++) {
        if (spend(t->reader, 20 * (int64_t)g->width)) return BOUCLE_CANCELLED;
        if (count_row(g, row, 0).texts) return BOUCLE_OK;
    }
    for (int32_t i = 0; i < g->width; i++)
        if (any_figure(cell(g, 0, i)).kind == FIGURE_TEXT)
            return refuse_cell(t->reader, cell(g, 0, i), row_line(g, 0), '.', "length");
    return BOUCLE_OK;
}

static boucle_error refuse_shape(const records *t)
{
    const boucle_error error = refuse_lone_word(t);
    if (error) return error;
    if (!starts_like_matrix(t)) {
        OFFER(t->reader, "read", "arcs", "for arcs");
        offer_any_points(t);
    }
    return refuse_as_matrix(t);
}

static boucle_error read_kind(const records *t, matrix_layout *m, boucle_network *net)
{
    boucle_reader *r = t->reader;
    boucle_error error = BOUCLE_OK;
    bool places = false;
    if (r->format == FORMAT_OPEN) r->format = t->named.format;
    if (r->format == FORMAT_OPEN || r->format == FORMAT_MATRIX)
        error = find_matrix(r, t->grid, r->format == FORMAT_MATRIX, m);
    bool done = false;
    if (!error && (r->format == FORMAT_POINTS || (r->format == FORMAT_OPEN && !m->plain_diagonal)))
        error = read_joined(t, false, net, &done);
    if (done) return error;
    if (!error && r->format == FORMAT_OPEN) error = rows_are_places(t, &places);
    if (!error && r->format == FORMAT_OPEN) error = tell_table(t, m, places, &r->format);
    if (error) return error;
    if (r->format == FORMAT_MATRIX)
        return m->city_count ? read_matrix_cells(r, m, net) : refuse_shape(t);
    error = accept_records(t);
    if (error) return error;
    return r->format == FORMAT_ARCS ? read_arcs(t, net) : read_points(t, false, net);
}

boucle_error read_once(boucle_reader *r, const table *cells, boucle_network *net)
{
    records t = {0};
    matrix_layout m = {0};
    boucle_error error =
        find_records(&t, r, cells->grid, cells->placed ? FORMAT_POINTS : r->format);
    t.users_columns = cells->users_columns;
    t.users_format = cells->users_format;
    bool done = false;
    if (!error && cells->placed) error = read_joined(&t, true, net, &done);
    if (!error && !done && cells->placed) error = accept_records(&t);
    if (!error && !done)
        error = cells->placed ? read_points(&t, true, net) : read_kind(&t, &m, net);
    free(m.columns);
    free(t.columns);
    return error;
}
