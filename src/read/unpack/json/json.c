/* Finds the table in a literal: lists of rows or of records, and objects of objects. */
#include "read/unpack/json.h"

#include "read/figure.h"
#include "read/unpack/json/pasted.h"
#include "read/unpack/json/shapes.h"

enum { LONGEST_KEY = 400 }; /* it is written again for each arc that leaves its city */

static void put_values(sheet *s, json_object *list)
{
    for (size_t i = 0; i < item_count(list); i++) put_scalar(s, item(list, i));
}

static void put_headers(sheet *s, const char *words)
{
    for (span rest = span_of(words), word; (word = take_word(&rest)).size;) put_text_cell(s, word);
}

/* networkx gives an arc as ("Pau", "Dax", {"km": 75}). */
static json_object *record_in(json_object *row)
{
    return item_count(row) == 3 ? item(row, 2) : row;
}

/* Routing problems keep their depot, and a trip its two ends, apart from the other places. */
static const struct {
    const char *name, *keys;
} ends[2] = {{"depot", "depot depots warehouse start origin home base hub"},
             {"end", "end finish destination"}};

static void put_ends(sheet *s, bool with_names)
{
    for (int i = 0; i < 2; i++) {
        if (!s->ends[i]) continue;
        if (with_names) put_headers(s, ends[i].name);
        s->stand_in = ends[i].name;
        put_values(s, s->ends[i]);
        put_fields(s, s->ends[i]);
        put_row_end(s, s->ends[i]);
        s->stand_in = NULL;
        take_hint(s->reader, span_of("points"));
        NOTE(s, "the %s was read as one more place; --%s can name it", ends[i].name,
             i ? "end" : "start");
    }
}

static void put_list(sheet *s, json_object *list)
{
    const bool of_records = is_object(item(list, 0));
    const bool of_arcs = !of_records && is_object(record_in(item(list, 0)));
    for (size_t i = 0; i < item_count(list); i++) learn_fields(s, record_in(item(list, i)), "");
    if (of_arcs) put_headers(s, "from to");
    if (has_field(s, "coordinate1")) take_hint(s->reader, span_of("points"));
    put_field_names(s);
    put_row_end(s, list);
    put_ends(s, s->names != NULL);
    for (size_t i = 0; !s->error && i < item_count(list); i++) {
        json_object *row = item(list, i);
        if (of_records ? !is_object(row) : !is_list(row))
            FAIL(s, line_of(list), "item %zu of this list is unlike the first", i + 1);
        if (s->names) put_scalar(s, item(s->names, i));
        for (size_t k = 0; k < (of_arcs ? 2 : item_count(row)); k++) put_scalar(s, item(row, k));
        put_fields(s, record_in(row));
        put_row_end(s, row);
    }
}

static bool is_key(json_object *object, json_object *value)
{
    return text_of(value).size && member(object, text_of(value).text);
}

/* A city's neighbours may be {"Dax": 75}, {"Dax": {"km": 75}}, [["Dax", 75]], ["Dax"] or
 * [{"city": "Dax", "km": 75}]. */
static bool lists_neighbours(sheet *s, json_object *object)
{
    EACH_ENTRY(from, object)
    {
        json_object *first = item(value_of(from), 0);
        if (is_key(object, item(first, 0)) ||
            (is_key(object, first) && any_figure(text_of(first)).kind == FIGURE_TEXT))
            return true;
        EACH_ENTRY(to, value_of(from))
        {
            if (is_object(member(object, lh_entry_k(to)))) return true;
        }
        EACH_ENTRY(field, first)
        {
            if (!is_key(object, value_of(field)) ||
                !span_among(key_of(field), "to target node id city name neighbor neighbour"))
                continue;
            s->destination = key_of(field);
            return true;
        }
    }
    return false;
}

static void begin_arcs(sheet *s, json_object *object, bool with_lengths)
{
    put_headers(s, s->destination.size ? "from" : "from to");
    if (with_lengths && !s->field_count) put_headers(s, "length");
    put_field_names(s);
    put_row_end(s, object);
    if (s->reader->format == FORMAT_OPEN) s->reader->format = FORMAT_ARCS;
}

static void put_length(sheet *s, json_object *value)
{
    if (s->field_count && is_object(value))
        put_fields(s, value);
    else
        put_scalar(s, value);
}

/* An arc to itself keeps a city that has no others. */
static void keep_city(sheet *s, span name, json_object *source)
{
    for (int32_t column = 0; !s->error && column < row_width(s->grid, 0); column++) {
        const bool is_end = span_among(cell(s->grid, 0, column), "from to source target");
        put_text_cell(s, is_end ? name : span_of("null"));
    }
    put_row_end(s, source);
}

static void put_neighbours(sheet *s, json_object *object)
{
    bool with_lengths = false;
    EACH_ENTRY(from, object)
    {
        json_object *arcs = value_of(from);
        with_lengths |= is_object(arcs) || line_of(item(arcs, 0));
        for (size_t i = 0; i < item_count(arcs); i++) learn_fields(s, item(arcs, i), "");
        EACH_ENTRY(to, arcs) learn_fields(s, value_of(to), "");
    }
    begin_arcs(s, object, with_lengths);
    for (struct lh_entry *from = first_entry(object); from && !s->error; from = from->next) {
        json_object *arcs = value_of(from);
        if (!line_of(arcs) || key_of(from).size > LONGEST_KEY)
            FAIL(s, line_of(object), "\"%s\" is no city with its neighbours", SHOWN(key_of(from)));
        if (!first_entry(arcs) && !item_count(arcs)) keep_city(s, key_of(from), arcs);
        for (size_t i = 0; !s->error && i < item_count(arcs); i++) {
            put_text_cell(s, key_of(from));
            if (is_list(item(arcs, i)))
                put_values(s, item(arcs, i));
            else
                put_length(s, item(arcs, i));
            put_row_end(s, arcs);
        }
        for (struct lh_entry *to = first_entry(arcs); to && !s->error; to = to->next) {
            put_text_cell(s, key_of(from));
            put_text_cell(s, key_of(to));
            put_length(s, value_of(to));
            put_row_end(s, arcs);
        }
    }
}

/* {("Pau", "Dax"): 75} */
static void put_pairs(sheet *s, json_object *object)
{
    EACH_ENTRY(e, object) learn_fields(s, value_of(e), "");
    begin_arcs(s, object, true);
    EACH_ENTRY(e, object)
    {
        const char *from = lh_entry_k(e), *joint = strstr(from, PAIR_JOINT);
        if (!joint) {
            FAIL(s, line_of(object), "the key \"%s\" is no pair of cities", SHOWN(key_of(e)));
            return;
        }
        put_text_cell(s, (span){from, (size_t)(joint - from)});
        put_text_cell(s, span_of(joint + 1));
        put_length(s, value_of(e));
        put_row_end(s, object);
    }
}

/* {"Pau": {"lat": 43.3, "lon": -0.4}} or {"Pau": [3, 4]} */
static void put_named_rows(sheet *s, json_object *object)
{
    EACH_ENTRY(e, object) learn_fields(s, value_of(e), "");
    if (s->field_count) {
        put_headers(s, member(value_of(first_entry(object)), "name") ? "id" : "name");
        put_field_names(s);
        put_row_end(s, object);
    }
    if (item_count(value_of(first_entry(object))) == 2 && json_object_object_length(object) > 3)
        take_hint(s->reader, span_of("points"));
    put_ends(s, true);
    EACH_ENTRY(e, object)
    {
        put_text_cell(s, key_of(e));
        put_values(s, value_of(e));
        put_fields(s, value_of(e));
        put_row_end(s, value_of(e));
    }
}

/* {"x": [1, 2], "y": [3, 4]}, or with "0" and "1" for keys, as pandas writes it */
static void put_columns(sheet *s, json_object *object)
{
    json_object *first = value_of(first_entry(object));
    EACH_ENTRY(e, object)
    {
        if (item_count(value_of(e)) != item_count(first) ||
            (is_object(first) &&
             json_object_object_length(value_of(e)) != json_object_object_length(first)))
            FAIL(s, line_of(value_of(e)), "the column \"%s\" differs in length", SHOWN(key_of(e)));
        put_text_cell(s, key_of(e));
    }
    put_row_end(s, object);
    for (size_t i = 0; !s->error && i < item_count(first); i++) {
        EACH_ENTRY(e, object) put_scalar(s, item(value_of(e), i));
        put_row_end(s, object);
    }
    for (struct lh_entry *row = first_entry(first); row && !s->error; row = row->next) {
        EACH_ENTRY(e, object) put_scalar(s, member(value_of(e), lh_entry_k(row)));
        put_row_end(s, object);
    }
}

/* Are its values all objects, or all lists, with scalars first? */
static bool is_uniform(json_object *object)
{
    json_object *first = value_of(first_entry(object));
    EACH_ENTRY(e, object)
    {
        json_object *value = value_of(e);
        if (!line_of(value) || is_list(value) != is_list(first) || line_of(item(value, 0)))
            return false;
    }
    return first && json_object_object_length(object) > 1;
}

static bool has_headers_for_keys(json_object *object)
{
    return member_among(object, "from source origin lat latitude") ||
           (member(object, "x") && member(object, "y") && !member(object, "w"));
}

static bool put_table(sheet *s, json_object *value);

static size_t count_values(json_object *value)
{
    size_t count = 1;
    for (size_t i = 0; i < item_count(value); i++) count += count_values(item(value, i));
    EACH_ENTRY(e, value) count += count_values(value_of(e));
    return count;
}

static bool holds_rows(json_object *value)
{
    if (line_of(item(value, 0))) return true;
    EACH_ENTRY(e, value)
    {
        if (line_of(value_of(e))) return true;
    }
    return false;
}

/* Gives the place if it has the shape of a row of the table, and otherwise NULL. */
static json_object *place_like(json_object *place, json_object *table)
{
    json_object *row = is_list(table) ? item(table, 0) : value_of(first_entry(table));
    if (place == table) return NULL;
    if (item_count(place) == 1) place = item(place, 0);
    if (item_count(place) == 2 && item_count(row) == 2 && !holds_rows(place)) return place;
    EACH_ENTRY(e, place)
    {
        if (member(row, lh_entry_k(e)) && !span_among(key_of(e), "id name")) return place;
    }
    return NULL;
}

/* The table may be one member among others: the arcs, or else the largest. */
static bool put_member(sheet *s, json_object *object)
{
    struct lh_entry *chosen = NULL;
    size_t most = 0, tables = 0;
    EACH_ENTRY(e, object)
    {
        if (!holds_rows(value_of(e))) continue;
        tables++;
        const size_t size =
            span_among(key_of(e), "edges links arcs") ? SIZE_MAX : count_values(value_of(e));
        if (size > most) chosen = e;
        if (size > most) most = size;
    }
    if (!chosen) return false;
    json_object *headers = member_among(object, "columns header headers");
    const size_t width = item_count(item(value_of(chosen), 0));
    if (width && item_count(headers) == width && !line_of(item(headers, 0))) {
        put_values(s, headers);
        put_row_end(s, headers);
    }
    const bool of_arcs = most == SIZE_MAX;
    for (int i = 0; i < 2 && !of_arcs; i++) {
        json_object *given = member_among(object, ends[i].keys);
        s->ends[i] = place_like(given, value_of(chosen));
        tables -= s->ends[i] && holds_rows(given);
    }
    if (width == 2 && !of_arcs && !headers)
        s->names = names_among(object, item_count(value_of(chosen)));
    if (of_arcs) take_node_places(s, object);
    if (!put_table(s, value_of(chosen))) return false;
    if (width && !line_of(item(item(value_of(chosen), 0), 0))) take_hint(s->reader, key_of(chosen));
    /* networkx lists every node, also one without edges. */
    json_object *nodes = member(object, "multigraph") ? member(object, "nodes") : NULL;
    for (size_t i = 0; s->grid->row_count && i < item_count(nodes); i++)
        keep_city(s, text_of(member(item(nodes, i), "id")), item(nodes, i));
    if (tables > 1 && !nodes && !s->reader->beside.place_count)
        NOTE(s, "of the JSON, only \"%s\" was read", SHOWN(key_of(chosen)));
    read_settings *settings = &s->reader->settings;
    if (span_is(text_of(member(object, "directed")), "false") && !settings->direction)
        settings->direction = BOUCLE_UNDIRECTED;
    return true;
}

/* {"depot": {"x": 0, "y": 0}, "customers": {"Pau": {"x": 1, "y": 2}}} is not two rows. */
static bool has_end_beside(json_object *object)
{
    json_object *place = member_among(object, ends[0].keys);
    if (!place || json_object_object_length(object) > 3) return false;
    EACH_ENTRY(e, object)
    {
        if (place_like(place, value_of(e))) return true;
    }
    return false;
}

static bool put_table(sheet *s, json_object *value)
{
    if (put_geojson(s, value) || put_matrices(s, value)) return true;
    if (line_of(item(value, 0)))
        put_list(s, value);
    else if (first_entry(value) && strstr(lh_entry_k(first_entry(value)), PAIR_JOINT))
        put_pairs(s, value);
    else if (lists_neighbours(s, value))
        put_neighbours(s, value);
    else if (is_uniform(value) && has_headers_for_keys(value))
        put_columns(s, value);
    else if (is_uniform(value) && !member_among(value, "edges links arcs") &&
             !has_end_beside(value) &&
             !is_object(value_of(first_entry(value_of(first_entry(value))))))
        put_named_rows(s, value);
    else
        return put_member(s, value);
    return true;
}

static void refuse_service_error(sheet *s, json_object *root)
{
    json_object *error = member(root, "error");
    if (!error) error = member(item(root, 0), "error");
    span cause = text_of(is_object(error) ? member(error, "message") : error);
    const span status = text_of(member_among(root, "code status"));
    if (!cause.size && (member(root, "rows") || member(root, "message")) &&
        !span_among(status, "ok 200 success") && status.size) {
        cause = text_of(member_among(root, "error_message message"));
        if (!cause.size) cause = status;
    }
    if (cause.size && !span_is(cause, "false"))
        FAIL(s, line_of(root), "this is a service's error, and no table: \"%s\"", SHOWN(cause));
}

static boucle_error unpack_keyed(boucle_reader *r, scanner start, grid *g)
{
    tree t;
    sheet s = {.reader = r, .grid = g, .error = literal_parse(&t, r, start)};
    if (!s.error) refuse_service_error(&s, t.root);
    if (member(t.root, "tour") && member(t.root, "status"))
        FAIL(&s, line_of(t.root), "this JSON is a tour; the network comes before it");
    if (!s.error && (!put_table(&s, t.root) || !g->row_count))
        FAIL(&s, line_of(t.root), "the JSON holds no matrix, and no list of arcs or of points");
    literal_free(&t);
    return s.error;
}

bool looks_like_json(span start)
{
    scanner s = {start, 1};
    if (looks_printed(s) || holds_literal(s)) return true;
    /* These hold no table, but deserve to be told so as JSON. */
    const token first = next_token(&s), second = next_token(&s), third = next_token(&s);
    return span_among(first.text, "[ {") &&
           (second.kind == TOKEN_STRING ? third.kind == TOKEN_COMMA
                                        : second.kind <= TOKEN_CLOSE && !third.kind);
}

boucle_error unpack_json(boucle_reader *r, grid *g)
{
    scanner s;
    boucle_error error = scan_input(r, &s);
    if (error) return error;
    if (!r->settings.decimal_mark) r->settings.decimal_mark = '.';
    if (looks_printed(s)) return unpack_printed(r, s, g);
    literal found;
    error = choose_literal(r, s, &found);
    if (error) return error;
    return found.is_keyed ? unpack_keyed(r, found.start, g) : unpack_lists(r, found, g);
}
