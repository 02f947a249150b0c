/* A table with one arc a row. */
#include "base/memory.h"
#include "base/numbers.h"
#include "network/rows.h"
#include "read/table/cell_lengths.h"
#include "read/table/city_names.h"
#include "read/table/columns.h"
#include "read/table/kinds.h"

typedef struct arc_reading {
    const records *table;
    arc_columns columns;
    city_names cities;
    cell_lengths lengths;
    bool drop_point_zero; /* from the names of cities */
} arc_reading;

static bool ends_in_point_zero(span name)
{
    int64_t number;
    return name.size > 2 && memcmp(name.text + name.size - 2, ".0", 2) == 0 &&
           parse_digits((span){name.text, name.size - 2}, &number);
}

/* pandas writes the city 7 as 7.0 in a column that once had a gap, and as 7 in the other. */
static bool has_one_column_of_floats(const records *t, arc_columns c)
{
    return t->columns[c.from].whole && t->columns[c.to].whole &&
           ends_in_point_zero(cell(t->grid, t->begin, c.from)) !=
               ends_in_point_zero(cell(t->grid, t->begin, c.to));
}

static boucle_error read_end(arc_reading *a, size_t row, int32_t index, int32_t *city)
{
    span name = raw_cell(a->table->grid, row, index);
    if (a->drop_point_zero && ends_in_point_zero(trim(name))) {
        name = trim(name);
        name.size -= 2;
    }
    return city_names_add(&a->cities, name, row, city);
}

static boucle_error expect_names(const arc_reading *a, size_t row)
{
    span names[MOST_NAMES_EXPECTED];
    size_t count = 0;
    for (; row < a->table->end && count < MOST_NAMES_EXPECTED; row++) {
        names[count++] = cell(a->table->grid, row, a->columns.from);
        names[count++] = cell(a->table->grid, row, a->columns.to);
    }
    return names_expect(a->cities.all, names, count, &a->table->reader->run);
}

static boucle_error read_rows(arc_reading *a, network *g)
{
    const records *t = a->table;
    const arc_columns c = a->columns;
    const int32_t last_used = max32(c.length, max32(c.from, c.to));
    if (!RESERVE(g->arcs, g->arc_capacity, t->end - t->begin)) return BOUCLE_NO_MEMORY;
    for (size_t row = t->begin; row < t->end; row++) {

        bool is_header;
        int32_t from, to;
        figure_kind kind;
        boucle_error error = row % (MOST_NAMES_EXPECTED / 2) ? BOUCLE_OK : expect_names(a, row);
        if (!error) error = check_row(t, row, last_used, &is_header);
        if (!error && is_header) continue;
        if (!error) error = read_end(a, row, c.from, &from);
        if (!error) error = read_end(a, row, c.to, &to);
        if (!error && from != to) {
            g->arcs[g->arc_count++] = (arc){from, to, 0};
            error = cell_lengths_add(&a->lengths, cell(t->grid, row, c.length),
                                     row_line(t->grid, row), &kind);
        }
        if (!error) error = spend(t->reader, 40);
        if (error) return error;
    }
    return check_limits(0, (int64_t)g->arc_count, 0, t->reader->log, 0);
}

static boucle_error note_repeats(boucle_reader *r, const boucle_network *net, const network *rows)
{
    const network *g = &net->arcs;
    for (size_t i = 0; rows->arc_count < g->arc_count && i < g->arc_count; i++) {
        const arc a = g->arcs[i];
        const int64_t kept = network_length(rows, a.from, a.to);
        if (spend(r, 20)) return BOUCLE_CANCELLED;
        if (kept == a.length) continue;
        char shorter[BOUCLE_LENGTH_SIZE], longer[BOUCLE_LENGTH_SIZE];
        boucle_network_format_length(net, kept, shorter, sizeof shorter);
        boucle_network_format_length(net, a.length, longer, sizeof longer);
        return log_note(r->log,
                        "repeated arcs differ in length, and the shortest counts: from \"%s\" to "
                        "\"%s\" it is %s, not %s",
                        SHOWN(names_get(net->names, a.from)), SHOWN(names_get(net->names, a.to)),
                        shorter, longer);
    }
    return BOUCLE_OK;
}

static boucle_error note_one_way(boucle_reader *r, const network *rows)
{
    if (r->settings.direction != BOUCLE_AS_GIVEN || !rows->arc_count) return BOUCLE_OK;
    for (size_t i = 0; i < rows->arc_count; i++) {
        if (network_length(rows, rows->arcs[i].to, rows->arcs[i].from) != NO_ARC) return BOUCLE_OK;
        if (spend(r, 20)) return BOUCLE_CANCELLED;
    }
    return log_note(r->log, "no arc has its reverse; if they go both ways, give --undirected");
}

static boucle_error note_arcs(boucle_reader *r, const boucle_network *net)
{
    indexed_network rows;
    boucle_error error = network_index(&net->arcs, &r->run, &rows);
    if (!error) error = note_repeats(r, net, &rows.view);
    if (!error) error = note_one_way(r, &rows.view);
    network_free(&rows.owned);
    return error;
}

boucle_error read_arc_rows(const records *t, boucle_network *net)
{
    boucle_reader *r = t->reader;
    arc_reading a = {.table = t};
    boucle_error error = choose_arc_columns(t, &a.columns);
    if (error) return error;
    a.drop_point_zero = has_one_column_of_floats(t, a.columns);
    const span first = cell(t->grid, t->begin, a.columns.length);
    if (t->header == NO_ROW && !r->settings.header && !r->settings.missing &&
        any_figure(first).kind == FIGURE_TEXT)
        return REFUSE(r, row_line(t->grid, t->begin),
                      "the length \"%s\" is not a number; correct it, or give --header yes if this "
                      "row is a header",
                      SHOWN(first));
    const cell_range range = {t->begin, t->end, a.columns.length, a.columns.length + 1};
    error = city_names_start(&a.cities, r, t->grid);
    if (!error) error = cell_lengths_start(&a.lengths, r, t->grid, range);
    if (!error) error = read_rows(&a, &net->arcs);
    if (!error && !names_count(a.cities.all))
        error = REFUSE(r, row_line(t->grid, t->begin), "the table has a header, but no rows");
    if (!error) error = city_names_finish(&a.cities, net);
    if (!error) error = cell_lengths_finish(&a.lengths, net);
    if (!error) error = lengths_give_to_arcs(r, &a.lengths.list, net);
    if (!error) error = find_suspects(&a.lengths, false, net);
    city_names_free(&a.cities);
    lengths_free(&a.lengths.list);
    return error ? error : note_arcs(r, net);
}
