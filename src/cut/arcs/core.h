/* The arcs that have columns, and the rows over them. In a symmetric network a column is an edge,
 * from its lower city to its higher one. */
#pragma once

#include "cut/model.h"
#include "cut/separate/cuts.h"
#include "search/assignment.h"

enum { NO_COLUMN = -1 };

typedef struct core_arc {
    int32_t ends[2];  /* from and to */
    int32_t older[2]; /* the next column at each end, or NO_COLUMN */
} core_arc;

typedef struct core {
    model model;
    const network *network;
    run *run;
    arena memory;
    /* What every tour pays for leaving and for entering each city. Costs are what is left. */
    int64_t *prices[2];
    core_arc *arcs;
    size_t arc_capacity, column_capacity;
    int32_t *newest; /* [city_count]: the last column at each city, or NO_COLUMN */
    uint64_t *marks; /* [city_count]: for cut_mark */
    arc *buffer;     /* [city_count]: for a row of the network */
} core;

/* A degree equation, or a cut. With the degree equations, a set's crossing arcs and its inner arcs
 * say the same, so each set is written in the form that has fewer terms:
 *
 *   undirected: crossing (a + b - 2ab), or inner (-2ab), or with all sets inner (-ab)
 *   directed:   leaving (a - ab), or inner (-ab)
 *
 * where a and b are 1 if the arc's tail and head are in the set. A cut by parity is written either
 * as it is, which is 2a for its tails, 2b for its heads, a + b for each other set and -4h, or with
 * all sets inner, as -h. Here h is half the arc's parity_count, rounded down. */
typedef struct recipe {
    cut *cut;             /* NULL for a degree equation */
    uint64_t inner_sets;  /* a bit for each set */
    int32_t inner_weight; /* the factor of -ab */
    int32_t city, end;    /* of a degree equation; an edge counts at either end */
} recipe;

/* Chooses the prices and the first columns, among them the arcs of `tour` if it is one. `cover` is
 * the cheapest, or NULL if the network is symmetric. Free the core after an error too. */
boucle_error core_start(core *c, const assignment *cover, const int32_t *tour);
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

/* Gives an arc a column, unless it has one. False means no memory. */
bool core_add(core *c, arc added);
