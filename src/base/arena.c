#include "base/arena.h"

#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>

/* Small arrays share a block. A checked build gives each its own, so that the sanitizers see
 * overruns, and tests can fail every single allocation. */
#ifdef BOUCLE_CHECKED
enum { SHARED_BLOCK_SIZE = 0 };
#else
enum { SHARED_BLOCK_SIZE = 32768 };
#endif

struct arena_block {
    struct arena_block *older;
    max_align_t bytes[];
};

void *arena_alloc_block(arena *a, size_t bytes)
{
    const bool shared = SHARED_BLOCK_SIZE > 0 && bytes <= SHARED_BLOCK_SIZE / 2;
    struct arena_block *block = NULL;
    if (bytes < SIZE_MAX / 2) block = malloc(sizeof *block + (shared ? SHARED_BLOCK_SIZE : bytes));
    if (!block) {
        a->failed = true;
        return NULL;
    }
    prefer_huge_pages(block, bytes);
    block->older = a->blocks;
    a->blocks = block;
    if (shared) {
        const size_t padded = (bytes + 16) & ~(size_t)15;
        a->spare = (char *)block->bytes + padded;
        a->spare_size = SHARED_BLOCK_SIZE - padded;
    }
    return block->bytes;
}

void *arena_zeroed(arena *a, size_t count, size_t size)
{
    void *items = arena_alloc(a, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void arena_rewind(arena *a, arena earlier)
{
    while (a->blocks != earlier.blocks) {
        struct arena_block *newest = a->blocks;
        a->blocks = newest->older;
        free(newest);
    }
    a->spare = earlier.spare;
    a->spare_size = earlier.spare_size;
}

void arena_free(arena *a)
{
    arena_rewind(a, (arena){0});
}
