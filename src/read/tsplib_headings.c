#include "read/tsplib_headings.h"

#include "base/memory.h"
#include "read/items.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MOST_NOTES = 20 };

static const weight_type weight_types[] = {
    {"EUC_2D", METRIC_EUCLIDEAN, 2}, {"EUC_3D", METRIC_EUCLIDEAN, 3},
    {"MAN_2D", METRIC_MANHATTAN, 2}, {"MAN_3D", METRIC_MANHATTAN, 3},
    {"MAX_2D", METRIC_MAXIMUM, 2},   {"MAX_3D", METRIC_MAXIMUM, 3},
    {"CEIL_2D", METRIC_CEILING, 2},  {"ATT", METRIC_ATT, 2},
    {"GEO", METRIC_GEO, 2},
};

static const layout layouts[] = {
    {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false}, {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},     {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
};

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
    if (t->has_edges && t->asymmetric != span_is(type, "ATSP"))
        return REFUSE(t->r, t->r->line, "TYPE must come before the edges");
    t->symmetric = span_among(type, "TSP STSP");
    t->asymmetric = span_is(type, "ATSP");
    t->hamiltonian = span_is(type, "HCP");
    if (span_is(type, "SOP") && t->has_weights && t->r->format != FORMAT_SOP)
        return REFUSE(t->r, t->r->line, "TYPE must come before the weights");
    if (span_is(type, "SOP")) t->r->format = FORMAT_SOP;
    if (span_among(type, "TSP STSP ATSP HCP SOP")) return BOUCLE_OK;
    t->vehicles = span_among(type, "CVRP ACVRP VRP");
    if (t->vehicles && t->r->settings.format == FORMAT_TSPLIB)
        return log_note(t->r->log,
                        "the %s was read as one tour through all its cities, without "
                        "demands or depots",
                        SHOWN(type));
    if (t->vehicles)
        return REFUSE(t->r, t->r->line,
                      "the TSPLIB type %s is for several vehicles; give --read tsplib "
                      "for one tour through all its cities",
                      SHOWN(type));
    return REFUSE(
        t->r, t->r->line, "the TSPLIB type %s is not supported, only TSP, ATSP, HCP and SOP%s",
        SHOWN(type),
        span_is(type, "TOUR") ? SPELLED(t->r->log, "; a tour goes with check or --initial") : "");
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
        if (!is_spelling_of(name, weight_types[i].name)) continue;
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
        if (!is_spelling_of(name, layouts[i].name)) continue;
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
    if (t->has_edges && t->adjacency_lists != span_is(name, "ADJ_LIST"))
        return REFUSE(t->r, t->r->line, "EDGE_DATA_FORMAT must come before the edges");
    t->adjacency_lists = span_is(name, "ADJ_LIST");
    if (t->adjacency_lists || span_is(name, "EDGE_LIST")) return BOUCLE_OK;
    return refuse_value(t, "EDGE_DATA_FORMAT", name, "EDGE_LIST and ADJ_LIST");
}

static boucle_error ignore_value(tsplib *t, span value)
{
    (void)t, (void)value;
    return BOUCLE_OK;
}

boucle_error note_ignored(tsplib *t, span keyword, const char *why)
{
    if (t->note_count++ < MOST_NOTES)
        return log_note(t->r->log, "%s on line %lld %s", SHOWN(keyword), (long long)t->r->line,
                        why);
    return t->note_count == MOST_NOTES + 1 ? log_note(t->r->log, "more lines were ignored")
                                           : BOUCLE_OK;
}

static const struct {
    const char *keywords;
    boucle_error (*set)(tsplib *t, span value);
    bool decides; /* it bears on the answer, and a second one overrules the first */
} headings[] = {
    {"NAME", set_name, false},
    {"TYPE", set_type, true},
    {"DIMENSION", set_dimension, false},
    {"EDGE_WEIGHT_TYPE", set_weight_type, true},
    {"EDGE_WEIGHT_FORMAT", set_layout, true},
    {"EDGE_DATA_FORMAT", set_edge_format, true},
    {"COMMENT NODE_COORD_TYPE DISPLAY_DATA_TYPE", ignore_value, false},
};

boucle_error read_heading(tsplib *t, span keyword, span value)
{
    for (size_t i = 0; i < COUNT(headings); i++) {
        if (!span_among(keyword, headings[i].keywords)) continue;
        if (headings[i].decides && (t->headings_seen >> i & 1) &&
            note_ignored(t, keyword, GIVEN_AGAIN))
            return BOUCLE_NO_MEMORY;
        t->headings_seen |= 1U << i;
        return headings[i].set(t, value);
    }
    /* An unknown heading says something about the data, but an unknown section is data. */
    if (!value.size)
        return REFUSE(t->r, t->r->line, "\"%s\" is no section of a TSP, ATSP or HCP file",
                      SHOWN(keyword));
    return note_ignored(t, keyword, "was ignored: it is no keyword of a TSP, ATSP or HCP file");
}
