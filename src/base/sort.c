#include "base/sort.h"

#include <string.h>

static void insertion_sort(keyed *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const keyed entry = entries[i];
        size_t at = i;
        for (; at > 0 && entries[at - 1].key > entry.key; at--) entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

static unsigned key_byte(keyed entry, int shift)
{
    return (((uint64_t)entry.key ^ UINT64_C(1) << 63) >> shift) & 255; /* negative keys first */
}

static void radix_sort(keyed *entries, keyed *scratch, size_t count)
{
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++) varying |= (uint64_t)(entries[i].key ^ entries[0].key);
    keyed *from = entries, *to = scratch;
    for (int shift = 0; shift < 64; shift += 8) {
        if (!((varying >> shift) & 255)) continue;
        size_t place[257] = {0};
        for (size_t i = 0; i < count; i++) place[key_byte(from[i], shift) + 1]++;
        for (int byte = 0; byte < 256; byte++) place[byte + 1] += place[byte];
        for (size_t i = 0; i < count; i++) to[place[key_byte(from[i], shift)]++] = from[i];
        keyed *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != entries) memcpy(entries, from, count * sizeof *entries);
}

void sort_keyed(keyed *entries, keyed *scratch, size_t count)
{
    if (count > 48) {
        radix_sort(entries, scratch, count);
        return;
    }
    insertion_sort(entries, count);
}
