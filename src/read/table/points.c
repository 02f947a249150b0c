/* A table with one point a row. */
#include "base/memory.h"
#include "base/numbers.h"
#include "network/find_city.h"
#include "read/geometry.h"
#include "read/table/cell_lengths.h"
#include "read/table/city_names.h"
#include "read/table/evidence.h"
#include "read/table/namesakes.h"
#include "read/table/odd_places.h"
#include "read/table/other_columns.h"
#include "read/table/readers.h"

#include <math.h>

typedef struct point_reading {
    const records *table;
    point_columns columns;
    char mark;
    city_details *details;
    namesakes namesakes;
} point_reading;

static boucle_error start_points(point_reading *p, const records *t, point_columns c)
{
    *p = (point_reading){
        .table = t, .columns = c, .mark = '.', .namesakes = {.table = t, .column = c.name}};
    if (c.surface == BOUCLE_GLOBE) return BOUCLE_OK;
    notation found;
    const int32_t third = c.z == NO_COLUMN ? c.x : c.z;
    const cell_range range = {t->begin, t->end, min32(min32(c.x, c.y), third),
                              max32(max32(c.x, c.y), third) + 1};
    const boucle_error error = find_notation(t->reader, t->grid, range, &found);
    p->mark = found.mark;
    return error;
}

/* One wild cell is a slip, and no reason to doubt the headers. */
static void offer_other_coordinates(const records *t, point_columns c)
{
    const size_t wild = exceeds_latitude(t, c.y), rows = t->end - t->begin;
    if (t->named.of[ROLE_LATITUDE].size && !t->users_columns) return;
    if (wild == 1 && rows > 3) return;
    offer_points(t, (point_columns){c.name, c.y, c.x, c.z, c.surface}, NULL,
                 "if the two are swapped");
    c.surface = BOUCLE_PLANE;
    if (wild && !rate_degrees(t, c.x, c.y)) offer_points(t, c, NULL, "if they are no degrees");
}

static boucle_error read_coordinate(point_reading *p, size_t row, int32_t index, double *value)
{
    boucle_reader *r = p->table->reader;
    const span text = cell(p->table->grid, row, index);
    const int64_t line = row_line(p->table->grid, row);
    if (p->columns.surface == BOUCLE_PLANE) {
        const figure f = cell_figure(text, p->mark);
        *value = decimal_to_double(f.value);
        if (f.kind != FIGURE_NUMBER || f.style != STYLE_NUMBER)
            return refuse_cell(r, text, line, p->mark, "coordinate");
        if (fabs(*value) < 1e100) return BOUCLE_OK;
        return REFUSE(r, line, "the coordinate \"%s\" is too large", SHOWN(text));
    }
    /* Degrees have no thousands, so a comma can only mark decimals. */
    if (memchr(text.text, ',', text.size)) p->mark = ',';
    if (!parse_degrees(text, value)) return refuse_cell(r, text, line, p->mark, "coordinate");
    const bool is_latitude = index == p->columns.y;
    if (fabs(*value) <= (is_latitude ? 90 : 360)) return BOUCLE_OK;
    offer_other_coordinates(p->table, p->columns);
    return REFUSE(r, line, "the %s \"%s\" is out of range", is_latitude ? "latitude" : "longitude",
                  SHOWN(text));
}

static boucle_error check_point_row(const point_reading *p, size_t row, bool *is_header)
{
    const point_columns c = p->columns;
    const boucle_error error = spend(p->table->reader, 100);
    return error ? error
                 : check_row(p->table, row, max32(max32(c.name, c.z), max32(c.x, c.y)), is_header);
}

static boucle_error read_point(point_reading *p, size_t row, coordinates *at)
{
    *at = (coordinates){0};
    boucle_error error = read_coordinate(p, row, p->columns.x, &at->x);
    if (!error) error = read_coordinate(p, row, p->columns.y, &at->y);
    if (!error && p->columns.z != NO_COLUMN) error = read_coordinate(p, row, p->columns.z, &at->z);
    return error;
}

static boucle_error refuse_second_place(const point_reading *p, size_t row)
{
    const grid *g = p->table->grid;
    offer_points(p->table, p->columns, "none", "to number the cities");
    return REFUSE(p->table->reader, row_line(g, row),
                  "\"%s\" stands here a second time, at another place, and needs another name",
                  SHOWN(cell(g, row, p->columns.name)));
}

/* `points` has room for a point a row. */
static boucle_error read_rows(point_reading *p, city_names *cities, coordinates *points,
                              int32_t *count)
{
    const records *t = p->table;
    bool noted = false;
    for (size_t row = t->begin; row < t->end; row++) {
        bool is_header;
        coordinates at;
        int32_t city = *count;
        boucle_error error = check_point_row(p, row, &is_header);
        if (!error && is_header) continue;
        if (!error) error = read_point(p, row, &at);
        if (!error && p->columns.name != NO_COLUMN)
            error = city_names_add(cities, raw_cell(t->grid, row, p->columns.name), row, &city);
        if (error) return error;
        if (city < *count &&
            (points[city].x != at.x || points[city].y != at.y || points[city].z != at.z)) {
            /* Hours find their city by its name, and would all go to the first. */
            if (t->reader->settings.with_hours) return refuse_second_place(p, row);
            error = add_namesake(&p->namesakes, cities, row, at, &city);
            if (error) return error;
        }
        error = keep_other_columns(t, p->columns, row, city, t->end - t->begin, p->details);
        if (error) return error;
        if (city == *count) {
            points[(*count)++] = at;
        } else if (!noted && !t->reader->settings.with_hours) {
            noted = true;
            error = log_note(t->reader->log, "a city that is listed twice counts once, as \"%s\"",
                             SHOWN(names_get(cities->all, city)));
            if (error) return error;
        }
    }
    return *count ? BOUCLE_OK : REFUSE(t->reader, 0, "the table has a header, but no rows");
}

boucle_error read_point_rows(const records *t, point_columns c, boucle_network *net)
{
    point_reading p;
    boucle_error error = check_point_count(t->reader, (int64_t)(t->end - t->begin), 0);
    if (!error) error = start_points(&p, t, c);
    if (error) return error;
    p.details = &net->details;
    city_names cities;
    error = city_names_start(&cities, t->reader, t->grid);
    coordinates *points = alloc_array(t->end - t->begin, sizeof *points);
    if (!error)
        error = points ? read_rows(&p, &cities, points, &net->arcs.city_count) : BOUCLE_NO_MEMORY;
    if (!error && p.columns.name != NO_COLUMN) error = city_names_finish(&cities, net);
    const metric m = p.columns.surface == BOUCLE_GLOBE ? METRIC_GREAT_CIRCLE : METRIC_PLANE;
    if (!error) error = measure_points(t->reader, net, m, points);
    if (!error) error = note_odd_places(t->reader, net);
    net->decimal_mark = p.mark;
    city_names_free(&cities);
    namesakes_free(&p.namesakes);
    free(points);
    return error;
}

static boucle_error count_known(const records *t, const boucle_network *net, int32_t index,
                                size_t *count)
{
    *count = 0;
    for (size_t row = t->begin; row < t->end; row++) {
        int32_t city;
        boucle_error error = look_up_city(net, cell(t->grid, row, index), &city);
        if (!error) error = spend(t->reader, 20);
        if (error) return error;
        *count += city != NO_CITY;
    }
    return BOUCLE_OK;
}

/* The arcs may call their cities by an id or by a name, and a table of places may have both. */
static boucle_error choose_known_column(point_reading *p, const boucle_network *net)
{
    const records *t = p->table;
    point_columns *c = &p->columns;
    size_t most = 0, count;
    boucle_error error = c->name != NO_COLUMN ? count_known(t, net, c->name, &most) : BOUCLE_OK;
    for (int32_t i = 0; !error && i < t->column_count && !t->named.of[ROLE_NAME].size; i++) {
        if (i == c->x || i == c->y || most == t->end - t->begin) continue;
        error = count_known(t, net, i, &count);
        if (error || count <= most) continue;
        most = count;
        c->name = i;
    }
    if (error || most) return error;
    if (t->end - t->begin == (size_t)net->arcs.city_count &&
        (c->name == NO_COLUMN || !net->names)) {
        c->name = NO_COLUMN;
        return log_note(t->reader->log, "the places were given to the cities in order");
    }
    return REFUSE(t->reader, row_line(t->grid, t->begin),
                  "no place is that of a city in the network; name each as the network does");
}

static boucle_error place_city(point_reading *p, size_t row, int32_t city, boucle_network *net)
{
    const grid *g = p->table->grid;
    if (any_figure(cell(g, row, p->columns.x)).kind == FIGURE_BLANK) return BOUCLE_OK;
    coordinates at;
    const boucle_error error = read_point(p, row, &at);
    if (error) return error;
    if (!isnan(net->x[city]) && (net->x[city] != at.x || net->y[city] != at.y))
        return refuse_second_place(p, row);
    net->x[city] = at.x;
    net->y[city] = at.y;
    return BOUCLE_OK;
}

boucle_error read_place_rows(const records *t, point_columns c, boucle_network *net)
{
    point_reading p;
    boucle_error error = start_points(&p, t, c);
    if (!error) error = choose_known_column(&p, net);
    net->surface = p.columns.surface;
    for (size_t row = t->begin; !error && row < t->end; row++) {
        bool is_header;
        int32_t city = (int32_t)(row - t->begin);
        error = check_point_row(&p, row, &is_header);
        if (!error && p.columns.name != NO_COLUMN)
            error = look_up_city(net, cell(t->grid, row, p.columns.name), &city);
        if (!error && !is_header && city != NO_CITY) error = place_city(&p, row, city, net);
        if (!error && !is_header && city != NO_CITY)
            error = keep_other_columns(t, p.columns, row, city, (size_t)net->arcs.city_count,
                                       &net->details);
    }
    return error ? error : note_odd_places(t->reader, net);
}
