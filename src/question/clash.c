#include "question/clash.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "question/wording.h"

static boucle_error too_many_edges(const question *q, boucle_result *result)
{
    for (int32_t i = 0; i < q->stop_count; i++) {
        const int32_t city = q->stops[i];
        const int32_t count = network_row(&q->required.view, city, NULL).count;
        const bool at_an_end = !q->closed && (city == q->start || city == q->end);
        if (count <= 2 - at_an_end) continue;
        say(result, "%s asks for %d arcs at %s, where the tour has %s",
            SPELLED(q->log, requirer(q)), count, CITY(q->net, city),
            SPELLED(q->log, !at_an_end         ? "two"
                            : city == q->start ? "one, given --start"
                                               : "one, given --end"));
        return blame(result, BOUCLE_SEARCH, &city, 1);
    }
    return BOUCLE_OK;
}

static boucle_error too_many_arcs(const question *q, int32_t *entered_from, boucle_result *result)
{
    const network *required = &q->required.view;
    memset(entered_from, NO_CITY, (size_t)required->city_count * sizeof *entered_from);
    for (const arc *a = required->arcs; a < required->arcs + required->arc_count; a++) {
        const unsigned bars = arc_bars(q, a->from, a->to);
        if (bars) {
            say(result, "%s needs the arc from %s to %s, but %s", SPELLED(q->log, requirer(q)),
                CITY(q->net, a->from), CITY(q->net, a->to),
                SPELLED(q->log, bars == BY_START ? "an open tour never enters its --start"
                                                 : "an open tour never leaves its --end"));
            return blame(result, BOUCLE_DEAD_END, bars == BY_START ? &a->from : &a->to, 1);
        }
        const bool fork = a > required->arcs && a[-1].from == a->from;
        if (fork || entered_from[a->to] != NO_CITY) {
            const int32_t rivals[] = {fork ? a[-1].to : entered_from[a->to],
                                      fork ? a->to : a->from};
            say(result, "a tour %s %s once, but %s asks for arcs %s both ",
                fork ? "leaves" : "enters", CITY(q->net, fork ? a->from : a->to),
                SPELLED(q->log, requirer(q)), fork ? "to" : "from");
            say_cities(result, q->net, rivals, 2);
            return blame(result, BOUCLE_BOTTLENECK, rivals, 2);
        }
        entered_from[a->to] = a->from;
    }
    return BOUCLE_OK;
}

static boucle_error blame_set(const question *q, int32_t *sets, int32_t member,
                              boucle_result *result)
{
    const int32_t root = sets_find(sets, member);
    int32_t *cities = alloc_array((size_t)-sets[root], sizeof *cities), count = 0;
    if (!cities) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < q->stop_count; i++)
        if (sets_find(sets, q->stops[i]) == root) cities[count++] = q->stops[i];
    say_cities(result, q->net, cities, count);
    const boucle_error error = blame(result, BOUCLE_FORCED_LOOP, cities, count);
    free(cities);
    return error;
}

static boucle_error closes_too_soon(const question *q, int32_t *sets, boucle_result *result)
{
    const network *required = &q->required.view;
    sets_reset(sets, required->city_count);
    for (const arc *a = required->arcs; a < required->arcs + required->arc_count; a++) {
        if ((q->undirected && a->from > a->to) || sets_join(sets, a->from, a->to)) continue;
        if (q->closed && -sets[sets_find(sets, a->from)] == q->stop_count) continue;
        say(result, "%s closes a loop %s ", SPELLED(q->log, requirer(q)),
            q->closed ? "of only" : "in an open tour, through");
        return blame_set(q, sets, a->from, result);
    }
    if (q->start == NO_CITY || q->end == NO_CITY) return BOUCLE_OK;
    const int32_t root = sets_find(sets, q->start);
    if (root != sets_find(sets, q->end) || -sets[root] == q->stop_count) return BOUCLE_OK;
    say(result, "%s leads from --start to --end by a path of only ", SPELLED(q->log, requirer(q)));
    return blame_set(q, sets, root, result);
}

boucle_error find_clash(const question *q, boucle_result *result)
{
    if (!q->required.view.arc_count) return BOUCLE_OK;
    int32_t *scratch = alloc_array((size_t)q->net->arcs.city_count, sizeof *scratch);
    if (!scratch) return BOUCLE_NO_MEMORY;
    boucle_error error =
        q->undirected ? too_many_edges(q, result) : too_many_arcs(q, scratch, result);
    if (!error && !result->reason) error = closes_too_soon(q, scratch, result);
    free(scratch);
    return error;
}
