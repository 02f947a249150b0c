/* The status line and a table of stages. */
#include "base/numbers.h"
#include "write/forms.h"
#include "write/timetable.h"
#include "write/units.h"

#include <stdio.h>

/* A longer name pushes its own row along, not the whole table. */
enum { WIDEST_NAME_COLUMN = 48, GUTTER = 2 };

typedef struct layout {
    int stage, name;   /* widths */
    int length, total; /* widths before the decimal mark */
    int fraction;      /* width of the mark and the decimals, or 0 */
    int decimals;      /* at most */
    char length_header[16], total_header[16];
    time_style style;
    int times[TIMETABLE_COLUMNS]; /* widths */
} layout;

static void widen_for_length(const report *r, int64_t length, int *whole, layout *l)
{
    const written_decimal shown = shown_length(r->net, length, l->decimals);
    const char *text = shown.text;
    const size_t mark = strcspn(text, ".");
    *whole = max32(*whole, (int)mark);
    l->fraction = max32(l->fraction, (int)strlen(text + mark));
}

static void measure_timetable(const boucle_result *result, layout *l)
{
    l->style = readable_style(result);
    for (int column = 0; column < TIMETABLE_COLUMNS; column++) {
        int *width = &l->times[column];
        *width = (int)strlen(timetable_headers[column]);
        for (size_t i = 0; i < result->stage_count; i++)
            *width = max32(
                *width,
                (int)strlen(time_text(result, timetable_entry(result, i, column), l->style).text));
    }
}

static layout measure(const report *r)
{
    const boucle_result *result = r->result;
    char buffer[INTEGER_SIZE];
    layout l = {.name = (int)strlen("from"), .decimals = readable_decimals(r->net, result)};
    const char *unit = shown_unit(r->net);
    snprintf(l.length_header, sizeof l.length_header, unit ? "length (%s)" : "length%s",
             unit ? unit : "");
    snprintf(l.total_header, sizeof l.total_header, unit ? "total (%s)" : "total%s",
             unit ? unit : "");
    l.stage = max32((int)strlen("stage"),
                    (int)strlen(integer_text((int64_t)result->stage_count, buffer)));
    for (size_t i = 0; i < result->tour_count; i++) {
        const int width = plain_width(city_text(r->net, result->tour[i], buffer));
        if (width <= WIDEST_NAME_COLUMN) l.name = max32(l.name, width);
    }
    int64_t total = 0;
    for (size_t i = 0; i < result->stage_count; i++) {
        total += result->stages[i];
        widen_for_length(r, result->stages[i], &l.length, &l);
        widen_for_length(r, total, &l.total, &l);
    }
    l.length = max32(l.length, (int)strlen(l.length_header) - l.fraction);
    l.total = max32(l.total, (int)strlen(l.total_header) - l.fraction);
    if (result->time_count) measure_timetable(result, &l);
    return l;
}

static void put_right(output *out, const char *text, int width)
{
    put_spaces(out, width - (int)strlen(text));
    put(out, text);
}

static void put_name_cell(output *out, const char *name, const layout *l)
{
    put_spaces(out, GUTTER);
    put_plain(out, name);
    put_spaces(out, l->name - plain_width(name));
}

/* Filled up with zeros, so that the decimal marks line up. */
static void put_length_cell(output *out, const report *r, int64_t length, int whole,
                            const layout *l)
{
    const written_decimal shown = shown_length(r->net, length, l->decimals);
    const char *text = shown.text;
    const size_t mark = strcspn(text, ".");
    put_spaces(out, GUTTER + whole - (int)mark);
    put(out, text);
    for (int i = (int)strlen(text + mark); i < l->fraction; i++) put_char(out, i ? '0' : '.');
}

static void put_time_cells(output *out, const boucle_result *result, size_t stage, const layout *l)
{
    const bool more_follows = result->route_count > result->tour_count;
    for (int column = 0; result->time_count && column < TIMETABLE_COLUMNS; column++) {
        const shown_text time = time_text(result, timetable_entry(result, stage, column), l->style);
        if (*time.text || more_follows) put_right(out, time.text, GUTTER + l->times[column]);
    }
}

static void put_cities_between(output *out, const report *r, size_t stage)
{
    size_t count;
    const int32_t *cities = cities_between(r->result, stage, &count);
    for (size_t i = 0; i < count; i++) {
        char buffer[INTEGER_SIZE];
        put(out, i ? ", " : "  ");
        put_plain(out, city_text(r->net, cities[i], buffer));
    }
}

/* The status line counts in the input's unit, and the table in another. */
static void put_conversion(output *out, const report *r, const layout *l)
{
    put_length(out, r->net, r->result->length);
    put_char(out, ' ');
    put(out, input_unit(r->net) ? input_unit(r->net) : "of the input's unit");
    put(out, " is ");
    put(out, shown_length(r->net, r->result->length, l->decimals).text);
    put_char(out, ' ');
    put(out, shown_unit(r->net));
    put_char(out, '\n');
}

boucle_error write_text(output *out, const report *r)
{
    const boucle_result *result = r->result;
    write_status(out, r);
    if (!result->stage_count) return BOUCLE_OK;

    const layout l = measure(r);
    const bool passes_others = result->route_count > result->tour_count;
    if (is_converted(r->net)) put_conversion(out, r, &l);
    put_char(out, '\n');
    put_right(out, "stage", l.stage);
    put_name_cell(out, "from", &l);
    put_name_cell(out, "to", &l);
    put_right(out, l.length_header, GUTTER + l.length + l.fraction);
    put_right(out, l.total_header, GUTTER + l.total + l.fraction);
    for (int column = 0; result->time_count && column < TIMETABLE_COLUMNS; column++)
        put_right(out, timetable_headers[column], GUTTER + l.times[column]);
    put(out, passes_others ? "  via\n" : "\n");

    int64_t total = 0;
    for (size_t i = 0; i < result->stage_count && !out->failed; i++) {
        char buffer[INTEGER_SIZE];
        total += result->stages[i];
        put_right(out, integer_text((int64_t)i + 1, buffer), l.stage);
        put_name_cell(out, city_text(r->net, result->tour[i], buffer), &l);
        put_name_cell(out, city_text(r->net, stage_end(result, i), buffer), &l);
        put_length_cell(out, r, result->stages[i], l.length, &l);
        put_length_cell(out, r, total, l.total, &l);
        put_time_cells(out, result, i, &l);
        if (passes_others) put_cities_between(out, r, i);
        put_char(out, '\n');
    }
    return BOUCLE_OK;
}
