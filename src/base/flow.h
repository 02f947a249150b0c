/* Maximum flows and minimum cuts, for many sources and sinks in one graph. A search spreads from
 * the source and costs only what it explores, so put the source where the cut should be small. */
#pragma once

#include "base/arena.h"

/* Less room than this counts as none. */
#define FLOW_EPSILON 1e-9

typedef struct flow_edge {
    int32_t from, to;
    double forward, backward; /* capacities: equal if undirected, 0 backward if directed */
} flow_edge;

typedef struct flow_link {
    int32_t head, twin; /* the twin runs the other way */
    double room;
} flow_link;

typedef struct flow {
    int32_t node_count;
    int32_t *first;   /* [node_count + 1], into links */
    flow_link *links; /* two for each edge */
    double *capacity; /* of each link */
    bool *is_sink;    /* [node_count]: the caller may mark lasting sinks here */
    int64_t work;     /* links looked at; the caller may take and clear it */

    int32_t *side; /* the nodes that the last search reached */
    int32_t side_count;

    int32_t *level, *cursor, *path; /* [node_count]; the level is -1 outside `side` */
    int32_t *used, used_count;      /* links whose room differs from their capacity */
    bool *is_used;
} flow;

enum { NO_SINK = -1 };

/* False if memory ran out. O(nodes + edges). */
bool flow_build(flow *f, arena *memory, int32_t node_count, const flow_edge *edges,
                int32_t edge_count);

/* Adds flow from `source` to `sink` (or NO_SINK) and the lasting sinks, up to `limit`, and returns
 * how much. If that is less than `limit`, `side` is the smallest source side of a minimum cut. */
double flow_push(flow *f, int32_t source, int32_t sink, double limit);

static inline bool flow_in_side(const flow *f, int32_t node)
{
    return f->level[node] >= 0;
}

/* Takes all flow away, in time proportional to the links that carried any. Keeps `side`. */
void flow_reset(flow *f);
