/* The dual simplex method for LPs of a few thousand rows that have just changed a little. Their
 * bases are too dense for CLP's sparse solves to pay, and CLP forgets its steepest-edge weights
 * with each new row. This one gives up at any trouble, and leaves the rest to CLP. */
#pragma once

#include "cut/lp.h"

/* The *variables* are the columns, and then the rows. All have finite bounds. */
typedef struct simplex_problem {
    int32_t column_count, row_count;
    const int32_t *start, *length, *index; /* the matrix, by column */
    const double *value;
    const double *cost;  /* by column */
    const double *nudge; /* by column: a small random addition to the cost, against ties */
    double *lower, *upper;
    uint8_t *places; /* of lp_place */
    double *weights; /* of the basic variables, from earlier solves, or 0 */
} simplex_problem;

typedef struct simplex simplex;

/* Solving counts as work of the run, and ends with it. NULL means no memory. */
simplex *simplex_new(run *r);
void simplex_free(simplex *s);

/* Leaves its last basis and weights in the problem, whose arrays must outlast the calls below. */
lp_status simplex_solve(simplex *s, const simplex_problem *problem, double cutoff);

/* After LP_OPTIMAL or LP_INFEASIBLE, as their namesakes in lp.h. */
double simplex_objective(const simplex *s);
const double *simplex_values(const simplex *s);
const double *simplex_multipliers(const simplex *s);

/* After LP_OPTIMAL, likewise. */
bool simplex_basis_row(simplex *s, int32_t column, double *multipliers);
bool simplex_try(simplex *s, lp_trial *trials, int32_t count, int32_t pivots, double cutoff);
