/* Finding cuts that a fractional solution violates. The values only guide the search: whatever
 * they are, every tour satisfies every cut that is found. */
#pragma once

#include "cut/separate/cuts.h"
#include "run/run.h"

typedef struct valued_arc {
    int32_t from, to;
    double value;
} valued_arc;

/* A solution of the degree equations: the arcs at each city, in and out, sum to 2. */
typedef struct support {
    int32_t city_count;
    bool symmetric; /* the entries are edges, each listed once */
    const valued_arc *arcs;
    int32_t arc_count; /* arcs without value may be left out */
} support;

typedef enum separation_effort {
    SEPARATE_SUBTOURS, /* if any subtour cut is violated, one is found */
    SEPARATE_QUICK,    /* also what costs less than an LP solve */
    SEPARATE_ALL
} separation_effort;

typedef struct separation_request {
    support x;
    separation_effort effort;
    const cut *const *known; /* such as the LP's tight rows: violated cuts are sought near them */
    int32_t known_count;
    int32_t most;            /* cuts to return */
    const valued_arc *spare; /* arcs without value, those first that the LP would soonest take */
    int32_t spare_count;
} separation_request;

/* Fills an empty list with a choice of violated cuts, the most promising first. Free the list after
 * an error too. BOUCLE_CANCELLED if the run ended first. */
boucle_error separate(const separation_request *request, run *r, cut_list *found);

/* Fills an empty list with up to `most` subtour cuts whose left side is near 3. A tour crosses
 * such a set either exactly twice or at least 4 times. Errors as above. */
boucle_error find_branching_sets(const support *x, int32_t most, run *r, cut_list *found);
