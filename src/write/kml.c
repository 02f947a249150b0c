/* KML 2.2: a placemark for each stop, and a line through every city passed. */
#include "write/stops.h"

static void put_position(output *out, const boucle_network *net, int32_t city)
{
    put_longitude(out, net, city);
    put_char(out, ',');
    put_latitude(out, net, city);
}

/* Viewers take a description for HTML, so text must be escaped a second time to stay text. */
static bool escape_again(void *out, const void *bytes, size_t size)
{
    for (const char *c = bytes; c < (const char *)bytes + size; c++) {
        put_char(out, *c);
        if (*c == '&') put(out, "amp;");
    }
    return true;
}

static void put_stop(output *out, const itinerary *it, size_t stop)
{
    const report *r = it->report;
    put(out, "<Placemark><name>");
    put_stop_name(out, r, stop);
    put(out, "</name><description>");
    output html;
    output_start(&html, escape_again, out);
    put_stop_description(&html, it, stop);
    output_finish(&html);
    put(out, "</description><Point><coordinates>");
    put_position(out, r->net, r->result->tour[stop]);
    put(out, "</coordinates></Point></Placemark>\n");
}

static void put_line(output *out, const itinerary *it)
{
    const report *r = it->report;
    size_t count, placed = 0;
    const int32_t *cities = cities_passed(r->result, &count);
    for (size_t i = 0; i < count; i++) placed += has_place(r->net, cities[i]);
    if (placed < 2) return;
    put(out, "<Placemark><name>");
    put_title(out, r);
    put(out, "</name><description>");
    put_distance(out, it, r->result->length);
    put(out, "</description><styleUrl>#tour</styleUrl>"
             "<LineString><tessellate>1</tessellate><coordinates>\n");
    for (size_t i = 0, written = 0; written < placed + r->result->closed; i++) {
        if (!has_place(r->net, cities[i % count])) continue;
        put_position(out, r->net, cities[i % count]);
        put_char(out, '\n');
        written++;
    }
    put(out, "</coordinates></LineString></Placemark>\n");
}

boucle_error write_kml(output *out, const report *r)
{
    const boucle_result *result = r->result;
    const boucle_error error = check_on_globe(r, "KML");
    if (error || !result->tour_count) return error;
    const itinerary it = itinerary_of(r);
    put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
             "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>\n<name>");
    put_title(out, r);
    put(out, "</name><description>");
    put_xml_status(out, r);
    put(out, "</description>\n<Style id=\"tour\"><LineStyle><color>ffb3561d</color>"
             "<width>4</width></LineStyle></Style>\n");
    for (size_t stop = 0; stop < result->tour_count && !out->failed; stop++)
        if (has_place(r->net, result->tour[stop])) put_stop(out, &it, stop);
    put_line(out, &it);
    put(out, "</Document></kml>\n");
    return BOUCLE_OK;
}
