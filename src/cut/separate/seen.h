/* Hashes that were met before, so that no work is done twice. */
#pragma once

#include "base/arena.h"
#include "base/random.h"

typedef struct seen_hashes {
    uint64_t *slots; /* 0 where free */
    size_t mask, room;
} seen_hashes;

/* Check the arena afterwards. */
static inline seen_hashes seen_new(arena *memory, size_t room)
{
    size_t size = 16;
    while (size < 2 * room) size *= 2;
    return (seen_hashes){ARENA_ZEROED(memory, uint64_t, size), size - 1, size / 2};
}

/* Once the room is used up, nothing is new. */
static inline bool seen_is_new(seen_hashes *s, uint64_t hash)
{
    if (s->room == 0) return false;
    size_t at = hash & s->mask;
    hash |= 1;
    for (; s->slots[at]; at = (at + 1) & s->mask)
        if (s->slots[at] == hash) return false;
    s->slots[at] = hash;
    s->room--;
    return true;
}

/* A set's hash is the sum of those of its items. */
static inline uint64_t item_hash(uint64_t item)
{
    return random_bits(&(rng){item});
}
