/* What the rest of a path costs at least beyond the prices, by where and when it begins, and by
 * which nearby nodes are still to visit. ng_paths.h fills it. */
#pragma once

#include "rules/labels/prices.h"

enum {
    MOST_NEARBY = 8,
    NG_ROW = (1 << MOST_NEARBY) + 8 /* not a power of two, which would crowd a few cache lines */
};

typedef struct ng_step {
    int64_t latest, cost;
} ng_step;

/* By falling time and, if the course is timed, falling cost. Otherwise one for each place. */
typedef struct ng_steps {
    ng_step *at;
    size_t count, capacity;
} ng_steps;

typedef struct nearby {
    int32_t count, node[MOST_NEARBY];
} nearby;

typedef struct ng_table {
    nearby *near;    /* of each node */
    ng_steps *steps; /* [node * NG_ROW + a bit for each nearby node that may be visited] */
} ng_table;

static inline const ng_steps *steps_from(const ng_table *t, int32_t node, const uint64_t *unvisited)
{
    const nearby *near = &t->near[node];
    int32_t bits = 0;
    for (int32_t i = 0; i < near->count; i++) bits |= set_has(unvisited, near->node[i]) << i;
    return &t->steps[node * NG_ROW + bits];
}

static inline int64_t cost_from(const course *c, const ng_steps *steps, int64_t time)
{
    size_t low = 0, high = steps->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (steps->at[middle].latest >= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low && (c->timed || steps->at[low - 1].latest == time) ? steps->at[low - 1].cost
                                                                  : NO_COST;
}
