/* What a run did, for --stats. No decision depends on it. */
#pragma once

#include "boucle.h"

typedef enum phase {
    PHASE_REDUCING, /* and posing the question, and checking the answer */
    PHASE_QUICK_SEARCH,
    PHASE_TOURS,
    PHASE_SWEEP,
    PHASE_LP,
    PHASE_CUTS,
    PHASE_PRICING,
    PHASE_BRANCHING,
    PHASE_CLAUSES,
    PHASE_COUNT
} phase;

typedef enum cut_kind {
    CUT_SUBTOUR,
    CUT_COMB,
    CUT_PATH,
    CUT_ZERO_HALF,
    CUT_LIFTED_CYCLE,
    CUT_LOCAL,
    CUT_CONNECTION,
    CUT_CLAUSE,
    CUT_FLIP,
    CUT_GOMORY,
    CUT_ORDER, /* from here on, they come from the rules */
    CUT_RETURN,
    CUT_ALTERNATION,
    CUT_LATE_PATH,
    CUT_NEIGHBOURS,
    CUT_KIND_COUNT
} cut_kind;

typedef struct run_stats {
    int64_t work, nodes, pivots;
    int64_t work_beside; /* by other threads, beyond the longest chain that `work` counts */
    int64_t cuts[CUT_KIND_COUNT]; /* each time that one went into the LP */
    int64_t root_bound; /* when branch and cut first branched or ended; or BOUCLE_NO_BOUND */
    double seconds[PHASE_COUNT];

    phase current;
    double since; /* on the clock */
} run_stats;
