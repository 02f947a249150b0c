#include "read/tsplib.h"

#include "base/memory.h"
#include "read/geometry.h"
#include "read/items.h"
#include "read/lengths.h"
#include "read/tsplib_scan.h"

#include <math.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct weight_type {
    char name[8];
    metric metric;
    int dimensions;
} weight_type;

static const weight_type weight_types[] = {
    {"EUC_2D", METRIC_EUCLIDEAN, 2}, {"EUC_3D", METRIC_EUCLIDEAN, 3},
    {"MAN_2D", METRIC_MANHATTAN, 2}, {"MAN_3D", METRIC_MANHATTAN, 3},
    {"MAX_2D", METRIC_MAXIMUM, 2},   {"MAX_3D", METRIC_MAXIMUM, 3},
    {"CEIL_2D", METRIC_CEILING, 2},  {"ATT", METRIC_ATT, 2},
    {"GEO", METRIC_GEO, 2},
};

/* The entries that each row gives. A triangle by columns is the other triangle by rows. */
typedef struct layout {
    char name[16];
    bool before, diagonal, after;
} layout;

static const layout layouts[] = {
    {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false}, {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},     {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
};

typedef struct tsplib {
    tsplib_scan scan;
    boucle_reader *r;
    boucle_network *net;
    int32_t n; /* 0 before DIMENSION */
    bool asymmetric, hamiltonian, explicit_weights, adjacency_lists;
    const weight_type *weight_type; /* NULL unless lengths come from coordinates */
    const layout *layout;

    bool has_weights, has_edges;
    length_list weights;     /* without the diagonal */
    point *points, *display; /* [n] or NULL */
    network edges;
    size_t fixed_capacity, unknown_headings;
} tsplib;

static boucle_error set_name(tsplib *t, span value)
{
    free(t->net->title);
    t->net->title = alloc_zeroed(value.size + 1, 1);
    if (!t->net->title) return BOUCLE_NO_MEMORY;
    memcpy(t->net->title, value.text, value.size);
    return BOUCLE_OK;
}

static boucle_error set_type(tsplib *t, span value)
{
    const span type = take_word(&value);
    t->asymmetric = span_is(type, "ATSP");
    t->hamiltonian = span_is(type, "HCP");
    if (span_among(type, "TSP STSP ATSP HCP")) return BOUCLE_OK;
    return REFUSE(t->r, t->r->line, "the TSPLIB type %s is not supported, only TSP, ATSP and HCP%s",
                  SHOWN(type),
                  span_is(type, "TOUR") ? "; a tour goes with check or --initial" : "");
}

static boucle_error set_dimension(tsplib *t, span value)
{
    int64_t n;
    boucle_error error = item_count(t->r, take_word(&value), "DIMENSION", &n);
    if (!error) error = check_limits(n, 0, 0, t->r->log, t->r->line);
    if (error) return error;
    if (n == 0 || (t->n && n != t->n))
        return REFUSE(t->r, t->r->line, "DIMENSION must be given once, and be at least 1");
    t->net->arcs.city_count = t->edges.city_count = t->n = (int32_t)n;
    return BOUCLE_OK;
}

static boucle_error refuse_value(tsplib *t, const char *keyword, span value, const char *known)
{
    return REFUSE(t->r, t->r->line, "the %s \"%s\" is not supported, only %s", keyword,
                  SHOWN(value), known);
}

static boucle_error set_weight_type(tsplib *t, span value)
{
    const span name = take_word(&value);
    t->explicit_weights = span_is(name, "EXPLICIT");
    for (size_t i = 0; i < COUNT(weight_types); i++) {
        if (!span_is(name, weight_types[i].name)) continue;
        t->weight_type = &weight_types[i];
        return BOUCLE_OK;
    }
    if (t->explicit_weights) return BOUCLE_OK;
    return refuse_value(t, "EDGE_WEIGHT_TYPE", name,
                        "EXPLICIT, CEIL_2D, ATT, GEO, and EUC, MAN and MAX in 2D and 3D");
}

static boucle_error set_layout(tsplib *t, span value)
{
    const span name = take_word(&value);
    if (t->has_weights)
        return REFUSE(t->r, t->r->line, "EDGE_WEIGHT_FORMAT must come before the weights");
    for (size_t i = 0; i < COUNT(layouts); i++) {
        if (!span_is(name, layouts[i].name)) continue;
        t->layout = &layouts[i];
        return BOUCLE_OK;
    }
    if (span_is(name, "FUNCTION")) return BOUCLE_OK;
    return refuse_value(t, "EDGE_WEIGHT_FORMAT", name,
                        "FULL_MATRIX and triangles such as UPPER_ROW or LOWER_DIAG_COL");
}

static boucle_error set_edge_format(tsplib *t, span value)
{
    const span name = take_word(&value);
    t->adjacency_lists = span_is(name, "ADJ_LIST");
    if (t->adjacency_lists || span_is(name, "EDGE_LIST")) return BOUCLE_OK;
    return refuse_value(t, "EDGE_DATA_FORMAT", name, "EDGE_LIST and ADJ_LIST");
}

static boucle_error ignore_value(tsplib *t, span value)
{
    (void)t, (void)value;
    return BOUCLE_OK;
}

static boucle_error read_point(tsplib *t, int32_t index, int dimensions, point *points)
{
    boucle_reader *r = t->r;
    int32_t city;
    boucle_error error = scan_city(&t->scan, t->n, &city);
    if (error) return error;
    if (city == NO_CITY)
        return REFUSE(r, r->line, "the coordinates end after %d of %d cities; is the file cut off?",
                      index, t->n);
    point *p = &points[city];
    if (!isnan(p->x)) return REFUSE(r, r->line, "city %d has coordinates already", city + 1);
    span *rest = &t->scan.rest;
    error = item_coordinate(r, take_word(rest), &p->x);
    if (!error) error = item_coordinate(r, take_word(rest), &p->y);
    if (!error && (dimensions ? dimensions == 3 : trim(*rest).size > 0))
        error = item_coordinate(r, take_word(rest), &p->z);
    return error ? error : item_none(r, *rest);
}

/* `dimensions` is 0 where either 2 or 3 will do. */
static boucle_error read_points(tsplib *t, int dimensions, point **points)
{
    boucle_error error = t->hamiltonian ? BOUCLE_OK : check_complete_size(t->r, t->n, t->r->line);
    if (error) return error;
    free(*points);
    *points = alloc_array((size_t)t->n, sizeof **points);
    if (!*points) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < t->n; city++) (*points)[city] = (point){NAN, NAN, 0};
    for (int32_t i = 0; !error && i < t->n; i++) error = read_point(t, i, dimensions, *points);
    return error;
}

static boucle_error read_coordinates(tsplib *t)
{
    return read_points(t, t->weight_type ? t->weight_type->dimensions : 0, &t->points);
}

static boucle_error read_display(tsplib *t)
{
    return read_points(t, 0, &t->display);
}

static bool has_entry(const layout *l, int32_t row, int32_t column)
{
    return column < row ? l->before : column > row ? l->after : l->diagonal;
}

static boucle_error read_weight(tsplib *t, int32_t row, int32_t column)
{
    span item;
    boucle_error error = scan_item(&t->scan, &item);
    if (error) return error;
    if (!item.size)
        return REFUSE(t->r, t->r->line,
                      "the weights end in row %d of %d of a %s; is the file cut off?", row + 1,
                      t->n, t->layout->name);
    if (row == column) return BOUCLE_OK;
    figure weight = {.kind = FIGURE_INFINITE};
    if (is_digit(item.text[0]) || !span_among(item, "inf infinity"))
        error = item_number(t->r, item, "a weight", &weight);
    return error ? error : lengths_add(&t->weights, &weight, t->r->line);
}

static boucle_error read_weights(tsplib *t)
{
    if (!t->layout || t->has_weights)
        return REFUSE(t->r, t->r->line,
                      "EDGE_WEIGHT_SECTION must come once, after an EDGE_WEIGHT_FORMAT such as "
                      "FULL_MATRIX");
    t->has_weights = true;
    boucle_error error = check_complete_size(t->r, t->n, t->r->line);
    for (int32_t row = 0; !error && row < t->n; row++)
        for (int32_t column = 0; !error && column < t->n; column++)
            if (has_entry(t->layout, row, column)) error = read_weight(t, row, column);
    span surplus;
    if (!error) error = scan_item(&t->scan, &surplus);
    if (error || !surplus.size) return error;
    return REFUSE(t->r, t->r->line,
                  "there are more weights than a %s of %d cities has; check DIMENSION and "
                  "EDGE_WEIGHT_FORMAT",
                  t->layout->name, t->n);
}

/* Gives NO_CITY as `from` at the end of the list. */
static boucle_error read_pair(tsplib *t, city_pair *pair)
{
    boucle_error error = scan_city(&t->scan, t->n, &pair->from);
    if (error || pair->from == NO_CITY) return error;
    error = scan_city(&t->scan, t->n, &pair->to);
    if (error || pair->to != NO_CITY) return error;
    return REFUSE(t->r, t->r->line, "the edge from city %d lacks its other end", pair->from + 1);
}

static boucle_error add_edge(tsplib *t, city_pair edge)
{
    boucle_error error = network_add_arc(&t->edges, edge.from, edge.to, 0);
    if (!error && !t->asymmetric) error = network_add_arc(&t->edges, edge.to, edge.from, 0);
    return error ? error
                 : check_limits(t->n, (int64_t)t->edges.arc_count, 0, t->r->log, t->r->line);
}

static boucle_error read_edges(tsplib *t)
{
    t->has_edges = true;
    boucle_error error;
    city_pair edge;
    do {
        error = t->adjacency_lists ? scan_city(&t->scan, t->n, &edge.from) : read_pair(t, &edge);
        if (error || edge.from == NO_CITY) break;
        if (!t->adjacency_lists) error = add_edge(t, edge);
        while (t->adjacency_lists && !error && !(error = scan_city(&t->scan, t->n, &edge.to)) &&
               edge.to != NO_CITY)
            error = add_edge(t, edge);
    } while (!error);
    if (error || !t->scan.ended) return error;
    return REFUSE(t->r, t->r->line, "the edges end without -1 or EOF; is the file cut off?");
}

static boucle_error read_fixed_edges(tsplib *t)
{
    boucle_network *net = t->net;
    boucle_error error;
    for (city_pair edge; !(error = read_pair(t, &edge)) && edge.from != NO_CITY;) {
        if (edge.from == edge.to) continue;
        if (!RESERVE(net->fixed, t->fixed_capacity, net->fixed_count + 1)) return BOUCLE_NO_MEMORY;
        net->fixed[net->fixed_count++] = edge;
    }
    return error;
}

static const struct {
    const char *keywords;
    boucle_error (*set)(tsplib *t, span value); /* for a heading */
    boucle_error (*read)(tsplib *t);            /* for a section */
} parts[] = {
    {"NAME", .set = set_name},
    {"TYPE", .set = set_type},
    {"DIMENSION", .set = set_dimension},
    {"EDGE_WEIGHT_TYPE", .set = set_weight_type},
    {"EDGE_WEIGHT_FORMAT", .set = set_layout},
    {"EDGE_DATA_FORMAT", .set = set_edge_format},
    {"COMMENT NODE_COORD_TYPE DISPLAY_DATA_TYPE", .set = ignore_value},
    {"NODE_COORD_SECTION", .read = read_coordinates},
    {"DISPLAY_DATA_SECTION", .read = read_display},
    {"EDGE_WEIGHT_SECTION", .read = read_weights},
    {"EDGE_DATA_SECTION", .read = read_edges},
    {"FIXED_EDGES_SECTION FIXED_EDGES", .read = read_fixed_edges},
};

static boucle_error read_part(tsplib *t, span keyword)
{
    const span value = t->scan.rest;
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (!span_among(keyword, parts[i].keywords)) continue;
        if (parts[i].read && t->n) return parts[i].read(t);
        if (parts[i].read)
            return REFUSE(t->r, t->r->line, "DIMENSION must come before %s", SHOWN(keyword));
        t->scan.rest.size = 0;
        return parts[i].set(t, value);
    }
    /* An unknown heading says something about the data, but an unknown section is data. */
    if (!value.size)
        return REFUSE(t->r, t->r->line, "\"%s\" is no section of a TSP, ATSP or HCP file",
                      SHOWN(keyword));
    t->scan.rest.size = 0;
    if (t->unknown_headings++) return BOUCLE_OK;
    return log_note(t->r->log, "line %lld was ignored: \"%s\" is no TSPLIB keyword",
                    (long long)t->r->line, SHOWN(keyword));
}

static boucle_error fill_matrix(tsplib *t)
{
    boucle_error error = lengths_settle(t->r, &t->weights, t->net);
    if (!error) error = described_start_matrix(t->net);
    network *g = &t->net->arcs;
    g->symmetric = t->layout->before != t->layout->after;
    const int64_t *weight = t->weights.values;
    const size_t n = (size_t)t->n;
    for (int32_t row = 0; !error && row < t->n; row++) {
        g->matrix[row * n + row] = NO_ARC;
        for (int32_t column = 0; column < t->n; column++) {
            if (row == column || !has_entry(t->layout, row, column)) continue;
            if (g->symmetric) g->matrix[column * n + row] = *weight;
            g->matrix[row * n + column] = *weight++;
        }
        error = spend(t->r, t->n);
    }
    return error;
}

/* The listed edges become the network, with the lengths that it has so far, or else 0. */
static void keep_listed_edges(tsplib *t)
{
    network *g = &t->net->arcs;
    size_t kept = 0;
    for (size_t i = 0; i < t->edges.arc_count; i++) {
        arc a = t->edges.arcs[i];
        if (g->form != FORM_LIST) a.length = dense_length(g, a.from, a.to);
        if (a.length != NO_ARC) t->edges.arcs[kept++] = a;
    }
    t->edges.arc_count = kept;
    network_free(g);
    *g = t->edges;
    t->edges = (network){0};
}

static boucle_error set_lengths(tsplib *t)
{
    const bool explicit_weights = t->explicit_weights || (t->has_weights && !t->weight_type);
    const char *lacking = NULL;
    if (!t->n)
        lacking = "DIMENSION";
    else if (t->hamiltonian)
        lacking = t->has_edges ? NULL : "EDGE_DATA_SECTION";
    else if (explicit_weights)
        lacking = t->has_weights ? NULL : "EDGE_WEIGHT_SECTION";
    else if (!t->weight_type || !t->points)
        lacking = t->weight_type ? "NODE_COORD_SECTION" : "EDGE_WEIGHT_TYPE";
    if (lacking) return REFUSE(t->r, t->r->line, "this TSPLIB file has no %s", lacking);
    if (t->hamiltonian) return BOUCLE_OK;
    if (explicit_weights) return fill_matrix(t);
    const boucle_error error = check_complete_size(t->r, t->n, 0);
    return error ? error : measure_points(t->r, t->net, t->weight_type->metric, t->points);
}

static boucle_error build(tsplib *t)
{
    boucle_network *net = t->net;
    boucle_error error = set_lengths(t);
    if (error) return error;
    if (t->has_edges) keep_listed_edges(t);
    const point *places = t->display ? t->display : net->x ? NULL : t->points;
    if (places) error = described_start_places(net, BOUCLE_PLANE);
    for (int32_t city = 0; places && !error && city < t->n; city++) {
        net->x[city] = places[city].x;
        net->y[city] = places[city].y;
    }
    return error;
}

boucle_error read_tsplib(boucle_reader *r, boucle_network *net)
{
    tsplib t = {.scan = {.reader = r}, .r = r, .net = net, .weights = lengths_start(r, '.')};
    net->first_number = 1;
    boucle_error error;
    span keyword;
    while (!(error = scan_keyword(&t.scan, &keyword)) && keyword.size)
        if ((error = read_part(&t, keyword))) break;
    if (!error) error = build(&t);
    lengths_free(&t.weights);
    network_free(&t.edges);
    free(t.points);
    free(t.display);
    return error;
}
