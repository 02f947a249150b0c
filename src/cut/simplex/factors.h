/* A basis as the product of two triangular matrices, kept up by Forrest and Tomlin's method.
 *
 * Each basic column has a *slot*, at first the number of its pivot. One that enters gets a new slot
 * at the end, and the slot of the one that leaves is dead: all results are 0 there. So an update
 * only appends, and the solves are plain loops over dense vectors. */
#pragma once

#include "base/arena.h"
#include "cut/simplex/lines.h"

enum { MOST_UPDATES = 100 };

/* Two right sides go through the factors for about the price of one. */
typedef double pair __attribute__((vector_size(2 * sizeof(double))));

typedef struct factors {
    int32_t row_count, slot_count;
    int32_t *slot_of_row; /* where a row stands in a right side, and in the multipliers */
    int32_t *column_in;   /* by first slot: which of those given, or -1 - row for a row's own */
    double *inverse;      /* by slot: of the pivot, or 0 if it is dead */
    lines lower, lower_rows, upper, upper_rows;
    lines spikes, repairs; /* of each update: its column, and the row that took its slot's place */
    int32_t replaced[MOST_UPDATES];
    double replaced_inverse[MOST_UPDATES];
} factors; /* starts as {0} */

/* The caller sets `row_count`, and gives the three arrays room. Columns that depend on others are
 * left out, and a row that has no pivot gets its own column, with one entry of -1. False means no
 * memory. */
bool factorise(factors *f, const lines *columns, arena *scratch, int64_t *work);
void factors_free(factors *f);

/* Turns two sums of columns into their shares of each slot. With `entering`, the first is about to
 * enter, as update_factors needs. */
void solve_columns(factors *f, pair *x, bool entering);

/* Turns a value for each slot into the multipliers of the rows that give it. With a `leaving` slot,
 * the values are 1 there and otherwise 0, as update_factors needs; without, it is -1. */
void solve_rows(factors *f, double *y, int32_t leaving);

/* Room for those two. False means no memory. */
bool reserve_update(factors *f);
/* After both. The entering column, which has this share of the leaving slot, gets the last one. */
void update_factors(factors *f, int32_t leaving, double share);
/* Takes back the updates since there were so many slots. */
void rewind_factors(factors *f, int32_t slot_count);

static inline int64_t factors_size(const factors *f)
{
    return (int64_t)f->lower.size + f->upper.size + f->spikes.size + f->repairs.size;
}
