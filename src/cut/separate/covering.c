/* The least total of systems that covers each arc's value, by the simplex method with a dense
 * inverse. It starts from the single arcs, and the diagram brings in the others. Where the total
 * stays above 1, the duals are the weights. */
#include "cut/separate/covering.h"

#include <math.h>

#define LEAST_EXCESS 0.0005
#define LEAST_PIVOT 1e-7

enum { MOST_PIVOTS_PER_ARC = 30, SYSTEMS_KEPT = 128 };

struct covering {
    finder *f;
    int32_t size;
    double inverse[MOST_CHUNK_ARCS * MOST_CHUNK_ARCS]; /* of the basis, a column for each arc */
    double amounts[MOST_CHUNK_ARCS], entering[MOST_CHUNK_ARCS];
    path_system kept[SYSTEMS_KEPT]; /* the latest: a look at them is cheaper than the diagram */
    int32_t found_count;
};

covering *covering_new(finder *f)
{
    covering *lp = ARENA_ARRAY(&f->memory, covering, 1);
    if (lp) lp->f = f;
    return lp;
}

static void add_multiple(double *restrict sum, const double *restrict added, double times,
                         int32_t n)
{
    for (int32_t i = 0; i < n; i++) sum[i] += times * added[i];
}

/* Sets `entering`, and returns what each unit of it saves: 0 if there is nothing to bring in. */
static double choose_column(covering *lp, diagram *systems, const double *weights, double excess)
{
    const int32_t m = lp->size;
    for (int32_t i = 0; i < m; i++) lp->entering[i] = 0;
    int32_t lowest = 0;
    for (int32_t k = 1; k < m; k++) lowest = weights[k] < weights[lowest] ? k : lowest;
    if (weights[lowest] < -1e-9) { /* it pays to cover this arc more than it needs */
        add_multiple(lp->entering, lp->inverse + lowest * m, -1, m);
        return -weights[lowest];
    }
    path_system *best = NULL;
    double saving = 0.3 * excess + 1e-4;
    for (int32_t i = 0; i < lp->found_count && i < SYSTEMS_KEPT; i++) {
        double sum = -1;
        for (int32_t t = 0; t < lp->kept[i].count; t++) sum += weights[lp->kept[i].arcs[t]];
        if (sum > saving) best = &lp->kept[i], saving = sum;
    }
    if (!best) {
        best = &lp->kept[lp->found_count++ % SYSTEMS_KEPT];
        saving = heaviest_system(systems, weights, best) - 1;
    }
    for (int32_t t = 0; t < best->count; t++)
        add_multiple(lp->entering, lp->inverse + best->arcs[t] * m, 1, m);
    return saving > 4e-6 ? saving : 0;
}

/* Returns how much of the entering column is taken, or -1 if the arithmetic has failed. */
static double pivot(covering *lp, double saving, double *weights)
{
    const int32_t m = lp->size;
    const double *entering = lp->entering;
    int32_t leaving = -1;
    double taken = INFINITY;
    for (int32_t i = 0; i < m; i++) {
        if (entering[i] < LEAST_PIVOT || lp->amounts[i] >= taken * entering[i]) continue;
        taken = lp->amounts[i] / entering[i];
        leaving = i;
    }
    if (leaving < 0) return -1;
    for (int32_t k = 0; k < m; k++) {
        double *column = lp->inverse + k * m;
        const double share = column[leaving] / entering[leaving];
        if (fabs(share) > 1e-12) add_multiple(column, entering, -share, m);
        column[leaving] = share;
        weights[k] -= saving * share;
    }
    for (int32_t i = 0; i < m; i++) {
        const double rest = lp->amounts[i] - taken * entering[i];
        lp->amounts[i] = rest > 0 ? rest : 0;
    }
    return lp->amounts[leaving] = taken;
}

bool find_uncovered(covering *lp, const chunk *c, diagram *systems, double *weights)
{
    const int32_t m = lp->size = c->arc_count;
    double total = 0;
    lp->found_count = 0;
    for (int32_t i = 0; i < m * m; i++) lp->inverse[i] = 0;
    for (int32_t k = 0; k < m; k++) {
        lp->inverse[k * m + k] = weights[k] = 1;
        /* Ties in the ratio test could make it circle. */
        lp->amounts[k] = c->arcs[k].value * (1 - 1e-9 * random_below(&lp->f->random, 1000));
        total += lp->amounts[k];
    }
    for (int32_t left = MOST_PIVOTS_PER_ARC * m; left > 0 && total > 1 + LEAST_EXCESS; left--) {
        const double saving = choose_column(lp, systems, weights, total - 1);
        if (saving == 0) return true;
        const double taken = pivot(lp, saving, weights);
        if (taken < 0 || finder_spend(lp->f, 100 + m * m / 6)) return false;
        total -= taken * saving;
    }
    return false;
}
