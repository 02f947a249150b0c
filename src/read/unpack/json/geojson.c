/* GeoJSON's points, with their properties as further columns. */
#include "read/unpack/json/shapes.h"

#define NAME_KEYS "name title label"
#define COORDINATE_KEYS "lat latitude lon lng long longitude x y coordinate1 coordinate2"

typedef struct features {
    sheet *sheet;
    bool writing; /* false on the first pass, which only looks */
    bool has_names, has_ids, with_height;
    size_t points, others;
} features;

static bool has_type(json_object *value, const char *types)
{
    return span_among(text_of(member(value, "type")), types);
}

static void take_point(features *f, json_object *position, json_object *feature)
{
    sheet *s = f->sheet;
    json_object *properties = member(feature, "properties");
    span name = trim(text_of(member_among(properties, NAME_KEYS)));
    f->points++;
    if (item_count(position) < 2) FAIL(s, line_of(feature), "this point needs two coordinates");
    if (!f->writing) {
        f->has_names |= name.size > 0;
        learn_fields(s, properties, COORDINATE_KEYS " name");
        f->has_ids |= text_of(member(feature, "id")).size > 0;
        return;
    }
    if (!f->has_names) name = text_of(member(feature, "id"));
    if (name.size)
        put_text_cell(s, name);
    else if (f->has_names || f->has_ids)
        put_number(s, f->points);
    put_scalar(s, item(position, 1));
    put_scalar(s, item(position, 0));
    if (f->with_height) put_scalar(s, item(position, 2));
    put_fields(s, properties);
    put_row_end(s, position);
}

/* A feature of many points names none of them, and its properties would be copied for each. */
static void walk(features *f, json_object *value, json_object *feature)
{
    json_object *parts = is_list(value) ? value : member_among(value, "features geometries");
    json_object *positions = member(value, "coordinates");
    if (is_list(parts)) {
        for (size_t i = 0; !f->sheet->error && i < item_count(parts); i++)
            walk(f, item(parts, i), item(parts, 1) ? NULL : feature);
    } else if (has_type(value, "feature")) {
        walk(f, member(value, "geometry"), value);
    } else if (has_type(value, "point") && item_count(positions)) {
        take_point(f, positions, feature ? feature : value);
    } else if (has_type(value, "multipoint")) {
        for (size_t i = 0; !f->sheet->error && i < item_count(positions); i++)
            take_point(f, item(positions, i), feature && !item(positions, 1) ? feature : positions);
    } else {
        f->others++;
    }
}

/* Before RFC 7946 a file could name a projection, and GDAL still writes one. */
static bool is_projected(json_object *value)
{
    span name = text_of(member(member(member(value, "crs"), "properties"), "name"));
    for (const char *colon; (colon = memchr(name.text, ':', name.size));)
        name = span_from(name, (size_t)(colon - name.text) + 1);
    /* EPSG's codes from 4000 to 4999 are in degrees. */
    return name.size && is_digit(name.text[0]) && !(name.size == 4 && name.text[0] == '4') &&
           !span_among(name, "6668 7844 6318");
}

bool put_geojson(sheet *s, json_object *value)
{
    if (!has_type(value, "featurecollection feature geometrycollection point multipoint linestring "
                         "multilinestring polygon multipolygon") &&
        !has_type(item(value, 0), "feature"))
        return false;
    const char *columns = s->reader->settings.columns;
    features f = {.sheet = s, .with_height = columns && strstr(columns, "z=z")};
    walk(&f, value, NULL);
    if (!f.points)
        FAIL(s, line_of(value), "the GeoJSON has no points; lines and areas are not read");
    if (f.others)
        NOTE(s, "%zu feature%s skipped", f.others,
             f.others == 1 ? " that is no point was" : "s that are no points were");
    if (s->reader->format == FORMAT_OPEN) s->reader->format = FORMAT_POINTS;
    const bool projected = is_projected(value);
    if (f.has_names || f.has_ids) put_text_cell(s, span_of(f.has_names ? "name" : "id"));
    put_text_cell(s, span_of(projected ? "y" : "lat"));
    put_text_cell(s, span_of(projected ? "x" : "lon"));
    if (f.with_height) put_text_cell(s, span_of("z"));
    put_field_names(s);
    put_row_end(s, value);
    f.writing = true;
    f.points = 0;
    walk(&f, value, NULL);
    return true;
}
