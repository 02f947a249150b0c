#include "network/tour.h"

#include "base/numbers.h"

bool tour_order(const int32_t *next, int32_t city_count, int32_t first, int32_t *order)
{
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
