/* The rows or the columns of a sparse matrix, one after the other. */
#pragma once

#include "base/memory.h"

typedef struct lines {
    int32_t *start; /* [count + 1] */
    int32_t *index;
    double *value;
    int32_t count, size; /* of lines, and of entries: those of an unfinished line too */
    size_t start_room, index_room, value_room;
} lines; /* starts as {0} */

/* Room for so many more entries. False means no memory. */
static inline bool lines_reserve(lines *l, size_t more)
{
    const size_t size = (size_t)l->size + more + 1;
    return size < INT32_MAX && RESERVE(l->index, l->index_room, size) &&
           RESERVE(l->value, l->value_room, size);
}

/* Leaves no line, and room for so many. False means no memory. */
static inline bool lines_restart(lines *l, int32_t most)
{
    if (!RESERVE(l->start, l->start_room, (size_t)most + 2)) return false;
    l->count = l->size = l->start[0] = 0;
    return true;
}

static inline void lines_add(lines *l, int32_t index, double value)
{
    l->index[l->size] = index;
    l->value[l->size++] = value;
}

static inline void lines_end_line(lines *l)
{
    l->start[++l->count] = l->size;
}

static inline void lines_free(lines *l)
{
    free(l->start);
    free(l->index);
    free(l->value);
}

#define FOR_ENTRIES(at, l, line) \
    for (int32_t at = (l)->start[line], at##_end = (l)->start[(line) + 1]; (at) < at##_end; (at)++)
