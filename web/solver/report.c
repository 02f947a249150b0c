#include "report.h"

#include "read/table/guess/advice.h"
#include "read/unpack/workbook/choice.h"
#include "write/json.h"
#include "write/timetable.h"
#include "write/units.h"

#include <stdio.h>

enum { SHOWN_ROWS = 6, SHOWN_COLUMNS = 60 };

boucle_write_fn *report_write;

static output *begin(const char *kind)
{
    static output out;
    output_start(&out, report_write, NULL);
    put(&out, "{\"kind\":");
    put_json_string(&out, kind);
    return &out;
}

static void end(output *out)
{
    put(out, "}\n");
    output_finish(out);
}

static void put_text(output *out, const char *key, const char *text)
{
    if (!text) return;
    put_json_key(out, key);
    put_json_string(out, text);
}

static void put_number(output *out, const char *key, int64_t number)
{
    put_json_key(out, key);
    put_integer(out, number);
}

static void put_flag(output *out, const char *key, bool flag)
{
    put_json_key(out, key);
    put(out, flag ? "true" : "false");
}

/* Before item i of a list. */
static void put_comma(output *out, size_t i)
{
    if (i) put_char(out, ',');
}

static void open_list(output *out, const char *key)
{
    put_json_key(out, key);
    put_char(out, '[');
}

static void put_span(output *out, span s)
{
    char text[200];
    snprintf(text, sizeof text, "%.*s", (int)s.size, s.text);
    put_json_string(out, text);
}

/* The linker routes two of the library's calls through here, so that the page can offer a file's
 * columns and sheets to choose from. */
__typeof__(read_with_advice) __real_read_with_advice, __wrap_read_with_advice;
__typeof__(choose_sheet) __real_choose_sheet, __wrap_choose_sheet;

boucle_error __wrap_read_with_advice(boucle_reader *r, const table *cells, boucle_network *net)
{
    const grid *g = cells->grid;
    output *out = begin("table");
    open_list(out, "rows");
    for (size_t row = 0; row < g->row_count && row < SHOWN_ROWS; row++) {
        put(out, row ? ",[" : "[");
        for (int32_t column = 0; column < g->width && column < SHOWN_COLUMNS; column++) {
            put_comma(out, column);
            put_span(out, cell(g, row, column));
        }
        put_char(out, ']');
    }
    put_char(out, ']');
    end(out);
    return __real_read_with_advice(r, cells, net);
}

boucle_error __wrap_choose_sheet(const book *b, sheet **chosen)
{
    output *out = begin("workbook");
    open_list(out, "sheets");
    for (size_t i = 0, count = 0; i < b->sheet_count; i++) {
        if (!b->sheets[i].cell_count) continue;
        put_comma(out, count++);
        put_span(out, text_of(b, b->sheets[i].name));
    }
    put_char(out, ']');
    end(out);
    return __real_choose_sheet(b, chosen);
}

void report_log(const boucle_log *log, boucle_error error)
{
    output *out = begin("log");
    const char *message = boucle_log_message(log);
    if (error) put_text(out, "error", *message ? message : boucle_error_text(error));
    put_number(out, "line", boucle_log_line(log));
    put_flag(out, "outOfMemory", error == BOUCLE_NO_MEMORY);
    put_json_notes(out, log);
    end(out);
}

void report_network(const boucle_network *net, int64_t case_count)
{
    const int32_t n = net->arcs.city_count;
    output *out = begin("network");
    put_number(out, "caseCount", case_count);
    put_number(out, "firstNumber", net->first_number);
    put_text(out, "unit", input_unit(net));
    put_flag(out, "onGlobe", boucle_network_is_on_globe(net));
    open_list(out, "names");
    for (int32_t city = 0; net->names && city < n; city++) {
        put_comma(out, city);
        put_json_string(out, boucle_network_city_name(net, city));
    }
    put_char(out, ']');
    open_list(out, "places");
    for (int32_t city = 0; net->x && city < n; city++) {
        char place[64] = "null";
        if (has_place(net, city))
            snprintf(place, sizeof place, "[%.12g,%.12g]", net->x[city], net->y[city]);
        put_comma(out, city);
        put(out, place);
    }
    put_char(out, ']');
    end(out);
}

/* As the input would write it, and in whole units for a chart. */
static void put_figure(output *out, const boucle_network *net, const char *key, int64_t length)
{
    if (length == BOUCLE_NO_TOUR || length == BOUCLE_NO_BOUND) return;
    char buffer[BOUCLE_LENGTH_SIZE];
    put_json_key(out, key);
    put(out, "{\"text\":");
    put_json_string(out, length_text(net, length, buffer));
    put_number(out, "units", length);
    put_char(out, '}');
}

static void put_progress(output *out, const boucle_network *net, double seconds, int64_t length,
                         int64_t bound)
{
    put_json_key(out, "seconds");
    put_real(out, seconds, 3);
    put_figure(out, net, "length", length);
    put_figure(out, net, "bound", bound);
}

void report_progress(void *net, double seconds, int64_t length, int64_t bound)
{
    output *out = begin("progress");
    put_progress(out, net, seconds, length, bound);
    end(out);
}

static void put_cities(output *out, const char *key, const int32_t *cities, size_t count)
{
    open_list(out, key);
    for (size_t i = 0; i < count; i++) {
        put_comma(out, i);
        put_integer(out, cities[i]);
    }
    put_char(out, ']');
}

void report_draft(const boucle_network *net, const int32_t *tour, size_t count, bool closed,
                  int64_t length)
{
    output *out = begin("draft");
    put_cities(out, "tour", tour, count);
    put_flag(out, "closed", closed);
    put_figure(out, net, "length", length);
    end(out);
}

static void put_stages(output *out, const boucle_network *net, const boucle_result *result)
{
    const int decimals = readable_decimals(net, result);
    int64_t total = 0;
    open_list(out, "stages");
    for (size_t i = 0; i < result->stage_count; i++) {
        total += result->stages[i];
        put_comma(out, i);
        put(out, "{\"length\":");
        put_json_string(out, shown_length(net, result->stages[i], decimals).text);
        put_text(out, "total", shown_length(net, total, decimals).text);
        for (int column = 0; result->time_count && column < TIMETABLE_COLUMNS; column++)
            put_text(out, timetable_headers[column],
                     time_text(result, timetable_entry(result, i, column), TO_THE_MINUTE).text);
        put_char(out, '}');
    }
    put_char(out, ']');
}

void report_result(const boucle_network *net, const boucle_result *result)
{
    static const char *const statuses[] = {[BOUCLE_OPTIMAL] = "optimal",
                                           [BOUCLE_FEASIBLE] = "feasible",
                                           [BOUCLE_INFEASIBLE] = "infeasible",
                                           [BOUCLE_UNKNOWN] = "unknown",
                                           [BOUCLE_INVALID] = "invalid"};
    output *out = begin("result");
    put_text(out, "status", statuses[result->status]);
    put_flag(out, "outOfMemory", result->stop == BOUCLE_STOPPED_BY_MEMORY);
    put_flag(out, "closed", result->closed);
    put_progress(out, net, result->seconds, result->length, result->bound);
    put_text(out, "reason", result->message);
    put_cities(out, "culprits", result->reason_cities, result->reason_city_count);
    put_cities(out, "tour", result->tour, result->tour_count);
    put_cities(out, "route", result->route, result->route_count);
    put_stages(out, net, result);
    if (result->time_count)
        put_text(out, "departure", time_text(result, result->departures[0], TO_THE_MINUTE).text);
    end(out);
}
