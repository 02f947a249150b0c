#include "hours/match.h"

#include "base/log.h"
#include "base/memory.h"
#include "network/find_city.h"
#include "network/names.h"
#include "network/rows.h"

/* A city that took the name of a stop has its own as its first alias. */
static span first_name(const boucle_network *net, int32_t city)
{
    for (int32_t i = 0; i < names_count(net->aliases); i++)
        if (net->alias_cities[i] == city) return names_get(net->aliases, i);
    return names_get(net->names, city);
}

/* Sets the city of `net` that each city of `times` is, or NO_CITY. */
static boucle_error pair_names(const boucle_network *times, const boucle_network *net,
                               boucle_log *log, int32_t *city_of)
{
    for (int32_t own = 0; own < times->arcs.city_count; own++) city_of[own] = NO_CITY;
    for (int32_t city = 0, own; city < net->arcs.city_count; city++) {
        const span name = names_get(net->names, city);
        if (look_up_city(times, name, &own)) return BOUCLE_NO_MEMORY;
        if (own == NO_CITY && net->aliases && look_up_city(times, first_name(net, city), &own))
            return BOUCLE_NO_MEMORY;
        if (own == NO_CITY || city_of[own] != NO_CITY)
            return log_fail(log, BOUCLE_BAD_INPUT, 0, "--times has no travel times for \"%s\"",
                            SHOWN(name));
        city_of[own] = city;
    }
    return BOUCLE_OK;
}

static boucle_error renumber(boucle_network *times, int32_t city_count, const int32_t *city_of)
{
    network list = {.city_count = city_count};
    run r = run_start(NO_LIMITS);
    indexed_network rows;
    boucle_error error = network_index(&times->arcs, &r, &rows);
    arc *buffer = alloc_array((size_t)times->arcs.city_count, sizeof *buffer);
    if (!buffer) error = BOUCLE_NO_MEMORY;
    for (int32_t from = 0; !error && from < times->arcs.city_count; from++) {
        const arc_row row = network_row(&rows.view, from, buffer);
        for (const arc *a = row.arcs; !error && a < row.arcs + row.count; a++)
            if (city_of[from] != NO_CITY && city_of[a->to] != NO_CITY)
                error = network_add_arc(&list, city_of[from], city_of[a->to], a->length);
    }
    free(buffer);
    network_free(&rows.owned);
    network_free(error ? &list : &times->arcs);
    if (error) return error;
    /* All else that it knew of its cities is now out of order. */
    names_free(times->names);
    free(times->x);
    free(times->y);
    free(times->rules.windows);
    times->names = NULL;
    times->x = times->y = NULL;
    times->rules.windows = NULL;
    times->fixed_count = times->rules.order_count = 0;
    times->arcs = list;
    return BOUCLE_OK;
}

boucle_error match_cities(boucle_network *times, const boucle_network *net, boucle_log *log)
{
    const int32_t n = net->arcs.city_count, own_count = times->arcs.city_count;
    if (!net->names || !times->names) {
        if (n == own_count) return BOUCLE_OK;
        return log_fail(log, BOUCLE_BAD_INPUT, 0, "--times has %d cities, and the network has %d",
                        own_count, n);
    }
    int32_t *city_of = alloc_array((size_t)own_count, sizeof *city_of);
    boucle_error error = city_of ? pair_names(times, net, log, city_of) : BOUCLE_NO_MEMORY;
    bool in_order = true;
    for (int32_t own = 0; !error && own < own_count; own++) in_order &= city_of[own] == own;
    if (!error && !in_order) error = renumber(times, n, city_of);
    free(city_of);
    return error;
}
