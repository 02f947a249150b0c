/* Every answer of the dual simplex method is checked by duality, on LPs that change as in a search.
 */
#include "cut/simplex/simplex.h"
#include "support/testing.h"

#include <math.h>

enum { COLUMNS = 150, ROWS = 90, ALL = COLUMNS + ROWS };

typedef struct random_lp {
    int32_t start[COLUMNS], length[COLUMNS], index[COLUMNS * ROWS];
    double value[COLUMNS * ROWS], cost[COLUMNS], nudge[COLUMNS];
    double lower[ALL], upper[ALL], weights[ALL];
    uint8_t places[ALL];
    simplex_problem problem;
} random_lp;

/* The rows hold at a hidden point. Costs and entries are small, so that ties are common. */
static void draw(random_lp *p, rng *random)
{
    double sums[ROWS] = {0};
    for (int32_t j = 0, at = 0; j < COLUMNS; j++) {
        const double hidden = random_below(random, 3) / 2.0;
        p->start[j] = at;
        for (int32_t i = 0; i < ROWS; i++) {
            if (random_below(random, 12)) continue;
            p->index[at] = i;
            p->value[at] = random_below(random, 4) ? 1 : -1 - random_below(random, 3);
            sums[i] += hidden * p->value[at++];
        }
        p->length[j] = at - p->start[j];
        p->cost[j] = random_below(random, 12) - 3;
        p->nudge[j] = 1e-5 + 1e-8 * random_below(random, 1000);
        p->lower[j] = p->weights[j] = 0;
        p->upper[j] = 1;
        p->places[j] = LP_AT_LOWER;
    }
    for (int32_t v = COLUMNS; v < ALL; v++) {
        p->lower[v] = sums[v - COLUMNS];
        p->upper[v] = v % 3 ? LP_FAR : p->lower[v];
        p->places[v] = LP_BASIC;
        p->weights[v] = 0;
    }
    p->problem = (simplex_problem){COLUMNS, ROWS,     p->start, p->length, p->index,  p->value,
                                   p->cost, p->nudge, p->lower, p->upper,  p->places, p->weights};
}

static double bound_from(const random_lp *p, const double *multipliers, bool with_costs)
{
    double bound = 0;
    for (int32_t v = 0; v < ALL; v++) {
        double reduced = v >= COLUMNS ? multipliers[v - COLUMNS] : with_costs ? p->cost[v] : 0;
        for (int32_t t = 0; v < COLUMNS && t < p->length[v]; t++)
            reduced -= multipliers[p->index[p->start[v] + t]] * p->value[p->start[v] + t];
        if (fabs(reduced) > 1e-7) bound += reduced * (reduced > 0 ? p->lower[v] : p->upper[v]);
    }
    return bound;
}

static void assert_optimal(const random_lp *p, const simplex *s)
{
    const double *values = simplex_values(s);
    double sums[ROWS] = {0}, cost = 0;
    for (int32_t v = 0; v < ALL; v++) {
        for (int32_t t = 0; v < COLUMNS && t < p->length[v]; t++)
            sums[p->index[p->start[v] + t]] += values[v] * p->value[p->start[v] + t];
        const double value = v < COLUMNS ? values[v] : sums[v - COLUMNS];
        assert_true(value > p->lower[v] - 1e-6 && value < p->upper[v] + 1e-6);
        cost += v < COLUMNS ? value * p->cost[v] : 0;
    }
    assert_true(fabs(cost - simplex_objective(s)) < 1e-6);
    assert_true(fabs(cost - bound_from(p, simplex_multipliers(s), true)) < 2e-3);
}

/* Fixes a fractional column, or any, and returns the trial of that. */
static lp_trial branch(random_lp *p, simplex *s, rng *random)
{
    int32_t j = random_below(random, COLUMNS);
    for (int32_t k = 0; k < COLUMNS; k++)
        if (fabs(simplex_values(s)[k] - 0.5) < fabs(simplex_values(s)[j] - 0.5)) j = k;
    const double side = random_below(random, 2);
    lp_trial trials[] = {{false, j, 1 - side, 1 - side, 0}, {false, j, side, side, -LP_INFINITY}};
    assert_true(simplex_try(s, trials, 2, 60, LP_INFINITY));
    p->lower[j] = p->upper[j] = side;
    return trials[1];
}

static void dives_end_optimal_or_with_a_ray(void **state)
{
    (void)state;
    static random_lp p;
    rng random = {1};
    run r = run_start(NO_LIMITS);
    simplex *s = simplex_new(&r);
    int optimal = 0, infeasible = 0, foreseen = 0;
    for (int round = 0; round < 60; round++) {
        draw(&p, &random);
        lp_trial trial = {.objective = -LP_INFINITY};
        lp_status status = simplex_solve(s, &p.problem, LP_INFINITY);
        assert_int_equal(status, LP_OPTIMAL);
        for (int depth = 0; depth < 40 && status == LP_OPTIMAL; depth++, optimal++) {
            assert_optimal(&p, s);
            assert_true(trial.objective < simplex_objective(s) + 0.01);
            foreseen += trial.objective > simplex_objective(s) - 0.01;
            trial = branch(&p, s, &random);
            status = simplex_solve(s, &p.problem, LP_INFINITY);
        }
        infeasible += status == LP_INFEASIBLE;
        if (status == LP_INFEASIBLE) assert_true(bound_from(&p, simplex_multipliers(s), false) > 0);
    }
    assert_true(infeasible >= 50 && optimal >= 300 && foreseen > optimal / 2);
    simplex_free(s);
}

static void a_spoilt_basis_is_repaired_and_a_cutoff_is_proved(void **state)
{
    (void)state;
    static random_lp p;
    rng random = {2};
    run r = run_start(NO_LIMITS);
    simplex *s = simplex_new(&r);
    int repaired = 0;
    for (int round = 0; round < 60; round++) {
        draw(&p, &random);
        assert_int_equal(simplex_solve(s, &p.problem, LP_INFINITY), LP_OPTIMAL);
        const double cutoff = simplex_objective(s) - 5;
        for (int i = 0; i < 3; i++)
            p.places[random_below(&random, COLUMNS)] = round % 2 ? LP_BASIC : LP_AT_UPPER;
        if (simplex_solve(s, &p.problem, LP_INFINITY) == LP_OPTIMAL) {
            assert_optimal(&p, s);
            repaired++;
        }
        for (int32_t v = 0; v < ALL; v++) p.places[v] = v < COLUMNS ? LP_AT_LOWER : LP_BASIC;
        assert_int_equal(simplex_solve(s, &p.problem, cutoff), LP_OPTIMAL);
        assert_true(bound_from(&p, simplex_multipliers(s), true) > cutoff - 0.01);
    }
    assert_true(repaired >= 20);
    simplex_free(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dives_end_optimal_or_with_a_ray),
        cmocka_unit_test(a_spoilt_basis_is_repaired_and_a_cutoff_is_proved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
