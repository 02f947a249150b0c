#include "read/unpack/graphml.h"

#include "base/memory.h"
#include "read/lengths.h"
#include "read/table/words.h"
#include "read/unpack/graphml_keys.h"
#include "read/unpack/rows.h"

enum { KEY_DEPTH = 2, ITEM_DEPTH = 3 };

typedef struct node {
    double at[USE_COUNT]; /* by the use of each coordinate; NaN where it is not given */
    int64_t line;         /* 0 while only edges have named it */
} node;

typedef struct graphml {
    boucle_reader *reader;
    boucle_network *net;
    bool nodes_only;
    graph_keys keys;
    length_list lengths; /* one for each arc */
    node *nodes;
    size_t node_capacity;

    bool in_graph, has_graph, directed; /* the last by default */
    bool has_system, in_degrees;
    figure preset;     /* the length of an edge that gives none */
    int64_t bare_line; /* of the first edge that lacks the others' attribute, or 0 */

    int32_t open_node; /* or NO_CITY */
    bool in_edge, both_ways;
    arc edge;
    figure length;
    key_use use; /* of the open data element */
} graphml;

bool looks_like_graphml(span start)
{
    return xml_begins_with(start, "graphml");
}

static boucle_error find_node(graphml *x, const xml_element *e, const char *attribute,
                              int32_t *city)
{
    const char *id = xml_attribute(e, attribute);
    if (!id || !*id) return REFUSE(x->reader, e->line, "this %s has no %s", e->name, attribute);
    int32_t *count = &x->net->arcs.city_count;
    if (!RESERVE(x->nodes, x->node_capacity, *count + 1)) return BOUCLE_NO_MEMORY;
    const boucle_error error = names_add(x->net->names, span_of(id), city, NULL);
    if (error || *city < *count) return error;
    x->nodes[*city].line = 0;
    for (int use = 0; use < USE_COUNT; use++) x->nodes[*city].at[use] = NAN;
    return check_limits(++*count, 0, 0, x->reader->log, e->line);
}

/* Python writes a value that is missing as nan or None, and a closed way as inf. */
static boucle_error read_number(graphml *x, span text, int64_t line, const char *what, figure *f)
{
    text = trim(text);
    *f = plain_figure(text);
    if (f->kind == FIGURE_NUMBER) return BOUCLE_OK;
    const char *missing = x->reader->settings.missing;
    if (span_among(text, "inf infinity") || (missing && span_is(text, missing)))
        f->kind = FIGURE_INFINITE;
    else if (!text.size || span_among(text, "nan none"))
        f->kind = FIGURE_BLANK;
    else
        return REFUSE(x->reader, line, "the %s \"%s\" is not a number", what, SHOWN(text));
    return BOUCLE_OK;
}

static boucle_error begin_graph(graphml *x, const xml_element *e)
{
    if (x->has_graph)
        return REFUSE(x->reader, e->line, "a second graph begins here; keep one in the file");
    const char *direction = xml_attribute(e, "edgedefault");
    x->in_graph = x->has_graph = true;
    x->directed = direction && !strcmp(direction, "directed");
    boucle_error error = x->nodes_only ? BOUCLE_OK : keys_choose_length(&x->keys, x->reader);
    x->preset = (figure){.kind = FIGURE_TEXT};
    for (size_t i = 0; !error && i < x->keys.count; i++)
        if (x->keys.all[i].use == USE_LENGTH && x->keys.all[i].preset.size)
            error = read_number(x, x->keys.all[i].preset, e->line, "default length", &x->preset);
    return error;
}

static boucle_error begin_edge(graphml *x, const xml_element *e)
{
    const char *directed = xml_attribute(e, "directed");
    x->in_edge = true;
    x->both_ways = !(directed ? span_among(span_of(directed), "true 1") : x->directed);
    x->length = x->preset;
    const boucle_error error = find_node(x, e, "source", &x->edge.from);
    return error ? error : find_node(x, e, "target", &x->edge.to);
}

static boucle_error begin(void *user, const xml_element *e)
{
    graphml *x = user;
    if (!strcmp(e->name, "graph")) return begin_graph(x, e);
    if (e->depth == KEY_DEPTH && !strcmp(e->name, "key")) {
        if (x->has_graph) return REFUSE(x->reader, e->line, "keys must come before the graph");
        return keys_add(&x->keys, x->reader, e);
    }
    if (!strcmp(e->name, "data")) {
        const char *key = xml_attribute(e, "key");
        int32_t index = NO_CITY;
        if (key && names_find(x->keys.ids, span_of(key), &index)) return BOUCLE_NO_MEMORY;
        if (index == NO_CITY)
            return REFUSE(x->reader, e->line, "the key \"%s\" is not declared",
                          SHOWN(span_of(key ? key : "")));
        x->use = x->keys.all[index].use;
    }
    if (!x->in_graph || e->depth != ITEM_DEPTH) return BOUCLE_OK;
    if (!strcmp(e->name, "edge")) return begin_edge(x, e);
    if (!strcmp(e->name, "hyperedge")) return REFUSE(x->reader, e->line, "hyperedges are not read");
    if (strcmp(e->name, "node") != 0) return BOUCLE_OK;
    const boucle_error error = find_node(x, e, "id", &x->open_node);
    if (!error) x->nodes[x->open_node].line = e->line;
    return error;
}

static boucle_error end_data(graphml *x, const xml_element *e)
{
    if (x->use == USE_SYSTEM && e->depth <= ITEM_DEPTH) {
        const span system = trim(e->text);
        x->has_system = true;
        x->in_degrees = span_among(system, "epsg:4326 +init=epsg:4326 wgs84 ogc:crs84") ||
                        span_is(system, "{'init': 'epsg:4326'}") ||
                        span_starts(system, "+proj=longlat");
    }
    if (x->use == USE_LENGTH && x->in_edge)
        return read_number(x, e->text, e->line, "length", &x->length);
    if (x->use < USE_X || x->use > USE_LATITUDE || x->open_node == NO_CITY) return BOUCLE_OK;
    /* An attribute x that holds something else is no reason to refuse a graph. */
    const figure f = plain_figure(trim(e->text));
    const double value = decimal_to_double(f.value);
    if (f.kind == FIGURE_NUMBER && fabs(value) < 1e100) x->nodes[x->open_node].at[x->use] = value;
    return BOUCLE_OK;
}

static boucle_error end_edge(graphml *x, int64_t line)
{
    network *g = &x->net->arcs;
    x->in_edge = false;
    if (x->nodes_only || x->edge.from == x->edge.to) return BOUCLE_OK;
    if (x->length.kind == FIGURE_TEXT) {
        if (x->keys.length.size && !x->bare_line) x->bare_line = line;
        x->length = plain_figure(span_of("1"));
    }
    boucle_error error = check_limits(0, (int64_t)g->arc_count + 2, 0, x->reader->log, line);
    for (int way = 0; !error && way <= x->both_ways; way++) {
        error =
            network_add_arc(g, way ? x->edge.to : x->edge.from, way ? x->edge.from : x->edge.to, 0);
        if (!error) error = lengths_add(&x->lengths, &x->length, line);
    }
    return error;
}

static boucle_error end(void *user, const xml_element *e)
{
    graphml *x = user;
    if (!strcmp(e->name, "data")) return end_data(x, e);
    if (e->depth == KEY_DEPTH) x->in_graph = false;
    if (e->depth != ITEM_DEPTH) return BOUCLE_OK;
    if (!x->has_graph && !strcmp(e->name, "default")) return keys_set_default(&x->keys, e->text);
    x->open_node = NO_CITY;
    return x->in_edge ? end_edge(x, e->line) : BOUCLE_OK;
}

static int32_t count_placed(const graphml *x, key_use across, bool on_globe)
{
    int32_t count = 0;
    for (int32_t city = 0; city < x->net->arcs.city_count; city++) {
        const double *at = x->nodes[city].at + across;
        if (on_globe && (fabs(at[0]) > 360 || fabs(at[1]) > 90)) return 0;
        count += !isnan(at[0]) && !isnan(at[1]);
    }
    return count;
}

/* A graph that OSMnx has projected may keep its degrees as lon and lat. */
static boucle_error give_places(graphml *x)
{
    boucle_network *net = x->net;
    const int32_t with_x = count_placed(x, USE_X, false);
    const int32_t with_longitude = count_placed(x, USE_LONGITUDE, true);
    if (!with_x && !with_longitude) return BOUCLE_OK;
    const key_use across = with_longitude >= with_x ? USE_LONGITUDE : USE_X;
    const bool on_globe = across != USE_X || (x->in_degrees && count_placed(x, USE_X, true));
    if (described_start_places(net, on_globe ? BOUCLE_GLOBE : BOUCLE_PLANE))
        return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < net->arcs.city_count; city++) {
        const double *at = x->nodes[city].at + across;
        if (isnan(at[0]) || isnan(at[1])) continue;
        net->x[city] = at[0];
        net->y[city] = at[1];
    }
    return BOUCLE_OK;
}

static boucle_error give_lengths(graphml *x)
{
    boucle_reader *r = x->reader;
    const span name = x->keys.length;
    boucle_error error = name.size ? header_unit(name, &x->net->unit) : BOUCLE_OK;
    /* Those are OSMnx's units, and it alone names a system of coordinates. */
    if (x->has_system && span_is(name, "length")) x->net->unit.millimetres = 1000;
    if (x->has_system && span_is(name, "travel_time")) x->net->unit.seconds = 1;
    if (!error && x->bare_line)
        error = log_note(r->log, "an edge without \"%s\", as in line %lld, counts 1", SHOWN(name),
                         (long long)x->bare_line);
    return error ? error : lengths_give_to_arcs(r, &x->lengths, x->net);
}

static boucle_error add_place(const graphml *x, int32_t city, grid *g)
{
    const boucle_network *net = x->net;
    boucle_error error = add_cell(g, names_get(net->names, city));
    if (!error) error = add_cell(g, span_of(decimal_text(decimal_from_double(net->x[city])).text));
    if (!error) error = add_cell(g, span_of(decimal_text(decimal_from_double(net->y[city])).text));
    return error ? error : end_cells(g, x->nodes[city].line, x->reader->log);
}

static boucle_error give_rows(const graphml *x, grid *g)
{
    boucle_reader *r = x->reader;
    if (!x->net->x) return REFUSE(r, 0, "the nodes have neither x and y nor lat and lon");
    const bool on_globe = x->net->surface == BOUCLE_GLOBE;
    boucle_error error = add_cell(g, span_of("name"));
    if (!error) error = add_cell(g, span_of(on_globe ? "longitude" : "x"));
    if (!error) error = add_cell(g, span_of(on_globe ? "latitude" : "y"));
    if (!error) error = end_cells(g, 1, r->log);
    for (int32_t city = 0; !error && city < x->net->arcs.city_count; city++)
        if (!isnan(x->net->x[city])) error = add_place(x, city, g);
    return error;
}

/* With `rows`, the network only serves to gather the nodes. */
static boucle_error read_graph(boucle_reader *r, boucle_network *net, grid *rows)
{
    graphml x = {.reader = r,
                 .net = net,
                 .nodes_only = rows != NULL,
                 .keys = {.ids = names_new(MATCH_BYTES), .length = {"", 0}},
                 .lengths = lengths_start(r, '.'),
                 .open_node = NO_CITY};
    net->names = names_new(MATCH_BYTES);
    span document;
    boucle_error error = net->names && x.keys.ids ? read_rest(r, &document) : BOUCLE_NO_MEMORY;
    if (!error) error = read_xml(r, document, (xml_handlers){begin, end, NULL, &x});
    if (!error && !net->arcs.city_count) error = REFUSE(r, 0, "the file has no GraphML nodes");
    if (!error) error = give_places(&x);
    if (!error) error = rows ? give_rows(&x, rows) : give_lengths(&x);
    keys_free(&x.keys);
    lengths_free(&x.lengths);
    free(x.nodes);
    return error;
}

boucle_error read_graphml(boucle_reader *r, boucle_network *net)
{
    r->format = FORMAT_ARCS;
    return read_graph(r, net, NULL);
}

boucle_error unpack_graphml(boucle_reader *r, grid *g)
{
    boucle_network *nodes = described_new();
    const boucle_error error = nodes ? read_graph(r, nodes, g) : BOUCLE_NO_MEMORY;
    boucle_network_free(nodes);
    return error;
}
