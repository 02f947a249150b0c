#include "read/unpack/json/sheet.h"

#include "read/unpack/rows.h"

#include <stdio.h>
#include <stdlib.h>

void put_text_cell(sheet *s, span text)
{
    if (!is_utf8(text)) FAIL(s, 0, "\"%s\" is not valid Unicode", SHOWN(text));
    if (!s->error) s->error = add_cell(s->grid, text);
    if (!s->error) s->error = spend(s->reader, 20);
}

void put_number(sheet *s, size_t number)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    put_text_cell(s, span_of(digits));
}

void put_scalar(sheet *s, json_object *value)
{
    if (line_of(value))
        FAIL(s, line_of(value), "a list or an object stands where one value should");
    put_text_cell(s, value ? text_of(value) : span_of("null"));
}

void put_row_end(sheet *s, json_object *source)
{
    const int64_t line = line_of(source);
    if (!s->error) s->error = end_cells(s->grid, line ? line : 1, s->reader->log);
}

static int find_field(const sheet *s, span key)
{
    int field = 0;
    while (field < s->field_count && !span_equal(s->fields[field], key)) field++;
    return field;
}

bool has_field(const sheet *s, const char *key)
{
    return find_field(s, span_of(key)) < s->field_count;
}

/* Google wraps a figure as {"text": "5 km", "value": 5012}. */
static json_object *unwrapped(json_object *value)
{
    return member(value, "value") ? member(value, "value") : value;
}

/* A position such as "latlng": [43.3, -0.4] fills two fields. Few keys tell which comes first. */
static const char *position_field(json_object *record, const struct lh_entry *e, size_t part)
{
    const span key = key_of(e);
    if (item_count(value_of(e)) < 2 || item_count(value_of(e)) > 3) return NULL;
    if (span_among(key, "latlng latlon lat_lng lat_lon latlong")) return part ? "lon" : "lat";
    if (span_among(key, "lnglat lonlat lng_lat lon_lat") ||
        span_is(text_of(member(record, "type")), "point"))
        return part ? "lat" : "lon";
    if (span_is(key, "xy")) return part ? "y" : "x";
    if (!span_starts(key, "coord") && !span_among(key, "pos position loc location point"))
        return NULL;
    return part ? "coordinate2" : "coordinate1";
}

static void learn_field(sheet *s, span key, const char *unwanted)
{
    if (find_field(s, key) < s->field_count || span_among(key, unwanted)) return;
    s->has_more_fields |= s->field_count == MOST_FIELDS;
    if (s->field_count < MOST_FIELDS) s->fields[s->field_count++] = key;
}

void learn_fields(sheet *s, json_object *record, const char *unwanted)
{
    EACH_ENTRY(e, record)
    {
        json_object *value = unwrapped(value_of(e));
        if (is_object(value)) learn_fields(s, value, unwanted);
        const bool is_tag = span_is(key_of(e), "type") && member(record, "coordinates");
        if (text_of(value).size && !is_tag) learn_field(s, key_of(e), unwanted);
        for (size_t part = 0; part < 2 && position_field(record, e, part); part++)
            learn_field(s, span_of(position_field(record, e, part)), unwanted);
    }
}

void put_field_names(sheet *s)
{
    for (int i = 0; i < s->field_count; i++)
        put_text_cell(s, s->destination.size && span_equal(s->fields[i], s->destination)
                             ? span_of("to")
                             : s->fields[i]);
    if (s->has_more_fields) NOTE(s, "only the first %d keys were read as columns", MOST_FIELDS);
}

typedef struct found {
    span text;
    int depth; /* 0 while there is none */
} found;

/* An object's own keys come before those of the objects in it. Two of those that disagree, as
 * "from": {"id": 1} and "to": {"id": 2} do, leave no way to tell which is meant. */
static void offer(const sheet *s, span key, found offered, found *row)
{
    const int field = offered.text.size ? find_field(s, key) : s->field_count;
    if (field == s->field_count || (row[field].depth && row[field].depth < offered.depth)) return;
    if (row[field].depth == offered.depth && !span_equal(row[field].text, offered.text))
        offered.text = span_of("");
    row[field] = offered;
}

static void collect_fields(const sheet *s, json_object *record, int depth, found *row)
{
    EACH_ENTRY(e, record)
    {
        json_object *value = unwrapped(value_of(e));
        if (is_object(value)) collect_fields(s, value, depth + 1, row);
        offer(s, key_of(e), (found){text_of(value), depth}, row);
        for (size_t part = 0; part < 2 && position_field(record, e, part); part++)
            offer(s, span_of(position_field(record, e, part)),
                  (found){text_of(item(value, part)), depth + 1}, row);
    }
}

void put_fields(sheet *s, json_object *record)
{
    found row[MOST_FIELDS];
    for (int i = 0; i < s->field_count; i++) row[i] = (found){span_of(""), 0};
    collect_fields(s, record, 1, row);
    for (int i = 0; i < s->field_count; i++) {
        const bool unnamed =
            s->stand_in && !row[i].text.size && span_among(s->fields[i], "name id label");
        put_text_cell(s, unnamed ? span_of(s->stand_in) : row[i].text);
    }
}

span wanted_length(const sheet *s)
{
    const char *option = s->reader->settings.columns;
    const span all = trim(span_of(option ? option : ""));
    if (!span_starts(all, "length=") || strchr(option, ',')) return span_of("");
    return trim(span_from(all, strlen("length=")));
}

void declare_matrix(sheet *s)
{
    boucle_reader *r = s->reader;
    if (r->format == FORMAT_OPEN) r->format = FORMAT_MATRIX;
    if (!wanted_length(s).size) return;
    free(r->settings.columns);
    r->settings.columns = NULL;
}
