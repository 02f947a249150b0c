#include "network/rules.h"

int64_t time_of_tour(const rules *x, const int32_t *next, int32_t *place)
{
    int64_t time = x->times ? x->depart : 0;
    for (int32_t step = 0, city = x->origin; step < x->city_count; step++, city = next[city]) {
        place[city] = step;
        if (!x->times) continue;
        time =
            visit_begins(x, next[city], time + x->times[(size_t)city * x->city_count + next[city]]);
        if (time == NO_TIME) return NO_TIME;
    }
    for (const city_pair *p = x->order; p && p < x->order + x->order_count; p++)
        if (place[p->from] > place[p->to]) return NO_TIME;
    for (const city_pair *p = x->neighbours; p && p < x->neighbours + x->neighbour_count; p++)
        if (next[p->from] != p->to && next[p->to] != p->from) return NO_TIME;
    return time;
}
