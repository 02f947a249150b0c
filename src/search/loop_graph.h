/* The loops that keeping every switch gives, and the switches that join two or more of them. */
#pragma once

#include "reduce/switches.h"

typedef struct loop_graph {
    int32_t loop_count;
    int32_t *loop_of; /* [exit_count] */

    /* A touch is a switch with one of its loops. A switch within one loop has no touch. */
    int32_t *first_touch; /* [switch count + 1] */
    int32_t *touched;     /* [touches]: the loop */

    int32_t *first_leaving; /* [loop_count + 1] */
    int32_t *leaving;       /* [touches]: the switches that touch each loop, in order */
} loop_graph;

/* Sets loop_count and loop_of. False if memory->failed. O(exits). */
bool loop_graph_label(const switches *s, arena *memory, loop_graph *graph);

/* Sets the rest. False if memory->failed. O(exits). */
bool loop_graph_connect(const switches *s, arena *memory, loop_graph *graph);

static inline int32_t loop_degree(const loop_graph *graph, int32_t loop)
{
    return graph->first_leaving[loop + 1] - graph->first_leaving[loop];
}

/* The one that most switches leave. */
static inline int32_t busiest_loop(const loop_graph *graph)
{
    int32_t busiest = 0;
    for (int32_t loop = 1; loop < graph->loop_count; loop++)
        if (loop_degree(graph, loop) > loop_degree(graph, busiest)) busiest = loop;
    return busiest;
}
