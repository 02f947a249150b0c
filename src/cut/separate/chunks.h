/* Small pieces of a shrunk support, in which to look for local cuts. */
#pragma once

#include "cut/separate/path_systems.h"

typedef struct chunker {
    finder *f;
    const graph *g;
    int32_t *first, *leaving; /* the support's arcs and then the spare ones, by their tail's node */
    int32_t *place;           /* [node]: 1 + its number in the chunk, or 0 */
    double *pull;             /* [node]: the value that joins it to the chunk */
    int32_t *steps;           /* [node]: from the first, along the support */
    int32_t *frontier;
} chunker;

/* False if memory ran out. */
bool chunker_start(chunker *k, finder *f, const graph *g);

/* Lists up to `most` nodes around the first, but never all. Returns their number. */
int32_t grow_chunk(chunker *k, int32_t first, int32_t most, int32_t *nodes);

/* Puts the nodes in an order that suits the diagram. */
void order_chunk(chunker *k, int32_t *nodes, int32_t count);

/* Lists the arcs among the nodes, with their values. With `spare`, those are listed too, and an
 * arc's value is only the higher the sooner the LP would take it. False if they are too many. */
bool list_chunk_arcs(chunker *k, const int32_t *nodes, int32_t count, bool spare, chunk *c);
