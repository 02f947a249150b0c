#include "cut/simplex/pivot.h"

#include <math.h>
#include <string.h>

/* What the nudges and shifts may cost the bound. */
#define MOST_LOSS 1e-3

enum { PIVOTS_PER_ROW = 20, MOST_MISHAPS = 20 };

simplex *simplex_new(run *r)
{
    simplex *s = alloc_zeroed(1, sizeof *s);
    if (s) s->run = r;
    return s;
}

void simplex_free(simplex *s)
{
    if (!s) return;
    arena_free(&s->memory);
    factors_free(&s->factors);
    lines_free(&s->basic_columns);
    free(s);
}

static bool has_room(const simplex *s)
{
    return s->factors.spikes.count < MOST_UPDATES;
}

static pivot_outcome count_pivot(simplex *s)
{
    const pivot_outcome outcome = pivot_once(s);
    if (outcome == PIVOTED && s->run->stats) s->run->stats->pivots++;
    return outcome;
}

/* Prices the last basis at the true costs, and says whether it is still as good as optimal. */
static bool conclude(simplex *s)
{
    const simplex_problem *p = &s->problem;
    find_multipliers(s, p->cost, p->column_count);
    double loss = 0;
    for (int32_t v = 0; v < s->variable_count; v++) {
        s->values[v] = s->now.places[v] == LP_AT_UPPER ? p->upper[v] : p->lower[v];
        if (s->now.way[v] == 0) continue;
        const double cost = v < p->column_count ? p->cost[v] : 0;
        loss += fmax(0, -s->now.way[v] * reduced_cost(s, v, cost));
    }
    for (const basic *b = s->now.basics; b < s->now.basics + s->factors.slot_count; b++)
        if (b->variable >= 0) s->values[b->variable] = b->value;
    s->objective = 0;
    for (int32_t j = 0; j < p->column_count; j++) s->objective += p->cost[j] * s->values[j];
    return loss < MOST_LOSS;
}

static lp_status iterate(simplex *s, double cutoff)
{
    int32_t mishaps = 0;
    for (int64_t left = 100 + PIVOTS_PER_ROW * (int64_t)s->problem.row_count; left; left--) {
        const bool fresh = s->factors.spikes.count == 0;
        const pivot_outcome outcome = s->objective > cutoff ? NOTHING_LEAVES : count_pivot(s);
        if (outcome == PIVOT_NO_MEMORY) return LP_NO_MEMORY;
        if (outcome == NOTHING_LEAVES) return conclude(s) ? LP_OPTIMAL : LP_UNFINISHED;
        if (outcome == NOTHING_ENTERS && fresh) return LP_INFEASIBLE;
        if (s->run->over || (outcome != PIVOTED && (fresh || ++mishaps > MOST_MISHAPS))) break;
        if ((outcome != PIVOTED || !has_room(s)) && !refresh(s)) return LP_NO_MEMORY;
    }
    return LP_UNFINISHED;
}

lp_status simplex_solve(simplex *s, const simplex_problem *p, double cutoff)
{
    if (!load_problem(s, p) || !refresh(s)) return LP_NO_MEMORY;
    const lp_status status = iterate(s, cutoff);
    if (status == LP_NO_MEMORY) return status;
    memcpy(p->places, s->now.places, (size_t)s->variable_count);
    for (const basic *b = s->now.basics; b < s->now.basics + s->factors.slot_count; b++)
        if (b->variable >= 0) p->weights[b->variable] = b->weight;
    return status;
}

double simplex_objective(const simplex *s)
{
    return s->objective;
}

const double *simplex_values(const simplex *s)
{
    return s->values;
}

const double *simplex_multipliers(const simplex *s)
{
    return s->multipliers;
}

static basic *find_basic(const simplex *s, int32_t variable)
{
    for (basic *b = s->now.basics; b < s->now.basics + s->factors.slot_count; b++)
        if (b->variable == variable) return b;
    return NULL;
}

bool simplex_basis_row(simplex *s, int32_t column, double *multipliers)
{
    const basic *b = find_basic(s, column);
    if (!b) return false;
    find_inverse_row(s, (int32_t)(b - s->now.basics), false);
    for (int32_t i = 0; i < s->problem.row_count; i++)
        multipliers[i] = s->row[s->factors.slot_of_row[i]];
    return true;
}

/* A variable with a fractional value is basic. */
static pivot_outcome try_one(simplex *s, lp_trial *trial, int32_t pivots, double cutoff)
{
    const int32_t v = trial->index + (trial->on_row ? s->problem.column_count : 0);
    basic *b = find_basic(s, v);
    if (!b) return INACCURATE;
    simplex_problem *p = &s->problem;
    const double lower = p->lower[v], upper = p->upper[v];
    p->lower[v] = b->lower = trial->lower;
    p->upper[v] = b->upper = trial->upper;
    pivot_outcome outcome = PIVOTED;
    for (; outcome == PIVOTED && pivots && has_room(s) && s->objective < cutoff; pivots--)
        outcome = count_pivot(s);
    trial->objective = outcome == NOTHING_ENTERS ? LP_INFINITY : s->objective;
    p->lower[v] = lower;
    p->upper[v] = upper;
    return outcome;
}

bool simplex_try(simplex *s, lp_trial *trials, int32_t count, int32_t pivots, double cutoff)
{
    const double objective = s->objective;
    if (s->factors.spikes.count + pivots > MOST_UPDATES && !refresh(s)) return false;
    const int32_t slot_count = s->factors.slot_count;
    void *saved = alloc_array(s->now.bytes, 1);
    bool enough = saved;
    if (saved) memcpy(saved, s->now.basics, s->now.bytes);
    for (int32_t i = 0; enough && i < count && !run_spend(s->run, (int64_t)s->now.bytes / 128);
         i++) {
        s->objective = objective;
        enough = try_one(s, &trials[i], pivots, cutoff) != PIVOT_NO_MEMORY;
        rewind_factors(&s->factors, slot_count);
        memcpy(s->now.basics, saved, s->now.bytes);
    }
    s->objective = objective;
    free(saved);
    return enough;
}
