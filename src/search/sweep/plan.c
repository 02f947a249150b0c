#include "search/sweep/plan.h"

#include "base/sort.h"

/* A smaller excess is as true, and no sum of these overflows. */
#define MOST_EXCESS (INT64_C(1) << 54)

typedef struct city_facts {
    int64_t shortest;
    int32_t degree, done, seat;
} city_facts;

static void list_turns(const street_map *map, const int32_t *place, keyed *order,
                       city_facts *cities, plan *p)
{
    const network *g = &map->edges;
    for (size_t i = 0; i < p->count; i++) {
        const arc e = g->arcs[i];
        const int64_t low = min32(place[e.from], place[e.to]),
                      high = max32(place[e.from], place[e.to]);
        order[i] = (keyed){low * g->city_count - high, (int32_t)i};
        for (int k = 0; k < 2; k++) {
            city_facts *c = &cities[k ? e.to : e.from];
            c->shortest = c->degree++ ? min64(c->shortest, e.length) : e.length;
        }
    }
    for (int32_t city = 0; city < g->city_count; city++) p->base += cities[city].shortest;
    sort_keyed(order, order + p->count, p->count);
    for (size_t i = 0; i < p->count; i++) {
        const arc e = g->arcs[order[i].item];
        turn *t = &p->turns[i];
        *t = (turn){.length = e.length};
        t->excess =
            min64(2 * e.length - cities[e.from].shortest - cities[e.to].shortest, MOST_EXCESS);
        for (int k = 0; k < 2; k++) {
            const int32_t city = k == (place[e.from] < place[e.to]) ? e.to : e.from;
            t->ends[k] = (end){.city = city, .passable = is_passable(map, city)};
            t->ends[k].per_visit = min64(2 * cities[city].shortest, MOST_EXCESS);
        }
    }
}

/* Each moat in turn is as wide as the edges across it can still pay for. */
static void dig_moats(const int32_t *place, size_t *crossing, plan *p)
{
    size_t count = 0;
    for (size_t i = 0; i < p->count; i++) {
        turn *t = &p->turns[i];
        crossing[count++] = i;
        if (i + 1 < p->count && t[1].ends[0].city == t->ends[0].city) continue;
        size_t kept = 0;
        t->moat = MOST_EXCESS;
        for (size_t k = 0; k < count; k++) {
            if (place[p->turns[crossing[k]].ends[1].city] <= place[t->ends[0].city]) continue;
            t->moat = min64(t->moat, p->turns[crossing[k]].excess);
            crossing[kept++] = crossing[k];
        }
        for (count = 0; count < kept; count++) p->turns[crossing[count]].excess -= t->moat;
        t->at_moat = t->moat > 0;
        p->base += t->moat;
    }
}

/* False if the seats do not suffice. */
static bool seat_cities(const int32_t *place, city_facts *cities, int32_t n, plan *p)
{
    int32_t seated[WIDEST_FRONT], reached = 0;
    uint64_t taken = 0;
    const turn *moat = p->turns, *last = p->turns + p->count - 1;
    for (turn *t = p->turns; t <= last; t++) {
        for (end *e = t->ends; e < t->ends + 2; e++) {
            city_facts *c = &cities[e->city];
            if (c->done++ == 0) {
                if (taken == (UINT64_C(1) << WIDEST_FRONT) - 1) return false;
                c->seat = __builtin_ctzll(~taken);
                seated[c->seat] = e->city;
                taken |= UINT64_C(1) << c->seat;
                reached++;
            }
            e->seat = (uint8_t)c->seat;
            e->is_last = c->done == c->degree;
        }
        for (const end *e = t->ends; e < t->ends + 2; e++)
            taken &= ~((uint64_t)e->is_last << e->seat);
        t->taken = taken;
        t->all_reached = reached == n;
        while (moat < t || (moat < last && !moat->at_moat)) moat++;
        t->moat = moat->moat;
        for (int seat = 0; seat < WIDEST_FRONT; seat++)
            if (taken >> seat & 1 && place[seated[seat]] > place[moat->ends[0].city])
                t->beyond |= UINT64_C(1) << seat;
    }
    return true;
}

bool make_plan(const street_map *map, order_style style, run *r, arena *memory, plan *made)
{
    const size_t count = map->edges.arc_count;
    *made = (plan){ARENA_ARRAY(memory, turn, count), count, 0};
    const arena kept = *memory;
    keyed *order = ARENA_ARRAY(memory, keyed, 2 * count);
    size_t *crossing = ARENA_ARRAY(memory, size_t, count);
    city_facts *cities = ARENA_ZEROED(memory, city_facts, map->edges.city_count);
    const int32_t *place = count ? order_cities(&map->edges, style, r, memory) : NULL;
    if (!place) return false;
    list_turns(map, place, order, cities, made);
    dig_moats(place, crossing, made);
    const bool seated = seat_cities(place, cities, map->edges.city_count, made);
    arena_rewind(memory, kept);
    run_spend(r, 30 * (int64_t)count);
    return seated;
}
