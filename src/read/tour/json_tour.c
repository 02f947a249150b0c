/* A JSON array of cities, or boucle's own objects, of which the network's case counts. */
#include "base/numbers.h"
#include "read/lines.h"
#include "read/tour/listing.h"

#include <json.h>

enum { BYTES_AT_ONCE = 65536 };

typedef struct json_reading {
    listing *list;
    json_tokener *tokener;
    size_t open_size;    /* the bytes of the value that is being parsed */
    json_object *chosen; /* the first value, until that of the right case comes */
    int64_t chosen_line, value_count;
    bool is_right_case;
} json_reading;

static void consider(json_reading *j, json_object *value)
{
    json_object *number;
    j->is_right_case = json_object_object_get_ex(value, "case", &number) &&
                       json_object_get_int64(number) == j->list->net->case_number;
    if (j->value_count++ && !j->is_right_case) {
        json_object_put(value);
        return;
    }
    json_object_put(j->chosen);
    j->chosen = value;
    j->chosen_line = j->list->reader->line;
}

static boucle_error parse(json_reading *j, span text)
{
    boucle_reader *r = j->list->reader;
    while (!j->is_right_case && (j->open_size ? text : (text = trim(text))).size) {
        const size_t size = (size_t)min64((int64_t)text.size, BYTES_AT_ONCE);
        json_object *value = json_tokener_parse_ex(j->tokener, text.text, (int)size);
        const enum json_tokener_error status = json_tokener_get_error(j->tokener);
        const bool whole = status == json_tokener_success;
        if (!whole && status != json_tokener_continue)
            return REFUSE(r, r->line, "the JSON is malformed: %s", json_tokener_error_desc(status));
        const size_t used = whole ? json_tokener_get_parse_end(j->tokener) : size;
        text = span_from(text, used);
        j->open_size = whole ? 0 : j->open_size + size;
        if (whole) {
            consider(j, value);
            json_tokener_reset(j->tokener);
        }
        if (j->open_size > r->longest_line)
            return log_fail(r->log, BOUCLE_TOO_LARGE, r->line, "the JSON is too long for a tour");
        if (spend(r, 10 * (int64_t)used + 1)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static boucle_error list_tour(const json_reading *j)
{
    boucle_reader *r = j->list->reader;
    if (j->open_size) return REFUSE(r, r->line, "the JSON is cut off");
    if (j->value_count > 1 && !j->is_right_case)
        return REFUSE(r, 0, "the JSON has no answer to case %lld",
                      (long long)j->list->net->case_number);
    json_object *tour = j->chosen;
    if (json_object_is_type(tour, json_type_object)) tour = json_object_object_get(tour, "tour");
    if (!json_object_is_type(tour, json_type_array))
        return REFUSE(r, j->chosen_line, "the JSON has no list of cities under \"tour\"");
    boucle_error error = BOUCLE_OK;
    for (size_t i = 0; !error && i < json_object_array_length(tour); i++) {
        json_object *city = json_object_array_get_idx(tour, i);
        const char *name = city ? json_object_get_string(city) : "null";
        error = name ? list_name(j->list, span_of(name), j->chosen_line) : BOUCLE_NO_MEMORY;
    }
    return error;
}

boucle_error read_json_tour(listing *l)
{
    json_reading j = {.list = l, .tokener = json_tokener_new()};
    if (!j.tokener) return BOUCLE_NO_MEMORY;
    boucle_error error = BOUCLE_OK;
    for (span line; !error && !j.is_right_case;) {
        error = read_line(l->reader, &line);
        if (error || !line.text) break;
        error = parse(&j, line);
        if (!error) error = parse(&j, span_of("\n"));
    }
    if (!error) error = list_tour(&j);
    json_object_put(j.chosen);
    json_tokener_free(j.tokener);
    return error;
}
