/* Seeded random numbers (SplitMix64), the same on every machine. */
#pragma once

#include <stdint.h>

typedef struct rng {
    uint64_t state; /* any seed */
} rng;

static inline uint64_t random_bits(rng *r)
{
    uint64_t z = r->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* From 0 to limit - 1. */
static inline int32_t random_below(rng *r, int32_t limit)
{
    return (int32_t)(((random_bits(r) >> 32) * (uint64_t)limit) >> 32);
}

static inline void random_shuffle(rng *r, int32_t *items, int32_t count)
{
    for (int32_t i = count - 1; i > 0; i--) {
        const int32_t j = random_below(r, i + 1), item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}
