/* Bounds in whole numbers, which hold whatever the LP has returned.
 *
 * Take any multiplier for each row, of the sign that its bounds allow. A point's cost is then the
 * sum of multiplier * row, plus that of reduced cost * column. Every row and column is bounded on
 * the side that matters, so the least of each term adds up to a bound. Good multipliers only make
 * it a good one. With all costs taken as 0, a bound above 0 shows that there is no point at all. */
#pragma once

#include "cut/driver/relaxation.h"

typedef struct certificate {
    duals duals;
    fixed *reduced; /* [column_count] */
    int32_t column_count;
    fixed bound;     /* on the cost of every point of the node */
    fixed shortfall; /* the waiting columns' share of that; never positive */
    double *given;   /* the LP's multipliers */
    size_t capacities[4];
} certificate; /* starts as {0} */

/* From the last solve: its duals or, if it was infeasible, its ray. */
boucle_error certify(const relaxation *x, bool is_ray, certificate *c);
/* The same without the waiting columns, or the inequalities with a multiplier below `least`. */
boucle_error certify_core(const relaxation *x, bool is_ray, double least, certificate *c);
void certificate_free(certificate *c);

/* Moving a column off the bound that the proof took adds its reduced cost for each unit. So in a
 * shorter tour it moves no further than `slack` pays for. */
void limit_by_slack(fixed reduced, fixed slack, int32_t *lower, int32_t *upper);
