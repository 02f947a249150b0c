#include "search/improve/bridges.h"

#include "base/sort.h"
#include "base/union_find.h"

/* Returns how many there are. */
static int32_t find_groups(const candidates *c, const bool *is_hub, int32_t *groups)
{
    int32_t count = c->city_count;
    sets_reset(groups, count);
    for (int32_t city = 0; city < c->city_count; city++) {
        const candidate_list list = candidates_of(c, city, FORWARD);
        count -= is_hub[city];
        for (const candidate *k = list.begin; k < list.end && !is_hub[city]; k++)
            count -= !is_hub[k->city] && sets_join(groups, city, k->city);
    }
    return count;
}

static keyed cheapest_way_out(const candidates *c, const bool *is_hub, int32_t *groups,
                              int32_t from, arc_row row)
{
    keyed best = {INT64_MAX, NO_CITY};
    const int32_t group = sets_find(groups, from);
    for (int32_t i = 0; i < row.count; i++) {
        const int64_t cost = cost_of(c, row.arcs[i]);
        if (cost < best.key && !is_hub[row.arcs[i].to] &&
            sets_find(groups, row.arcs[i].to) != group)
            best = (keyed){cost, row.arcs[i].to};
    }
    return best;
}

size_t find_bridges(const candidates *c, const bool *is_hub, arena *memory, run *r,
                    arc_hint *bridges)
{
    const int32_t n = c->city_count;
    int32_t *groups = ARENA_ARRAY(memory, int32_t, n);
    if (!groups || run_spend(r, n * (int64_t)c->width) || find_groups(c, is_hub, groups) <= 1)
        return 0;
    arc *buffer = ARENA_ARRAY(memory, arc, n);
    keyed *order = ARENA_ARRAY(memory, keyed, 2 * n);
    int32_t *way_out = ARENA_ARRAY(memory, int32_t, n), *taken = ARENA_ZEROED(memory, int32_t, n);
    if (memory->failed) return 0;
    for (int32_t from = 0; from < n; from++) {
        const keyed best =
            cheapest_way_out(c, is_hub, groups, from, network_row(c->g, from, buffer));
        order[from] = (keyed){best.key, from};
        way_out[from] = best.item;
        if (run_spend(r, 2 * network_size(c->g) / n)) return 0;
    }
    sort_keyed(order, order + n, (size_t)n);
    size_t count = 0;
    for (int32_t i = 0; i < n && order[i].key < INT64_MAX; i++) {
        const int32_t from = order[i].item;
        if (taken[sets_find(groups, from)]++ < BRIDGES_PER_GROUP)
            bridges[count++] = (arc_hint){from, way_out[from]};
    }
    return count;
}
