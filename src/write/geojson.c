/* The tour as a line, and its cities as points. Without a tour, every city is a point. */
#include "base/memory.h"
#include "write/json.h"

static void put_position(output *out, const boucle_network *net, int32_t city)
{
    put_char(out, '[');
    put_real(out, net->x[city], 7);
    put_char(out, ',');
    put_real(out, net->y[city], 7);
    put_char(out, ']');
}

static void put_line(output *out, const report *r, size_t placed_count)
{
    size_t count, written = 0;
    const int32_t *cities = cities_passed(r->result, &count);
    put(out, "{\"type\":\"Feature\",\"properties\":{");
    put_json_outcome(out, r);
    put(out, "},\"geometry\":");
    if (placed_count < 2) {
        put(out, "null}");
        return;
    }
    put(out, "{\"type\":\"LineString\",\"coordinates\":");
    for (size_t i = 0; written < placed_count + r->result->closed; i++) {
        if (!has_place(r->net, cities[i % count])) continue;
        put_char(out, written++ ? ',' : '[');
        put_position(out, r->net, cities[i % count]);
    }
    put(out, "]}}");
}

/* Leaves the properties open. */
static void start_point(output *out, const boucle_network *net, int32_t city)
{
    put(out, "{\"type\":\"Feature\",\"geometry\":");
    if (has_place(net, city)) {
        put(out, "{\"type\":\"Point\",\"coordinates\":");
        put_position(out, net, city);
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
