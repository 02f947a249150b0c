/* One step of the dual simplex method, with steepest edges and a ratio test that flips bounds. */
#pragma once

#include "cut/simplex/basis.h"

typedef enum pivot_outcome {
    PIVOTED,
    NOTHING_LEAVES, /* the basis is optimal */
    NOTHING_ENTERS, /* `multipliers` is a ray */
    INACCURATE,     /* it is time to refresh */
    PIVOT_NO_MEMORY
} pivot_outcome;

/* The factors have room for an update. */
pivot_outcome pivot_once(simplex *s);

/* Sets `s->row` to a slot's row of the inverse, and returns the square of its length. */
double find_inverse_row(simplex *s, int32_t slot, bool leaving);
