/* What a planner is told about a question. Cities are letters, and "AB BC" is a list of arcs. */
#include "network/described.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

typedef struct asking {
    boucle_network *net;
    boucle_options *options;
    boucle_log *log;
    boucle_result *result;
} asking;

static int set_up(void **state)
{
    asking *a = *state = calloc(1, sizeof *a);
    return !a || boucle_log_new(&a->log);
}

static void release(asking *a)
{
    boucle_result_free(a->result);
    boucle_options_free(a->options);
    boucle_network_free(a->net);
    *a = (asking){.log = a->log};
}

static int tear_down(void **state)
{
    asking *a = *state;
    release(a);
    boucle_log_free(a->log);
    free(a);
    return 0;
}

static void make(asking *a, const char *arcs, boucle_direction direction, int64_t length)
{
    static const char *const names[] = {"A", "B", "C", "D", "E", "F", "G", "H"};
    release(a);
    int32_t count = 1;
    for (const char *c = arcs; *c; c++)
        if (*c - 'A' >= count) count = *c - 'A' + 1;
    assert_false(boucle_network_new(count, &a->net) || boucle_network_set_names(a->net, names));
    for (size_t i = 0; i < strlen(arcs); i += 3)
        assert_false(boucle_network_add_arc(a->net, arcs[i] - 'A', arcs[i + 1] - 'A', length));
    assert_false(boucle_network_set_direction(a->net, direction));
    assert_false(boucle_options_new(&a->options));
}

static boucle_error solve(asking *a)
{
    boucle_result_free(a->result);
    return boucle_solve(a->net, a->options, a->log, &a->result);
}

static void assert_begins(const char *text, const char *beginning)
{
    if (strncmp(text, beginning, strlen(beginning)) != 0) fail_msg("the message is: %s", text);
}

static void assert_reason(asking *a, boucle_reason reason, const char *message)
{
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_begins(boucle_result_message(a->result), message);
    assert_int_equal(boucle_result_reason(a->result), reason);
}

static void assert_refused(asking *a, boucle_error error, const char *message)
{
    assert_int_equal(solve(a), error);
    assert_begins(boucle_log_message(a->log), message);
}

/* The length, or else the beginning of the message. */
static void assert_verdict(asking *a, const char *tour, int64_t length, const char *message)
{
    int32_t cities[16];
    for (size_t i = 0; tour[i]; i++) cities[i] = tour[i] - 'A';
    boucle_result_free(a->result);
    assert_false(boucle_check(a->net, a->options, cities, strlen(tour), a->log, &a->result));
    assert_begins(boucle_result_message(a->result), message);
    assert_int_equal(boucle_result_length(a->result), *message ? BOUCLE_NO_TOUR : length);
}

enum { A, B, C, D, E, F };

static void each_reason_names_its_cities(void **state)
{
    asking *a = *state;
    make(a, "AB BC AC", BOUCLE_AS_GIVEN, 1);
    assert_reason(a, BOUCLE_DEAD_END, "no arc leaves C; if arcs run both ways, say --undirected");
    make(a, "AB BC CA CD DE ED", BOUCLE_DIRECTED, 1);
    assert_reason(a, BOUCLE_CUT_OFF, "no arc leads out of the part with D and E");
    make(a, "AC BC CD DA DB CA", BOUCLE_DIRECTED, 1);
    assert_reason(a, BOUCLE_BOTTLENECK, "B and A lead only to C; there is a tour with --revisit");
    make(a, "AB BC CA CD", BOUCLE_UNDIRECTED, 1);
    assert_reason(a, BOUCLE_DEAD_END, "D has only one neighbour, C, so no tour passes through it");
    make(a, "AB BC CA CD DE EC", BOUCLE_UNDIRECTED, 1);
    assert_reason(a, BOUCLE_FORCED_LOOP, "unavoidable arcs close a loop of only");
    make(a, "AB AC AD BC BD CD DE DF DG EF EG FG", BOUCLE_UNDIRECTED, 1);
    assert_reason(a, BOUCLE_SEARCH, "the tour would have to pass D twice");
    make(a, "AB BC CD DE EF FA AD BE CF DA EB FC", BOUCLE_DIRECTED, 1);
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_string_equal(boucle_result_message(a->result), "");
    make(a, "AB BC CA DE EF FD AC BE DB", BOUCLE_DIRECTED, 1);
    assert_reason(a, BOUCLE_PARITY, "every choice of arcs leaves an even number of loops");
}

static void a_reason_is_about_the_question(void **state)
{
    asking *a = *state;
    make(a, "AB BC CD DA", BOUCLE_DIRECTED, 1);
    assert_false(boucle_options_forbid_arc(a->options, B, C));
    assert_reason(a, BOUCLE_DEAD_END, "no arc leaves B, given --forbid");
    make(a, "AB AC", BOUCLE_DIRECTED, 1);
    boucle_options_set_open(a->options, true);
    assert_reason(a, BOUCLE_DEAD_END, "no arc leaves B, nor C, and the tour ends in only one");
    make(a, "AB BC CA AD BE CF", BOUCLE_UNDIRECTED, 1);
    boucle_options_set_open(a->options, true);
    assert_reason(a, BOUCLE_SEARCH, "D, E and F have one neighbour each");
    make(a, "AB BC CA CD DA DB", BOUCLE_UNDIRECTED, 1);
    for (int32_t city = A; city <= C; city++)
        assert_false(boucle_options_require_arc(a->options, city, (city + 1) % 3));
    assert_reason(a, BOUCLE_FORCED_LOOP, "--require closes a loop of only A, B and C");
}

static void a_refusal_names_the_options(void **state)
{
    asking *a = *state;
    make(a, "AB BC CA", BOUCLE_AS_GIVEN, 1);
    assert_false(boucle_options_require_arc(a->options, A, B));
    assert_false(boucle_options_forbid_arc(a->options, A, B));
    assert_refused(a, BOUCLE_BAD_ARGUMENT, "--require needs the arc from A to B, which --forbid");
    boucle_options_set_revisit(a->options, true);
    assert_refused(a, BOUCLE_BAD_ARGUMENT, "--require cannot be combined with --revisit");
    assert_false(boucle_options_skip_city(a->options, C));
    boucle_options_set_start(a->options, C);
    assert_refused(a, BOUCLE_BAD_ARGUMENT, "--start needs C, which --skip drops");
    make(a, "AB BC CA", BOUCLE_AS_GIVEN, 1);
    boucle_options_set_start(a->options, 3);
    assert_refused(a, BOUCLE_BAD_ARGUMENT, "--start: there is no city 3");
    boucle_options_set_start(a->options, A);
    assert_false(boucle_options_set_initial(a->options, (int32_t[]){A, C, B}, 3));
    assert_refused(a, BOUCLE_BAD_ARGUMENT, "--initial: no arc leads from A");
}

static void the_limit_on_sums_holds_for_the_question_too(void **state)
{
    asking *a = *state;
    make(a, "AB BC CD", BOUCLE_UNDIRECTED, BOUCLE_MAX_SUM / 4);
    boucle_options_set_open(a->options, true);
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_int_equal(boucle_result_length(a->result), BOUCLE_MAX_SUM / 4 * 3);
    boucle_options_set_revisit(a->options, true);
    assert_refused(a, BOUCLE_TOO_LARGE, "with --revisit or --stops, a path of length");
    boucle_options_set_revisit(a->options, false);
    assert_false(boucle_options_require_arc(a->options, A, B));
    assert_refused(a, BOUCLE_TOO_LARGE, "with --require");
}

static void a_check_says_where(void **state)
{
    asking *a = *state;
    make(a, "AB BC CD DA AC BD", BOUCLE_AS_GIVEN, 2);
    assert_verdict(a, "CDABC", 8, "");
    assert_verdict(a, "", 0, "the tour misses A, B, C and D");
    assert_verdict(a, "ABCBD", 0, "the tour visits B twice, in places 2 and 4");
    assert_verdict(a, "ABZD", 0, "place 3 of the tour holds no city");
    assert_verdict(a, "DACB", 0, "no arc leads from C, in place 3 of the tour, to B");
    boucle_options_set_end(a->options, C);
    assert_verdict(a, "ABCD", 0, "the tour ends at D, but --end is C");
    assert_verdict(a, "BDAC", 6, "");
    assert_false(boucle_options_set_stops(a->options, (int32_t[]){D}, 1));
    assert_verdict(a, "DC", 4, "");
    assert_verdict(a, "DABC", 6, "");
    assert_verdict(a, "DBC", 0, "no arc leads from D, in place 1 of the tour, to B");
    assert_verdict(a, "BDAC", 0, "the tour begins at B, which is no stop");
}

static void the_files_fixed_edges_are_required(void **state)
{
    asking *a = *state;
    make(a, "AB BC CD DA", BOUCLE_UNDIRECTED, 1);
    assert_false(boucle_network_add_arc(a->net, A, C, 5) ||
                 boucle_network_add_arc(a->net, B, D, 5));
    assert_false(boucle_network_set_direction(a->net, BOUCLE_UNDIRECTED));
    a->net->fixed = malloc(sizeof *a->net->fixed);
    assert_non_null(a->net->fixed);
    a->net->fixed[a->net->fixed_count++] = (city_pair){C, A};
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_int_equal(boucle_result_length(a->result), 12);
    assert_verdict(a, "ABCD", 0, "the tour does not ride the arc from A to C, which the file's");
}

static void a_tour_on_a_suspect_length_gets_a_note(void **state)
{
    asking *a = *state;
    make(a, "AB BC", BOUCLE_AS_GIVEN, 1);
    assert_false(boucle_network_add_arc(a->net, C, A, 9999));
    a->net->suspects[a->net->suspect_count++] = 9999;
    boucle_options_set_open(a->options, true);
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_int_equal(boucle_log_note_count(a->log), 0);
    boucle_options_set_open(a->options, false);
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_false(boucle_options_set_stops(a->options, (int32_t[]){A, B}, 2));
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_int_equal(boucle_log_note_count(a->log), 2);
    for (size_t i = 0; i < 2; i++)
        assert_begins(boucle_log_note(a->log, i), "the tour rides a length of 9999, from C to A");
}

static void an_initial_tour_outlasts_a_limit_of_nothing(void **state)
{
    asking *a = *state;
    make(a, "AB BC CD DA AC BD", BOUCLE_UNDIRECTED, 1);
    assert_false(boucle_options_set_initial(a->options, (int32_t[]){C, B, D, A}, 4));
    assert_false(boucle_options_set_work_limit(a->options, 0));
    assert_int_equal(solve(a), BOUCLE_OK);
    assert_int_equal(boucle_result_stop(a->result), BOUCLE_STOPPED_BY_WORK);
    const int32_t turned[] = {A, C, B, D};
    assert_memory_equal(boucle_result_tour(a->result, NULL), turned, sizeof turned);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_reason_names_its_cities),
        TEST(a_reason_is_about_the_question),
        TEST(a_refusal_names_the_options),
        TEST(the_limit_on_sums_holds_for_the_question_too),
        TEST(a_check_says_where),
        TEST(the_files_fixed_edges_are_required),
        TEST(a_tour_on_a_suspect_length_gets_a_note),
        TEST(an_initial_tour_outlasts_a_limit_of_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
