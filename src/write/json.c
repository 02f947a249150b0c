/* One object on one line. docs/program.md lists the keys. */
#include "write/json.h"

#include "write/timetable.h"
#include "write/units.h"

static const char statuses[][12] = {
    [BOUCLE_OPTIMAL] = "optimal",       [BOUCLE_FEASIBLE] = "feasible",
    [BOUCLE_INFEASIBLE] = "infeasible", [BOUCLE_UNKNOWN] = "unknown",
    [BOUCLE_INVALID] = "invalid",
};

static const char stops[][12] = {
    [BOUCLE_STOPPED_BY_TIME] = "time-limit", [BOUCLE_STOPPED_BY_WORK] = "work-limit",
    [BOUCLE_STOPPED_BY_GAP] = "gap",         [BOUCLE_STOPPED_BY_CANCEL] = "interrupt",
    [BOUCLE_STOPPED_BY_MEMORY] = "memory",   [BOUCLE_STOPPED_BY_OPEN_PARTS] = "open-parts",
};

static const char reasons[][12] = {
    [BOUCLE_NO_REASON] = "invalid",
    [BOUCLE_DEAD_END] = "dead-end",
    [BOUCLE_CUT_OFF] = "cut-off",
    [BOUCLE_BOTTLENECK] = "bottleneck",
    [BOUCLE_FORCED_LOOP] = "forced-loop",
    [BOUCLE_PARITY] = "parity",
    [BOUCLE_SEARCH] = "search",
    [BOUCLE_TOO_LATE] = "too-late",
    [BOUCLE_ORDER] = "order",
};

void put_json_key(output *out, const char *key)
{
    put(out, ",\"");
    put(out, key);
    put(out, "\":");
}

void put_json_city(output *out, const boucle_network *net, int32_t city)
{
    char buffer[INTEGER_SIZE];
    (net->names ? put_json_string : put)(out, city_text(net, city, buffer));
}

void put_json_length(output *out, const boucle_network *net, int64_t length)
{
    if (net->style == STYLE_NUMBER)
        put_length(out, net, length);
    else
        put_length(out, &(boucle_network){.decimals = net->decimals}, length);
}

void put_json_outcome(output *out, const report *r)
{
    const boucle_result *result = r->result;
    put(out, "\"case\":");
    put_integer(out, r->net->case_number);
    if (result->rank) {
        put_json_key(out, "rank");
        put_integer(out, result->rank);
        put_json_key(out, "proved");
        put_integer(out, result->proved_count);
    }
    put_json_key(out, "status");
    put_json_string(out, statuses[result->status]);
    if (result->stop) {
        put_json_key(out, "stopped");
        put_json_string(out, stops[result->stop]);
    }
    if (result->checked || result->verified) {
        put_json_key(out, "valid");
        put(out, result->status == BOUCLE_INVALID ? "false" : "true");
    }
    if (result->tour_count || (result->verified && result->length != NO_TOUR)) {
        put_json_key(out, "length");
        put_json_length(out, r->net, result->length);
    }
    if (result->bound != BOUCLE_NO_BOUND) {
        put_json_key(out, "bound");
        put_json_length(out, r->net, result->bound);
    }
}

void put_json_notes(output *out, const boucle_log *log)
{
    const size_t count = boucle_log_note_count(log);
    if (!count) return;
    put_json_key(out, "notes");
    for (size_t i = 0; i < count; i++) {
        put_char(out, i ? ',' : '[');
        put_json_string(out, boucle_log_note(log, i));
    }
    put_char(out, ']');
}

static void put_cities(output *out, const report *r, const char *key, const int32_t *cities,
                       size_t count)
{
    if (!count) return;
    put_json_key(out, key);
    for (size_t i = 0; i < count; i++) {
        put_char(out, i ? ',' : '[');
        put_json_city(out, r->net, cities[i]);
    }
    put_char(out, ']');
}

static void put_tour(output *out, const report *r)
{
    const boucle_result *result = r->result;
    put_cities(out, r, "tour", result->tour, result->tour_count);
    put_cities(out, r, "route", result->route, result->route_count);
    put(out, ",\"stages\":[");
    for (size_t i = 0; i < result->stage_count; i++) {
        if (i) put_char(out, ',');
        put_json_length(out, r->net, result->stages[i]);
    }
    put(out, result->closed ? "],\"closed\":true" : "],\"closed\":false");
    if (r->net->style != STYLE_NUMBER) {
        put(out, ",\"duration\":\"");
        put_length(out, r->net, result->length);
        put_char(out, '"');
    }
}

static void put_time(output *out, const boucle_result *result, int64_t ticks)
{
    (result->clock ? put_json_string : put)(out, time_text(result, ticks, EXACTLY).text);
}

static void put_times(output *out, const boucle_result *result, const char *key,
                      const int64_t *times)
{
    put_json_key(out, key);
    for (size_t i = 0; i < result->time_count; i++) {
        put_char(out, i ? ',' : '[');
        put_time(out, result, times[i]);
    }
    put_char(out, ']');
}

static void put_timetable(output *out, const boucle_result *result)
{
    if (result->tour_count && result->time_count) {
        put_times(out, result, "arrivals", result->arrivals);
        put_times(out, result, "begins", result->begins);
        put_times(out, result, "departures", result->departures);
        put_json_key(out, "finish");
        put_time(out, result, result->finish);
    }
    if (result->finish_bound == BOUCLE_NO_BOUND) return;
    put_json_key(out, "finish_bound");
    put_time(out, result, result->finish_bound);
}

static void put_reason(output *out, const report *r)
{
    const boucle_result *result = r->result;
    put(out, ",\"reason\":{\"kind\":");
    put_json_string(out, reasons[result->reason]);
    put_cities(out, r, "cities", result->reason_cities, result->reason_city_count);
    put_json_key(out, "message");
    put_json_string(out, result->message);
    put_char(out, '}');
}

boucle_error write_json(output *out, const report *r)
{
    const boucle_result *result = r->result;
    put_char(out, '{');
    put_json_outcome(out, r);
    if (result->tour_count) put_tour(out, r);
    put_timetable(out, result);
    if (result->status == BOUCLE_INFEASIBLE || result->status == BOUCLE_INVALID) put_reason(out, r);
    if (r->net->rounded) {
        put_json_key(out, "rounded_to");
        put_integer(out, r->net->decimals);
    }
    put_json_key(out, "seconds");
    put_real(out, result->seconds, 6);
    put_json_stats(out, r);
    put_json_notes(out, r->log);
    if (input_unit(r->net)) {
        put_json_key(out, "unit");
        put_json_string(out, input_unit(r->net));
    }
    put(out, "}\n");
    return BOUCLE_OK;
}
