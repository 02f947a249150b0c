/* Small arithmetic that C lacks. */
#pragma once

#include <stdint.h>

static inline int32_t min32(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t max32(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int64_t min64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t magnitude(int64_t a)
{
    return a < 0 ? -(uint64_t)a : (uint64_t)a;
}

static inline void reverse_items(int32_t *items, int32_t count)
{
    for (int32_t low = 0, high = count - 1; low < high; low++, high--) {
        const int32_t item = items[low];
        items[low] = items[high];
        items[high] = item;
    }
}

/* The divisor is positive. */
static inline int64_t floor_divide(int64_t a, int64_t divisor)
{
    return a / divisor - (a % divisor < 0);
}

static inline uint64_t greatest_common_divisor(uint64_t a, uint64_t b)
{
    while (b) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

__extension__ typedef __int128 int128;
