#include "base/memory.h"

#include <stdint.h>
#include <string.h>

void *alloc_array(size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes)) return NULL;
    return malloc(bytes ? bytes : 1);
}

void *alloc_zeroed(size_t count, size_t size)
{
    return calloc(count ? count : 1, size);
}

void *copy_array(const void *items, size_t count, size_t size)
{
    void *copy = alloc_array(count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

bool grow_array(void *array, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) return true;
    if (needed > SIZE_MAX / 2 / size) return false;
    const size_t larger = needed > 2 * *capacity ? needed : 2 * *capacity;
    void *items;
    memcpy(&items, array, sizeof items);
    items = realloc(items, larger * size);
    if (!items) return false;
    memcpy(array, &items, sizeof items);
    *capacity = larger;
    return true;
}
