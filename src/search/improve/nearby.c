/* As in any network, candidates are a city's cheapest arcs, a few in other directions, and bridges
 * between the groups that these leave. */
#include "search/improve/nearby.h"

#include "base/union_find.h"

static void offer(candidates *c, int32_t city, int32_t other)
{
    for (int side = FORWARD; side <= (c->symmetric ? FORWARD : BACKWARD); side++) {
        const int64_t cost = side_cost(c, city, (direction)side, other);
        if (cost < GAP_LENGTH) candidates_insert(c, city, (direction)side, other, cost);
    }
}

static void list_nearest(candidates *c, int32_t city)
{
    const point_set *p = &c->g->placing;
    point_index *x = c->index;
    if (city < p->count) {
        keyed found[MOST_CANDIDATES];
        const int32_t count = index_nearest(x, x->slot_of[city], c->width, found);
        for (int32_t i = 0; i < count; i++) offer(c, city, x->city_in[found[i].item]);
        if (p->has_hub) offer(c, city, p->count);
    } else if (city >= p->count + p->has_hub) {
        offer(c, city, p->links[city - p->count - p->has_hub].from);
        offer(c, city, p->links[city - p->count - p->has_hub].to);
    }
    run_spend(x->r, 8 * (int64_t)c->width);
    if (c->counts[FORWARD][city] && c->counts[BACKWARD][city]) return;
    /* The hub, or a city that must go far. */
    c->counts[FORWARD][city] = c->counts[BACKWARD][city] = 0;
    for (int32_t other = 0; other < c->city_count; other++) offer(c, city, other);
    run_spend(x->r, 6 * (int64_t)c->city_count);
}

typedef struct hint_list {
    arc_hint *hints;
    size_t count;
} hint_list;

static void add_hints(const candidates *c, hint_list *list, int32_t a, int32_t b)
{
    if (arc_cost(c, a, b) < GAP_LENGTH) list->hints[list->count++] = (arc_hint){a, b};
    if (!c->symmetric && arc_cost(c, b, a) < GAP_LENGTH)
        list->hints[list->count++] = (arc_hint){b, a};
}

/* Links first, then bridges, then every city's first direction, its second, and so on. */
static boucle_error prefer_directions(candidates *c, arena *scratch)
{
    const point_set *p = &c->g->placing;
    point_index *x = c->index;
    const int32_t n = x->count, first_link = n + p->has_hub;
    keyed(*found)[MOST_DIRECTIONS_SOUGHT] = arena_alloc(scratch, (size_t)n, sizeof *found);
    int32_t *counts = ARENA_ARRAY(scratch, int32_t, n), *sets = ARENA_ARRAY(scratch, int32_t, n);
    slot_pair *bridges = ARENA_ARRAY(scratch, slot_pair, n);
    hint_list list = {
        .hints = ARENA_ARRAY(scratch, arc_hint, 2 * (MOST_DIRECTIONS_SOUGHT + 1) * c->city_count)};
    if (scratch->failed) return BOUCLE_NO_MEMORY;
    sets_reset(sets, n);
    for (int32_t slot = 0; slot < n && !x->r->over; slot++) {
        counts[slot] = index_directions(x, slot, found[slot]);
        for (int32_t i = 0; i < counts[slot]; i++) sets_join(sets, slot, found[slot][i].item);
    }
    int32_t bridge_count;
    const boucle_error error = index_span(x, sets, bridges, &bridge_count);
    if (error) return error;
    for (int32_t link = first_link; link < c->city_count; link++) {
        add_hints(c, &list, link, p->links[link - first_link].from);
        add_hints(c, &list, link, p->links[link - first_link].to);
    }
    for (int32_t i = 0; i < bridge_count; i++)
        add_hints(c, &list, x->city_in[bridges[i].a], x->city_in[bridges[i].b]);
    for (int32_t i = 0; i < MOST_DIRECTIONS_SOUGHT; i++)
        for (int32_t slot = 0; slot < n && !run_spend(x->r, 4); slot++)
            if (i < counts[slot])
                add_hints(c, &list, x->city_in[slot], x->city_in[found[slot][i].item]);
    if (run_spend(x->r, 8 * (int64_t)list.count)) return BOUCLE_CANCELLED;
    return candidates_prefer(c, list.hints, list.count) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

boucle_error list_nearby(candidates *c, arena *memory, run *r)
{
    point_index *x = c->index = ARENA_ARRAY(memory, point_index, 1);
    boucle_error error = x ? index_build(x, &c->g->placing, memory, r) : BOUCLE_NO_MEMORY;
    for (int32_t i = 0; !error && i < c->city_count && !r->over; i++)
        list_nearest(c, i < x->count ? x->city_in[i] : i);
    arena scratch = {0};
    if (!error) error = prefer_directions(c, &scratch);
    arena_free(&scratch);
    return error;
}
