/* A linear program in floating point, minimised by the dual simplex method. Nothing that it
 * returns is trusted: see certify.h. Handles share no state.
 *
 * Once memory has run out, changes do nothing and every call that can fail does. */
#pragma once

#include "run/run.h"

typedef struct lp lp;

#define LP_INFINITY 1e100
/* In place of a missing bound. CLP would make up wider ones of its own, and lose digits to them. */
#define LP_FAR 1e7

/* With far larger costs, CLP calls feasible LPs infeasible. */
enum { MOST_COST_BITS = 26 };

/* Rows or columns: line i has the entries start[i] to start[i + 1] - 1. */
typedef struct lp_lines {
    int32_t count;
    int32_t *start, *index;
    double *value, *lower, *upper;
    double *cost; /* columns only */
} lp_lines;

typedef enum lp_status {
    LP_OPTIMAL,
    LP_INFEASIBLE,
    LP_UNFINISHED, /* the run is over, or the arithmetic has failed */
    LP_NO_MEMORY
} lp_status;

typedef enum lp_place { LP_BASIC, LP_AT_LOWER, LP_AT_UPPER } lp_place;

/* Solving counts as work of the run, and ends with it. NULL means no memory. */
lp *lp_new(run *r);
void lp_free(lp *p);

/* New rows are basic and new columns at their lower bound. False means no memory. */
bool lp_add_rows(lp *p, const lp_lines *rows);
bool lp_add_columns(lp *p, const lp_lines *columns);
/* The numbers rise, and the others keep their order. */
bool lp_delete_rows(lp *p, const int32_t *rows, int32_t count);
bool lp_delete_columns(lp *p, const int32_t *columns, int32_t count);

void lp_set_row_bounds(lp *p, int32_t row, double lower, double upper);
void lp_set_column_bounds(lp *p, int32_t column, double lower, double upper);
void lp_set_cost(lp *p, int32_t column, double cost);
/* A solve may call itself optimal once it has passed this: its duals then show as much. */
void lp_set_cutoff(lp *p, double objective);

/* The basis. One that is singular or of the wrong size is repaired. */
lp_place lp_row_place(const lp *p, int32_t row);
lp_place lp_column_place(const lp *p, int32_t column);
void lp_place_row(lp *p, int32_t row, lp_place place);
void lp_place_column(lp *p, int32_t column, lp_place place);

lp_status lp_solve(lp *p);

/* Of the last solve, until the next change. */
double lp_objective(const lp *p);
const double *lp_values(const lp *p);
/* A multiplier for each row, positive where its lower bound binds: the duals or, after
 * LP_INFEASIBLE, a ray along which they improve without end (all zero if there is none to give). */
void lp_multipliers(lp *p, double *multipliers, int32_t row_count);

/* The multipliers under which the rows sum to a basic column, without the other basic ones. False
 * if the column is not basic. */
bool lp_basis_row(lp *p, int32_t column, double *multipliers, int32_t row_count);

/* Other bounds for one row or column. */
typedef struct lp_trial {
    bool on_row;
    int32_t index;
    double lower, upper;
    double objective; /* the outcome: an estimate, or LP_INFINITY */
} lp_trial;

/* Tries each on a solved LP, for a few pivots or until the objective passes `cutoff`. The basis
 * stays; the solution is lost. False means no memory. */
bool lp_try(lp *p, lp_trial *trials, int32_t count, int32_t pivots, double cutoff);
