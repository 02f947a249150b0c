/* Sorting by 64-bit keys. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct keyed {
    int64_t key;
    int32_t item;
} keyed;

/* Smallest key first; equal keys keep their order. `scratch` has `count` entries too. O(count). */
void sort_keyed(keyed *entries, keyed *scratch, size_t count);
