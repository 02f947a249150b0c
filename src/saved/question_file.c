#include "saved/question_file.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/span.h"
#include "network/names.h"
#include "read/settings.h"

#include <string.h>

/* An enum, a char or an int. */
#define RECORD_SMALL(r, field, least, most)                    \
    do {                                                       \
        int32_t number = (int32_t)(field);                     \
        record_int(r, &number, least, most);                   \
        if ((r)->reading) (field) = (__typeof__(field))number; \
    } while (false)

void record_cities(record *r, const char *key, city_list *list, int32_t city_count)
{
    bool given = list->cities;
    record_key(r, key);
    record_flag(r, &given);
    if (!given) return;
    size_t count = list->count;
    record_array(r, &list->cities, &count, sizeof *list->cities);
    for (size_t i = 0; i < count; i++) record_int(r, &list->cities[i], 0, city_count - 1);
    if (r->reading) list->count = list->capacity = count;
}

static size_t record_pairs(record *r, const char *key, city_pair **pairs, size_t count, int32_t n)
{
    record_key(r, key);
    record_array(r, pairs, &count, sizeof **pairs);
    for (size_t i = 0; i < count; i++) {
        record_int(r, &(*pairs)[i].from, 0, n - 1);
        record_int(r, &(*pairs)[i].to, 0, n - 1);
    }
    return count;
}

void record_question(record *r, boucle_options *o, int32_t city_count)
{
    record_key(r, "ends");
    record_int(r, &o->start, NO_CITY, city_count - 1);
    record_int(r, &o->end, NO_CITY, city_count - 1);
    record_key(r, "open");
    record_flag(r, &o->open);
    record_key(r, "revisit");
    record_flag(r, &o->revisit);
    const size_t required =
        record_pairs(r, "require", &o->required.pairs, o->required.count, city_count);
    const size_t forbidden =
        record_pairs(r, "forbid", &o->forbidden.pairs, o->forbidden.count, city_count);
    if (r->reading) {
        o->required.count = required;
        o->forbidden.count = forbidden;
    }
    record_cities(r, "skip", &o->skipped, city_count);
    record_cities(r, "only", &o->only, city_count);
    record_cities(r, "stops", &o->stops, city_count);
    if (r->version < 2) return;
    pair_list *order = &o->rules.order;
    const size_t ordered = record_pairs(r, "before", &order->pairs, order->count, city_count);
    if (r->reading) order->count = order->capacity = ordered;
}

static void record_list(record *r, network *g, int64_t longest)
{
    size_t count = g->arc_count;
    record_key(r, "arcs");
    record_array(r, &g->arcs, &count, sizeof *g->arcs);
    if (r->reading) g->arc_count = g->arc_capacity = count;
    for (size_t i = 0; i < count; i++) {
        arc *a = &g->arcs[i];
        record_key(r, "");
        record_int(r, &a->from, 0, g->city_count - 1);
        record_int(r, &a->to, 0, g->city_count - 1);
        record_wide(r, &a->length, -longest, longest);
        record_expect(r, a->from != a->to);
    }
}

static void record_matrix(record *r, network *g, int64_t longest)
{
    const size_t n = (size_t)g->city_count;
    size_t count = n * n;
    record_key(r, "matrix");
    record_array(r, &g->matrix, &count, sizeof *g->matrix);
    record_expect(r, count == n * n);
    for (size_t i = 0; i < count && !r->error; i++) {
        if (i % n == 0) record_key(r, "");
        record_wide(r, &g->matrix[i], -longest, NO_ARC);
        record_expect(r, g->matrix[i] == NO_ARC || (g->matrix[i] <= longest && i % (n + 1)));
    }
}

static void record_points(record *r, boucle_network *net)
{
    const int32_t n = net->arcs.city_count;
    if (r->reading) net->rule = alloc_zeroed(1, sizeof(point_space) + n * sizeof(coordinates));
    point_space *space = net->rule;
    if (!space) record_fail(r, BOUCLE_NO_MEMORY);
    if (!space) return;
    bool indexed = net->arcs.placing.space;
    record_key(r, "points");
    RECORD_SMALL(r, space->metric, 0, METRIC_GREAT_CIRCLE);
    record_real(r, &space->scale);
    record_wide(r, &space->longest, 0, (int64_t)net->longest);
    record_flag(r, &indexed);
    for (coordinates *p = space->points; p < space->points + n; p++) {
        record_key(r, "");
        record_real(r, &p->x);
        record_real(r, &p->y);
        record_real(r, &p->z);
    }
    if (r->reading) net->arcs = network_of_points(space, n, indexed);
}

static void record_arcs(record *r, boucle_network *net)
{
    network *g = &net->arcs;
    record_key(r, "cities");
    record_int(r, &g->city_count, 1, BOUCLE_MAX_CITIES);
    int64_t longest = (int64_t)net->longest;
    record_key(r, "lengths");
    RECORD_SMALL(r, g->form, FORM_LIST, FORM_COMPUTED);
    record_expect(r, g->form != FORM_ROWS);
    record_flag(r, &g->symmetric);
    record_flag(r, &net->directed);
    record_flag(r, &net->from_points);
    record_wide(r, &longest, 0, BOUCLE_MAX_SUM / g->city_count);
    if (r->reading) net->longest = (uint64_t)longest;
    if (g->form == FORM_LIST) record_list(r, g, longest);
    if (g->form == FORM_MATRIX) record_matrix(r, g, longest);
    if (g->form == FORM_COMPUTED) record_points(r, net);
    const size_t fixed = record_pairs(r, "fixed", &net->fixed, net->fixed_count, g->city_count);
    if (r->reading) net->fixed_count = fixed;
}

static void record_decimal(record *r, decimal *d)
{
    record_wide(r, &d->digits, -INT64_MAX, INT64_MAX);
    RECORD_SMALL(r, d->exponent, -INT32_MAX, INT32_MAX);
}

static void record_unit(record *r, boucle_network *net)
{
    record_key(r, "unit");
    RECORD_SMALL(r, net->decimals, -MOST_DECIMALS, MOST_DECIMALS);
    RECORD_SMALL(r, net->style, STYLE_NUMBER, STYLE_THREE_FIELDS);
    record_key(r, "loss");
    record_flag(r, &net->rounded);
    record_decimal(r, &net->loss.longest);
    record_int(r, &net->loss.longest_arc.from, 0, net->arcs.city_count - 1);
    record_int(r, &net->loss.longest_arc.to, 0, net->arcs.city_count - 1);
    record_wide(r, &net->loss.ceiling, 0, INT64_MAX);
    record_decimal(r, &net->loss.least_clipped);
    record_flag(r, &net->loss.zero_in_doubt);
    record_key(r, "suspects");
    RECORD_SMALL(r, net->suspect_count, 0, 2);
    for (int i = 0; i < net->suspect_count; i++)
        record_wide(r, &net->suspects[i], INT64_MIN, INT64_MAX);
}

static void record_names(record *r, boucle_network *net)
{
    bool named = net->names;
    record_key(r, "names");
    record_int(r, &net->first_number, 0, INT32_MAX - net->arcs.city_count);
    record_flag(r, &named);
    if (named && r->reading && !(net->names = names_new(MATCH_BYTES)))
        record_fail(r, BOUCLE_NO_MEMORY);
    for (int32_t city = 0; named && city < net->arcs.city_count && !r->error; city++) {
        span name = r->reading ? (span){0} : names_get(net->names, city);
        int32_t added = city;
        record_key(r, "");
        record_text(r, &name.text, &name.size);
        record_expect(r, is_utf8(name));
        if (r->reading && !r->error) record_fail(r, names_add(net->names, name, &added, NULL));
        record_expect(r, added == city);
    }
}

static void record_places(record *r, boucle_network *net)
{
    bool placed = net->x;
    record_key(r, "places");
    record_flag(r, &placed);
    RECORD_SMALL(r, net->surface, BOUCLE_PLANE, BOUCLE_GLOBE);
    if (placed && r->reading) record_fail(r, described_start_places(net, net->surface));
    for (int32_t city = 0; placed && city < net->arcs.city_count && !r->error; city++) {
        record_key(r, "");
        record_real(r, &net->x[city]);
        record_real(r, &net->y[city]);
    }
}

static void record_source(record *r, boucle_network *net)
{
    span format = span_of(net->format ? net->format : "");
    span title = span_of(net->title ? net->title : "");
    record_key(r, "source");
    record_text(r, &format.text, &format.size);
    record_text(r, &title.text, &title.size);
    record_wide(r, &net->case_number, 1, INT64_MAX);
    RECORD_SMALL(r, net->separator, INT8_MIN, UINT8_MAX);
    RECORD_SMALL(r, net->decimal_mark, INT8_MIN, UINT8_MAX);
    if (!r->reading) return;
    for (format_kind kind = 0; kind < FORMAT_OPEN; kind++)
        if (span_is(format, format_name(kind))) net->format = format_name(kind);
    if (title.size && !(net->title = alloc_zeroed(title.size + 1, 1)))
        record_fail(r, BOUCLE_NO_MEMORY);
    if (net->title) memcpy(net->title, title.text, title.size);
}

static void record_details(record *r, city_details *d, const char *cell)
{
    for (int32_t i = 0; i < d->column_count && !r->error; i++) {
        span text = r->reading ? (span){"", 0} : span_of(cell);
        record_text(r, &text.text, &text.size);
        if (!r->reading) cell = next_detail(cell);
        if (r->reading && !r->error && !details_append(d, text.text, text.size))
            record_fail(r, BOUCLE_NO_MEMORY);
    }
}

static void record_wording(record *r, boucle_network *net)
{
    record_key(r, "measure");
    RECORD_SMALL(r, net->unit.seconds, 0, INT32_MAX);
    record_wide(r, &net->unit.millimetres, 0, INT64_MAX);
    city_details *d = &net->details;
    record_key(r, "details");
    record_int(r, &d->column_count, 0, MOST_DETAILS);
    if (!d->column_count || r->error) return;
    record_details(r, d, d->text);
    if (r->reading && !(d->starts = alloc_zeroed((size_t)net->arcs.city_count, sizeof *d->starts)))
        record_fail(r, BOUCLE_NO_MEMORY);
    for (int32_t city = 0; city < net->arcs.city_count && !r->error; city++) {
        const char *cells = details_of(d, city);
        bool has_cells = cells;
        record_key(r, "");
        record_flag(r, &has_cells);
        if (has_cells && r->reading) d->starts[city] = d->size;
        if (has_cells) record_details(r, d, cells);
    }
}

void record_network(record *r, boucle_network *net)
{
    record_arcs(r, net);
    record_unit(r, net);
    record_names(r, net);
    record_places(r, net);
    record_source(r, net);
    if (r->version >= 3) record_wording(r, net);
}
