/* The tour as a line, and its cities as points. Without a tour, every city is a point. */
#include "base/memory.h"
#include "write/json.h"

enum { ANTIMERIDIAN = 180 };

typedef struct position {
    double x, y;
} position;

static position position_of(const boucle_network *net, int32_t city)
{
    const double x = net->x[city];
    return (position){net->surface == BOUCLE_GLOBE ? remainder(x, 360) : x, net->y[city]};
}

static void put_position(output *out, const char *before, position at)
{
    if (!out) return;
    put(out, before);
    put_char(out, '[');
    put_real(out, at.x, 7);
    put_char(out, ',');
    put_real(out, at.y, 7);
    put_char(out, ']');
}

/* Goes on to `to` the short way round the globe. Where that crosses the antimeridian, it starts a
 * new line there (RFC 7946, 3.1.9) and says so. */
static bool cut_at_antimeridian(output *out, position from, position to)
{
    if (fabs(to.x - from.x) <= ANTIMERIDIAN) return false;
    const double edge = copysign(ANTIMERIDIAN, from.x);
    const double y = from.y + (to.y - from.y) * (edge - from.x) / (to.x + 2 * edge - from.x);
    if (from.x != edge) put_position(out, ",", (position){edge, y});
    put_position(out, "],[", (position){-edge, y});
    return true;
}

/* The first longitude that has a side of its own, or else 0. */
static double first_side(const boucle_network *net, const int32_t *cities, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (has_place(net, cities[i]) && fabs(position_of(net, cities[i]).x) < ANTIMERIDIAN)
            return position_of(net, cities[i]).x;
    return 0;
}

/* Says whether the line is cut. Without `out`, that is all that it does. */
static bool put_positions(output *out, const report *r, size_t placed_count)
{
    size_t count, written = 0;
    const int32_t *cities = cities_passed(r->result, &count);
    const bool globe = r->net->surface == BOUCLE_GLOBE;
    bool is_cut = false;
    position last = {first_side(r->net, cities, count), 0};
    for (size_t i = 0; written < placed_count + r->result->closed; i++) {
        if (!has_place(r->net, cities[i % count])) continue;
        position at = position_of(r->net, cities[i % count]);
        /* A city on the antimeridian lies on both sides, so reaching it takes no cut. */
        if (globe && fabs(at.x) == ANTIMERIDIAN) at.x = copysign(ANTIMERIDIAN, last.x);
        if (globe && written) is_cut |= cut_at_antimeridian(out, last, at);
        put_position(out, written++ ? "," : "", at);
        last = at;
    }
    return is_cut;
}

static void put_line(output *out, const report *r, size_t placed_count)
{
    put(out, "{\"type\":\"Feature\",\"properties\":{");
    put_json_outcome(out, r);
    put(out, "},\"geometry\":");
    if (placed_count < 2) {
        put(out, "null}");
        return;
    }
    const bool is_cut = put_positions(NULL, r, placed_count);
    put(out, is_cut ? "{\"type\":\"MultiLineString\",\"coordinates\":[["
                    : "{\"type\":\"LineString\",\"coordinates\":[");
    put_positions(out, r, placed_count);
    put(out, is_cut ? "]]}}" : "]}}");
}

/* Leaves the properties open. */
static void start_point(output *out, const boucle_network *net, int32_t city)
{
    put(out, "{\"type\":\"Feature\",\"geometry\":");
    if (has_place(net, city)) {
        put_position(out, "{\"type\":\"Point\",\"coordinates\":", position_of(net, city));
        put_char(out, '}');
    } else {
        put(out, "null");
    }
    put(out, ",\"properties\":{\"name\":");
    put_json_city(out, net, city);
}

static void put_tour_points(output *out, const report *r)
{
    int64_t total = 0;
    for (size_t i = 0; i < r->result->tour_count; i++) {
        if (i) total += r->result->stages[i - 1];
        put(out, ",\n");
        start_point(out, r->net, r->result->tour[i]);
        put_json_key(out, "order");
        put_integer(out, (int64_t)i + 1);
        put_json_key(out, "total");
        put_json_length(out, r->net, total);
        put(out, "}}");
    }
}

static void put_all_points(output *out, const report *r, const bool *at_fault)
{
    size_t passed = 0;
    for (int32_t city = 0; city < r->net->arcs.city_count; city++) {
        if (is_dropped(r->result, city, &passed)) continue;
        if ((size_t)city > passed) put(out, ",\n");
        start_point(out, r->net, city);
        put(out, at_fault[city] ? ",\"at_fault\":true}}" : "}}");
    }
}

boucle_error write_geojson(output *out, const report *r)
{
    const boucle_result *result = r->result;
    if (!r->net->x)
        return log_fail(r->log, BOUCLE_BAD_ARGUMENT, 0, "GeoJSON needs the places of the cities");
    size_t count, placed_count = 0;
    const int32_t *cities = cities_passed(result, &count);
    for (size_t i = 0; i < count; i++) placed_count += has_place(r->net, cities[i]);
    if (placed_count < count && log_note(r->log, "the line leaves out cities that have no place"))
        return BOUCLE_NO_MEMORY;
    if (r->net->surface != BOUCLE_GLOBE &&
        log_note(r->log, "the places are x and y in a plane, which a map will take for longitude "
                         "and latitude: GeoJSON has no other coordinates"))
        return BOUCLE_NO_MEMORY;
    bool *at_fault = alloc_zeroed(count ? 0 : (size_t)r->net->arcs.city_count, sizeof *at_fault);
    if (!at_fault) return BOUCLE_NO_MEMORY;

    put(out, "{\"type\":\"FeatureCollection\",");
    put_json_outcome(out, r);
    put(out, ",\"features\":[\n");
    if (count) {
        put_line(out, r, placed_count);
        put_tour_points(out, r);
    } else {
        for (size_t i = 0; i < result->reason_city_count; i++)
            at_fault[result->reason_cities[i]] = true;
        put_all_points(out, r, at_fault);
    }
    put(out, "\n]}\n");
    free(at_fault);
    return BOUCLE_OK;
}
