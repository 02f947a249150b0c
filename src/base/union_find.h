/* Disjoint sets in one array: an item's parent, or minus the size of the set at its root. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline void sets_reset(int32_t *sets, int32_t count)
{
    memset(sets, -1, (size_t)count * sizeof *sets);
}

static inline int32_t sets_find(int32_t *sets, int32_t item)
{
    while (sets[item] >= 0) {
        if (sets[sets[item]] >= 0) sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

/* False if they were one set already. */
static inline bool sets_join(int32_t *sets, int32_t a, int32_t b)
{
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    if (a == b) return false;
    const int32_t large = sets[a] <= sets[b] ? a : b, small = a + b - large;
    sets[large] += sets[small];
    sets[small] = large;
    return true;
}
