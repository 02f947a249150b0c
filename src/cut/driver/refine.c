#include "cut/driver/refine.h"

#include "cut/driver/certify.h"

#include <math.h>

/* The LP errs by about 2^-23 of its own unit. From this scale on, that is far below a length of 1.
 */
#define EXACT_SCALE 0x1p-12
/* In the LP's unit: a multiplier that is surely no error. */
#define SURE_MULTIPLIER 0x1p-12
#define LARGEST_COST ((double)(1 << MOST_COST_BITS))

static double in_lengths(fixed value)
{
    return (double)value / (1 << FRACTION_BITS);
}

void undo_refining(relaxation *x)
{
    if (x->coarse_scale == 0) return;
    x->scale = x->coarse_scale;
    x->coarse_scale = x->shift = 0;
    for (int32_t j = 0; j < x->column_count; j++)
        if (x->columns[j].position != OUTSIDE)
            lp_set_cost(x->lp, x->columns[j].position,
                        x->scale * (double)x->model->columns[j].cost);
    for (size_t i = 0; i < x->rows.count; i++) {
        pooled_row *held = x->rows.rows[i];
        if (!held->coarse) continue;
        lp_set_row_bounds(x->lp, (int32_t)i, lp_limit(held->lower), lp_limit(held->upper));
        /* The basis is to name the bound at which the row was held. */
        if (lp_row_place(x->lp, (int32_t)i) != LP_BASIC)
            lp_place_row(x->lp, (int32_t)i, held->coarse > 0 ? LP_AT_LOWER : LP_AT_UPPER);
        held->coarse = 0;
    }
}

static void hold_rows(relaxation *x, const duals *coarse)
{
    for (int32_t i = 0, k = 0; k < coarse->count; i++) {
        pooled_row *held = x->rows.rows[i];
        if (&held->row != coarse->rows[k]) continue;
        held->coarse = coarse->multipliers[k++];
        const double bound = held->coarse > 0 ? held->lower : held->upper;
        lp_set_row_bounds(x->lp, i, bound, bound);
    }
}

/* A reduced cost that is too large is cut down: it still keeps its column at its bound. */
static void refine(relaxation *x, const certificate *coarse)
{
    x->coarse_scale = x->scale;
    x->scale = fmin(1, x->scale * LARGEST_COST);
    hold_rows(x, &coarse->duals);
    double seen = 0; /* the part of the coarse bound that the new costs hold */
    for (int32_t j = 0; j < x->column_count; j++) {
        if (x->columns[j].position == OUTSIDE) continue;
        const double cost =
            fmax(-LARGEST_COST, fmin(x->scale * in_lengths(coarse->reduced[j]), LARGEST_COST));
        lp_set_cost(x->lp, x->columns[j].position, cost);
        seen += cost * (cost > 0 ? x->lower[j] : x->upper[j]);
    }
    x->shift = in_lengths(coarse->bound) - seen / x->scale;
}

lp_status solve_refined(relaxation *x)
{
    undo_refining(x);
    lp_status status = lp_solve(x->lp);
    if (status != LP_OPTIMAL || x->scale * (double)x->model->step >= EXACT_SCALE) return status;
    certificate coarse = {0};
    const boucle_error error = certify_core(x, false, SURE_MULTIPLIER / x->scale, &coarse);
    if (!error) refine(x, &coarse);
    certificate_free(&coarse);
    status = error ? LP_NO_MEMORY : lp_solve(x->lp);
    if (status == LP_OPTIMAL) return status;
    undo_refining(x);
    return status == LP_NO_MEMORY ? status : lp_solve(x->lp);
}
