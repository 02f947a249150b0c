/* What a tour can do among a few nodes that are not all: paths that share no node. A decision
 * diagram holds all such systems of paths, and finds the heaviest under any weights. */
#pragma once

#include "cut/separate/finder.h"

enum { MOST_CHUNK_NODES = 32, MOST_CHUNK_ARCS = 128 };

/* Some nodes, numbered from 0, and the arcs of the support among them. */
typedef struct chunk {
    int32_t node_count, arc_count;
    bool symmetric;
    valued_arc arcs[MOST_CHUNK_ARCS];
} chunk;

/* The arcs of one system, by their numbers in the chunk. */
typedef struct path_system {
    uint8_t count, arcs[MOST_CHUNK_NODES - 1];
} path_system;

typedef struct diagram diagram;

/* Room for one diagram at a time, in the finder's memory. NULL if that ran out. */
diagram *diagram_new(finder *f);

/* Decides the arcs in their order, which should keep few nodes half done. False if there is no
 * room. */
bool diagram_build(diagram *d, const chunk *c);

/* Returns its weight. No weight is negative. Exact for whole weights below 2^16; among ties it
 * takes the most arcs. */
double heaviest_system(diagram *d, const double *weights, path_system *found);
