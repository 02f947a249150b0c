#include "cut/driver/gomory.h"

#include "base/arena.h"

#include <math.h>
#include <stdlib.h>

enum {
    LARGEST_DENOMINATOR = 120,
    LARGEST_SUM = 1000000,
    MOST_TERMS = 2000,
    MISSES_TO_GIVE_UP = 20
};

/* A sum of rows, times whole numbers that are not negative: coefficients * columns >= least. */
typedef struct aggregate {
    relaxation *lp;
    double *multipliers;   /* [rows]: from the LP, and only a guide */
    int64_t *coefficients; /* [column_count], 0 between cuts */
    bool *is_listed;
    int32_t *listed, listed_count;
    int64_t least, denominator;
} aggregate;

static bool is_whole(double value)
{
    return fabs(value - rint(value)) < 1e-6;
}

/* The smallest that makes all multipliers whole. 0 if it is large, or the cut would be dense. */
static int64_t find_denominator(const aggregate *a)
{
    int64_t denominator = 1;
    size_t terms = 0;
    for (size_t i = 0; i < a->lp->rows.count; i++) {
        if (is_whole(a->multipliers[i])) continue;
        terms += a->lp->rows.rows[i]->row.sum.count;
        if (terms > MOST_TERMS || !(fabs(a->multipliers[i]) < LARGEST_SUM)) return 0;
        for (const int64_t known = denominator; !is_whole(a->multipliers[i] * (double)denominator);)
            if ((denominator += known) > LARGEST_DENOMINATOR) return 0;
    }
    return denominator;
}

/* Whole parts of multipliers are left out: rounding would give them back unchanged. */
static void sum_rows(aggregate *a, int sign)
{
    const relaxation *x = a->lp;
    a->least = a->listed_count = 0;
    for (size_t i = 0; i < x->rows.count; i++) {
        if (is_whole(a->multipliers[i])) continue;
        const row *added = &x->rows.rows[i]->row;
        const bool at_upper =
            added->lower == NO_LOWER ||
            (added->upper != NO_UPPER && lp_row_place(x->lp, (int32_t)i) == LP_AT_UPPER);
        const int side = at_upper ? -1 : 1;
        const int64_t scaled = sign * side * llrint(a->multipliers[i] * (double)a->denominator);
        const int64_t factor =
            side * (scaled - a->denominator * floor_divide(scaled, a->denominator));
        a->least += factor * (at_upper ? added->upper : added->lower);
        for (size_t t = 0; t < added->sum.count; t++) {
            const int32_t j = added->sum.terms[t].column;
            if (!a->is_listed[j]) a->listed[a->listed_count++] = j;
            a->is_listed[j] = true;
            a->coefficients[j] += factor * added->sum.terms[t].coefficient;
        }
    }
}

/* A column at its upper bound is counted down from there. */
static bool is_reflected(const relaxation *x, int32_t j)
{
    return x->values[j] > x->model->columns[j].upper - 1e-6;
}

/* Mixed-integer rounding. If whole z >= 0 have sum(c * z) >= b, and f is b modulo d, then also
 * sum((f * floor(c / d) + min(c modulo d, f)) * z) >= f * ceil(b / d). */
static boucle_error round_sum(aggregate *a, row_sink *cuts)
{
    const relaxation *x = a->lp;
    const int64_t d = a->denominator;
    for (int32_t i = 0; i < a->listed_count; i++)
        if (is_reflected(x, a->listed[i]))
            a->least -= a->coefficients[a->listed[i]] * x->model->columns[a->listed[i]].upper;
    const int64_t f = a->least - d * floor_divide(a->least, d);
    int64_t least = f * (floor_divide(a->least, d) + 1), size = (int64_t)magnitude(least);
    row cut = {.upper = NO_UPPER, .kind = CUT_GOMORY};
    bool whole = true;
    for (int32_t i = 0; i < a->listed_count; i++) {
        const int32_t j = a->listed[i], sign = is_reflected(x, j) ? -1 : 1;
        const int64_t c = sign * a->coefficients[j],
                      rounded = f * floor_divide(c, d) + min64(c - d * floor_divide(c, d), f);
        if (sign < 0) least -= rounded * x->model->columns[j].upper;
        size += (int64_t)magnitude(rounded) * x->model->columns[j].upper;
        if (rounded && size <= LARGEST_SUM)
            whole = whole && add_term(&cut.sum, j, (int32_t)(sign * rounded));
        a->coefficients[j] = 0;
        a->is_listed[j] = false;
    }
    cut.lower = (int32_t)least;
    if (f && size <= LARGEST_SUM) return sink_add_if(cuts, cut, whole);
    free(cut.sum.terms);
    return BOUCLE_OK;
}

boucle_error add_gomory_cuts(relaxation *x, row_sink *cuts)
{
    arena memory = {0};
    aggregate a = {.lp = x, .multipliers = ARENA_ARRAY(&memory, double, x->rows.count)};
    a.coefficients = ARENA_ZEROED(&memory, int64_t, x->column_count);
    a.is_listed = ARENA_ZEROED(&memory, bool, x->column_count);
    a.listed = ARENA_ARRAY(&memory, int32_t, x->column_count);
    boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    int32_t patience = MISSES_TO_GIVE_UP;
    for (int32_t j = 0; j < x->column_count && patience && !error && !x->run->over; j++) {
        if (fabs(x->values[j] - rint(x->values[j])) < 0.01) continue;
        const bool given =
            lp_basis_row(x->lp, x->columns[j].position, a.multipliers, (int32_t)x->rows.count);
        a.denominator = given ? find_denominator(&a) : 0;
        patience += a.denominator ? 4 : -1;
        for (int sign = -1; sign <= 1 && a.denominator && !error; sign += 2) {
            sum_rows(&a, sign);
            error = round_sum(&a, cuts);
        }
        run_spend(x->run, 500 + 3 * (int64_t)x->rows.count);
    }
    arena_free(&memory);
    return error;
}
