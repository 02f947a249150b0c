/* How a network was read, as text or JSON. */
#include "base/numbers.h"
#include "network/rows.h"
#include "reduce/two_way.h"
#include "write/json.h"

typedef struct range {
    int64_t min, max;
} range;

#define EMPTY_RANGE ((range){INT64_MAX, INT64_MIN})

typedef struct facts {
    int64_t arcs;
    bool undirected;
    range out_degree, in_degree;
    range length; /* empty if there is no arc, or lengths come from coordinates */
    two_way_kind kind;
    int64_t switches;
    range switch_size;
} facts;

static void widen(range *r, int64_t value)
{
    *r = (range){min64(r->min, value), max64(r->max, value)};
}

static boucle_error count_arcs(const network *g, arena *memory, facts *f)
{
    const int32_t n = g->city_count;
    if (g->form == FORM_COMPUTED) { /* complete, and too large to walk for a mere description */
        f->arcs = (int64_t)n * (n - 1);
        f->out_degree = f->in_degree = (range){n - 1, n - 1};
        return BOUCLE_OK;
    }
    arc *buffer = ARENA_ARRAY(memory, arc, g->form == FORM_ROWS ? 0 : n);
    int32_t *in_degree = ARENA_ZEROED(memory, int32_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < n; city++) {
        const arc_row row = network_row(g, city, buffer);
        f->arcs += row.count;
        widen(&f->out_degree, row.count);
        for (int32_t i = 0; i < row.count; i++) {
            in_degree[row.arcs[i].to]++;
            widen(&f->length, row.arcs[i].length);
        }
    }
    for (int32_t city = 0; city < n; city++) widen(&f->in_degree, in_degree[city]);
    return BOUCLE_OK;
}

static boucle_error count_switches(const network *g, run *r, arena *memory, facts *f)
{
    if (g->city_count < 2 || f->out_degree.max > 2 || f->in_degree.max > 2) return BOUCLE_OK;
    two_way found;
    const boucle_error error = two_way_from_network(g, r, memory, &found);
    if (error) return error;
    f->kind = found.kind;
    if (found.kind != TWO_WAY_SWITCHES && found.kind != TWO_WAY_FORCED_LOOP) return BOUCLE_OK;
    f->switches = found.switches.count;
    for (int32_t e = 0; e < found.switches.count; e++)
        widen(&f->switch_size, switch_size(&found.switches, e));
    return BOUCLE_OK;
}

static boucle_error gather(const boucle_network *net, facts *f)
{
    *f = (facts){.out_degree = EMPTY_RANGE,
                 .in_degree = EMPTY_RANGE,
                 .length = EMPTY_RANGE,
                 .kind = NOT_TWO_WAY,
                 .switch_size = EMPTY_RANGE};
    run r = run_start(NO_LIMITS);
    arena memory = {0};
    indexed_network indexed;
    boucle_error error = network_index(&net->arcs, &r, &indexed);
    if (!error) error = count_arcs(&indexed.view, &memory, f);
    if (!error) error = count_switches(&indexed.view, &r, &memory, f);
    f->undirected = !error && indexed.view.symmetric && !net->directed;
    network_free(&indexed.owned);
    arena_free(&memory);
    return error;
}

static int64_t count_places(const boucle_network *net)
{
    int64_t count = 0;
    for (int32_t city = 0; city < net->arcs.city_count; city++) count += has_place(net, city);
    return count;
}

static void put_range(output *out, range r)
{
    put_integer(out, r.min);
    if (r.max == r.min) return;
    put(out, " to ");
    put_integer(out, r.max);
}

static void put_switches(output *out, const facts *f)
{
    if (f->kind == NOT_TWO_WAY) {
        put(out, "none: the network is not two-way");
    } else if (f->kind == TWO_WAY_NO_COVER) {
        put(out, "none: no choice of arcs leaves and enters each city once");
    } else {
        put_integer(out, f->switches);
        if (f->switches) put(out, ", of size ");
        if (f->switches) put_range(out, f->switch_size);
    }
}

static void put_text(output *out, const boucle_network *net, const facts *f)
{
    if (net->title) {
        put(out, "title:     ");
        put_plain(out, net->title);
        put_char(out, '\n');
    }
    put(out, "format:    ");
    put(out, net->format ? net->format : "none");
    put(out, "\ncities:    ");
    put_integer(out, net->arcs.city_count);
    put(out, net->names ? ", named" : ", numbered from ");
    if (!net->names) put_integer(out, net->first_number);
    put(out, "\narcs:      ");
    put_integer(out, f->arcs);
    put(out, f->undirected ? ", undirected" : ", directed");
    if (net->fixed_count) {
        put(out, "\nfixed:     ");
        put_count(out, (int64_t)net->fixed_count, "arc", "arcs");
    }
    if (f->length.min <= f->length.max) {
        put(out, "\nlengths:   ");
        put_length(out, net, f->length.min);
        put(out, " to ");
        if (net->loss.ceiling)
            put(out, decimal_text(net->loss.longest).text);
        else
            put_length(out, net, f->length.max);
    }
    put(out, "\ndegrees:   ");
    put_range(out, f->out_degree);
    put(out, " out, ");
    put_range(out, f->in_degree);
    put(out, " in\nswitches:  ");
    put_switches(out, f);
    if (net->x) {
        put(out, "\nplaces:    ");
        put_integer(out, count_places(net));
        put(out, net->surface == BOUCLE_GLOBE ? ", on the globe" : ", in the plane");
    }
    put_char(out, '\n');
}

static void put_json_integer(output *out, const char *key, int64_t value)
{
    put_json_key(out, key);
    put_integer(out, value);
}

static void put_json_range(output *out, const char *key, range r)
{
    if (r.min > r.max) return;
    put_json_key(out, key);
    put(out, "{\"min\":");
    put_integer(out, r.min);
    put_json_integer(out, "max", r.max);
    put_char(out, '}');
}

static void put_json(output *out, const boucle_network *net, const facts *f, const boucle_log *log)
{
    put(out, "{\"case\":");
    put_integer(out, net->case_number);
    if (net->format) {
        put_json_key(out, "format");
        put_json_string(out, net->format);
    }
    if (net->title) {
        put_json_key(out, "title");
        put_json_string(out, net->title);
    }
    put_json_integer(out, "cities", net->arcs.city_count);
    put_json_integer(out, "arcs", f->arcs);
    put(out, f->undirected ? ",\"undirected\":true" : ",\"undirected\":false");
    if (net->fixed_count) put_json_integer(out, "fixed", (int64_t)net->fixed_count);
    if (f->length.min <= f->length.max) {
        put(out, ",\"lengths\":{\"min\":");
        put_json_length(out, net, f->length.min);
        put_json_key(out, "max");
        if (net->loss.ceiling)
            put(out, decimal_text(net->loss.longest).text);
        else
            put_json_length(out, net, f->length.max);
        put_char(out, '}');
    }
    if (net->rounded) put_json_integer(out, "rounded_to", net->decimals);
    put_json_range(out, "out_degree", f->out_degree);
    put_json_range(out, "in_degree", f->in_degree);
    if (f->kind != NOT_TWO_WAY) put_json_integer(out, "switches", f->switches);
    put_json_range(out, "switch_size", f->switch_size);
    if (net->x) put_json_integer(out, "places", count_places(net));
    put_json_notes(out, log);
    put(out, "}\n");
}

boucle_error boucle_write_info(const boucle_network *net, boucle_form form, boucle_write_fn *write,
                               void *user, boucle_log *log)
{
    if (!net || !write || (form != BOUCLE_FORM_TEXT && form != BOUCLE_FORM_JSON))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "describing takes a network, the form text or JSON, and a write function");
    facts f;
    const boucle_error error = gather(net, &f);
    if (error) return log_outcome(log, error);
    output out;
    output_start(&out, write, user);
    if (form == BOUCLE_FORM_JSON)
        put_json(&out, net, &f, log);
    else
        put_text(&out, net, &f);
    return log_outcome(log, output_finish(&out));
}
