#include "cut/driver/certify.h"

#include "base/memory.h"

#include <math.h>

/* All fits in 128 bits. In fixed point, the multipliers times their rows' reach sum to at most
 * 2^92, coarse and fine together, so a reduced cost stays below 2^93. A row's bound is below 2^31,
 * and the columns' bounds sum to less than 2^30, ten times BOUCLE_MAX_ARCS. So a bound without its
 * shortfall is within 2^124. */
#define LARGEST_MULTIPLIER 0x1p62
#define LARGEST_TOTAL 0x1p67
#define RAY_SIZE 0x1p30

static bool is_usable(double given)
{
    return fabs(given) < LARGEST_MULTIPLIER; /* and not NaN */
}

/* Smaller multipliers give a true bound too. */
static void keep_headroom(const relaxation *x, double factor, double *given)
{
    double total = 0;
    for (size_t i = 0; i < x->rows.count; i++) {
        given[i] = is_usable(factor * given[i]) ? factor * given[i] : 0;
        total += fabs(given[i]) * max32(x->rows.rows[i]->row.reach, 1);
    }
    for (size_t i = 0; total > LARGEST_TOTAL && i < x->rows.count; i++)
        given[i] *= LARGEST_TOTAL / total;
}

static fixed fixed_multiplier(double given, const pooled_row *multiplied)
{
    const double scaled = given * (1 << FRACTION_BITS);
    const fixed sum = multiplied->coarse + (fabs(scaled) < 0x1p62 ? llrint(scaled) : (fixed)scaled);
    return (sum > 0 ? multiplied->lower == NO_LOWER : multiplied->upper == NO_UPPER) ? 0 : sum;
}

static void choose_multipliers(const relaxation *x, double least, certificate *c)
{
    lp_multipliers(x->lp, c->given, (int32_t)x->rows.count);
    double factor = 1 / x->scale;
    if (c->duals.is_ray) {
        double largest = 0x1p-100;
        for (size_t i = 0; i < x->rows.count; i++) largest = fmax(largest, fabs(c->given[i]));
        factor = RAY_SIZE / largest;
    }
    keep_headroom(x, factor, c->given);
    c->duals.count = 0;
    c->bound = 0;
    for (size_t i = 0; i < x->rows.count; i++) {
        const pooled_row *multiplied = x->rows.rows[i];
        if (fabs(c->given[i]) < least && multiplied->lower != multiplied->upper) continue;
        const fixed multiplier = fixed_multiplier(c->given[i], multiplied);
        if (multiplier == 0) continue;
        c->duals.rows[c->duals.count] = &multiplied->row;
        c->duals.multipliers[c->duals.count++] = multiplier;
        c->bound += multiplier * (multiplier > 0 ? multiplied->lower : multiplied->upper);
    }
}

/* Rows have lost their terms in the columns that are 0 for good, which add nothing here. */
static void add_columns_share(const relaxation *x, certificate *c)
{
    c->column_count = x->column_count;
    for (int32_t j = 0; j < x->column_count; j++)
        c->reduced[j] = c->duals.is_ray ? 0 : to_fixed(x->model->columns[j].cost);
    for (int32_t i = 0; i < c->duals.count; i++) {
        const term_list *sum = &c->duals.rows[i]->sum;
        for (size_t t = 0; t < sum->count; t++)
            c->reduced[sum->terms[t].column] -= c->duals.multipliers[i] * sum->terms[t].coefficient;
        run_spend(x->run, 1 + (int64_t)sum->count / 2);
    }
    for (int32_t j = 0; j < x->column_count; j++)
        c->bound += c->reduced[j] * (c->reduced[j] > 0 ? x->lower[j] : x->upper[j]);
}

boucle_error certify_core(const relaxation *x, bool is_ray, double least, certificate *c)
{
    if (!RESERVE(c->given, c->capacities[0], x->rows.count) ||
        !RESERVE(c->duals.rows, c->capacities[1], x->rows.count) ||
        !RESERVE(c->duals.multipliers, c->capacities[2], x->rows.count) ||
        !RESERVE(c->reduced, c->capacities[3], x->column_count))
        return BOUCLE_NO_MEMORY;
    c->duals.is_ray = is_ray;
    choose_multipliers(x, least, c);
    add_columns_share(x, c);
    return BOUCLE_OK;
}

boucle_error certify(const relaxation *x, bool is_ray, certificate *c)
{
    const phase before = run_phase(x->run, PHASE_PRICING);
    boucle_error error = certify_core(x, is_ray, 0, c);
    c->shortfall = 0;
    model *m = x->model;
    if (!error && m->pricing) error = m->pricing->price(m, &c->duals, &c->shortfall);
    c->bound += c->shortfall;
    run_phase(x->run, before);
    return error;
}

void limit_by_slack(fixed reduced, fixed slack, int32_t *lower, int32_t *upper)
{
    const fixed price = reduced < 0 ? -reduced : reduced;
    if (price * (*upper - *lower) <= slack) return;
    const int32_t reach = price > slack ? 0 : (int32_t)(slack / price);
    if (reduced > 0)
        *upper = *lower + reach;
    else
        *lower = *upper - reach;
}

void certificate_free(certificate *c)
{
    free(c->given);
    free(c->duals.rows);
    free(c->duals.multipliers);
    free(c->reduced);
}
