/* Matrices in JSON, with the names and places beside them. The services' replies come in two forms:
 * a list of rows for each measure (OSRM, openrouteservice, Valhalla's short form), or one element
 * for each pair, which holds all measures (Valhalla, Google's Distance Matrix and Routes). */
#include "base/memory.h"
#include "network/names.h"
#include "read/figure.h"
#include "read/table/words.h"
#include "read/unpack/json/shapes.h"

#include <math.h>
#include <stdio.h>

#define SOURCE_KEYS "sources origin_addresses originaddresses"
#define TARGET_KEYS "destinations targets destination_addresses destinationaddresses"
#define CITY_KEYS "names labels cities addresses locations places nodes points stops index"
#define ELEMENT_KEYS "distance distancemeters duration time duration_in_traffic staticduration"
#define FROM_KEYS "originindex origin_index from_index"
#define TO_KEYS "destinationindex destination_index to_index"

enum { MOST_MEASURES = 12, LONGEST_NAME = 400 };

typedef struct reply {
    sheet *sheet;
    json_object *root;
    json_object *rows;      /* of values or of elements; or else one list of elements */
    json_object **elements; /* [size * size], for one list of elements */
    size_t size;
    bool of_elements, of_service;
    const char *measures[MOST_MEASURES], *measure;
    int measure_count;
} reply;

static json_object *row_of(json_object *rows, size_t index)
{
    json_object *row = item(rows, index);
    return is_object(row) ? member(row, "elements") : row;
}

static void add_measure(reply *p, const char *key)
{
    for (int i = 0; i < p->measure_count; i++)
        if (strcmp(p->measures[i], key) == 0) return;
    if (p->measure_count < MOST_MEASURES) p->measures[p->measure_count++] = key;
}

static void add_element_measures(reply *p, json_object *element)
{
    EACH_ENTRY(e, element)
    {
        if (span_among(key_of(e), ELEMENT_KEYS " distance_meters")) add_measure(p, lh_entry_k(e));
    }
}

/* Two points, three arcs or a few time windows make a square too, but not with such a diagonal. */
static bool is_matrix(const reply *p, span key, json_object *rows)
{
    const size_t n = item_count(rows);
    if (!is_list(item(rows, 0)) || line_of(item(item(rows, 0), 0))) return false;
    if (p->of_service) return span_among(key, "distances durations");
    if (item_count(item(rows, 0)) != n || span_among(key, CITY_KEYS " coordinates edges arcs"))
        return false;
    for (size_t i = 0; i < n; i++) {
        const figure f = any_figure(text_of(item(item(rows, i), i)));
        if (f.kind == FIGURE_TEXT || (n < 4 && f.value.digits)) return false;
    }
    return true;
}

static void find_measures(reply *p)
{
    json_object *inner = member_among(p->root, "sources_to_targets rows");
    if (is_list(p->root) && (member_among(item(p->root, 0), FROM_KEYS " " TO_KEYS) ||
                             member_among(item(p->root, 1), TO_KEYS)))
        inner = p->root;
    p->of_service = member(p->root, "sources") || member(p->root, "sources_to_targets") ||
                    member(p->root, "code");
    p->of_elements = is_object(item(row_of(inner, 0), 0)) ||
                     (is_object(item(inner, 0)) && inner != member(p->root, "rows"));
    p->rows = is_object(inner) || p->of_elements ? inner : p->root;
    p->of_service |= p->of_elements;
    for (size_t i = 0; p->of_elements && i < item_count(inner); i++) {
        add_element_measures(p, item(inner, i));
        json_object *row = row_of(inner, i);
        for (size_t j = 0; j < item_count(row); j++) add_element_measures(p, item(row, j));
    }
    EACH_ENTRY(e, p->rows)
    {
        if (is_matrix(p, key_of(e), value_of(e))) add_measure(p, lh_entry_k(e));
    }
}

static bool is_distance(span key)
{
    return span_starts(key, "dist");
}

static bool is_duration(span key)
{
    return span_among(key, "duration durations time times");
}

static void choose_measure(reply *p)
{
    sheet *s = p->sheet;
    const span wanted = wanted_length(s);
    char others[400] = "";
    int best = 0;
    for (int i = 0; i < p->measure_count; i++) {
        const span key = span_of(p->measures[i]);
        int rank = is_distance(key) ? 3 : is_duration(key) ? 2 : 1;
        if (wanted.size)
            rank = span_is(wanted, key.text)
                       ? 2
                       : (is_duration(wanted) && is_duration(key)) ||
                             (span_among(wanted, "distance distances") && is_distance(key));
        if (rank <= best) continue;
        best = rank;
        p->measure = key.text;
    }
    for (int i = 0; i < p->measure_count; i++) {
        const size_t used = strlen(others);
        if (p->measures[i] != p->measure && used < sizeof others - 100)
            snprintf(others + used, sizeof others - used, "%s\"%s\"", used ? " or " : "",
                     SHOWN(span_of(p->measures[i])));
    }
    if (!p->measure)
        FAIL(s, line_of(p->root), "there is no matrix \"%s\"; --columns length=NAME can take %s",
             SHOWN(wanted), others);
    else if (*others && !wanted.size)
        NOTE(s, "the lengths are \"%s\"; --columns length=NAME can take %s",
             SHOWN(span_of(p->measure)), others);
}

static length_unit unit_of_reply(const reply *p)
{
    if (!p->of_service) return (length_unit){0};
    if (!is_distance(span_of(p->measure))) return (length_unit){.seconds = 1};
    json_object *said = member(p->root, "units");
    if (!said) said = member(member(member(p->root, "metadata"), "query"), "units");
    if (said) return unit_of(text_of(said));
    return unit_of(span_of(member(p->root, "sources_to_targets") ? "km" : "m"));
}

/* Protocol buffers leave out a field that is 0. */
static size_t index_of(reply *p, json_object *element, const char *keys)
{
    int64_t index = 0;
    json_object *given = member_among(element, keys);
    if (given && (!parse_digits(text_of(given), &index) || index >= INT32_MAX))
        FAIL(p->sheet, line_of(element), "\"%s\" is no index", SHOWN(text_of(given)));
    return p->sheet->error ? 0 : (size_t)index;
}

static void refuse_oblong(reply *p, json_object *at, size_t sources, size_t targets)
{
    FAIL(p->sheet, line_of(at),
         "the matrix has %zu row%s, but this one has %zu value%s; a tour needs one from every "
         "place to every other",
         sources, sources == 1 ? "" : "s", targets, targets == 1 ? "" : "s");
}

/* They may come in any order. */
static void arrange_elements(reply *p)
{
    sheet *s = p->sheet;
    const size_t count = item_count(p->rows);
    p->size = 0;
    for (size_t i = 0; i < 2 * count; i++) {
        const size_t index = index_of(p, item(p->rows, i / 2), i % 2 ? TO_KEYS : FROM_KEYS);
        if (index >= p->size) p->size = index + 1;
    }
    if ((uint64_t)p->size * (p->size - 1) > count)
        FAIL(s, line_of(p->rows),
             "the reply has %zu elements for %zu places; a tour needs one from every place to "
             "every other",
             count, p->size);
    if (s->error) return;
    p->elements = alloc_zeroed(p->size * p->size, sizeof(json_object *));
    if (!p->elements) s->error = BOUCLE_NO_MEMORY;
    for (size_t i = 0; !s->error && i < count; i++) {
        json_object *e = item(p->rows, i);
        json_object **slot =
            &p->elements[index_of(p, e, FROM_KEYS) * p->size + index_of(p, e, TO_KEYS)];
        if (*slot) FAIL(s, line_of(e), "a second element has this origin and destination");
        *slot = e;
    }
}

static void put_element(reply *p, json_object *element)
{
    json_object *value = member(element, p->measure), *status = member(element, "status");
    const span condition = text_of(member(element, "condition"));
    const bool failed =
        !element || (text_of(status).size && !span_is(text_of(status), "ok")) ||
        (member(status, "code") && !span_is(text_of(member(status, "code")), "0")) ||
        (condition.size && !span_is(condition, "route_exists"));
    span text = text_of(is_object(value) ? member(value, "value") : value);
    if (text.size > 1 && text.text[text.size - 1] == 's') text.size--;
    /* Routes leaves out a length of 0. */
    const bool is_zero = condition.size || span_is(text_of(member(element, "duration")), "0s");
    if (!text.size) text = span_of(is_zero ? "0" : "null");
    put_text_cell(p->sheet, failed ? span_of("null") : text);
}

/* Old releases of Valhalla wrap the list in another. */
static json_object *list_among(const reply *p, const char *keys)
{
    json_object *list = member_among(p->root, keys);
    if (item_count(list) == 1 && is_object(item(item(list, 0), 0))) list = item(list, 0);
    return item_count(list) == p->size ? list : NULL;
}

static span name_of(json_object *city)
{
    return trim(text_of(is_object(city) ? member_among(city, "name label address id") : city));
}

static bool place_of(json_object *city, double *x, double *y)
{
    json_object *pair = member(city, "location");
    json_object *lon = is_list(pair) ? item(pair, 0) : member_among(city, "lon lng longitude");
    json_object *lat = is_list(pair) ? item(pair, 1) : member_among(city, "lat latitude");
    if (parse_degrees(text_of(lon), x) && parse_degrees(text_of(lat), y) && fabs(*x) <= 360 &&
        fabs(*y) <= 90)
        return true;
    *x = *y = NAN;
    return false;
}

static void take_places(reply *p, json_object *cities)
{
    double *places = alloc_array(2 * p->size, sizeof *places);
    if (!places) p->sheet->error = BOUCLE_NO_MEMORY;
    bool any = false;
    for (size_t i = 0; places && i < p->size; i++)
        any |= place_of(item(cities, i), &places[i], &places[p->size + i]);
    if (!any) {
        free(places);
        return;
    }
    p->sheet->reader->beside.places = places;
    p->sheet->reader->beside.place_count = p->size;
}

static bool plane_place_of(json_object *node, double *x, double *y)
{
    json_object *pair = member_among(node, "pos position");
    json_object *holder = is_object(pair) ? pair : node;
    const figure a = plain_figure(text_of(is_list(pair) ? item(pair, 0) : member(holder, "x")));
    const figure b = plain_figure(text_of(is_list(pair) ? item(pair, 1) : member(holder, "y")));
    if (a.kind != FIGURE_NUMBER || b.kind != FIGURE_NUMBER) return false;
    *x = decimal_to_double(a.value);
    *y = decimal_to_double(b.value);
    return fabs(*x) < 1e100 && fabs(*y) < 1e100;
}

void take_node_places(sheet *s, json_object *graph)
{
    json_object *nodes = member(graph, "nodes");
    const size_t n = item_count(nodes);
    boucle_reader *r = s->reader;
    if (!n || s->error || r->beside.places) return;
    double *places = r->beside.places = alloc_array(2 * n, sizeof *places);
    name_table *names = r->beside.place_names = names_new(MATCH_BYTES);
    if (!places || !names) {
        s->error = BOUCLE_NO_MEMORY;
        return;
    }
    const bool has_degrees = place_of(item(nodes, 0), places, places + n);
    r->beside.in_plane =
        !has_degrees && !span_is(text_of(member(member(graph, "graph"), "crs")), "epsg:4326");
    for (size_t i = 0; i < n; i++) {
        json_object *node = item(nodes, i);
        const span id = member(node, "id") ? text_of(member(node, "id")) : name_of(node);
        double *x = &places[i], *y = &places[n + i];
        if (!is_utf8(id) || !(has_degrees ? place_of(node, x, y) : plane_place_of(node, x, y)))
            return;
        if (!r->beside.in_plane && (fabs(*x) > 360 || fabs(*y) > 90)) return;
        int32_t index;
        s->error = names_add(names, id, &index, NULL);
        if (s->error || index != (int32_t)i) return;
    }
    r->beside.place_count = n;
}

json_object *names_among(json_object *object, size_t count)
{
    EACH_ENTRY(e, object)
    {
        const span key = key_of(e), ending = span_from(key, key.size > 5 ? key.size - 5 : 0);
        if (item_count(value_of(e)) == count && text_of(item(value_of(e), 0)).size &&
            (span_among(key, CITY_KEYS) || span_is(ending, "names")))
            return value_of(e);
    }
    return NULL;
}

static void check_same_places(reply *p, json_object *sources, json_object *targets)
{
    const double near = 0.001; /* degrees: a service may snap the two ends of a trip differently */
    for (size_t i = 0; sources && targets && i < p->size; i++) {
        json_object *a = item(sources, i), *b = item(targets, i);
        double ax, ay, bx, by;
        if (place_of(a, &ax, &ay) && place_of(b, &bx, &by)
                ? fabs(ax - bx) > near || fabs(ay - by) > near
                : !span_equal(name_of(a), name_of(b)))
            FAIL(p->sheet, line_of(targets),
                 "origin %zu is not destination %zu; ask for the same places on both sides, in "
                 "the same order",
                 i + 1, i + 1);
    }
}

/* OSRM names a place by its street, so that names may be empty or come twice. */
static name_table *take_names(reply *p, json_object *cities)
{
    sheet *s = p->sheet;
    bool any = false, changed = false;
    for (size_t i = 0; i < p->size; i++) any |= name_of(item(cities, i)).size > 0;
    if (!any || s->error) return NULL;
    name_table *names = names_new(MATCH_ANY_CASE);
    if (!names) s->error = BOUCLE_NO_MEMORY;
    for (size_t i = 0; !s->error && i < p->size; i++) {
        const span given = name_of(item(cities, i));
        char made[LONGEST_NAME];
        int32_t city = NO_CITY;
        if (!is_utf8(given)) FAIL(s, line_of(cities), "a name is not valid Unicode");
        if (given.size && !s->error) s->error = names_add(names, given, &city, NULL);
        for (size_t number = i + 1; !s->error && city != (int32_t)i; number += p->size) {
            changed = true;
            if (given.size)
                snprintf(made, sizeof made, "%s (%zu)", SHOWN(given), number);
            else
                snprintf(made, sizeof made, "%zu", number);
            s->error = names_add(names, span_of(made), &city, NULL);
        }
    }
    if (changed) NOTE(s, "places with no name, or that of an earlier one, got their number");
    return names;
}

static void put_matrix(reply *p, const name_table *names)
{
    sheet *s = p->sheet;
    s->reader->settings.header = names ? YES : NO;
    for (size_t i = 0; names && !s->error && i <= p->size; i++)
        put_text_cell(s, i ? names_get(names, (int32_t)i - 1) : span_of(""));
    if (names) put_row_end(s, p->root);
    for (size_t from = 0; !s->error && from < p->size; from++) {
        json_object *row = p->elements ? p->rows : row_of(p->rows, from);
        if (names) put_text_cell(s, names_get(names, (int32_t)from));
        for (size_t to = 0; to < p->size; to++) {
            json_object *value = p->elements ? p->elements[from * p->size + to] : item(row, to);
            if (from == to && !value)
                put_text_cell(s, span_of("0"));
            else if (p->of_elements)
                put_element(p, value);
            else
                put_scalar(s, value);
        }
        put_row_end(s, row);
    }
}

bool put_matrices(sheet *s, json_object *value)
{
    reply p = {.sheet = s, .root = value};
    find_measures(&p);
    if (!p.measure_count) return false;
    choose_measure(&p);
    if (s->error) return true;
    declare_matrix(s);
    s->reader->beside.unit = unit_of_reply(&p);
    if (!p.of_elements) p.rows = member(p.rows, p.measure);
    p.size = item_count(p.rows);
    if (!row_of(p.rows, 0)) arrange_elements(&p);
    for (size_t i = 0; !s->error && !p.elements && i < p.size; i++)
        if (item_count(row_of(p.rows, i)) != p.size)
            refuse_oblong(&p, row_of(p.rows, i), p.size, item_count(row_of(p.rows, i)));
    if (!s->error) {
        json_object *sources = list_among(&p, SOURCE_KEYS);
        json_object *cities = sources ? sources : list_among(&p, CITY_KEYS);
        check_same_places(&p, sources, list_among(&p, TARGET_KEYS));
        take_places(&p, cities);
        if (!name_of(item(cities, 0)).size && !sources) cities = names_among(value, p.size);
        name_table *names = take_names(&p, cities);
        put_matrix(&p, names);
        names_free(names);
    }
    free(p.elements);
    return true;
}
