/* The network as local search sees it: a cost for every pair, and a few candidate arcs a city. */
#pragma once

#include "base/arena.h"
#include "base/numbers.h"
#include "network/rows.h"
#include "search/improve/hint.h"
#include "search/improve/ring.h"
#include "search/points/point_index.h"

/* The length of a missing arc. No two tours differ by half as much, so the fewest gaps come first.
 * Sums of costs need 128 bits. */
#define GAP_LENGTH (INT64_C(1) << 62)

enum { MOST_CANDIDATES = 10 };

typedef struct candidate {
    int64_t cost;
    int32_t city;
    uint32_t lot; /* breaks ties, without favouring any city */
} candidate;

typedef struct candidate_list {
    const candidate *begin, *end; /* the cheapest first */
} candidate_list;

/* A cost is a length less an offset for each end, which changes all tours alike. */
typedef struct candidates {
    const network *g;
    int32_t city_count;
    bool symmetric;
    int64_t *offsets[2]; /* [city]: for leaving, and for entering */
    int64_t *table;      /* of all costs, in small networks; otherwise NULL */
    int32_t width;       /* room in each list */
    candidate *lists[2]; /* [city * width]: where it may go, and where it may come from */
    uint8_t *counts[2];
    point_index *index; /* where the cities lie at points; otherwise NULL */
} candidates;

/* Puts `other` into a list, in order. A full list loses its last entry, which may be the new one.
 */
void candidates_insert(candidates *c, int32_t city, direction side, int32_t other, int64_t cost);

/* Gives the first few hints at each city a place in its lists. False if memory ran out. */
bool candidates_prefer(candidates *c, const arc_hint *hints, size_t count);

static inline int64_t cost_of(const candidates *c, arc a)
{
    return a.length - c->offsets[FORWARD][a.from] - c->offsets[BACKWARD][a.to];
}

static inline int64_t arc_cost(const candidates *c, int32_t from, int32_t to)
{
    if (c->table) return c->table[from * c->city_count + to];
    return cost_of(c, (arc){from, to, min64(network_length(c->g, from, to), GAP_LENGTH)});
}

/* The cost of having `other` beside `city`, on the given side. */
static inline int64_t side_cost(const candidates *c, int32_t city, direction side, int32_t other)
{
    return side == FORWARD ? arc_cost(c, city, other) : arc_cost(c, other, city);
}

static inline candidate_list candidates_of(const candidates *c, int32_t city, direction side)
{
    const candidate *begin = c->lists[side] + (size_t)city * (size_t)c->width;
    return (candidate_list){begin, begin + c->counts[side][city]};
}
