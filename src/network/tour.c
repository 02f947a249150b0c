#include "network/tour.h"

#include "base/loops.h"
#include "base/numbers.h"

enum { POSTS = 1024 };

/* Each step along a long tour waits for memory, so it is cut at posts into legs that are walked
 * side by side. The posts are the cities whose low `shift` bits are those of the first. */
typedef struct legs {
    int32_t first, shift;
    int32_t place[POSTS];  /* in the order; each step of a leg adds one */
    int32_t onward[POSTS]; /* the leg that follows */
} legs;

/* False if `next` leaves the cities, or passes some of them twice. */
static bool walk_legs(const int32_t *next, int32_t city_count, legs *l, int32_t *order)
{
    const int32_t mask = (1 << l->shift) - 1;
    int32_t leg[LANES], at[LANES], busy = 0, steps = 0;
    for (int32_t fresh = l->first & mask; busy || fresh < city_count;) {
        for (; busy < LANES && fresh < city_count; fresh += mask + 1) {
            leg[busy] = fresh >> l->shift;
            at[busy++] = fresh;
        }
        for (int32_t lane = 0; lane < busy; lane++) {
            if (steps++ == city_count) return false;
            order[l->place[leg[lane]]++] = at[lane];
            const int32_t city = at[lane] = next[at[lane]];
            if (city < 0 || city >= city_count) return false;
            if ((city ^ l->first) & mask) {
                __builtin_prefetch(&next[city]);
                continue;
            }
            l->onward[leg[lane]] = city >> l->shift;
            leg[lane] = leg[--busy];
            at[lane] = at[busy];
        }
    }
    return true;
}

/* The first walk only measures the legs, and the second writes each where it belongs. */
static bool long_tour_order(const int32_t *next, int32_t city_count, int32_t first, int32_t *order)
{
    legs l = {.first = first};
    while (city_count >> l.shift >= POSTS) l.shift++;
    if (!walk_legs(next, city_count, &l, order)) return false;
    int32_t leg = first >> l.shift, placed = 0;
    for (int32_t onward; (onward = l.onward[leg]) != NO_CITY; leg = onward) {
        const int32_t size = l.place[leg];
        l.place[leg] = placed;
        l.onward[leg] = NO_CITY;
        placed += size;
    }
    return leg == first >> l.shift && placed == city_count &&
           walk_legs(next, city_count, &l, order);
}

bool tour_order(const int32_t *next, int32_t city_count, int32_t first, int32_t *order)
{
    if (city_count > FITS_IN_CACHE) return long_tour_order(next, city_count, first, order);
    int32_t city = first;
    for (int32_t i = 0; i < city_count; i++) {
        order[i] = city;
        city = next[city];
        if (city < 0 || city >= city_count || (city == first) != (i == city_count - 1))
            return false;
    }
    return true;
}

int64_t tour_measure(const network *g, const int32_t *next, int64_t *stage_from)
{
    const int32_t n = g->city_count;
    if (n == 1) return stage_from[0] = 0;
    for (int32_t city = 0; city < n; city++)
        stage_from[city] = g->form <= FORM_ROWS ? NO_ARC : dense_length(g, city, next[city]);
    for (size_t i = 0; i < g->arc_count; i++) {
        const arc a = g->arcs[i];
        if (n > FITS_IN_CACHE && i + LANES < g->arc_count) {
            __builtin_prefetch(&next[g->arcs[i + LANES].from]);
            __builtin_prefetch(&stage_from[g->arcs[i + LANES].from]);
        }
        const int64_t unless_ridden = -(int64_t)(next[a.from] != a.to); /* a mask: no branch */
        const int64_t stage = (a.length & ~unless_ridden) | (NO_ARC & unless_ridden);
        stage_from[a.from] = min64(stage_from[a.from], stage);
    }
    int64_t length = 0;
    for (int32_t city = 0; city < n; city++) {
        if (stage_from[city] == NO_ARC) return BOUCLE_NO_TOUR;
        length += stage_from[city];
    }
    return length;
}
