/* Cities that share too few successors or predecessors, which by Hall's theorem there are whenever
 * the largest matching falls short. */
#include "reduce/matching.h"
#include "reduce/reasons/inquiry.h"

enum { MOST_TRIES_A_SIDE = 16 };

typedef struct bottleneck {
    side s;
    city_set crowd, shared;
} bottleneck;

/* Adds the cities that the crowd shares, and those matched with them, until that adds nothing or
 * the crowd reaches `limit`. The matching is a largest one, so every shared city has a partner. */
static void grow(inquiry *in, const matching *m, int32_t limit, bottleneck *b)
{
    const int32_t *partner = b->s == OUT ? m->previous : m->next;
    for (int32_t done = 0, matched = 0;
         done < b->crowd.count && b->crowd.count < limit && !in->r->over; done++) {
        add_neighbours(in, b->s, b->crowd.cities[done], &b->shared);
        while (matched < b->shared.count)
            city_set_add(&b->crowd, partner[b->shared.cities[matched++]]);
    }
}

static bool has_free_limit(const question *q, side s)
{
    return !q->closed && (s == OUT ? q->end : q->start) == NO_CITY;
}

/* One city that is left over makes a bottleneck, or two where one may end the tour. */
static void find_smaller(inquiry *in, const matching *m, side s, bottleneck *tried,
                         bottleneck *best)
{
    const question *q = in->q;
    const int32_t *partner = s == OUT ? m->next : m->previous;
    const int32_t excused = q->closed ? NO_CITY : s == OUT ? q->end : q->start;
    for (int32_t i = 0, tries = 0; tries < MOST_TRIES_A_SIDE && i < q->stop_count; i++) {
        if (partner[q->stops[i]] != NO_CITY || q->stops[i] == excused) continue;
        city_set_add(&tried->crowd, q->stops[i]);
        if (tried->crowd.count == 1 && has_free_limit(q, s)) continue;
        const int32_t limit = best->crowd.count ? best->crowd.count : INT32_MAX;
        tried->s = s;
        grow(in, m, limit, tried);
        if (tried->crowd.count < limit) {
            const bottleneck larger = *best;
            *best = *tried;
            *tried = larger;
        }
        city_set_clear(&tried->crowd);
        city_set_clear(&tried->shared);
        tries++;
    }
    city_set_clear(&tried->crowd);
}

boucle_error find_bottleneck(inquiry *in)
{
    const question *q = in->q;
    matching m;
    const boucle_error error = find_matching(&in->arcs[OUT], in->r, &in->memory, &m);
    if (error || m.size >= q->stop_count - !q->closed) return error;
    bottleneck tried = {OUT, city_set_new(in), city_set_new(in)};
    bottleneck best = {OUT, city_set_new(in), city_set_new(in)};
    if (in->memory.failed) return BOUCLE_NO_MEMORY;
    find_smaller(in, &m, OUT, &tried, &best);
    find_smaller(in, &m, IN, &tried, &best);
    say_cities(in->result, q->net, best.crowd.cities, best.crowd.count);
    say(in->result, best.s == OUT ? " lead only to " : " are entered only from ");
    say_cities(in->result, q->net, best.shared.cities, best.shared.count);
    if (has_free_limit(q, best.s))
        say(in->result, ", and just one of them can %s the tour", best.s == OUT ? "end" : "start");
    return blame_stuck(in, BOUCLE_BOTTLENECK, best.s, &best.crowd, &best.shared);
}
