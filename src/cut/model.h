/* What a model gives branch and cut: an integer program whose rows come as they are needed.
 *
 * Every tour shorter than run.length is a point within the columns' bounds that satisfies every
 * row and cut, and whose length is base + the sum of cost * value. The values of the integer
 * columns determine the tour. The model keeps the best tour itself and calls run_found_tour; the
 * driver calls run_raise_bound. Hooks count their own work, and may return BOUCLE_CANCELLED. */
#pragma once

#include "network/run.h"

typedef struct column {
    int64_t cost; /* take out what all tours share: the LP sees about 13 digits */
    int32_t lower, upper;
    bool integer; /* only these are branched on and fixed */
    bool waiting; /* stays out of the LP until its reduced cost calls for it; lower must be 0 */
} column;

typedef struct term {
    int32_t column, coefficient;
} term;

#define NO_LOWER INT32_MIN
#define NO_UPPER INT32_MAX

/* lower <= the sum of the terms <= upper. Terms come in any order and may repeat a column. Exact
 * bounds need the sum of |coefficient * bound| over all rows in the LP to stay below 2^38. */
typedef struct row {
    const term *terms;
    int32_t count;
    int32_t lower, upper;
    int32_t step; /* a row to branch on is a multiple of this in every tour; 0 counts as 1 */
    const int32_t *recipe; /* optional: kept with the row, for the model's own use */
    int32_t recipe_size;
} row;

/* A solution of the LP. */
typedef struct lp_point {
    const double *values;         /* [column_count] */
    const double *reduced_costs;  /* [column_count], in units of length */
    const int32_t *lower, *upper; /* [column_count]: the bounds at this node */
    int64_t bound;                /* of this node */
    int32_t depth;                /* 0 at the root */
    int32_t round;                /* of cuts at this node, from 0 */
    bool integral;                /* in every integer column, within 1e-6 */
    bool slowing;                 /* the last round gained little: time for the dearer cuts */
} lp_point;

typedef struct row_sink row_sink;

/* Copies a row that holds for every tour, at every node. The driver drops repeats and cuts that are
 * not violated, and takes the deepest if there are too many. Fails only for lack of memory. */
boucle_error sink_add(row_sink *sink, const row *added);

typedef struct model {
    void *self; /* the first argument of each hook */
    int64_t base;
    const column *columns;
    const row *rows; /* always in the LP */
    int32_t column_count, row_count;

    /* Adds cuts that the point violates. It should cut off an integral point that is no tour;
     * if it does not, the driver branches on, slowly but soundly. */
    boucle_error (*separate)(void *self, const lp_point *point, row_sink *cuts);

    /* The integer columns are whole within 1e-6; ignore the others. If that is a tour shorter than
     * run.length, keeps it. The point may violate any row. */
    boucle_error (*accept)(void *self, const double *values);

    /* Optional. Looks for tours near a fractional point: called before each branching, and after
     * every fifth round at the root. The model keeps its share of run.work in proportion. */
    boucle_error (*round)(void *self, const lp_point *point);

    /* Optional. Adds rows to branch on, with fractional values; they compete with the columns. */
    boucle_error (*propose)(void *self, const lp_point *point, row_sink *branches);
    bool prefers_rows; /* columns are branched on only where no row is proposed */
} model;

/* Searches until the run is over. It copies the columns and rows first. */
boucle_error branch_and_cut(const model *m, run *r);
