/* The state of the dual simplex method. A row is a variable too: its sum, less itself, is 0. */
#pragma once

#include "cut/simplex/factors.h"
#include "cut/simplex/simplex.h"

#define PRIMAL_TOLERANCE 1e-7
#define DUAL_TOLERANCE 1e-7

typedef struct basic {
    double value, lower, upper;
    double weight;    /* the square of the length of its row of the inverse */
    int32_t variable; /* or -1 in a dead slot */
} basic;

/* All that a pivot changes, besides the factors, in one block. */
typedef struct position {
    basic *basics;   /* by slot */
    double *cost;    /* by variable: nudged, and shifted where a reduced cost had the wrong sign */
    double *reduced; /* by variable */
    double *way;     /* by variable: 1 at its lower bound, -1 at its upper, 0 if basic or fixed */
    /* The matrix by row, without its fixed columns. Those that can enter come first. */
    double *row_value;
    int32_t *row_index, *row_split;
    uint8_t *places;
    size_t bytes;
} position;

typedef struct candidate {
    double rate, reduced; /* both positive, but for the tolerance */
    int32_t variable;
} candidate;

struct simplex {
    run *run;
    simplex_problem problem;
    int32_t variable_count;
    arena memory;
    factors factors;
    lines basic_columns;
    position now;
    int32_t *row_start;
    double objective; /* kept up by the pivots */
    double *values;   /* by variable, as last recomputed */
    double *multipliers;

    /* For one pivot. */
    double *row;   /* by slot of row: the multipliers that give the leaving slot */
    double *rates; /* by variable: how its reduced cost changes; all 0 between pivots */
    pair *column;  /* by slot */
    candidate *candidates;
    int32_t *touched;
};

/* False means no memory. */
bool load_problem(simplex *s, const simplex_problem *problem);

/* Factorises the basis, and works out all else from it. False means no memory. */
bool refresh(simplex *s);

/* Sets the multipliers under which the basic variables have these costs. */
void find_multipliers(simplex *s, const double *costs, int32_t cost_count);
double reduced_cost(const simplex *s, int32_t variable, double cost);

/* Adds a multiple of a variable's column to one side of `s->column`. */
void add_column(simplex *s, int32_t variable, double times, int which);

void set_place(simplex *s, int32_t variable, lp_place place);
