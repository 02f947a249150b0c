/* Networks that need cuts and branches: every answer, stopped or not, comes with a valid proof. */
#include "question/result.h"
#include "support/proved.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdlib.h>

static boucle_network *described(network g)
{
    boucle_network *net;
    int32_t *ends = calloc(2 * g.arc_count + 1, sizeof *ends);
    int64_t *lengths = calloc(g.arc_count + 1, sizeof *lengths);
    assert_true(ends && lengths);
    for (size_t i = 0; i < g.arc_count; i++) {
        ends[i] = g.arcs[i].from;
        ends[g.arc_count + i] = g.arcs[i].to;
        lengths[i] = g.arcs[i].length;
    }
    assert_int_equal(boucle_network_from_arcs(g.city_count, g.arc_count, ends, ends + g.arc_count,
                                              lengths, NULL, &net),
                     BOUCLE_OK);
    free(ends);
    free(lengths);
    network_free(&g);
    return net;
}

static network any_network(rng *random, int kind)
{
    const int32_t n = 8 + (int32_t)random_length(random, (length_range){0, 22});
    if (kind == 0) return any_two_way(random, n);
    const length_range lengths = random_range(random, n + 4);
    network g = random_network(random, n, kind == 1 ? 25 : 100, random_bits(random) & 1, lengths);
    if (kind < 3) return g;
    network twins = with_twins(random, &g, n + 3, (length_range){0, 0});
    network_free(&g);
    return twins;
}

static void every_answer_has_a_proof(void **state)
{
    (void)state;
    rng random = {1};
    for (int round = 0; round < 400; round++) {
        boucle_network *net = described(any_network(&random, round % 4));
        boucle_options *options;
        boucle_result *plain, *proved;
        assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
        boucle_options_set_open(options, round % 5 == 0);
        assert_int_equal(boucle_solve(net, options, NULL, &plain), BOUCLE_OK);
        boucle_options_set_threads(options, 1 + round % 3);
        for (int limit = 0; limit < 3; limit++) {
            if (limit == 1) boucle_options_set_gap(options, 5);
            if (limit == 2) boucle_options_set_work_limit(options, INT64_C(1) << round % 19);
            const char *fault = prove_and_verify(net, options, &proved);
            if (fault) fail_msg("round %d, limit %d: expected %s", round, limit, fault);
            assert_true(proved->proved_bound <= plain->length);
            assert_true(limit || proved->length == plain->length);
            boucle_result_free(proved);
        }
        boucle_result_free(plain);
        boucle_options_free(options);
        boucle_network_free(net);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_answer_has_a_proof)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
