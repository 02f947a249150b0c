/* A cyclic order of cities in which any stretch can be turned round in O(sqrt cities), amortised.
 * The order is a sequence of blocks, each read either way. A flip splits blocks at its two ends and
 * turns those between; when there are too many blocks, they are laid out afresh. */
#pragma once

#include "base/arena.h"

typedef enum direction { FORWARD, BACKWARD } direction;

static inline direction opposite(direction way)
{
    return way == FORWARD ? BACKWARD : FORWARD;
}

typedef struct ring_city {
    int32_t beside[2]; /* by direction, were nothing turned */
    int32_t block, slot;
} ring_city;

typedef struct ring_block {
    int32_t begin, end; /* slots */
    int32_t rank;       /* in the sequence */
    int32_t turned;     /* 0 or 1 */
} ring_block;

typedef struct ring {
    int32_t city_count;
    ring_city *cities;
    int32_t *city_in, *scratch; /* [city_count], by slot */
    ring_block *blocks;
    int32_t *block_at; /* by rank */
    int32_t block_count, most_blocks, block_size;
    int32_t turned; /* 1 if the whole sequence is read backwards */
    int64_t work;   /* the caller may take and clear it */
} ring;

/* Check the arena afterwards. */
void ring_init(ring *t, arena *memory, int32_t city_count);
void ring_set(ring *t, const int32_t *order);

/* Turns round the stretch that leads forward from `first` to `last`, which is not the whole ring.
 * A flip from `last` to `first` undoes it. */
void ring_flip(ring *t, int32_t first, int32_t last);

static inline int32_t ring_step(const ring *t, int32_t city, direction way)
{
    const ring_city *c = &t->cities[city];
    return c->beside[(int32_t)way ^ t->turned ^ t->blocks[c->block].turned];
}

/* A number that rises along the ring, but for one place where it wraps round. Differences thus
 * order the cities by how far they lie from a given one. */
static inline uint64_t ring_place(const ring *t, int32_t city, direction way)
{
    const ring_city *c = &t->cities[city];
    const ring_block *b = &t->blocks[c->block];
    const uint64_t place = (uint64_t)b->rank << 32 | (uint32_t)(c->slot ^ -b->turned);
    return (int32_t)way == t->turned ? place : ~place;
}
