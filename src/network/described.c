#include "network/described.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "network/decimal.h"
#include "network/names.h"
#include "network/rows.h"

#include <math.h>

boucle_network *described_new(void)
{
    boucle_network *net = alloc_array(1, sizeof *net);
    if (net) *net = (boucle_network){.case_number = 1, .separator = ',', .decimal_mark = '.'};
    return net;
}

boucle_error boucle_network_new(int32_t city_count, boucle_network **net)
{
    *net = NULL;
    if (city_count < 1) return BOUCLE_BAD_ARGUMENT;
    if (city_count > BOUCLE_MAX_CITIES) return BOUCLE_TOO_LARGE;
    *net = described_new();
    if (!*net) return BOUCLE_NO_MEMORY;
    (*net)->arcs.city_count = city_count;
    return BOUCLE_OK;
}

void boucle_network_free(boucle_network *net)
{
    if (!net) return;
    network_free(&net->arcs);
    names_free(net->names);
    names_free(net->aliases);
    free(net->alias_cities);
    free(net->fixed);
    free(net->rules.order);
    free(net->rules.windows);
    free(net->x);
    free(net->y);
    details_free(&net->details);
    free(net->rule);
    free(net->title);
    free(net);
}

boucle_error described_start_matrix(boucle_network *net)
{
    network *g = &net->arcs;
    const size_t size = (size_t)g->city_count * (size_t)g->city_count;
    g->matrix = alloc_array(size, sizeof *g->matrix);
    g->form = FORM_MATRIX;
    return g->matrix ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static boucle_error mirror_matrix(network *g, run *r)
{
    const size_t n = (size_t)g->city_count;
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < n; to++)
            if (g->matrix[from * n + to] == NO_ARC)
                g->matrix[from * n + to] = g->matrix[to * n + from];
        if (run_spend(r, 2 * (int64_t)n)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static boucle_error mirror_list(network *g, run *r, boucle_log *log)
{
    const size_t given = g->arc_count;
    indexed_network rows;
    boucle_error error = network_index(g, r, &rows);
    for (size_t i = 0; !error && i < rows.view.arc_count; i++) {
        const arc a = rows.view.arcs[i];
        if (network_length(&rows.view, a.to, a.from) == NO_ARC)
            error = network_add_arc(g, a.to, a.from, a.length);
        if (run_spend(r, 20)) error = BOUCLE_CANCELLED;
    }
    if (!error) error = check_limits(g->city_count, (int64_t)g->arc_count, 0, log, 0);
    if (error) g->arc_count = given;
    network_free(&rows.owned);
    return error;
}

boucle_error described_add_reverses(boucle_network *net, run *r, boucle_log *log)
{
    network *g = &net->arcs;
    if (g->symmetric || g->form == FORM_COMPUTED) return BOUCLE_OK;
    return g->form == FORM_MATRIX ? mirror_matrix(g, r) : mirror_list(g, r, log);
}

boucle_error boucle_network_set_direction(boucle_network *net, boucle_direction direction)
{
    if ((unsigned)direction > BOUCLE_UNDIRECTED) return BOUCLE_BAD_ARGUMENT;
    if (direction == BOUCLE_UNDIRECTED) {
        run r = run_start(NO_LIMITS);
        const boucle_error error = described_add_reverses(net, &r, NULL);
        if (error) return error;
    }
    net->directed = direction == BOUCLE_DIRECTED;
    return BOUCLE_OK;
}

boucle_error boucle_network_set_decimals(boucle_network *net, int decimals)
{
    if (decimals < -MOST_DECIMALS || decimals > MOST_DECIMALS) return BOUCLE_BAD_ARGUMENT;
    net->decimals = decimals;
    return BOUCLE_OK;
}

/* BOUCLE_BAD_ARGUMENT if two names match. */
static boucle_error name_cities(boucle_network *net, const char *const *texts,
                                name_matching matching)
{
    name_table *all = names_new(matching);
    boucle_error error = all ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int32_t i = 0, city; !error && i < net->arcs.city_count; i++) {
        error = names_add(all, span_of(texts[i]), &city, NULL);
        if (!error && city != i) error = BOUCLE_BAD_ARGUMENT;
    }
    names_free(error ? all : net->names);
    if (!error) net->names = all;
    return error;
}

boucle_error boucle_network_set_names(boucle_network *net, const char *const *names)
{
    for (int32_t city = 0; city < net->arcs.city_count; city++)
        if (!names || !names[city] || !is_utf8(span_of(names[city]))) return BOUCLE_BAD_ARGUMENT;
    /* The loosest matching that keeps these names apart. */
    boucle_error error = BOUCLE_BAD_ARGUMENT;
    for (int m = MATCH_ANY_CASE; m <= MATCH_BYTES && error == BOUCLE_BAD_ARGUMENT; m++)
        error = name_cities(net, names, (name_matching)m);
    return error;
}

boucle_error described_start_places(boucle_network *net, boucle_surface surface)
{
    const size_t n = (size_t)net->arcs.city_count;
    if (!net->x) {
        double *x = alloc_array(n, sizeof *x), *y = alloc_array(n, sizeof *y);
        if (!x || !y) {
            free(x);
            free(y);
            return BOUCLE_NO_MEMORY;
        }
        net->x = x;
        net->y = y;
    }
    for (size_t city = 0; city < n; city++) net->x[city] = net->y[city] = NAN;
    net->surface = surface;
    return BOUCLE_OK;
}

boucle_error boucle_network_set_places(boucle_network *net, boucle_surface surface, const double *x,
                                       const double *y)
{
    if ((unsigned)surface > BOUCLE_GLOBE || !x || !y) return BOUCLE_BAD_ARGUMENT;
    const int32_t n = net->arcs.city_count;
    for (int32_t city = 0; city < n; city++)
        if (isinf(x[city]) || isinf(y[city]) ||
            (surface == BOUCLE_GLOBE && (fabs(x[city]) > 360 || fabs(y[city]) > 90)))
            return BOUCLE_BAD_ARGUMENT;
    const boucle_error error = described_start_places(net, surface);
    for (int32_t city = 0; !error && city < n; city++) {
        if (isnan(x[city]) || isnan(y[city])) continue;
        net->x[city] = x[city];
        net->y[city] = y[city];
    }
    return error;
}

bool boucle_network_has_places(const boucle_network *net)
{
    return net->x != NULL;
}

bool boucle_network_is_on_globe(const boucle_network *net)
{
    return net->x && net->surface == BOUCLE_GLOBE;
}

int32_t boucle_network_city_count(const boucle_network *net)
{
    return net->arcs.city_count;
}

int boucle_network_decimals(const boucle_network *net)
{
    return net->decimals;
}

const char *boucle_network_city_name(const boucle_network *net, int32_t city)
{
    if (!net->names || city < 0 || city >= net->arcs.city_count) return NULL;
    return names_get(net->names, city).text;
}

int32_t boucle_network_first_number(const boucle_network *net)
{
    return net->first_number;
}

const char *boucle_network_format(const boucle_network *net)
{
    return net->format;
}
