/* Dead ends, and parts that cannot be left or entered. */
#include "base/numbers.h"
#include "reduce/components.h"
#include "reduce/reasons/inquiry.h"

/* A strong component. */
typedef struct part {
    int32_t size;
    int32_t stop;      /* its first, or NO_CITY */
    int32_t latest;    /* the lowest component with a stop that reaches it */
    bool has_arcs[2];  /* by side, to or from other parts */
    bool has_limit[2]; /* a city that may end the tour, and one that may start it */
} part;

typedef struct survey {
    components strong;
    part *parts;
    int32_t parts_with_stops;
} survey;

static boucle_error survey_parts(inquiry *in, const network *g, survey *found)
{
    const question *q = in->q;
    *found = (survey){0};
    const boucle_error error = find_components(g, NULL, in->r, &in->memory, &found->strong);
    if (error) return error;
    part *parts = found->parts = ARENA_ARRAY(&in->memory, part, found->strong.count);
    if (!parts) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < found->strong.count; i++)
        parts[i] = (part){.stop = NO_CITY, .latest = INT32_MAX};
    for (int32_t city = 0; city < g->city_count && !run_spend(in->r, 2); city++) {
        part *p = &parts[found->strong.of[city]];
        p->size++;
        if (q->stop_of[city] < 0) continue;
        found->parts_with_stops += p->stop == NO_CITY;
        if (p->stop == NO_CITY) p->stop = city;
        p->has_limit[OUT] |= !q->closed && may_end(q, city);
        p->has_limit[IN] |= !q->closed && may_start(q, city);
    }
    for (int32_t i = 0; i < g->city_count; i++) {
        const int32_t city = found->strong.order[i], from = found->strong.of[city];
        const arc_row row = network_row(g, city, NULL);
        for (int32_t j = 0; j < row.count; j++) {
            part *to = &parts[found->strong.of[row.arcs[j].to]];
            if (to == &parts[from]) continue;
            parts[from].has_arcs[OUT] = to->has_arcs[IN] = true;
            to->latest = min32(to->latest, parts[from].stop == NO_CITY ? parts[from].latest : from);
        }
        if (run_spend(in->r, 4 + 2 * (int64_t)row.count)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

/* A route meets the parts with stops from the highest to the lowest, so each must reach the next.
 * Gives two stops that lack the route that they need, or NO_CITY. */
static city_pair find_gap(const question *q, const survey *s)
{
    const int32_t *of = s->strong.of;
    int32_t first = NO_CITY, last = NO_CITY;
    for (int32_t i = s->strong.count - 1; i >= 0; i--) {
        const part *p = &s->parts[i];
        if (p->stop == NO_CITY) continue;
        if (last != NO_CITY && p->latest != of[last]) return (city_pair){last, p->stop};
        if (first == NO_CITY) first = p->stop;
        last = p->stop;
    }
    if (q->closed && first != last) return (city_pair){last, first};
    if (q->start != NO_CITY && of[q->start] != of[first]) return (city_pair){q->start, first};
    if (q->end != NO_CITY && of[q->end] != of[last]) return (city_pair){last, q->end};
    return (city_pair){NO_CITY, NO_CITY};
}

boucle_error has_route(inquiry *in, const network *g, bool *answer)
{
    survey s;
    const boucle_error error = survey_parts(in, g, &s);
    *answer = !error && find_gap(in->q, &s).from == NO_CITY;
    return error;
}

/* A part with no arcs on one side that the tour cannot end (or start) in. */
typedef struct trap {
    const part *shut;
    side s;
    const part *rival; /* another such part, if that is why */
} trap;

static void find_smaller_trap(const question *q, const survey *found, side s, trap *best)
{
    const int32_t opposite = s == OUT ? q->start : q->end;
    const part *const end = found->parts + found->strong.count, *limits[2] = {NULL, NULL};
    for (const part *p = found->parts; p < end && !limits[1]; p++)
        if (!p->has_arcs[s] && p->has_limit[s]) limits[limits[0] != NULL] = p;
    for (const part *p = found->parts; p < end; p++) {
        if (p->stop == NO_CITY || p->has_arcs[s] || (best->shut && best->shut->size <= p->size))
            continue;
        const bool holds_opposite =
            opposite != NO_CITY && p == &found->parts[found->strong.of[opposite]];
        const part *rival = limits[limits[0] == p];
        if (!p->has_limit[s] || holds_opposite || !p->has_arcs[!s])
            *best = (trap){p, s, NULL};
        else if (rival)
            *best = (trap){p, s, rival};
    }
}

static void gather_reach(inquiry *in, side s, int32_t city, city_set *set)
{
    city_set_add(set, city);
    for (int32_t done = 0; done < set->count && !in->r->over; done++)
        add_neighbours(in, s, set->cities[done], set);
}

static boucle_error blame_shut(inquiry *in, side s, const city_set *set)
{
    return blame_stuck(in, set->count == 1 ? BOUCLE_DEAD_END : BOUCLE_CUT_OFF, s, set, set);
}

static boucle_error blame_trap(inquiry *in, trap t)
{
    const question *q = in->q;
    city_set set = city_set_new(in);
    if (in->memory.failed) return BOUCLE_NO_MEMORY;
    gather_reach(in, t.s, t.shut->stop, &set);
    const side s = t.shut->has_limit[t.s] && !t.shut->has_arcs[!t.s] ? BOTH : t.s;
    const char *const verbs[][3] = {{"leaves", "enters", "enters or leaves"},
                                    {"leads out of", "leads into", "leads into or out of"}};
    say(in->result, "no arc %s %s", verbs[set.count > 1][s], set.count > 1 ? "the part with " : "");
    say_cities(in->result, q->net, set.cities, set.count);
    if (t.rival)
        say(in->result, ", nor %s%s, and the tour %s in only one place",
            t.rival->size > 1 ? "the part with " : "", CITY(q->net, t.rival->stop),
            t.s == OUT ? "ends" : "starts");
    return blame_shut(in, s, &set);
}

static boucle_error blame_gap(inquiry *in, city_pair gap, bool nor_back)
{
    city_set sets[] = {city_set_new(in), city_set_new(in)};
    if (in->memory.failed) return BOUCLE_NO_MEMORY;
    gather_reach(in, OUT, gap.from, &sets[OUT]);
    gather_reach(in, IN, gap.to, &sets[IN]);
    say(in->result, "no route leads from %s to %s%s", CITY(in->q->net, gap.from),
        CITY(in->q->net, gap.to), nor_back ? ", or back" : "");
    const side smaller = sets[OUT].count <= sets[IN].count ? OUT : IN;
    return blame_shut(in, smaller, &sets[smaller]);
}

boucle_error find_cut_off(inquiry *in)
{
    survey found;
    const boucle_error error = survey_parts(in, &in->arcs[OUT], &found);
    if (error || found.parts_with_stops == 1) return error;
    trap smallest = {0};
    find_smaller_trap(in->q, &found, OUT, &smallest);
    find_smaller_trap(in->q, &found, IN, &smallest);
    if (smallest.shut) return blame_trap(in, smallest);
    const city_pair gap = find_gap(in->q, &found);
    if (gap.from == NO_CITY) return BOUCLE_OK;
    return blame_gap(in, gap, found.strong.of[gap.from] > found.strong.of[gap.to]);
}
