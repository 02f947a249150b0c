/* Sets of nodes, as bits in a row of words. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool set_has(const uint64_t *set, int32_t node)
{
    return set[node >> 6] >> (node & 63) & 1;
}

static inline void set_add(uint64_t *set, int32_t node)
{
    set[node >> 6] |= UINT64_C(1) << (node & 63);
}

static inline void set_remove(uint64_t *set, int32_t node)
{
    set[node >> 6] &= ~(UINT64_C(1) << (node & 63));
}

static inline void set_add_all(uint64_t *set, const uint64_t *more, int32_t words)
{
    for (int32_t w = 0; w < words; w++) set[w] |= more[w];
}

static inline bool sets_meet(const uint64_t *a, const uint64_t *b, int32_t words)
{
    for (int32_t w = 0; w < words; w++)
        if (a[w] & b[w]) return true;
    return false;
}

static inline int32_t set_size(const uint64_t *set, int32_t words)
{
    int32_t size = 0;
    for (int32_t w = 0; w < words; w++) size += __builtin_popcountll(set[w]);
    return size;
}

/* The least member from `node` on, or -1. */
static inline int32_t set_next(const uint64_t *set, int32_t words, int32_t node)
{
    int32_t w = node >> 6;
    if (w >= words) return -1;
    uint64_t bits = set[w] & ~UINT64_C(0) << (node & 63);
    while (!bits && ++w < words) bits = set[w];
    return bits ? w * 64 + __builtin_ctzll(bits) : -1;
}

#define FOR_MEMBERS(node, set, words)                         \
    for (int32_t node = set_next(set, words, 0); (node) >= 0; \
         (node) = set_next(set, words, (node) + 1))
