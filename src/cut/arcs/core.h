/* The arcs that have columns, and the rows over them. In a symmetric network a column is an edge,
 * from its lower city to its higher one. */
#pragma once

#include "cut/model.h"
#include "cut/separate/separate.h"
#include "search/assignment.h"

#define LEAST_VALUE 1e-7 /* of an arc that the LP uses */

enum { NO_COLUMN = -1 };

typedef struct core_arc {
    int32_t ends[2];  /* from and to */
    int32_t older[2]; /* the next column at each end, or NO_COLUMN */
} core_arc;

/* A city's part in a row. */
typedef struct member {
    uint64_t sets; /* a bit for each set of the cut that holds it */
    int32_t city;
    int16_t offsets[2]; /* on each arc that leaves it, and enters it; equal if symmetric */
} member;

/* What a tour must obey besides its arcs. Threads share it, so the hooks change nothing in it. */
typedef struct arc_rules {
    const void *context;
    /* The network before the rules took arcs from it. A proof's checker knows only its step. */
    const network *whole;
    /* `scratch` has room for each city. */
    bool (*admits)(const void *context, const int32_t *next, int32_t *scratch);
    /* Adds cuts that the point violates; at least one if it is a tour that is not admitted. */
    boucle_error (*separate)(const void *context, const support *x, run *r, cut_list *found);
    /* Local search, from some successors and NO_CITY for others, or with NULL from the incumbent.
     */
    boucle_error (*improve)(const void *context, run *r, const int32_t *start, int64_t work);
} arc_rules;

typedef struct core {
    model model;
    const network *network;
    const arc_rules *rules; /* or NULL */
    run *run;
    arena memory;
    /* What every tour pays for leaving and for entering each city. Costs are what is left. */
    int64_t *prices[2];
    core_arc *arcs;
    size_t arc_capacity, column_capacity;
    int32_t *newest; /* [city_count]: the last column at each city, or NO_COLUMN */
    uint64_t *marks; /* [city_count]: for cut_mark */
    member *members; /* [city_count]: of the row at hand; all zero between rows */
    arc *buffer;     /* [city_count]: for a row of the network */
} core;

/* A row says a cut, less some multiples of its cities' degree equations, which are chosen to leave
 * few terms. A degree equation is a row without a cut. */
typedef struct recipe {
    cut *cut; /* or NULL */
    int32_t scale, member_count;
    member members[];
} recipe;

/* The one place that gives an arc's coefficient in a row. */
static inline int32_t recipe_coefficient(const recipe *how, const member *tail, const member *head)
{
    return tail->offsets[0] + head->offsets[1] -
           how->scale * cut_weight(how->cut, tail->sets, head->sets);
}

/* Chooses the prices and the first columns, among them the arcs of `tour` unless it is NULL.
 * `cover` is the cheapest, or NULL if the network is symmetric. Free the core after an error too.
 */
boucle_error core_start(core *c, const assignment *cover, const int32_t *tour);
/* For model.h's `replicate`. The prices stay the original's. False means no memory. */
bool core_replicate(core *c, const core *original, run *r);
void core_free(core *c);

static inline int64_t core_cost(const core *c, arc priced)
{
    return priced.length - c->prices[0][priced.from] - c->prices[1][priced.to];
}

/* The column at `city` that comes after column j. */
static inline int32_t older_column(const core *c, int32_t city, int32_t j)
{
    return c->arcs[j].older[c->arcs[j].ends[1] == city];
}

/* The arcs of a network that leave a city, or its edges to higher cities. */
arc_row core_row(const core *c, const network *g, int32_t from);

/* An arc's column, or NO_COLUMN. */
int32_t core_find(const core *c, int32_t from, int32_t to);

/* Gives an arc a column, unless it has one. False means no memory. */
bool core_add(core *c, arc added);
