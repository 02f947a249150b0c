/* The arc model says each cut twice: as a row over its columns, and in pricing the other arcs. */
#include "cut/arcs/arc_rows.h"
#include "cut/arcs/pricing.h"
#include "cut/driver/pool.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

enum { N = 24, CUTS = 6, MOST_SETS = 6 };

static cut *random_table(rng *random, const int32_t *cities, int32_t count, bool symmetric)
{
    city_set sets[MOST_SETS];
    uint8_t table[MOST_SETS * MOST_SETS];
    for (int32_t i = 0; i < count; i++) {
        sets[i] = (city_set){cities + 3 * i, 1 + random_below(random, 3)};
        for (int32_t j = 0; j < count; j++)
            table[i * count + j] =
                symmetric && j < i ? table[j * count + i] : (uint8_t)random_below(random, 4);
    }
    return cut_of_table(CUT_LIFTED_CYCLE, sets, count, table, 5, N);
}

/* Any sets will do: nothing here needs the cut to be valid. */
static cut *random_cut(rng *random, bool symmetric)
{
    const int32_t family = random_below(random, 4);
    const int32_t count = 3 + random_below(random, MOST_SETS - 2);
    int32_t cities[MOST_SETS][N];
    city_set sets[MOST_SETS];
    for (int32_t i = 0; i < count; i++) {
        for (int32_t city = 0; city < N; city++) cities[i][city] = city;
        random_shuffle(random, cities[i], random_below(random, 2) ? N : N / 2);
        sets[i] =
            (city_set){cities[i], 2 + random_below(random, random_below(random, 2) ? 4 : N - 4)};
    }
    if (family == 0) return cut_of_path(sets, 1, count, 3, N);
    if (family == 1) return random_table(random, cities[0], count, symmetric);
    if (symmetric) sets[1] = sets[0];
    sets[2].count += !has_odd_sum(sets, count);
    return cut_zero_half(sets, count, N);
}

static void add_all_columns(core *c, pool *rows)
{
    for (int32_t from = 0; from < N; from++)
        for (int32_t to = 0; to < N; to++)
            if (from != to)
                assert_true(core_add(c, (arc){from, to, network_length(c->network, from, to)}));
    for (size_t i = 0; i < rows->all.count; i++)
        assert_true(pool_complete(rows, rows->all.rows[i]));
}

/* The sum of the negative reduced costs of the columns from `first` on. */
static fixed shortfall_of_columns(const model *m, const duals *d, int32_t first)
{
    fixed reduced[N * N], sum = 0;
    for (int32_t j = 0; j < m->column_count; j++) reduced[j] = to_fixed(m->columns[j].cost);
    for (int32_t i = 0; i < d->count; i++)
        for (const term *t = d->rows[i]->sum.terms;
             t < d->rows[i]->sum.terms + d->rows[i]->sum.count; t++)
            reduced[t->column] -= d->multipliers[i] * t->coefficient;
    for (int32_t j = first; j < m->column_count; j++) sum += reduced[j] < 0 ? reduced[j] : 0;
    return sum;
}

/* On a tour, a row's slack is its cut's, on the scale of the form in which it was written. */
static void assert_row_says_cut(const core *c, const row *written, rng *random)
{
    const recipe *how = written->recipe;
    int32_t order[N], next[N];
    for (int32_t i = 0; i < N; i++) order[i] = i;
    random_shuffle(random, order, N);
    for (int32_t i = 0; i < N; i++) next[order[i]] = order[(i + 1) % N];
    uint64_t marks[N] = {0};
    cut_mark(how->cut, marks);
    int32_t cut_slack = how->cut->most, row_slack = -written->lower;
    for (int32_t city = 0; city < N; city++)
        cut_slack -= cut_weight(how->cut, marks[city], marks[next[city]]);
    for (const term *t = written->sum.terms; t < written->sum.terms + written->sum.count; t++) {
        const int32_t *ends = c->arcs[t->column].ends;
        if (next[ends[0]] == ends[1] || (c->network->symmetric && next[ends[1]] == ends[0]))
            row_slack += t->coefficient;
    }
    assert_int_equal(row_slack, cut_slack * how->scale);
}

static void check_random_cuts(const network *g, run *r, rng *random)
{
    static const pricing_hooks hooks = {.extend = extend_row, .free_recipe = free_recipe};
    pricer p = {.core = {.model.pricing = &hooks, .network = g, .run = r}};
    model *m = &p.core.model;
    pool rows;
    row_sink sink = {.pool = &rows};
    assert_int_equal(core_start(&p.core, NULL, NULL), BOUCLE_OK);
    assert_true(pricer_start(&p));
    assert_true(pool_start(&rows, m, r));
    const row *written[CUTS];
    fixed multipliers[CUTS], shortfall;
    for (int32_t i = 0; i < CUTS; i++) {
        assert_int_equal(add_cut_row(&p.core, random_cut(random, g->symmetric), &sink), BOUCLE_OK);
        written[i] = &sink.offered.rows[i]->row;
        multipliers[i] = to_fixed(random_below(random, 100));
    }
    const duals d = {written, multipliers, CUTS, false};
    assert_int_equal(price_arcs(m, &d, &shortfall), BOUCLE_OK);
    const int32_t first_waiting = m->column_count;
    add_all_columns(&p.core, &rows);
    assert_true(shortfall == shortfall_of_columns(m, &d, first_waiting));
    for (int32_t i = 0; i < CUTS; i++) assert_row_says_cut(&p.core, written[i], random);
    free(sink.offered.rows);
    pool_free(&rows);
    pricer_free(&p);
}

static void rows_and_prices_agree_with_cuts(void **state)
{
    (void)state;
    rng random = {1};
    for (int round = 0; round < 400; round++) {
        network list = random_network(&random, N, 100, round % 2, (length_range){0, 100});
        run r = run_start(NO_LIMITS);
        indexed_network indexed;
        assert_int_equal(network_index(&list, &r, &indexed), BOUCLE_OK);
        check_random_cuts(&indexed.view, &r, &random);
        network_free(&indexed.owned);
        network_free(&list);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(rows_and_prices_agree_with_cuts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
