/* One page for paper or a phone. It has no script and loads nothing. Users' text stands only in
 * the content of elements, or percent-encoded in a link. */
#include "base/memory.h"
#include "base/numbers.h"
#include "write/stops.h"
#include "write/units.h"

enum { MOST_NAMED_BETWEEN = 12 };

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<meta name=\"referrer\" content=\"no-referrer\">\n<style>\n"
    "body{font:16px/1.4 system-ui,Helvetica,Arial,sans-serif;color:#1c2430;background:#fff;"
    "max-width:42rem;margin:0 auto;padding:.75rem}\n"
    "h1{font-size:1.4rem;margin:.3rem 0}\n"
    "h1,p,.stop{overflow-wrap:anywhere}\n"
    "p{margin:.15rem 0}\n"
    "body>svg{display:block;width:calc(100% + 1.5rem);height:auto;margin:.75rem -.75rem}\n"
    "table{border-collapse:collapse;width:100%}\n"
    "tbody{border-top:1px solid #d5d9e0;break-inside:avoid}\n"
    "th,td{padding:.5rem .3rem;text-align:right;vertical-align:top;white-space:nowrap;"
    "font-variant-numeric:tabular-nums}\n"
    "th{vertical-align:bottom;font-weight:normal}\n"
    "tr+tr td{padding-top:0}\n"
    "tr:not(:last-child) td{padding-bottom:0}\n"
    ".stop{text-align:left;white-space:normal;width:100%}\n"
    "td:first-child{font-weight:bold;color:#1d56b3}\n"
    "th,.more{font-size:.875em;color:#525b69}\n"
    ".links a{display:inline-block;margin:.2rem .3rem 0 0;padding:.6rem .5rem;font-size:.875em;"
    "border-radius:.4rem;background:#e9f0fb;color:#1d56b3;text-decoration:none}\n"
    "@media print{body{font-size:10pt;max-width:none;padding:0}.links{display:none}"
    "body>svg{width:16cm;max-height:22cm;margin:.5rem auto}th,td{padding:.15rem .4rem}}\n"
    "</style>\n<title>";

/* ---- Links ----------------------------------------------------------------------------------- */

static const struct {
    char name[16], before_from[64], before_to[24];
    bool takes_names;
} map_apps[] = {
    {"Google Maps",
     "https://www.google.com/maps/dir/?api=1&amp;origin=", "&amp;destination=", true},
    {"Apple Maps", "https://maps.apple.com/?saddr=", "&amp;daddr=", true},
    {"OSM", "https://www.openstreetmap.org/directions?route=", "%3B", false},
};

static bool has_degrees(const boucle_network *net, int32_t city)
{
    return has_place(net, city) && net->surface == BOUCLE_GLOBE;
}

/* A map app can look for "Lille", but not for "B" or "17", nor for a point in a plane. */
static bool can_be_found(const boucle_network *net, int32_t city)
{
    if (has_place(net, city) || !net->names) return has_degrees(net, city);
    int letters = 0;
    for (const char *c = boucle_network_city_name(net, city); *c; c++)
        letters += (unsigned char)*c >= 'A';
    return letters >= 3;
}

static void put_place_in_link(output *out, const boucle_network *net, int32_t city)
{
    if (has_degrees(net, city)) {
        put_latitude(out, net, city);
        put_char(out, ',');
        put_longitude(out, net, city);
    } else {
        put_percent_encoded(out, boucle_network_city_name(net, city));
    }
}

static void put_links(output *out, const boucle_network *net, int32_t from, int32_t to)
{
    if (!can_be_found(net, from) || !can_be_found(net, to)) return;
    const bool by_degrees = has_degrees(net, from) && has_degrees(net, to);
    put(out, "<p class=\"links\">");
    for (size_t i = 0; i < sizeof map_apps / sizeof *map_apps; i++) {
        if (!by_degrees && !map_apps[i].takes_names) continue;
        put(out, "<a href=\"");
        put(out, map_apps[i].before_from);
        put_place_in_link(out, net, from);
        put(out, map_apps[i].before_to);
        put_place_in_link(out, net, to);
        put(out, "\">");
        put(out, map_apps[i].name);
        put(out, "</a>");
    }
    put(out, "</p>");
}

/* ---- The stops ------------------------------------------------------------------------------- */

static void put_cities_between(output *out, const report *r, size_t stage)
{
    size_t count;
    const int32_t *cities = cities_between(r->result, stage, &count);
    if (!count) return;
    put(out, "<p class=\"more\">via ");
    if (count > MOST_NAMED_BETWEEN) put_count(out, (int64_t)count, "place", "places");
    for (size_t i = 0; i < count && count <= MOST_NAMED_BETWEEN; i++) {
        if (i) put(out, ", ");
        put_city_name(out, r->net, cities[i]);
    }
    put(out, "</p>");
}

static int fraction_width(const itinerary *it, int64_t length)
{
    const written_decimal shown = shown_length(it->report->net, length, it->decimals);
    return (int)strlen(shown.text + strcspn(shown.text, "."));
}

/* Filled up with zeros to a mark and decimals of this width, so that the marks line up. */
static void put_length_cell(output *out, const itinerary *it, int64_t length, int fraction)
{
    put(out, "<td>");
    put(out, shown_length(it->report->net, length, it->decimals).text);
    for (int i = fraction_width(it, length); i < fraction; i++) put_char(out, i ? '0' : '.');
    put(out, "</td>");
}

/* A row of its own, since a phone has no room for this beside the lengths. */
static void put_more_row(output *out, const itinerary *it, size_t stop, int32_t city)
{
    const report *r = it->report;
    put(out, "<tr><td></td><td class=\"stop\" colspan=\"3\">");
    if (r->result->time_count) {
        put(out, "<p>");
        put_stop_times(out, it, stop);
        put(out, "</p>");
    }
    if (stop < r->result->tour_count && has_details(r->net, city)) {
        put(out, "<p class=\"more\">");
        put_stop_details(out, r->net, city, " \u00b7 ");
        put(out, "</p>");
    }
    if (stop) {
        put_cities_between(out, r, stop - 1);
        put_links(out, r->net, r->result->tour[stop - 1], city);
    }
    put(out, "</td></tr>");
}

static void put_stop(output *out, const itinerary *it, size_t stop, int64_t total, int fraction)
{
    const boucle_result *result = it->report->result;
    const bool returns = stop == result->tour_count;
    const int32_t city = result->tour[returns ? 0 : stop];
    put(out, "<tbody><tr><td>");
    put_integer(out, returns ? 1 : (int64_t)stop + 1);
    put(out, returns ? "</td><td class=\"stop\">back to " : "</td><td class=\"stop\">");
    put(out, "<b dir=\"auto\">");
    put_city_name(out, it->report->net, city);
    put(out, "</b></td>");
    if (stop) {
        put_length_cell(out, it, result->stages[stop - 1], fraction);
        put_length_cell(out, it, total, fraction);
    } else {
        put(out, "<td></td><td></td>");
    }
    put(out, "</tr>");
    put_more_row(out, it, stop, city);
    put(out, "</tbody>\n");
}

static void put_length_header(output *out, const char *header, const char *unit)
{
    put(out, "<th>");
    put(out, header);
    if (unit) {
        put(out, "<br>(");
        put(out, unit);
        put_char(out, ')');
    }
    put(out, "</th>");
}

static void put_table(output *out, const itinerary *it)
{
    const report *r = it->report;
    put(out, "<table>\n<thead><tr><th></th><th class=\"stop\">stop</th>");
    put_length_header(out, "length", shown_unit(r->net));
    put_length_header(out, "total", shown_unit(r->net));
    put(out, "</tr></thead>\n");
    int fraction = 0;
    for (size_t i = 0; i < r->result->stage_count; i++)
        fraction = max32(fraction, fraction_width(it, r->result->stages[i]));
    int64_t total = 0;
    for (size_t stop = 0; stop <= r->result->stage_count && !out->failed; stop++) {
        if (stop) total += r->result->stages[stop - 1];
        put_stop(out, it, stop, total, fraction);
    }
    put(out, "</table>\n");
}

/* ---- The page -------------------------------------------------------------------------------- */

typedef struct kept_bytes {
    char *bytes;
    size_t size, capacity;
} kept_bytes;

static bool keep_bytes(void *user, const void *bytes, size_t size)
{
    kept_bytes *k = user;
    if (!RESERVE(k->bytes, k->capacity, k->size + size)) return false;
    memcpy(k->bytes + k->size, bytes, size);
    k->size += size;
    return true;
}

static void put_page(output *out, const report *r, const kept_bytes *picture)
{
    const itinerary it = itinerary_of(r);
    put(out, head);
    put_title(out, r);
    put(out, "</title>\n</head>\n<body>\n<h1>");
    put_title(out, r);
    put(out, "</h1>\n");
    put(out, "<p>");
    put_xml_status(out, r);
    put(out, "</p>\n");
    put_bytes(out, picture->bytes, picture->size);
    if (r->result->tour_count) put_table(out, &it);
    put(out, "</body>\n</html>\n");
}

boucle_error write_html(output *out, const report *r)
{
    /* The picture can fail, so it is drawn before anything is written. */
    kept_bytes picture = {0};
    output aside;
    output_start(&aside, keep_bytes, &picture);
    boucle_error error = write_bare_svg(&aside, r);
    if (!error && output_finish(&aside)) error = BOUCLE_NO_MEMORY;
    if (!error) put_page(out, r, &picture);
    free(picture.bytes);
    return error;
}
