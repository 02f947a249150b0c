/* A table with one arc a row. */
#include "base/memory.h"
#include "base/numbers.h"
#include "network/rows.h"
#include "read/table/cell_lengths.h"
#include "read/table/city_names.h"
#include "read/table/evidence.h"
#include "read/table/offers.h"
#include "read/table/readers.h"

typedef struct arc_reading {
    const records *table;
    arc_columns columns;
    city_names cities;
    cell_lengths lengths;
    bool drop_point_zero; /* from the names of cities */
    int64_t closed_line;  /* of the first negative length that closes a way; or 0 */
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

/* Where each way has its column, a negative length closes that way, as in pgRouting. */
static bool closes_way(const arc_reading *a, span text)
{
    const char *missing = a->table->reader->settings.missing;
    return a->columns.reverse != NO_COLUMN && any_figure(text).value.digits < 0 &&
           !(missing && span_is(trim(span_of(missing)), "none"));
}

static boucle_error add_arc(arc_reading *a, network *g, arc ends, size_t row, int32_t index)
{
    const span text = index == NO_COLUMN ? span_of("1") : cell(a->table->grid, row, index);
    const int64_t line = row_line(a->table->grid, row);
    if (closes_way(a, text)) {
        if (!a->closed_line) a->closed_line = line;
        return BOUCLE_OK;
    }
    figure_kind kind;
    g->arcs[g->arc_count++] = ends;
    return cell_lengths_add(&a->lengths, text, line, &kind);
}

static boucle_error read_rows(arc_reading *a, network *g)
{
    const records *t = a->table;
    const arc_columns c = a->columns;
    const int32_t last_used = max32(max32(c.length, c.reverse), max32(c.from, c.to));
    const bool both_ways = c.reverse != NO_COLUMN;
    if (!RESERVE(g->arcs, g->arc_capacity, (t->end - t->begin) << both_ways))
        return BOUCLE_NO_MEMORY;
    for (size_t row = t->begin; row < t->end; row++) {
        bool is_header;
        int32_t from, to;
        boucle_error error = row % (MOST_NAMES_EXPECTED / 2) ? BOUCLE_OK : expect_names(a, row);
        if (!error) error = check_row(t, row, last_used, &is_header);
        if (!error && is_header) continue;
        if (!error) error = read_end(a, row, c.from, &from);
        if (!error) error = read_end(a, row, c.to, &to);
        if (!error && from != to) error = add_arc(a, g, (arc){from, to, 0}, row, c.length);
        if (!error && from != to && both_ways)
            error = add_arc(a, g, (arc){to, from, 0}, row, c.reverse);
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

static boucle_error note_one_way(const records *t, const network *rows)
{
    boucle_reader *r = t->reader;
    if (r->settings.direction != BOUCLE_AS_GIVEN || !rows->arc_count) return BOUCLE_OK;
    for (size_t i = 0; i < rows->arc_count; i++) {
        if (network_length(rows, rows->arcs[i].to, rows->arcs[i].from) != NO_ARC) return BOUCLE_OK;
        if (spend(r, 20)) return BOUCLE_CANCELLED;
    }
    /* A table that tells its one-way roads from the others must not be made all two-way. */
    const int32_t flags = column_with(t, WORD_ONE_WAY);
    if (flags != NO_COLUMN)
        return log_note(r->log,
                        "no arc has its reverse, and %s was not used; give each two-way road a "
                        "second row, or a column reverse_cost",
                        LABEL(t, flags));
    bool ways_back = false;
    for (int32_t i = 0; i < t->column_count; i++) ways_back |= find_reverse(t, i) != NO_COLUMN;
    if (!ways_back) OFFER(r, "undirected", "", "if they go both ways");
    return log_note(r->log, "no arc has its reverse");
}

static boucle_error note_arcs(const arc_reading *a, const boucle_network *net)
{
    boucle_reader *r = a->table->reader;
    indexed_network rows;
    boucle_error error = network_index(&net->arcs, &r->run, &rows);
    if (!error) error = note_repeats(r, net, &rows.view);
    if (!error) error = note_one_way(a->table, &rows.view);
    if (!error && a->closed_line && !r->settings.missing) {
        OFFER(r, "missing", "none", "if it is a length");
        error = log_note(r->log, "a negative length, as in line %lld, closes that way",
                         (long long)a->closed_line);
    }
    network_free(&rows.owned);
    return error;
}

boucle_error read_arc_rows(const records *t, arc_columns c, boucle_network *net)
{
    boucle_reader *r = t->reader;
    arc_reading a = {.table = t, .columns = c, .drop_point_zero = has_one_column_of_floats(t, c)};
    const span first = cell(t->grid, t->begin, c.length);
    if (t->header == NO_ROW && !r->settings.header && !r->settings.missing &&
        any_figure(first).kind == FIGURE_TEXT) {
        OFFER(r, "header", "yes", "if this row is a header");
        return REFUSE(r, row_line(t->grid, t->begin), "the length \"%s\" is not a number",
                      SHOWN(first));
    }
    const int32_t back = c.reverse == NO_COLUMN ? c.length : c.reverse;
    const cell_range range = {t->begin, t->end, min32(c.length, back), max32(c.length, back) + 1};
    boucle_error error = city_names_start(&a.cities, r, t->grid);
    if (!error) error = cell_lengths_start(&a.lengths, r, t->grid, range);
    if (!error) error = read_rows(&a, &net->arcs);
    if (!error && !names_count(a.cities.all))
        error = REFUSE(r, row_line(t->grid, t->begin), "the table has a header, but no rows");
    if (!error) error = city_names_finish(&a.cities, net);
    if (!error && c.length != NO_COLUMN)
        error = header_unit(t->columns[c.length].header, &net->unit);
    if (!error) error = cell_lengths_finish(&a.lengths, net);
    if (!error) error = lengths_give_to_arcs(r, &a.lengths.list, net);
    if (!error) error = suspect_cells(&a.lengths, false, net);
    city_names_free(&a.cities);
    lengths_free(&a.lengths.list);
    return error ? error : note_arcs(&a, net);
}
