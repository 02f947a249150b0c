/* GPX 1.1: the stops as waypoints and as a route, and a track where other cities are passed. */
#include "write/stops.h"

static void start_point(output *out, const char *tag, const boucle_network *net, int32_t city)
{
    put_char(out, '<');
    put(out, tag);
    put(out, " lat=\"");
    put_latitude(out, net, city);
    put(out, "\" lon=\"");
    put_longitude(out, net, city);
    put(out, "\">");
}

static void put_stops(output *out, const itinerary *it, const char *tag, size_t count)
{
    const report *r = it->report;
    for (size_t stop = 0; stop < count && !out->failed; stop++) {
        const int32_t city = r->result->tour[stop % r->result->tour_count];
        if (!has_place(r->net, city)) continue;
        start_point(out, tag, r->net, city);
        put(out, "<name>");
        put_stop_name(out, r, stop);
        put(out, "</name><desc>");
        put_stop_description(out, it, stop);
        put(out, "</desc></");
        put(out, tag);
        put(out, ">\n");
    }
}

static void put_track(output *out, const report *r)
{
    const boucle_result *result = r->result;
    put(out, "<trk><name>");
    put_title(out, r);
    put(out, "</name><trkseg>\n");
    for (size_t i = 0; i < result->route_count + result->closed; i++) {
        const int32_t city = result->route[i % result->route_count];
        if (!has_place(r->net, city)) continue;
        start_point(out, "trkpt", r->net, city);
        put(out, "</trkpt>\n");
    }
    put(out, "</trkseg></trk>\n");
}

boucle_error write_gpx(output *out, const report *r)
{
    const boucle_result *result = r->result;
    const boucle_error error = check_on_globe(r, "GPX");
    if (error || !result->tour_count) return error;
    const itinerary it = itinerary_of(r);
    put(out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<gpx version=\"1.1\" creator=\"boucle\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
        "<metadata><name>");
    put_title(out, r);
    put(out, "</name><desc>");
    put_xml_status(out, r);
    put(out, "</desc></metadata>\n");
    put_stops(out, &it, "wpt", result->tour_count);
    put(out, "<rte><name>");
    put_title(out, r);
    put(out, "</name><desc>");
    put_distance(out, &it, result->length);
    put(out, "</desc>\n");
    put_stops(out, &it, "rtept", result->stage_count + 1);
    put(out, "</rte>\n");
    if (result->route_count > result->tour_count) put_track(out, r);
    put(out, "</gpx>\n");
    return BOUCLE_OK;
}
