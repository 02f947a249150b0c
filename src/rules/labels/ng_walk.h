/* Finds the cheapest ng-paths of a course under given prices. */
#pragma once

#include "base/heap.h"
#include "rules/labels/ng_table.h"

#define TOO_MANY_PATHS (-NO_COST) /* or no memory, or the run is over */

typedef enum ng_purpose {
    NG_BOUND, /* backward from the end */
    NG_TABLE, /* likewise, and fills the table */
    NG_PRUNE  /* forward, along paths that the table lets cost `ceiling` or less */
} ng_purpose;

typedef struct ng_label {
    int64_t cost, time;
    int32_t parent;
    uint16_t node, memory; /* a bit for each nearby node that it may not visit again */
} ng_label;

typedef struct ng_walk {
    ng_table table;
    int64_t ceiling;
    bool arcs_fit; /* to be cleared when the course or the nearby nodes change */
    struct ng_arc *arcs;
    int32_t *first_arc;
    struct ng_state *states; /* indexed like the table */
    int64_t *least;          /* likewise: the least cost so far with this memory or less */
    int64_t *clock;          /* of each node: the time of its last label */
    ng_label *labels;
    int32_t cheapest; /* the label that ends the cheapest path */
    heap queue;
    size_t label_count, label_capacity, arc_capacity, queue_capacity;
} ng_walk;

/* False without memory; free it anyway. No node is near another at first. */
bool ng_walk_start(ng_walk *w, const course *c);
void ng_walk_free(ng_walk *w, int32_t size);

/* The cost of the cheapest ng-path, prices included: NO_COST if there is none. */
int64_t ng_walk_all(ng_walk *w, const course *c, const prices *p, ng_purpose purpose, run *r);

/* After a complete walk for NG_PRUNE: adds the arcs that it took to a set for each node. */
void ng_add_used(const ng_walk *w, const course *c, uint64_t *heads);
