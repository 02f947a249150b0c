#include "cut/driver/branching.h"

#include "base/memory.h"
#include "cut/policy.h"

#include <math.h>

#define LEAST_FRACTION 1e-5

typedef struct candidate {
    branch branch;
    double score;
    int32_t order; /* settles ties */
    bool reliable;
} candidate;

static history *history_of(relaxation *x, restriction side)
{
    return side.row ? &side.row->history : &x->columns[side.column].history;
}

static void add_to_history(history *h, bool upward, double gain)
{
    h->count[upward] += h->count[upward] < 1000;
    h->gain[upward] += ((float)gain - h->gain[upward]) / (float)h->count[upward];
}

void learn_gain(brancher *b, relaxation *x, restriction side, bool upward, double gain,
                double distance)
{
    const double per_unit = fmax(gain, 0) / fmax(distance, 0.05);
    add_to_history(history_of(x, side), upward, per_unit);
    add_to_history(&b->overall, upward, per_unit);
}

/* The product favours a branch that gains on both sides. */
static double score_of(const brancher *b, const branch *scored)
{
    const double least = 1e-3 * (b->overall.gain[0] + b->overall.gain[1]) + 1e-6;
    return (scored->gains[0] + least * scored->distances[0]) *
           (scored->gains[1] + least * scored->distances[1]);
}

/* Splits between `below` and `below + step`, where the value lies `fraction` of the way up. */
static candidate split(const brancher *b, relaxation *x, restriction whole, int32_t below,
                       int32_t step, double fraction)
{
    candidate c = {.branch = {{whole, whole}, {fraction, 1 - fraction}, {0, 0}}, .reliable = true};
    c.branch.sides[0].upper = below;
    c.branch.sides[1].lower = below + step;
    const history *own = history_of(x, whole);
    for (int up = 0; up < 2; up++) {
        c.branch.gains[up] =
            c.branch.distances[up] * (own->count[up] ? own : &b->overall)->gain[up];
        c.reliable &= own->count[up] > 0;
    }
    c.score = score_of(b, &c.branch);
    return c;
}

static int32_t list_candidates(const brancher *b, relaxation *x, const row_array *proposed,
                               candidate *candidates)
{
    int32_t count = 0;
    for (size_t i = 0; i < proposed->count; i++) {
        pooled_row *summed = proposed->rows[i];
        const int32_t step = summed->row.step;
        if (!step) continue;
        const double steps = (row_value(&summed->row, x->values) - summed->row.lower) / step;
        const double fraction = steps - floor(steps);
        const int32_t below = summed->row.lower + step * (int32_t)floor(steps);
        if (fmin(fraction, 1 - fraction) < LEAST_FRACTION || below < summed->lower ||
            below + step > summed->upper)
            continue;
        const restriction whole = {summed, 0, summed->lower, summed->upper};
        candidates[count++] = split(b, x, whole, below, step, fraction);
    }
    for (int32_t j = 0; j < x->column_count; j++) {
        const double below = floor(x->values[j]), fraction = x->values[j] - below;
        if (!x->model->columns[j].worth_a_branch || fmin(fraction, 1 - fraction) < LEAST_FRACTION)
            continue;
        const restriction whole = {NULL, j, x->lower[j], x->upper[j]};
        candidates[count++] = split(b, x, whole, (int32_t)below, 1, fraction);
    }
    return count;
}

static int compare_candidates(const void *first, const void *second)
{
    const candidate *a = first, *b = second;
    return a->score != b->score ? (a->score < b->score) - (a->score > b->score)
                                : a->order - b->order;
}

static lp_trial trial_of(const relaxation *x, restriction side)
{
    return (lp_trial){.on_row = side.row != NULL,
                      .index = side.row ? side.row->position : x->columns[side.column].position,
                      .lower = lp_limit(side.lower),
                      .upper = lp_limit(side.upper)};
}

/* Replaces the expected gains by those of a few pivots. */
static boucle_error try_candidates(brancher *b, relaxation *x, candidate **tried, int32_t count)
{
    pooled_row *rows[MOST_TRIED];
    size_t row_count = 0;
    for (int32_t i = 0; i < count; i++)
        if (tried[i]->branch.sides[0].row) rows[row_count++] = tried[i]->branch.sides[0].row;
    const boucle_error error = relaxation_add_rows(x, rows, row_count);
    if (error) return error;
    lp_trial trials[2 * MOST_TRIED];
    for (int32_t i = 0; i < 2 * count; i++)
        trials[i] = trial_of(x, tried[i / 2]->branch.sides[i % 2]);
    b->extra_pivots += FIRST_PIVOTS + b->extra_pivots < MOST_PIVOTS;
    if (!lp_try(x->lp, trials, 2 * count, FIRST_PIVOTS + b->extra_pivots,
                objective_in_lp(x, b->cutoff)))
        return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < 2 * count; i++) {
        branch *learnt = &tried[i / 2]->branch;
        const double gain =
            fmin(objective_from_lp(x, trials[i].objective), b->cutoff) - x->objective;
        learnt->gains[i % 2] = gain > 0 ? gain : 0;
        learn_gain(b, x, learnt->sides[i % 2], i % 2, gain, learnt->distances[i % 2]);
    }
    return BOUCLE_OK;
}

static boucle_error choose_among(brancher *b, relaxation *x, candidate *candidates, int32_t count,
                                 branch *chosen)
{
    for (int32_t i = 0; i < count; i++) candidates[i].order = i;
    qsort(candidates, (size_t)count, sizeof *candidates, compare_candidates);
    count = min32(count, MOST_TRIED);
    candidate *tried[MOST_TRIED];
    int32_t tried_count = 0;
    for (int32_t i = 0; i < count && count > 1; i++)
        if (!candidates[i].reliable) tried[tried_count++] = &candidates[i];
    const boucle_error error = tried_count ? try_candidates(b, x, tried, tried_count) : BOUCLE_OK;
    *chosen = candidates[0].branch;
    for (int32_t i = 1; i < count; i++)
        if (score_of(b, &candidates[i].branch) > score_of(b, chosen))
            *chosen = candidates[i].branch;
    return error;
}

boucle_error choose_branch(brancher *b, relaxation *x, const row_array *proposed, branch *chosen,
                           bool *found)
{
    candidate *candidates =
        alloc_array(proposed->count + (size_t)x->column_count, sizeof *candidates);
    if (!candidates) return BOUCLE_NO_MEMORY;
    const int32_t count = list_candidates(b, x, proposed, candidates);
    *found = count > 0;
    const boucle_error error = count ? choose_among(b, x, candidates, count, chosen) : BOUCLE_OK;
    free(candidates);
    return error;
}
