#include "write/stops.h"

#include "write/units.h"

enum { DEGREE_DECIMALS = 7 }; /* a centimetre */

itinerary itinerary_of(const report *r)
{
    return (itinerary){r, readable_decimals(r->net, r->result)};
}

boucle_error check_on_globe(const report *r, const char *form)
{
    if (!boucle_network_is_on_globe(r->net))
        return log_fail(r->log, BOUCLE_BAD_ARGUMENT, 0,
                        "%s needs latitudes and longitudes; give them with --places", form);
    size_t missing = 0;
    for (size_t i = 0; i < r->result->tour_count; i++)
        missing += !has_place(r->net, r->result->tour[i]);
    if (!missing) return BOUCLE_OK;
    return log_note(r->log, "%s leaves out %zu of the %zu stops, for lack of a place", form,
                    missing, r->result->tour_count);
}

void put_longitude(output *out, const boucle_network *net, int32_t city)
{
    const double x = remainder(net->x[city], 360);
    put_real(out, x > 180 - 1e-7 ? -180 : x, DEGREE_DECIMALS);
}

void put_latitude(output *out, const boucle_network *net, int32_t city)
{
    put_real(out, net->y[city], DEGREE_DECIMALS);
}

void put_city_name(output *out, const boucle_network *net, int32_t city)
{
    char buffer[INTEGER_SIZE];
    put_xml(out, city_text(net, city, buffer));
}

void put_title(output *out, const report *r)
{
    const boucle_result *result = r->result;
    if (r->net->title || !result->tour_count) {
        put_xml(out, r->net->title ? r->net->title : "Tour");
        return;
    }
    put(out, "Tour from ");
    put_city_name(out, r->net, result->tour[0]);
    if (result->closed) return;
    put(out, " to ");
    put_city_name(out, r->net, result->tour[result->tour_count - 1]);
}

/* The caption is plain text already, and may come in pieces that part a character. */
static bool pass_on_as_xml(void *out, const void *bytes, size_t size)
{
    for (const char *c = bytes; c < (const char *)bytes + size; c++) {
        if (*c == '<' || *c == '>' || *c == '&')
            put_xml(out, (char[]){*c, '\0'});
        else
            put_char(out, *c);
    }
    return true;
}

void put_xml_status(output *out, const report *r)
{
    output line;
    output_start(&line, pass_on_as_xml, out);
    put_caption(&line, r);
    output_finish(&line);
}

void put_stop_name(output *out, const report *r, size_t stop)
{
    const bool returns = stop == r->result->tour_count;
    put_integer(out, (int64_t)stop + 1);
    put(out, ". ");
    put_city_name(out, r->net, r->result->tour[returns ? 0 : stop]);
}

void put_distance(output *out, const itinerary *it, int64_t length)
{
    const boucle_network *net = it->report->net;
    put(out, shown_length(net, length, it->decimals).text);
    if (!shown_unit(net)) return;
    put_char(out, ' ');
    put(out, shown_unit(net));
}

void put_stop_times(output *out, const itinerary *it, size_t stop)
{
    const boucle_result *result = it->report->result;
    if (!result->time_count) return;
    if (!stop) {
        put(out, "departure ");
        put(out, time_text(result, result->departures[0], TO_THE_MINUTE).text);
        return;
    }
    for (int column = 0; column < TIMETABLE_COLUMNS; column++) {
        const int64_t ticks = timetable_entry(result, stop - 1, column);
        const bool is_duration = column && column < TIMETABLE_COLUMNS - 1;
        if (ticks == BOUCLE_NO_TIME || (is_duration && !ticks)) continue;
        if (column) put(out, ", ");
        put(out, timetable_headers[column]);
        put_char(out, ' ');
        put(out, time_text(result, ticks, TO_THE_MINUTE).text);
    }
}

bool has_details(const boucle_network *net, int32_t city)
{
    const char *cell = details_of(&net->details, city); /* an empty one is a single byte */
    for (int32_t i = 0; cell && i < net->details.column_count; i++)
        if (cell[i]) return true;
    return false;
}

void put_stop_details(output *out, const boucle_network *net, int32_t city, const char *between)
{
    const char *header = net->details.text, *cell = details_of(&net->details, city), *before = "";
    for (int32_t i = 0; cell && i < net->details.column_count; i++) {
        if (*cell) {
            put(out, before);
            put_xml_joined(out, header, " ");
            put(out, ": ");
            put_xml_joined(out, cell, ", ");
            before = between;
        }
        header = next_detail(header);
        cell = next_detail(cell);
    }
}

void put_stop_description(output *out, const itinerary *it, size_t stop)
{
    const report *r = it->report;
    if (stop) {
        put_distance(out, it, r->result->stages[stop - 1]);
        put(out, " from stop ");
        put_integer(out, (int64_t)stop);
    } else {
        put(out, "start");
    }
    if (r->result->time_count) put(out, "; ");
    put_stop_times(out, it, stop);
    if (stop == r->result->tour_count || !has_details(r->net, r->result->tour[stop])) return;
    put(out, "; ");
    put_stop_details(out, r->net, r->result->tour[stop], "; ");
}
