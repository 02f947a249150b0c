/* A binary heap in an array that the caller sizes. To lower a key, push the item again and skip
 * the stale entry when it comes out. */
#pragma once

#include "base/sort.h"

typedef struct heap {
    keyed *entries; /* entries[0] has the smallest key */
    size_t count;
} heap;

static inline void heap_push(heap *h, int64_t key, int32_t item)
{
    size_t at = h->count++;
    for (; at > 0 && h->entries[(at - 1) / 2].key > key; at = (at - 1) / 2)
        h->entries[at] = h->entries[(at - 1) / 2];
    h->entries[at] = (keyed){key, item};
}

static inline keyed heap_pop(heap *h)
{
    const keyed top = h->entries[0], last = h->entries[--h->count];
    size_t at = 0;
    for (size_t child = 1; child < h->count; child = 2 * at + 1) {
        child += child + 1 < h->count && h->entries[child + 1].key < h->entries[child].key;
        if (h->entries[child].key >= last.key) break;
        h->entries[at] = h->entries[child];
        at = child;
    }
    h->entries[at] = last;
    return top;
}
