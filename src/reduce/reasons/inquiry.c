#include "reduce/reasons/inquiry.h"

city_set city_set_new(inquiry *in)
{
    const int32_t n = in->q->net->arcs.city_count;
    city_set set = {.cities = ARENA_ARRAY(&in->memory, int32_t, n)};
    set.has = ARENA_ZEROED(&in->memory, bool, n);
    return set;
}

void city_set_add(city_set *set, int32_t city)
{
    if (!set->has[city]) set->cities[set->count++] = city;
    set->has[city] = true;
}

void city_set_clear(city_set *set)
{
    while (set->count) set->has[set->cities[--set->count]] = false;
}

void add_neighbours(inquiry *in, side s, int32_t city, city_set *set)
{
    const arc_row row = network_row(&in->arcs[s], city, NULL);
    for (int32_t i = 0; i < row.count; i++) city_set_add(set, row.arcs[i].to);
    run_spend(in->r, 4 + 2 * (int64_t)row.count);
}

enum { BY_DIRECTION = 2 * BY_END };

/* What keeps the tour from using `other` on one side of a stuck city. */
static unsigned obstacle(const question *q, side s, int32_t stuck, int32_t other)
{
    const int32_t from = s == OUT ? stuck : other, to = s == OUT ? other : stuck;
    const unsigned bars = arc_bars(q, from, to);
    if (network_length(&q->arcs.view, from, to) != NO_ARC) return bars;
    return !bars && network_length(&q->arcs.view, to, from) != NO_ARC ? BY_DIRECTION : 0;
}

static unsigned find_obstacles(inquiry *in, side s, const city_set *stuck, const city_set *within)
{
    const network *g = &in->q->arcs.view;
    unsigned found = 0;
    for (size_t i = 0; i < g->arc_count && !run_spend(in->r, 2); i++) {
        const int32_t a = g->arcs[i].from, b = g->arcs[i].to;
        if (stuck->has[a] && !within->has[b]) found |= obstacle(in->q, s, a, b);
        if (stuck->has[b] && !within->has[a]) found |= obstacle(in->q, s, b, a);
    }
    for (int32_t i = 0; g->form != FORM_ROWS && i < stuck->count; i++)
        for (int32_t other = 0; other < g->city_count && !run_spend(in->r, 3); other++)
            if (!within->has[other]) found |= obstacle(in->q, s, stuck->cities[i], other);
    return found;
}

static void say_obstacles(const question *q, unsigned obstacles, boucle_result *result)
{
    const char *options[6];
    int count = 0;
    if ((obstacles & BY_DROPPING) && q->options->skipped.count) options[count++] = "--skip";
    if ((obstacles & BY_DROPPING) && q->options->only.cities) options[count++] = "--only";
    if (obstacles & BY_FORBIDDING) options[count++] = "--forbid";
    if (obstacles & BY_REQUIRING) options[count++] = requirer(q);
    if (obstacles & BY_START) options[count++] = "--start";
    if (obstacles & BY_END) options[count++] = "--end";
    for (int i = 0; i < count; i++)
        say(result, "%s%s",
            i == 0           ? ", given "
            : i == count - 1 ? " and "
                             : ", ",
            SPELLED(q->log, options[i]));
    if ((obstacles & BY_DIRECTION) && !q->net->directed)
        say(result, "; if arcs run both ways, say --undirected");
}

boucle_error blame_stuck(inquiry *in, boucle_reason reason, side s, const city_set *stuck,
                         const city_set *within)
{
    const unsigned obstacles = (s == IN ? 0 : find_obstacles(in, OUT, stuck, within)) |
                               (s == OUT ? 0 : find_obstacles(in, IN, stuck, within));
    if (in->r->over) return BOUCLE_CANCELLED;
    say_obstacles(in->q, obstacles, in->result);
    return blame(in->result, reason, stuck->cities, stuck->count);
}
