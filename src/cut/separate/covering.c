/* The least total of systems that covers each arc's value, by the simplex method with a dense
 * inverse. It starts from the single arcs, and the diagram brings in the others. Where the total
 * stays above 1, the duals are the weights. */
#include "cut/separate/covering.h"

#include <math.h>
#include <string.h>

#define LEAST_EXCESS 0.0005
#define KEPT_SHARE 0.3 /* of the excess: what a kept system must save */
#define LEAST_PIVOT 1e-3

enum { MOST_PIVOTS_PER_ARC = 30, SYSTEMS_KEPT = 128 };

typedef float four __attribute__((vector_size(4 * sizeof(float))));

struct covering {
    finder *f;
    int32_t size, fours; /* of a column */
    /* Single precision is twice as fast, and the diagram has the last word on every cut. */
    four inverse[MOST_CHUNK_ARCS * MOST_CHUNK_ARCS / 4]; /* of the basis, a column for each arc */
    four entering[MOST_CHUNK_ARCS / 4];
    double amounts[MOST_CHUNK_ARCS];
    path_system kept[SYSTEMS_KEPT]; /* the latest: a look at them is cheaper than the diagram */
    int32_t found_count;
};

covering *covering_new(finder *f)
{
    covering *lp = ARENA_ARRAY(&f->memory, covering, 1);
    if (lp) lp->f = f;
    return lp;
}

static inline void add_multiple(four *restrict sum, const four *restrict added, float times,
                                int32_t n)
{
    for (int32_t i = 0; i < n; i++) sum[i] += times * added[i];
}

/* Sets `entering`, and returns what each unit of it saves: 0 if there is nothing to bring in. */
static double choose_column(covering *lp, diagram *systems, const double *weights, double excess)
{
    const int32_t m = lp->size;
    memset(lp->entering, 0, (size_t)lp->fours * sizeof(four));
    int32_t lowest = 0;
    for (int32_t k = 1; k < m; k++) lowest = weights[k] < weights[lowest] ? k : lowest;
    if (weights[lowest] < -1e-5) { /* it pays to cover this arc more than it needs */
        add_multiple(lp->entering, lp->inverse + lowest * lp->fours, -1, lp->fours);
        return -weights[lowest];
    }
    path_system *best = NULL;
    double saving = KEPT_SHARE * excess + 2e-4;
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
        add_multiple(lp->entering, lp->inverse + best->arcs[t] * lp->fours, 1, lp->fours);
    return saving > 1e-4 ? saving : 0;
}

/* Returns how much of the entering column is taken, or -1 if the arithmetic has failed. */
static double pivot(covering *lp, double saving, double *weights)
{
    const int32_t m = lp->size;
    const float *entering = (const float *)lp->entering;
    int32_t leaving = -1;
    double taken = INFINITY;
    for (int32_t i = 0; i < m; i++) {
        if (entering[i] < LEAST_PIVOT || lp->amounts[i] >= taken * entering[i]) continue;
        taken = lp->amounts[i] / entering[i];
        leaving = i;
    }
    if (leaving < 0) return -1;
    const float inverse = 1 / entering[leaving];
    for (int32_t k = 0; k < m; k++) {
        four *column = lp->inverse + k * lp->fours;
        const float share = ((float *)column)[leaving] * inverse;
        if (fabsf(share) < 1e-5F) continue;
        add_multiple(column, lp->entering, -share, lp->fours);
        ((float *)column)[leaving] = share;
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
    lp->fours = (m + 3) / 4;
    memset(lp->inverse, 0, (size_t)m * lp->fours * sizeof(four));
    for (int32_t k = 0; k < m; k++) {
        weights[k] = ((float *)(lp->inverse + k * lp->fours))[k] = 1;
        /* Ties in the ratio test could make it circle. */
        lp->amounts[k] = c->arcs[k].value * (1 - 1e-9 * (double)(item_hash((uint64_t)k) % 1000));
        total += lp->amounts[k];
    }
    for (int32_t left = MOST_PIVOTS_PER_ARC * m; left > 0 && total > 1 + LEAST_EXCESS; left--) {
        const double saving = choose_column(lp, systems, weights, total - 1);
        if (saving == 0) return true;
        const double taken = pivot(lp, saving, weights);
        if (taken < 0 || finder_spend(lp->f, 100 + m * m / 16)) return false;
        total -= taken * saving;
    }
    return false;
}
