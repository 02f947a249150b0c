/* Proofs for two-way networks, and for networks that plainly have no tour. */
#define VERIFY_WITHOUT_MAIN
#define arc checked_arc
#define city checked_city
#define wide checked_wide
#define question checked_question
#define find_arc find_checked_arc
#include "../verify/verify.c" // NOLINT(bugprone-suspicious-include)
#undef arc
#undef city
#undef wide
#undef question
#undef find_arc

#include "network/rows.h"
#include "proof/record.h"
#include "solve/proving.h"
#include "support/brute_force.h"
#include "support/methods.h"
#include "support/random_networks.h"
#include "support/testing.h"

static bool write_to(void *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

static size_t read_from(void *file, char *bytes, size_t size)
{
    return fread(bytes, 1, size, file);
}

/* The bound that the checker confirms, or NO_TOUR. Closes the file. */
static int64_t confirmed(FILE *proof)
{
    rewind(proof);
    const verdict v = verify(read_from, proof);
    assert_int_equal(fclose(proof), 0);
    if (!v.valid) fail_msg("line %lld: %s", (long long)v.line, v.fault);
    return v.no_tour ? NO_TOUR : v.bound;
}

static void state_network(const network *g, bool undirected, FILE *proof)
{
    run r = run_start(NO_LIMITS);
    indexed_network rows;
    assert_int_equal(network_index(g, &r, &rows), BOUCLE_OK);
    (void)fprintf(proof, "boucle proof 1\ncities %d %sdirected\n", g->city_count,
                  undirected ? "un" : "");
    for (int32_t from = 0; from < g->city_count; from++) {
        (void)fprintf(proof, "from %d", from);
        for (int32_t to = undirected ? from : 0; to < g->city_count; to++) {
            const int64_t length = network_length(&rows.view, from, to);
            if (length != NO_ARC) (void)fprintf(proof, " %d %lld", to, (long long)length);
        }
        (void)fputc('\n', proof);
    }
    network_free(&rows.owned);
}

/* The search on record begins with no tour here, so that its cutoff falls as it goes. Returns what
 * the checker confirms, or NO_BOUND if there is no claim. */
static int64_t recorded(const network *g, bool undirected, int64_t work, run_stats *stats)
{
    run r = run_start((run_limits){.seconds = 1e300, .work = work});
    r.lp_only = true;
    r.stats = stats;
    r.ledger = ledger_new();
    int32_t *next = malloc((size_t)g->city_count * sizeof *next);
    assert_non_null(next);
    next[0] = NO_CITY;
    assert_int_equal(solve_on_record(g, undirected, &r, next), BOUCLE_OK);
    free(next);
    const int64_t claim = min64(ledger_bound(r.ledger), r.cutoff);
    if (claim != NO_BOUND) {
        FILE *proof = tmpfile();
        assert_non_null(proof);
        state_network(g, undirected, proof);
        (void)fprintf(proof, claim == NO_TOUR ? "claim none\n" : "claim %lld\n", (long long)claim);
        assert_int_equal(ledger_write(r.ledger, claim, write_to, proof), BOUCLE_OK);
        assert_int_equal(confirmed(proof), claim);
    }
    ledger_free(r.ledger);
    return claim;
}

static void small_networks_are_proved(void **state)
{
    (void)state;
    rng random = {1};
    for (int trial = 0; trial < 2500; trial++) {
        network g = any_two_way(&random, 2 + random_below(&random, trial % 50 ? 22 : 35));
        assert_int_equal(recorded(&g, false, INT64_MAX, NULL), brute_force(&g));
        network_free(&g);
    }
}

/* Small switches get steps in the model, and large ones partitions. */
static network villages(rng *random, int trial)
{
    const int32_t n = trial % 4 ? 60 : 120, smallest = trial % 2 ? 2 : 5;
    const length_range dear = trial % 5 ? (length_range){1000, 10000} : (length_range){20, 22};
    const two_way_shape shape = {2 + trial % 3, smallest, smallest + 2, {1, 2}, dear};
    return random_two_way(random, n, shape);
}

static void trees_are_proved(void **state)
{
    (void)state;
    rng random = {2};
    int branched = 0;
    for (int trial = 0; trial < 400; trial++) {
        network g = trial % 7 ? villages(&random, trial) : any_two_way(&random, 90);
        run_stats stats = {0};
        assert_int_equal(recorded(&g, false, INT64_MAX, &stats),
                         proved_by(switch_search_alone, &g));
        branched += stats.nodes > 1;
        network_free(&g);
    }
    assert_true(branched > 40);
}

static void a_stopped_run_proves_its_bound(void **state)
{
    (void)state;
    rng random = {3};
    int short_of_it = 0;
    for (int trial = 0; trial < 300; trial++) {
        network g = villages(&random, trial);
        const int64_t shortest = proved_by(switch_search_alone, &g);
        const int64_t bound = recorded(&g, false, INT64_C(500) << random_below(&random, 9), NULL);
        assert_true(bound <= shortest);
        short_of_it += bound != NO_BOUND && bound < shortest;
        network_free(&g);
    }
    assert_true(short_of_it > 30);
}

static void plain_reasons_need_no_lp(void **state)
{
    (void)state;
    rng random = {4};
    int plain = 0;
    for (int trial = 0; trial < 1000; trial++) {
        const bool undirected = trial % 2;
        network g = random_network(&random, 4 + random_below(&random, 7), 35, undirected,
                                   (length_range){-5, 20});
        run_stats stats = {0};
        const int64_t shortest = brute_force(&g);
        assert_int_equal(recorded(&g, undirected, INT64_MAX, &stats), shortest);
        plain += shortest == NO_TOUR && stats.nodes == 0;
        network_free(&g);
    }
    assert_true(plain > 500);
}

/* The shortest path between two cities is the shortest tour that rides back for nothing. */
static int64_t shortest_path(const network *g, int32_t start, int32_t end)
{
    network closed = {.city_count = g->city_count};
    assert_int_equal(network_add_arc(&closed, end, start, 0), BOUCLE_OK);
    for (const arc *a = g->arcs; a < g->arcs + g->arc_count; a++)
        if (a->from != end && a->to != start)
            assert_int_equal(network_add_arc(&closed, a->from, a->to, a->length), BOUCLE_OK);
    const int64_t shortest = brute_force(&closed);
    network_free(&closed);
    return shortest;
}

static void paths_with_fixed_ends_are_proved(void **state)
{
    (void)state;
    enum { MOST = 24 };
    rng random = {5};
    int with_path = 0;
    for (int trial = 0; trial < 600; trial++) {
        const int32_t n = 4 + random_below(&random, MOST - 3);
        const length_range any = {1, trial % 2 ? 3 : 1000};
        network g = random_two_way(&random, n, (two_way_shape){0, 2, 4, any, any});
        int32_t from[2 * MOST], to[2 * MOST];
        int64_t lengths[2 * MOST];
        for (size_t i = 0; i < g.arc_count; i++)
            from[i] = g.arcs[i].from, to[i] = g.arcs[i].to, lengths[i] = g.arcs[i].length;
        const int32_t start = random_below(&random, n), end = (start + 1) % n;
        boucle_network *net;
        boucle_options *options;
        boucle_result *result;
        assert_int_equal(boucle_network_from_arcs(n, g.arc_count, from, to, lengths, NULL, &net),
                         0);
        assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
        boucle_options_set_start(options, start);
        boucle_options_set_end(options, end);
        FILE *proof = tmpfile();
        assert_non_null(proof);
        assert_int_equal(prove_answer(net, options, NULL, write_to, proof, NULL, &result),
                         BOUCLE_OK);
        const int64_t shortest = shortest_path(&g, start, end);
        assert_int_equal(confirmed(proof), shortest);
        with_path += shortest != NO_TOUR;
        boucle_result_free(result);
        boucle_options_free(options);
        boucle_network_free(net);
        network_free(&g);
    }
    assert_true(with_path > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_networks_are_proved),
        cmocka_unit_test(trees_are_proved),
        cmocka_unit_test(a_stopped_run_proves_its_bound),
        cmocka_unit_test(plain_reasons_need_no_lp),
        cmocka_unit_test(paths_with_fixed_ends_are_proved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
