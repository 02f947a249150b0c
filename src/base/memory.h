/* Arrays that are released with free(). */
#pragma once

#include <stdbool.h>
#include <stdlib.h>

/* NULL means no memory, and never an empty array. */
void *alloc_array(size_t count, size_t size);
void *alloc_zeroed(size_t count, size_t size);
void *copy_array(const void *items, size_t count, size_t size);

/* Makes room for `needed` items in the array whose pointer is at `array`, doubling as it grows.
 * On failure the array stays as it was. */
bool grow_array(void *array, size_t *capacity, size_t needed, size_t size);

#define RESERVE(array, capacity, needed) \
    ((size_t)(needed) <= (capacity) ||   \
     grow_array(&(array), &(capacity), (size_t)(needed), sizeof *(array)))
