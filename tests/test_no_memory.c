/* Fails the first, second, ... allocation of a whole run. The sanitizers' build finds the leaks. */
#include "base/thread.h"
#include "run/team.h"
#include "solve/ruled.h"
#include "support/brute_force.h"
#include "support/failing_allocations.h"
#include "support/small_rules.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The calling thread then does the work of all, so that the allocations keep their order. */
thread *__wrap_thread_start(void (*body)(void *), void *context)
{
    (void)body, (void)context;
    return NULL;
}

static int32_t width = 1;

/* Returns how many allocations a whole run has. */
static long fail_allocations(const test_subject *s, const network *g, long thinning)
{
    const int64_t shortest = proved_by(s->solver, g);
    for (long failing = 0;; failing += 1 + failing / thinning) {
        int32_t next[120] = {NO_CITY};
        run r = run_start(NO_LIMITS);
        allocations_left = failing;
        const boucle_error error =
            team_start(&r, width) ? s->solver(g, &r, next) : BOUCLE_NO_MEMORY;
        team_free(r.team);
        const bool whole = allocations_left >= 0;
        allocations_left = -1;
        assert_true(error ? error == BOUCLE_NO_MEMORY && !whole : r.bound == r.best.length);
        assert_true(r.bound <= shortest && shortest <= r.best.length);
        assert_tour(g, next, r.best.length);
        if (whole) return failing;
    }
}

/* Every allocation on a small network, and ever fewer of them on one that needs branching. */
static void each_method_fails_cleanly(void **state)
{
    (void)state;
    rng random = {1};
    const char *thorough = getenv("BOUCLE_EVERY_ALLOCATION");
    for (const test_subject *s = subjects; s < subjects + SUBJECT_COUNT; s++) {
        network small = s->make(&random, 10, (length_range){1, 10000});
        network large = s->make(&random, 40, (length_range){1, 10000});
        assert_true(fail_allocations(s, &small, 1000000) > 0);
        assert_true(fail_allocations(s, &large, thorough ? 1000000 : 12) > 1);
        network huge = s->make(&random, 10, (length_range){1, 10000000000000000}); /* refined */
        assert_true(fail_allocations(s, &huge, 1000000) > 0);
        network_free(&huge);
        network_free(&small);
        network_free(&large);
    }
}

static boucle_error solve_in_order(const network *g, run *r, int32_t *next)
{
    const city_pair order[] = {{1, 2}, {3, 4}, {5, 6}, {7, 8}, {9, 10}, {11, 12}, {2, 13}};
    const rules x = {.city_count = g->city_count, .order = order, .order_count = 7};
    return solve_with_rules(g, &x, r, next);
}

static void labels_fail_cleanly(void **state)
{
    (void)state;
    rng random = {1};
    network g = random_network(&random, 22, 100, true, (length_range){1, 10000});
    assert_true(fail_allocations(&(test_subject){.solver = solve_in_order}, &g, 6) > 100);
    network_free(&g);
}

static void tasks_and_workers_fail_cleanly(void **state)
{
    (void)state;
    rng random = {1};
    width = 3;
    for (const test_subject *s = subjects; s < subjects + SUBJECT_COUNT; s++) {
        network g = s->make(&random, 40, (length_range){1, 10000});
        if (s->uses_lp) assert_true(fail_allocations(s, &g, 12) > 1);
        network_free(&g);
    }
    width = 1;
}

typedef struct errand {
    const char *text, *places, *start, *end;
    bool revisit;
    double length;
} errand;

static bool discard(void *user, const void *bytes, size_t size)
{
    (void)user, (void)bytes, (void)size;
    return true;
}

static boucle_error read_texts(const errand *e, boucle_log *log, boucle_network **net)
{
    boucle_reader *reader = NULL, *places = NULL;
    boucle_error error = boucle_reader_from_memory(e->text, strlen(e->text), &reader);
    if (!error) error = boucle_read_network(reader, log, net);
    if (!error && e->places)
        error = boucle_reader_from_memory(e->places, strlen(e->places), &places);
    if (!error && places) error = boucle_read_places(places, *net, log);
    boucle_reader_free(places);
    boucle_reader_free(reader);
    return error;
}

static boucle_error ask(const errand *e, const boucle_network *net, boucle_log *log,
                        boucle_options **options)
{
    int32_t start = NO_CITY, end = NO_CITY;
    boucle_error error = boucle_options_new(options);
    if (!error && e->start) error = boucle_network_find_city(net, e->start, log, &start);
    if (!error && e->end) error = boucle_network_find_city(net, e->end, log, &end);
    if (error) return error;
    boucle_options_set_start(*options, start);
    boucle_options_set_end(*options, end);
    boucle_options_set_revisit(*options, e->revisit);
    return BOUCLE_OK;
}

static boucle_error write_all(const boucle_network *net, const boucle_result *result,
                              boucle_log *log)
{
    boucle_error error = boucle_write_info(net, BOUCLE_FORM_JSON, discard, NULL, log);
    for (boucle_form form = 0; form <= BOUCLE_FORM_SOL && !error; form++) {
        error = boucle_write_result(net, result, form, discard, NULL, log);
        if (error == BOUCLE_BAD_ARGUMENT &&
            (form == BOUCLE_FORM_GEOJSON || form == BOUCLE_FORM_GPX || form == BOUCLE_FORM_KML))
            error = BOUCLE_OK; /* no places */
    }
    return error;
}

static void check_result(const errand *e, const boucle_network *net, const boucle_result *result)
{
    const double units = e->length * pow(10, boucle_network_decimals(net));
    const int64_t shortest = isinf(units) ? NO_TOUR : llround(units);
    if (boucle_result_stop(result) != BOUCLE_STOPPED_BY_MEMORY)
        assert_int_equal(boucle_result_length(result), shortest);
    assert_true(boucle_result_bound(result) <= shortest &&
                shortest <= boucle_result_length(result));
}

/* A proof that could not be finished leaves the answer standing. */
static boucle_error prove_errand(const errand *e, const boucle_network *net,
                                 boucle_options *options, boucle_log *log)
{
    const char *path = BUILD_DIR "/no-memory.proof";
    boucle_result *result = NULL, *verdict = NULL;
    boucle_reader *proof = NULL;
    boucle_error error = boucle_options_set_proof(options, path);
    if (!error) error = boucle_solve(net, options, log, &result);
    if (!error) check_result(e, net, result);
    if (!error) error = boucle_result_save_error(result);
    if (!error) error = boucle_reader_from_path(path, log, &proof);
    if (!error) error = boucle_verify(net, options, proof, log, &verdict);
    if (!error) assert_int_not_equal(boucle_result_status(verdict), BOUCLE_INVALID);
    unlink(path);
    boucle_reader_free(proof);
    boucle_result_free(verdict);
    boucle_result_free(result);
    return error;
}

static boucle_error run_errand(const errand *e)
{
    boucle_log *log = NULL;
    boucle_network *net = NULL;
    boucle_options *options = NULL;
    boucle_result *result = NULL;
    boucle_error error = boucle_log_new(&log);
    if (!error) error = read_texts(e, log, &net);
    if (!error) error = ask(e, net, log, &options);
    if (!error) error = boucle_solve(net, options, log, &result);
    if (!error) check_result(e, net, result);
    if (!error) error = write_all(net, result, log);
    if (!error) error = prove_errand(e, net, options, log);
    boucle_result_free(result);
    boucle_options_free(options);
    boucle_network_free(net);
    boucle_log_free(log);
    return error;
}

static void reading_asking_and_writing_fail_cleanly(void **state)
{
    (void)state;
    const char *star = "from;to;km\nPau;Dax;1,5\ndax;Pau;2\nPau;Foix;3\nFoix;Pau;4\n";
    const errand errands[] = {
        {"3 3\n0 1 2\n1 2 3\n2 0 4\n", .length = 9},
        {star, "name,lat,lon\nPau,43.3,-0.4\nDax,43.7,-1.1\nFoix,43,1.6\n", .length = INFINITY},
        {star, .revisit = true, .length = 10.5},
        {star, .start = "Dax", .end = "Foix", .length = 5},
        {",A,B,C,D\nA,0,1,5,2\nB,1,0,1,5\nC,5,1,0,1\nD,2,5,1,0\n", .end = "D", .length = 3},
        {"name,x,y\nA,0,0\nB,0,3\nC,4,3\nD,4,0\n", .length = 14},
        {"p sp 3 3\na 1 2 1\na 2 3 1\na 3 1 1\n", .length = 3},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
         "1 0 0\n2 0 3\n3 4 3\n4 4 0\nFIXED_EDGES_SECTION\n1 3\n-1\nEOF\n",
         .length = 16},
    };
    for (size_t i = 0; i < sizeof errands / sizeof *errands; i++) {
        long failing = 0;
        for (bool whole = false; !whole; failing++) {
            allocations_left = failing;
            const boucle_error error = run_errand(&errands[i]);
            whole = allocations_left >= 0;
            allocations_left = -1;
            assert_true(!error || (error == BOUCLE_NO_MEMORY && !whole));
        }
        assert_true(failing > 5);
    }
}

static void ruled_questions_fail_cleanly(void **state)
{
    (void)state;
    rng random = {1};
    for (int round = 0; round < 60; round++) {
        const small_rules x = random_small_rules(&random);
        small_handles h = small_handles_for(&x);
        const int64_t best = small_best_value(&x);
        bool whole = false;
        for (long failing = 0; !whole; failing += 1 + failing / 100) {
            boucle_result *result;
            allocations_left = failing;
            const boucle_error error = boucle_solve(h.net, h.options, NULL, &result);
            whole = allocations_left >= 0;
            allocations_left = -1;
            assert_true(!error || (error == BOUCLE_NO_MEMORY && !whole));
            if (error) continue;
            const int64_t value =
                (x.by_finish ? boucle_result_finish : boucle_result_length)(result);
            assert_true(boucle_result_stop(result) ? !whole && value >= best : value == best);
            assert_true(boucle_result_bound(result) <= best);
            assert_true(boucle_result_finish_bound(result) <= best);
            boucle_result_free(result);
        }
        small_handles_free(&h);
    }
}

/* Whatever fails on the way, a merger that claims the optimum has it. */
static void save_work_and_merge(const boucle_network *net, const boucle_options *saving,
                                int64_t shortest)
{
    boucle_network *loaded;
    boucle_result *result;
    boucle_solve(net, saving, NULL, &result);
    boucle_result_free(result);
    boucle_work("./part-0001", NULL, NULL, &loaded, &result);
    boucle_result_free(result);
    boucle_network_free(loaded);
    const boucle_error error = boucle_merge(".", NULL, NULL, &loaded, &result);
    if (!error)
        assert_true(boucle_result_bound(result) <= shortest &&
                    shortest <= boucle_result_length(result));
    if (allocations_left >= 0)
        assert_true(!error && boucle_result_status(result) == BOUCLE_OPTIMAL);
    boucle_result_free(result);
    boucle_network_free(loaded);
    unlink("question");
    unlink("part-0001");
    unlink("best");
}

static void saved_runs_fail_cleanly(void **state)
{
    (void)state;
    char folder[] = "/tmp/boucle-memory-XXXXXX";
    assert_true(mkdtemp(folder) && !chdir(folder));
    const int64_t lengths[] = {0, 1, 5, 2, 1, 0, 1, 5, 5, 1, 0, 1, 3, 5, 1, 0};
    boucle_network *net;
    boucle_options *saving;
    assert_int_equal(boucle_network_from_matrix(4, lengths, NULL, &net), BOUCLE_OK);
    assert_int_equal(boucle_network_set_names(net, (const char *[]){"A", "B", "C", "D"}),
                     BOUCLE_OK);
    assert_int_equal(boucle_options_new(&saving), BOUCLE_OK);
    boucle_options_set_work_limit(saving, 0);
    boucle_options_set_save(saving, ".", 1);
    for (long failing = 0; allocations_left < 0; failing++) {
        allocations_left = failing;
        save_work_and_merge(net, saving, 5);
    }
    allocations_left = -1;
    boucle_options_free(saving);
    boucle_network_free(net);
    assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_fails_cleanly),
        cmocka_unit_test(labels_fail_cleanly),
        cmocka_unit_test(tasks_and_workers_fail_cleanly),
        cmocka_unit_test(reading_asking_and_writing_fail_cleanly),
        cmocka_unit_test(ruled_questions_fail_cleanly),
        cmocka_unit_test(saved_runs_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
