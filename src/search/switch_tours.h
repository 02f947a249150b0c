/* Short tours of switches, by a greedy hypertree and by local exchanges. It proves nothing.
 *
 * `reluctance` guides both: for each switch a length, 0 where a relaxation would flip it. */
#pragma once

#include "base/random.h"
#include "run/run.h"
#include "search/loop_graph.h"

typedef struct switch_tours {
    const switches *s;
    const loop_graph *graph;
    run *run;
    rng random;
    int64_t *reluctance; /* [s->count], never negative */
    uint8_t *tour;       /* [s->count]: the best that was seen here */
    int64_t length;      /* of that tour, or NO_TOUR */
} switch_tours;

/* Numbers the loops under KEEP or FLIP for every switch, and counts them; 0 if memory->failed. */
int32_t switches_loops(const switches *s, const uint8_t *settings, arena *memory, int32_t *loop_of);

/* Builds a fresh tour, improves it for about `work` steps, and keeps it if it is the best. */
boucle_error build_switch_tour(switch_tours *t, int64_t work);

/* Improves the best tour, if there is one, for about `work` steps. */
boucle_error improve_switch_tour(switch_tours *t, int64_t work);
