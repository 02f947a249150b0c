/* Branch and cut on an LP that lies. It may take longer, but its answers must not change. */
#include "cut/lp.h"
#include "support/brute_force.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <math.h>

typedef enum lie { HONEST, SLIGHTLY_OFF, FAR_OFF, NONSENSE, FALSE_STATUS, HIGH_OBJECTIVE } lie;

static lie current_lie;
static rng liar = {7};
static int lies_told;

lp_status __real_lp_solve(lp *p);
double __real_lp_objective(const lp *p);
void __real_lp_multipliers(lp *p, double *multipliers, int32_t row_count);

lp_status __wrap_lp_solve(lp *p)
{
    const lp_status status = __real_lp_solve(p);
    if (current_lie != FALSE_STATUS || random_below(&liar, 3)) return status;
    lies_told++;
    return random_below(&liar, 2) ? LP_INFEASIBLE : LP_UNFINISHED;
}

double __wrap_lp_objective(const lp *p)
{
    lies_told += current_lie == HIGH_OBJECTIVE;
    return __real_lp_objective(p) + (current_lie == HIGH_OBJECTIVE ? 1e15 : 0);
}

void __wrap_lp_multipliers(lp *p, double *multipliers, int32_t row_count)
{
    __real_lp_multipliers(p, multipliers, row_count);
    const double nonsense[] = {NAN, INFINITY, -1e300, 4e18, -4e18, 1e9, -1};
    const bool spoil = current_lie == NONSENSE && random_below(&liar, 2);
    for (int32_t i = 0; i < row_count; i++) {
        const double noise = (random_below(&liar, 2001) - 1000) / 1000.;
        if (current_lie == SLIGHTLY_OFF)
            multipliers[i] += 1e-3 * noise * (1 + fabs(multipliers[i]));
        if (current_lie == FAR_OFF) multipliers[i] = multipliers[i] * (1.2 + noise / 2) + noise;
        if (spoil && noise > 0.5) multipliers[i] = nonsense[random_below(&liar, 7)];
    }
    lies_told += current_lie >= SLIGHTLY_OFF && current_lie <= NONSENSE;
}

/* The heuristics are turned off: a shortest tour found early would hide a bound that is too high.
 */
boucle_error __wrap_improver_run(void)
{
    return BOUCLE_OK;
}

boucle_error __wrap_build_switch_tour(void)
{
    return BOUCLE_OK;
}

static void lies_change_no_answer(void **state)
{
    (void)state;
    rng random = {1};
    for (current_lie = SLIGHTLY_OFF; current_lie <= HIGH_OBJECTIVE; current_lie++) {
        lies_told = 0;
        for (int trial = 0; trial < 12 * SUBJECT_COUNT; trial++) {
            const subject *s = &subjects[trial % SUBJECT_COUNT];
            if (!s->uses_lp) continue;
            const int32_t n = 6 + random_below(&random, 2);
            network g = s->make(&random, n, random_range(&random, 3 * n));
            assert_int_equal(proved_by(s->solver, &g), brute_force(&g));
            network_free(&g);
        }
        assert_true(lies_told > 30);
    }
}

/* Lengths near 10^12, and ones near 1, in the same network: what matters is the last digit. */
static void huge_lengths_that_differ_by_one(void **state)
{
    (void)state;
    current_lie = HONEST;
    rng random = {2};
    for (int trial = 0; trial < 100 * SUBJECT_COUNT; trial++) {
        const subject *s = &subjects[trial % SUBJECT_COUNT];
        network g = s->make(&random, 7 + random_below(&random, 4), (length_range){0, 15});
        for (size_t i = 0; i < g.arc_count; i++)
            g.arcs[i].length = g.arcs[i].length / 4 * 1000000000000 + g.arcs[i].length % 4 / 2;
        assert_int_equal(proved_by(s->solver, &g), brute_force(&g));
        network_free(&g);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lies_change_no_answer),
        cmocka_unit_test(huge_lengths_that_differ_by_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
