#include "cut/simplex/pivot.h"

#include <math.h>
#include <string.h>

#define ZERO 1e-12
#define LEAST_RATE 1e-7
#define LEAST_WEIGHT 1e-4

double find_inverse_row(simplex *s, int32_t slot, bool leaving)
{
    memset(s->row, 0, (size_t)s->factors.slot_count * sizeof *s->row);
    s->row[slot] = 1;
    solve_rows(&s->factors, s->row, leaving ? slot : -1);
    double sums[4] = {0};
    for (int32_t k = 0; k < s->problem.row_count; k++) sums[k % 4] += s->row[k] * s->row[k];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

/* A weight is worked out when it is first needed. Returns -1 if all are within their bounds. */
static int32_t choose_leaving(simplex *s)
{
    int32_t chosen = -1;
    double best = 0;
    for (int32_t k = 0; k < s->factors.slot_count; k++) {
        basic *b = &s->now.basics[k];
        const double below = b->lower - b->value, above = b->value - b->upper;
        const double worse = below > above ? below : above;
        const double excess = worse > PRIMAL_TOLERANCE ? worse : 0;
        if (excess * excess <= best * b->weight) continue;
        if (b->weight == 0) {
            b->weight = find_inverse_row(s, k, false);
            run_spend(s->run, (factors_size(&s->factors) + s->factors.slot_count) / 8);
            if (excess * excess <= best * b->weight) continue;
        }
        best = excess * excess / b->weight;
        chosen = k;
    }
    return chosen;
}

/* Lists the variables whose reduced cost changes, and returns their number. */
static int32_t find_rates(simplex *s, double sign)
{
    const position *now = &s->now;
    const int32_t n = s->problem.column_count, *index = now->row_index;
    const double *value = now->row_value;
    double *rates = s->rates;
    for (int32_t i = 0; i < s->problem.row_count; i++) {
        const double times = sign * s->row[s->factors.slot_of_row[i]];
        if (fabs(times) < ZERO) continue;
        rates[n + i] = now->way[n + i] != 0 ? -times : 0;
        for (int32_t at = s->row_start[i], end = now->row_split[i]; at < end; at++)
            rates[index[at]] += times * value[at];
    }
    int32_t count = 0, *touched = s->touched;
    for (int32_t v = 0, end = s->variable_count; v < end; v++) {
        uint64_t bits;
        memcpy(&bits, &rates[v], sizeof bits);
        touched[count] = v;
        count += bits != 0;
    }
    return count;
}

typedef struct entering {
    candidate chosen;   /* its variable is -1 if there is none */
    int32_t flip_count; /* the first of s->candidates */
} entering;

/* Passes the candidates in groups of nearly equal ratio, for as long as flipping them all leaves
 * some of the excess. The last group with a sound rate gives its largest. */
static entering choose_entering(simplex *s, int32_t touched_count, double excess)
{
    candidate *all = s->candidates;
    int32_t count = 0;
    for (int32_t t = 0; t < touched_count; t++) {
        const int32_t v = s->touched[t];
        all[count] = (candidate){s->rates[v] * s->now.way[v], s->now.reduced[v] * s->now.way[v], v};
        count += all[count].rate > LEAST_RATE;
    }
    entering best = {{0, 0, -1}, 0};
    for (int32_t passed = 0; passed < count && excess > PRIMAL_TOLERANCE;) {
        double most = 1e300;
        for (int32_t t = passed; t < count; t++)
            if (all[t].reduced + DUAL_TOLERANCE < most * all[t].rate)
                most = (all[t].reduced + DUAL_TOLERANCE) / all[t].rate;
        entering group = {{0, 0, -1}, passed};
        for (int32_t t = passed; t < count; t++) {
            const candidate c = all[t];
            if (c.reduced > most * c.rate) continue;
            excess -= c.rate * (s->problem.upper[c.variable] - s->problem.lower[c.variable]);
            if (c.rate > group.chosen.rate) group.chosen = c;
            all[t] = all[passed];
            all[passed++] = c;
        }
        if (group.flip_count == passed) break; /* only if the numbers are no numbers */
        if (group.chosen.rate > 0.01 * fmin(best.chosen.rate, 1)) best = group;
    }
    return best;
}

static void flip_bounds(simplex *s, int32_t count)
{
    memset(s->column, 0, (size_t)s->factors.slot_count * sizeof *s->column);
    for (int32_t t = 0; t < count; t++) {
        const int32_t v = s->candidates[t].variable;
        const double move = s->now.way[v] * (s->problem.upper[v] - s->problem.lower[v]);
        add_column(s, v, move, 0);
        s->objective += move * s->now.reduced[v];
        set_place(s, v, move > 0 ? LP_AT_UPPER : LP_AT_LOWER);
    }
    solve_columns(&s->factors, s->column, false);
    for (int32_t k = 0; k < s->factors.slot_count; k++) s->now.basics[k].value -= s->column[k][0];
    run_spend(s->run, (factors_size(&s->factors) + s->factors.slot_count) / 8);
}

/* `s->column` has the entering column, and the leaving row, in terms of the slots. */
static void exchange(simplex *s, int32_t slot, double weight, bool upward, int32_t v)
{
    const simplex_problem *p = &s->problem;
    basic *basics = s->now.basics;
    const basic leaving = basics[slot];
    const double share = s->column[slot][0], inverse = 1 / share;
    const double move = (leaving.value - (upward ? leaving.lower : leaving.upper)) * inverse;
    for (int32_t k = 0; k < s->factors.slot_count; k++) {
        const double ratio = s->column[k][0] * inverse, old = basics[k].weight;
        const double changed = old + ratio * (ratio * weight - 2 * s->column[k][1]);
        basics[k].value -= move * s->column[k][0];
        basics[k].weight = old == 0 ? 0 : changed > LEAST_WEIGHT ? changed : LEAST_WEIGHT;
    }
    const double from = s->now.way[v] > 0 ? p->lower[v] : p->upper[v];
    basics[slot] = (basic){0, -1, 1, 1, -1};
    basics[s->factors.slot_count] =
        (basic){from + move, p->lower[v], p->upper[v], weight * inverse * inverse, v};
    s->objective += move * s->now.reduced[v];
    p->weights[leaving.variable] = 0;
    set_place(s, leaving.variable, upward ? LP_AT_LOWER : LP_AT_UPPER);
    set_place(s, v, LP_BASIC);
    update_factors(&s->factors, slot, share);
}

pivot_outcome pivot_once(simplex *s)
{
    if (!reserve_update(&s->factors)) return PIVOT_NO_MEMORY;
    const int32_t slot = choose_leaving(s), m = s->problem.row_count;
    if (slot < 0) return NOTHING_LEAVES;
    const basic leaving = s->now.basics[slot];
    const bool upward = leaving.value < leaving.lower;
    const double sign = upward ? -1 : 1, weight = find_inverse_row(s, slot, true);
    const int32_t touched_count = find_rates(s, sign);
    const entering in = choose_entering(
        s, touched_count, upward ? leaving.lower - leaving.value : leaving.value - leaving.upper);
    const int32_t v = in.chosen.variable;
    pivot_outcome outcome = NOTHING_ENTERS;
    double step = 0;
    if (v < 0) {
        for (int32_t i = 0; i < m; i++)
            s->multipliers[i] = sign * s->row[s->factors.slot_of_row[i]];
    } else {
        if (in.flip_count) flip_bounds(s, in.flip_count);
        for (int32_t k = 0; k < m; k++) s->column[k] = (pair){0, s->row[k]};
        add_column(s, v, 1, 0);
        solve_columns(&s->factors, s->column, true);
        const double error = fabs(sign * s->column[slot][0] - s->rates[v]);
        outcome = error <= 1e-6 * in.chosen.rate ? PIVOTED : INACCURATE;
    }
    if (outcome == PIVOTED) {
        if (in.chosen.reduced < 0) s->now.cost[v] -= s->now.reduced[v];
        step = fmax(in.chosen.reduced, 0) / in.chosen.rate;
        exchange(s, slot, weight, upward, v);
    }
    for (int32_t t = 0; t < touched_count; t++) {
        s->now.reduced[s->touched[t]] -= step * s->rates[s->touched[t]];
        s->rates[s->touched[t]] = 0;
    }
    if (outcome == PIVOTED) {
        s->now.reduced[v] = 0;
        s->now.reduced[leaving.variable] = -sign * step;
    }
    run_spend(s->run,
              50 + factors_size(&s->factors) / 4 + m + s->variable_count / 4 + touched_count);
    return outcome;
}
