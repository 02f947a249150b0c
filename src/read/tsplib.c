#include "read/tsplib.h"

#include "base/memory.h"
#include "read/items.h"
#include "read/lines.h"
#include "read/tsplib_loose.h"

#include <math.h>

static boucle_error read_point(tsplib *t, int32_t index, int dimensions, coordinates *points)
{
    boucle_reader *r = t->r;
    int32_t city = NO_CITY;
    span x = {"", 0};
    boucle_error error = t->unnumbered ? scan_item(&t->scan, &x) : scan_city(&t->scan, t->n, &city);
    if (error) return error;
    if (x.size) city = index;
    if (city == NO_CITY)
        return REFUSE(r, r->line, "the coordinates end after %d of %d cities; is the file cut off?",
                      index, t->n);
    coordinates *p = &points[city];
    if (!isnan(p->x))
        return REFUSE(r, r->line, "city %d has coordinates already", city + t->net->first_number);
    span *rest = &t->scan.rest;
    error = item_coordinate(r, x.size ? x : take_item(rest, t->scan.commas), &p->x);
    if (!error) error = item_coordinate(r, take_item(rest, t->scan.commas), &p->y);
    if (!error && (dimensions == 3 || (trim(*rest).size && !is_letter(trim(*rest).text[0]))))
        error = item_coordinate(r, take_item(rest, t->scan.commas), &p->z);
    *rest = trim(*rest);
    if (!error && rest->size && is_letter(rest->text[0])) {
        error = note_ignored(t, *rest, "was ignored: a TSPLIB file's cities have no names");
        rest->size = 0;
    }
    return error ? error : item_none(r, *rest);
}

/* `dimensions` is 3 where a third coordinate is needed. */
static boucle_error read_points(tsplib *t, int dimensions, coordinates **points)
{
    boucle_error error = t->hamiltonian ? BOUCLE_OK : check_point_count(t->r, t->n, t->r->line);
    if (error) return error;
    free(*points);
    *points = alloc_array((size_t)t->n, sizeof **points);
    if (!*points) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < t->n; city++) (*points)[city] = (coordinates){NAN, NAN, 0};
    for (int32_t i = 0; !error && i < t->n; i++) error = read_point(t, i, dimensions, *points);
    return error;
}

static boucle_error read_coordinates(tsplib *t)
{
    if (t->points && note_ignored(t, span_of("NODE_COORD_SECTION"), GIVEN_AGAIN))
        return BOUCLE_NO_MEMORY;
    return read_points(t, t->weight_type ? t->weight_type->dimensions : 0, &t->points);
}

static boucle_error read_display(tsplib *t)
{
    t->unnumbered = false;
    return read_points(t, 0, &t->display);
}

static bool has_entry(const layout *l, int32_t row, int32_t column)
{
    return column < row ? l->before : column > row ? l->after : l->diagonal;
}

/* The ends of a SOP file's path need no pairs. */
static boucle_error add_order(tsplib *t, int32_t earlier, int32_t later)
{
    file_rules *x = &t->net->rules;
    if (earlier == 0 || later == t->n - 1) return BOUCLE_OK;
    if (!RESERVE(x->order, t->order_capacity, x->order_count + 1)) return BOUCLE_NO_MEMORY;
    x->order[x->order_count++] = (city_pair){earlier, later};
    return BOUCLE_OK;
}

/* Most SOP files repeat their size before the matrix, whose own first entry is 0. */
static boucle_error skip_repeated_size(tsplib *t)
{
    if (!t->layout->before || !t->layout->after)
        return REFUSE(t->r, t->r->line, "a SOP file's EDGE_WEIGHT_FORMAT must be FULL_MATRIX");
    span item;
    int64_t size;
    const boucle_error error = scan_item(&t->scan, &item);
    if (!error && item.size && !(parse_digits(item, &size) && size == t->n))
        t->scan.rest =
            (span){item.text, (size_t)(t->scan.rest.text - item.text) + t->scan.rest.size};
    return error;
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
    if (t->r->format == FORMAT_SOP && span_is(item, "-1"))
        error = add_order(t, column, row);
    else if (is_digit(item.text[0]) || !span_among(item, "inf infinity"))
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
    if (!error && t->r->format == FORMAT_SOP) error = skip_repeated_size(t);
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
    boucle_error (*read)(tsplib *t), (*prepare)(tsplib *t);
} sections[] = {
    {"NODE_COORD_SECTION", read_coordinates, prepare_coordinates},
    {"DISPLAY_DATA_SECTION", read_display, NULL},
    {"EDGE_WEIGHT_SECTION", read_weights, prepare_weights},
    {"EDGE_DATA_SECTION", read_edges, NULL},
    {"FIXED_EDGES_SECTION FIXED_EDGES", read_fixed_edges, NULL},
};

static boucle_error read_part(tsplib *t, span keyword)
{
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++) {
        if (!span_among(keyword, sections[i].keywords)) continue;
        const shown_text name = shown(keyword); /* the input may move */
        const boucle_error error = sections[i].prepare ? sections[i].prepare(t) : BOUCLE_OK;
        if (error || t->n) return error ? error : sections[i].read(t);
        return REFUSE(t->r, t->r->line, "DIMENSION must come before %s", name.text);
    }
    if (t->vehicles && span_among(keyword, "DEMAND_SECTION DEPOT_SECTION")) {
        boucle_error error;
        for (span item; !(error = scan_item(&t->scan, &item)) && item.size;) continue;
        return error;
    }
    const span value = t->scan.rest;
    t->scan.rest.size = 0;
    return read_heading(t, keyword, value);
}

/* Numbers right after the headings are the section that those call for. */
static boucle_error next_keyword(tsplib *t, span *keyword)
{
    section_size size = {0};
    const bool has_data =
        t->points || t->has_weights || t->has_edges || t->display || t->net->fixed_count;
    const boucle_error error =
        has_data || t->hamiltonian ? BOUCLE_OK : measure_section(t, 1, &size);
    if (error || size.items < 2) return error ? error : scan_keyword(&t->scan, keyword);
    *keyword =
        span_of(t->explicit_weights || t->layout ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
    return log_note(t->r->log, "the numbers after line %lld were read as the %s",
                    (long long)t->r->line, keyword->text);
}

/* A section that was added to the end of a file lands after its EOF. Only what has come already is
 * looked at, since EOF is how a pipe that stays open asks for its answer. */
static boucle_error note_text_after_eof(tsplib *t)
{
    const input *in = &t->r->in;
    span rest = {in->at, (size_t)(in->end - in->at)}, line;
    while (take_line(&rest, &line))
        if (is_letter(trim(line).text[0]) && !span_is(trim(line), "EOF"))
            return note_ignored(t, span_of("EOF"),
                                "ends the file, and what follows it was ignored");
    return BOUCLE_OK;
}

static boucle_error fill_matrix(tsplib *t)
{
    boucle_error error = described_start_matrix(t->net);
    network *g = &t->net->arcs;
    g->symmetric = t->layout->before != t->layout->after;
    size_t next = 0;
    const size_t n = (size_t)t->n;
    for (int32_t row = 0; !error && row < t->n; row++) {
        g->matrix[row * n + row] = NO_ARC;
        for (int32_t column = 0; column < t->n; column++) {
            if (row == column || !has_entry(t->layout, row, column)) continue;
            g->matrix[row * n + column] = lengths_entry(&t->weights, next++);
            if (g->symmetric) g->matrix[column * n + row] = g->matrix[row * n + column];
        }
        error = spend(t->r, t->n);
    }
    return error ? error : lengths_settle(t->r, &t->weights, t->net);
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
    else if (!t->points)
        lacking = "NODE_COORD_SECTION";
    if (lacking) return REFUSE(t->r, t->r->line, "this TSPLIB file has no %s", lacking);
    if (t->hamiltonian)
        return t->has_weights || (t->weight_type && t->points)
                   ? log_note(t->r->log, "the lengths were ignored, since the TYPE is HCP; with "
                                         "TYPE: TSP they count")
                   : BOUCLE_OK;
    if (explicit_weights) return fill_matrix(t);
    if (!t->weight_type) {
        const boucle_error error =
            log_note(t->r->log, "there is no EDGE_WEIGHT_TYPE, so lengths are straight lines, "
                                "not rounded to whole numbers as with EUC_2D");
        return error ? error : measure_points(t->r, t->net, METRIC_PLANE, t->points);
    }
    if (t->has_weights &&
        log_note(
            t->r->log,
            "EDGE_WEIGHT_SECTION was ignored, since the EDGE_WEIGHT_TYPE is %s and not EXPLICIT",
            t->weight_type->name))
        return BOUCLE_NO_MEMORY;
    /* The type may have come after the coordinates. */
    bool has_third = false;
    for (int32_t city = 0; t->weight_type->dimensions == 2 && city < t->n; city++) {
        has_third |= t->points[city].z != 0;
        t->points[city].z = 0;
    }
    if (has_third &&
        log_note(t->r->log,
                 "the third coordinate was not used, since the EDGE_WEIGHT_TYPE is %s; "
                 "with EUC_3D it counts",
                 t->weight_type->name))
        return BOUCLE_NO_MEMORY;
    const boucle_error error = check_point_count(t->r, t->n, 0);
    return error ? error : measure_points(t->r, t->net, t->weight_type->metric, t->points);
}

static boucle_error note_asymmetry(tsplib *t)
{
    const network *g = &t->net->arcs;
    if (!t->symmetric || g->form != FORM_MATRIX || g->symmetric) return BOUCLE_OK;
    for (int32_t row = 0; row < t->n; row++) {
        for (int32_t column = 0; column < row; column++)
            if (dense_length(g, row, column) != dense_length(g, column, row))
                return log_note(t->r->log,
                                "the TYPE is TSP, but the matrix was read as directed: the lengths "
                                "between cities %d and %d differ",
                                column + 1, row + 1);
        if (spend(t->r, row)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static boucle_error build(tsplib *t)
{
    boucle_network *net = t->net;
    boucle_error error = set_lengths(t);
    if (!error) error = note_asymmetry(t);
    if (error) return error;
    /* An ATSP's fixed arcs have a direction, even if its lengths happen to be symmetric. */
    net->directed = t->asymmetric && net->fixed_count;
    net->rules.is_path = t->r->format == FORMAT_SOP;
    if (t->has_edges) keep_listed_edges(t);
    const coordinates *places = t->display ? t->display : net->x ? NULL : t->points;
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
    while (!(error = next_keyword(&t, &keyword)) && keyword.size)
        if ((error = read_part(&t, keyword))) break;
    if (!error) error = note_text_after_eof(&t);
    if (!error) error = build(&t);
    lengths_free(&t.weights);
    network_free(&t.edges);
    free(t.points);
    free(t.display);
    return error;
}
