#include "search/improve/moves.h"

/* How many steps of distance chance can outweigh. */
enum { DISTANCE_NOISE = 6 };

#define NO_SCORE (-((int128)1 << 100))

static inline bool may_part(const chain *h, int32_t a, int32_t b)
{
    return h->joined[a] != b && h->joined[b] != a;
}

static inline bool ends_chain(const chain *h, const move *m)
{
    return m->gain - side_cost(h->c, h->anchor, h->way, m->new_end) > h->wanted;
}

/* True if the move ends the chain. */
static inline bool consider(chain *h, const move *m)
{
    if (ends_chain(h, m)) {
        h->best = *m;
        return true;
    }
    const int128 score = h->distance ? random_below(h->random, 256 * DISTANCE_NOISE) -
                                           256 * (int64_t)h->distance[m->new_end]
                                     : m->gain;
    if (score > h->best_score && (h->distance || may_part(h, m->second_target, m->new_end))) {
        h->best = *m;
        h->best_score = score;
    }
    return false;
}

static inline bool try_new_end(chain *h, move m, int32_t second_target, direction side)
{
    m.second_target = second_target;
    m.new_end = ring_step(h->tour, second_target, side);
    if (m.new_end == m.freed) return false;
    m.gain += side_cost(h->c, second_target, side, m.new_end);
    h->work += 2;
    return consider(h, &m);
}

/* Whether a city lies on the way from the chain's end to `last`, both included. */
static inline bool lies_before(const chain *h, int32_t city, int32_t last)
{
    const uint64_t start = ring_place(h->tour, h->end, h->way);
    return ring_place(h->tour, city, h->way) - start <= ring_place(h->tour, last, h->way) - start;
}

/* The target lets go of the city beyond it. That closes a loop from the end to the target, which
 * the second target must open. */
static bool try_through_loop(chain *h, int32_t target, int128 gain)
{
    const direction way = h->way, back = opposite(way);
    const int32_t freed = ring_step(h->tour, target, way);
    if (!may_part(h, target, freed)) return false;
    gain += side_cost(h->c, target, way, freed);
    const candidate_list list = candidates_of(h->c, freed, back);
    for (const candidate *k = list.begin; k < list.end && k->cost < gain; k++) {
        h->work++;
        if (k->city == target || !lies_before(h, k->city, target)) continue;
        const move m = {.target = target, .freed = freed, .gain = gain - k->cost};
        if (try_new_end(h, m, k->city, way)) return true;
        if (h->may_turn && k->city != h->end && try_new_end(h, m, k->city, back)) return true;
    }
    return false;
}

/* The target lets go of the city before it, which turns the stretch up to there round. */
static bool try_by_turning(chain *h, int32_t target, int128 gain)
{
    const direction way = h->way, back = opposite(way);
    const int32_t freed = ring_step(h->tour, target, back);
    if (freed == h->end || !may_part(h, target, freed)) return false;
    gain += arc_cost(h->c, target, freed);
    const move turn = {target, freed, NO_CITY, freed, gain};
    if (h->distance ? consider(h, &turn) : ends_chain(h, &turn)) {
        h->best = turn;
        return true;
    }
    const candidate_list list = candidates_of(h->c, freed, back);
    for (const candidate *k = list.begin; k < list.end && k->cost < gain; k++) {
        h->work++;
        if (k->city == target || k->city == h->anchor) continue;
        const move m = {.target = target, .freed = freed, .gain = gain - k->cost};
        if (try_new_end(h, m, k->city, lies_before(h, k->city, freed) ? way : back)) return true;
    }
    return false;
}

move_outcome find_move(chain *h)
{
    h->best_score = NO_SCORE;
    const candidate_list list = candidates_of(h->c, h->end, opposite(h->way));
    for (const candidate *k = list.begin; k < list.end && k->cost < h->gain; k++) {
        h->work += 4;
        if (k->city == h->anchor) continue;
        if ((h->may_turn && try_by_turning(h, k->city, h->gain - k->cost)) ||
            try_through_loop(h, k->city, h->gain - k->cost))
            return MOVE_ENDS_CHAIN;
    }
    return h->best_score == NO_SCORE ? NO_MOVE : MOVE_GOES_ON;
}

static stretch along(const chain *h, int32_t first, int32_t last)
{
    return h->way == FORWARD ? (stretch){first, last} : (stretch){last, first};
}

int32_t flips_of_move(const chain *h, stretch *flips)
{
    const move *m = &h->best;
    if (m->freed != ring_step(h->tour, m->target, h->way)) {
        flips[0] = along(h, h->end, m->freed);
        flips[1] = along(h, m->freed, m->new_end);
        return 2;
    }
    if (m->new_end != ring_step(h->tour, m->second_target, h->way)) {
        flips[0] = along(h, h->end, m->new_end);
        flips[1] = along(h, m->second_target, m->target);
        return 2;
    }
    flips[0] = along(h, h->end, m->second_target);
    flips[1] = along(h, m->new_end, m->target);
    flips[2] = along(h, m->second_target, m->new_end);
    return 3;
}
