#include "search/sweep/streets.h"

#include "base/memory.h"

enum { MOST_STREETS_PER_CITY = 4 };

void street_map_free(street_map *map)
{
    network_free(&map->edges);
    free(map->passable);
    *map = (street_map){0};
}

/* Looks from `*at` on, where the last search ended, for a city on the way along an edge. */
static bool find_city_between(const network *g, arc_row leaving, arc edge, int32_t *at, run *r)
{
    for (int32_t tried = 1; tried <= leaving.count; tried++, *at = (*at + 1) % leaving.count) {
        const arc first = leaving.arcs[*at];
        if (first.length <= 0 || first.length >= edge.length ||
            network_length(g, edge.to, first.to) != edge.length - first.length)
            continue;
        run_spend(r, tried);
        return true;
    }
    run_spend(r, leaving.count);
    return false;
}

/* A tour that rides an edge may as well ride two shorter ones of the same length in all. */
static boucle_error list_streets(const network *g, arc *buffer, run *r, street_map *map)
{
    for (int32_t from = 0; from < g->city_count; from++) {
        const arc_row leaving = network_row(g, from, buffer);
        int32_t at = 0;
        for (const arc *a = leaving.arcs; a < leaving.arcs + leaving.count; a++) {
            if (a->to > from) break;
            if (a->length < 0) return BOUCLE_TOO_LARGE;
            if (find_city_between(g, leaving, *a, &at, r))
                map->passable[leaving.arcs[at].to] = true;
            else if (network_add_arc(&map->edges, from, a->to, a->length))
                return BOUCLE_NO_MEMORY;
            if (r->over) return BOUCLE_CANCELLED;
        }
        if (map->edges.arc_count > MOST_STREETS_PER_CITY * (size_t)(from + 1))
            return BOUCLE_TOO_LARGE;
    }
    return BOUCLE_OK;
}

boucle_error find_streets(const network *g, run *r, street_map *map)
{
    const size_t n = (size_t)g->city_count;
    *map = (street_map){{.city_count = g->city_count}, alloc_zeroed(n, sizeof(bool))};
    arc *buffer = alloc_array(n, sizeof *buffer);
    const boucle_error error =
        map->passable && buffer ? list_streets(g, buffer, r, map) : BOUCLE_NO_MEMORY;
    free(buffer);
    if (error) street_map_free(map);
    return error == BOUCLE_TOO_LARGE ? BOUCLE_OK : error;
}
