/* The support of a fractional solution, without direction. A node stands for one or more cities. */
#pragma once

#include "base/flow.h"
#include "cut/separate/separate.h"

/* Values that differ by less are the same. */
#define VALUE_EPSILON 1e-7

typedef struct graph_link {
    int32_t node, edge;
    double value;
} graph_link;

typedef struct graph {
    int32_t node_count, edge_count, city_count;
    flow_edge *edges; /* each pair once, with its value as both capacities */
    int32_t *first;   /* [node_count + 1], into links */
    graph_link *links;
    double *degree;      /* [node_count]: the sum of the values at it */
    int32_t *node_of;    /* [city_count] */
    int32_t *first_city; /* [node_count + 1], into cities */
    int32_t *cities;
} graph;

typedef struct node_set {
    const int32_t *nodes;
    int32_t count;
} node_set;

#define FOR_LINKS(link, g, v)                                             \
    for (const graph_link *(link) = (g)->links + (g)->first[v],           \
                          *link##_end = (g)->links + (g)->first[(v) + 1]; \
         (link) < link##_end; (link)++)

/* These return false if memory ran out, and take O(cities + edges). */
bool graph_of_support(graph *g, arena *memory, const support *x);

/* Makes one node of each of the union-find `sets` of the nodes of `larger`. */
bool graph_shrink(graph *g, arena *memory, const graph *larger, int32_t *sets);

/* Leaves one edge of each path of edges of value 1. */
bool graph_shrink_paths(graph *g, arena *memory, const graph *larger);

/* The sum of the values that leave a set. `inside` is all false, before and after. */
double graph_boundary(const graph *g, node_set set, bool *inside);

/* Lists items by group: those of group k go to members[first[k]] and on, in rising order.
 * `first` has room for group_count + 2 entries. */
void list_by_group(const int32_t *group_of, int32_t count, int32_t group_count, int32_t *first,
                   int32_t *members);

/* Numbers union-find sets from 0, and returns how many there are. */
int32_t number_sets(int32_t *sets, int32_t count, int32_t *number_of);
