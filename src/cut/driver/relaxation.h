/* The LP of the current node, in the model's own columns and lengths. */
#pragma once

#include "cut/driver/pool.h"
#include "cut/lp.h"

typedef struct column_state {
    int32_t position;               /* in the LP, or OUTSIDE once it is 0 for good */
    int32_t root_lower, root_upper; /* the bounds at every node */
    history history;
} column_state;

typedef struct relaxation {
    model *model;
    run *run;
    pool pool;
    lp *lp;
    double scale; /* the LP's costs are the model's times this power of two */
    /* While the LP is refined: the scale to go back to, and what its objective lacks. Else 0. */
    double coarse_scale, shift;

    int32_t column_count; /* the model may be ahead */
    column_state *columns;
    int32_t *lower, *upper; /* at the current node */
    double *values;         /* of the last solution */
    size_t capacity;        /* of those four */

    row_array rows; /* those in the LP, by position */
    size_t lasting_count;
    bool root_is_cut; /* by an earlier run, whose cuts it has */
    bool to_the_end;  /* a solve goes on past the cutoff */
    double objective; /* of the last solution, without the model's base */
} relaxation;

/* Loads the model's columns and lasting rows into a zeroed struct. Free it after an error too. */
boucle_error relaxation_start(relaxation *x, model *m, run *r);
void relaxation_free(relaxation *x);

/* Takes in the columns that the model has appended. */
boucle_error relaxation_add_columns(relaxation *x);
/* Takes the columns that are 0 for good out of the LP, if they are many. */
boucle_error relaxation_drop_columns(relaxation *x);

/* Puts into the LP those of the rows that are not there. */
boucle_error relaxation_add_rows(relaxation *x, pooled_row *const *rows, size_t count);
/* Sends back to the pool the cuts that have been slack for at least `idle` solves. */
boucle_error relaxation_drop_rows(relaxation *x, int32_t idle);

void relaxation_bound_column(relaxation *x, int32_t index, int32_t lower, int32_t upper);
void relaxation_bound_row(relaxation *x, pooled_row *bounded, int32_t lower, int32_t upper);

/* A bound as the LP takes it. */
static inline double lp_limit(int32_t bound)
{
    return bound == NO_LOWER ? -LP_FAR : bound == NO_UPPER ? LP_FAR : bound;
}

/* An objective above this leaves no shorter tour. */
static inline double objective_to_prune(const relaxation *x)
{
    return (double)most_cost(x->model, x->run->cutoff) / (1 << FRACTION_BITS);
}

/* An objective in the model's lengths as the LP has it, and the other way. */
static inline double objective_in_lp(const relaxation *x, double objective)
{
    return (objective - x->shift) * x->scale;
}

static inline double objective_from_lp(const relaxation *x, double objective)
{
    return objective / x->scale + x->shift;
}

/* Sets `values` and `objective` if the LP is optimal. */
lp_status relaxation_solve(relaxation *x);
