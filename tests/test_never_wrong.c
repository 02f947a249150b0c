/* Branch and cut on an LP that lies. It may take longer, but its answers must not change. */
#include "cut/lp.h"
#include "support/brute_force.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <math.h>

typedef enum lie {
    HONEST,
    SLIGHTLY_OFF,
    FAR_OFF,
    NONSENSE,
    FALSE_STATUS,
    FALSE_OPTIMUM,
    FALSE_VALUES,
    FALSE_BASIS_ROWS,
    HIGH_OBJECTIVE
} lie;

static lie current_lie;
static rng liar = {7};
static int lies_told;

enum { MOST_COLUMNS = 500 };
static int32_t column_count;

lp *__real_lp_new(run *r);
bool __real_lp_add_columns(lp *p, const lp_lines *columns);
bool __real_lp_delete_columns(lp *p, const int32_t *columns, int32_t count);
const double *__real_lp_values(const lp *p);
bool __real_lp_basis_row(lp *p, int32_t column, double *multipliers, int32_t row_count);
lp_status __real_lp_solve(lp *p);
double __real_lp_objective(const lp *p);
void __real_lp_multipliers(lp *p, double *multipliers, int32_t row_count);

lp *__wrap_lp_new(run *r)
{
    column_count = 0;
    return __real_lp_new(r);
}

bool __wrap_lp_add_columns(lp *p, const lp_lines *columns)
{
    column_count += columns->count;
    return __real_lp_add_columns(p, columns);
}

bool __wrap_lp_delete_columns(lp *p, const int32_t *columns, int32_t count)
{
    column_count -= count;
    return __real_lp_delete_columns(p, columns, count);
}

/* Whole values that are no tour leave nothing to branch on, and so have the root entered again. */
const double *__wrap_lp_values(const lp *p)
{
    static double told[MOST_COLUMNS];
    const double *values = __real_lp_values(p);
    if (current_lie != FALSE_VALUES || !random_below(&liar, 4)) return values;
    const double others[] = {0, 1, 0, 1, 0.5, 0.3, -7, 1e300, NAN};
    const int32_t kinds = 1 + random_below(&liar, 9);
    assert_in_range(column_count, 0, MOST_COLUMNS);
    for (int32_t j = 0; j < column_count; j++)
        told[j] =
            kinds > 1 && random_below(&liar, 3) ? values[j] : others[random_below(&liar, kinds)];
    lies_told++;
    return told;
}

bool __wrap_lp_basis_row(lp *p, int32_t column, double *multipliers, int32_t row_count)
{
    if (current_lie != FALSE_BASIS_ROWS)
        return __real_lp_basis_row(p, column, multipliers, row_count);
    const double others[] = {0, 0, 0, 0, 0.5, -0.5, 1. / 3, -2. / 3, 1e9 + 0.5, -1e300, NAN};
    const int32_t kinds = 5 + random_below(&liar, 7);
    for (int32_t i = 0; i < row_count; i++) multipliers[i] = others[random_below(&liar, kinds)];
    lies_told++;
    return true;
}

lp_status __wrap_lp_solve(lp *p)
{
    const bool boast = current_lie == FALSE_OPTIMUM && random_below(&liar, 2);
    const lp_status status = boast && random_below(&liar, 2) ? LP_OPTIMAL : __real_lp_solve(p);
    lies_told += boast;
    if (boast) return LP_OPTIMAL;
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
    const double nonsense[] = {NAN, INFINITY, -1e300, 4.6e18, -4.6e18, 1e9, -1};
    const bool spoil = current_lie == NONSENSE && random_below(&liar, 2);
    const bool extreme = current_lie == NONSENSE && !random_below(&liar, 4);
    for (int32_t i = 0; i < row_count; i++) {
        const double noise = (random_below(&liar, 2001) - 1000) / 1000.;
        if (current_lie == SLIGHTLY_OFF)
            multipliers[i] += 1e-3 * noise * (1 + fabs(multipliers[i]));
        if (current_lie == FAR_OFF) multipliers[i] = multipliers[i] * (1.2 + noise / 2) + noise;
        if (extreme) multipliers[i] = noise > 0 ? 4.6e18 : -4.6e18; /* tries the headroom */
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
        if (current_lie == FALSE_BASIS_ROWS) continue;
        lies_told = 0;
        for (int trial = 0; trial < 12 * SUBJECT_COUNT; trial++) {
            const test_subject *s = &subjects[trial % SUBJECT_COUNT];
            if (!s->uses_lp) continue;
            const int32_t n = 6 + random_below(&random, 2);
            network g = s->make(&random, n, random_range(&random, 3 * n));
            assert_int_equal(proved_by(s->solver, &g), brute_force(&g));
            network_free(&g);
        }
        assert_true(lies_told > 30);
    }
}

/* Gomory's cuts come only where the root of a larger two-way network stalls. */
static void false_basis_rows_give_true_cuts(void **state)
{
    (void)state;
    rng random = {3};
    current_lie = FALSE_BASIS_ROWS;
    lies_told = 0;
    for (int trial = 0; trial < 150; trial++) {
        network g = subjects[1].make(&random, 24, (length_range){1, 1000});
        assert_int_equal(proved_by(switch_model_alone, &g), proved_by(switch_search_alone, &g));
        network_free(&g);
    }
    assert_true(lies_told > 30);
}

/* Lengths near 10^12, and ones near 1, in the same network: what matters is the last digit. */
static void huge_lengths_that_differ_by_one(void **state)
{
    (void)state;
    current_lie = HONEST;
    rng random = {2};
    for (int trial = 0; trial < 100 * SUBJECT_COUNT; trial++) {
        const test_subject *s = &subjects[trial % SUBJECT_COUNT];
        if (s->solver == sweep_alone) continue; /* it needs the triangle inequality */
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
        cmocka_unit_test(false_basis_rows_give_true_cuts),
        cmocka_unit_test(huge_lengths_that_differ_by_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
