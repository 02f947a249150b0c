#include "search/improve/candidates.h"

#include "base/memory.h"
#include "base/random.h"

enum { MOST_PREFERRED = 6 };

static candidate *list_of(const candidates *c, int32_t city, direction side)
{
    return c->lists[side] + (size_t)city * (size_t)c->width;
}

static uint32_t draw_lot(int32_t a, int32_t b)
{
    return (uint32_t)random_bits(&(rng){(uint64_t)min32(a, b) << 32 | (uint64_t)max32(a, b)});
}

static bool precedes(candidate a, candidate b)
{
    return a.cost != b.cost ? a.cost < b.cost : a.lot < b.lot;
}

void candidates_insert(candidates *c, int32_t city, direction side, int32_t other, int64_t cost)
{
    const candidate added = {cost, other, draw_lot(city, other)};
    candidate *list = list_of(c, city, side);
    int32_t at = c->counts[side][city];
    if (at < c->width)
        c->counts[side][city]++;
    else if (!precedes(added, list[--at]))
        return;
    for (; at > 0 && precedes(added, list[at - 1]); at--) list[at] = list[at - 1];
    list[at] = added;
}

/* The first `preferred` entries of a list are safe; the rest stay in order, and the last may go. */
static void prefer(candidates *c, int32_t city, direction side, int32_t other, uint8_t *preferred)
{
    candidate *list = list_of(c, city, side);
    int32_t at = 0;
    while (at < c->counts[side][city] && list[at].city != other) at++;
    if (at < *preferred || *preferred == min32(MOST_PREFERRED, c->width)) return;
    if (at == c->width)
        at--;
    else if (at == c->counts[side][city])
        c->counts[side][city]++;
    for (; at > *preferred; at--) list[at] = list[at - 1];
    list[(*preferred)++] =
        (candidate){side_cost(c, city, side, other), other, draw_lot(city, other)};
}

static void sort_list(candidates *c, int32_t city, direction side)
{
    const int32_t count = c->counts[side][city];
    const candidate *list = list_of(c, city, side);
    c->counts[side][city] = 0;
    for (int32_t i = 0; i < count; i++)
        candidates_insert(c, city, side, list[i].city, list[i].cost);
}

bool candidates_prefer(candidates *c, const arc_hint *hints, size_t count)
{
    uint8_t *leaving = alloc_zeroed((size_t)c->city_count, 2);
    if (!leaving) return false;
    uint8_t *entering = c->symmetric ? leaving : leaving + c->city_count;
    for (size_t i = 0; i < count; i++) {
        prefer(c, hints[i].from, FORWARD, hints[i].to, &leaving[hints[i].from]);
        prefer(c, hints[i].to, BACKWARD, hints[i].from, &entering[hints[i].to]);
    }
    for (int32_t city = 0; city < c->city_count; city++) {
        sort_list(c, city, FORWARD);
        if (!c->symmetric) sort_list(c, city, BACKWARD);
    }
    free(leaving);
    return true;
}
