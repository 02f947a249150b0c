/* Many arrays with one lifetime: allocate them all, check `failed` once, release them together. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct arena {
    struct arena_block *blocks; /* the newest first */
    char *spare;                /* the unused part of the current block */
    size_t spare_size;
    bool failed; /* some allocation returned NULL */
} arena;         /* starts as {0} */

void *arena_alloc_block(arena *a, size_t bytes);
void *arena_zeroed(arena *a, size_t count, size_t size);
void arena_free(arena *a);
/* Releases all that was allocated since `earlier` was copied from the arena. */
void arena_rewind(arena *a, arena earlier);

static inline void *arena_alloc(arena *a, size_t count, size_t size)
{
    if (count > SIZE_MAX / 2 / size) return arena_alloc_block(a, SIZE_MAX / 2);
    const size_t bytes = count * size, padded = (bytes + 16) & ~(size_t)15;
    if (padded > a->spare_size) return arena_alloc_block(a, bytes);
    a->spare += padded;
    a->spare_size -= padded;
    return a->spare - padded;
}

#define ARENA_ARRAY(a, type, count) ((type *)arena_alloc(a, (size_t)(count), sizeof(type)))
#define ARENA_ZEROED(a, type, count) ((type *)arena_zeroed(a, (size_t)(count), sizeof(type)))
