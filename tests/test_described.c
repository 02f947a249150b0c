/* Networks as boucle.h builds them: arcs, exact decimals, names and places. */
#include "network/decimal.h"
#include "support/reading.h"
#include "support/testing.h"

#include <math.h>
#include <string.h>

static void assert_network(const boucle_network *net, const char *expected)
{
    char text[1024];
    describe_network(net, text, sizeof text);
    assert_string_equal(text + strlen("built: "), expected);
}

static void arcs_one_by_one(void **state)
{
    (void)state;
    boucle_network *net;
    assert_int_equal(boucle_network_new(0, &net), BOUCLE_BAD_ARGUMENT);
    assert_int_equal(boucle_network_new(BOUCLE_MAX_CITIES + 1, &net), BOUCLE_TOO_LARGE);
    assert_int_equal(boucle_network_new(4, &net), BOUCLE_OK);
    static const arc arcs[] = {{0, 1, 9},  {0, 1, 5},         {1, 0, 6},
                               {1, 2, -7}, {3, 3, INT64_MIN}, {2, 3, NO_ARC}};
    for (size_t i = 0; i < sizeof arcs / sizeof *arcs; i++)
        assert_int_equal(boucle_network_add_arc(net, arcs[i].from, arcs[i].to, arcs[i].length),
                         BOUCLE_OK);
    assert_int_equal(boucle_network_add_arc(net, 0, 4, 1), BOUCLE_BAD_ARGUMENT);
    assert_int_equal(boucle_network_add_arc(net, 0, 3, BOUCLE_MAX_SUM / 4 + 1), BOUCLE_TOO_LARGE);
    assert_int_equal(boucle_network_add_arc(net, 0, 3, INT64_MIN), BOUCLE_TOO_LARGE);
    assert_network(net, "0>1 5, 1>0 6, 1>2 -7");
    assert_int_equal(boucle_network_set_direction(net, BOUCLE_UNDIRECTED), BOUCLE_OK);
    assert_network(net, "0>1 5, 1>0 6, 1>2 -7, 2>1 -7");
    boucle_network_free(net);
}

static void arcs_from_arrays(void **state)
{
    (void)state;
    boucle_network *net;
    assert_int_equal(
        boucle_network_from_matrix(2, (int64_t[]){INT64_MIN, 3, NO_ARC, 8}, NULL, &net), BOUCLE_OK);
    assert_network(net, "0>1 3");
    assert_int_equal(boucle_network_add_arc(net, 1, 0, 1), BOUCLE_BAD_ARGUMENT);
    assert_int_equal(boucle_network_set_direction(net, BOUCLE_UNDIRECTED), BOUCLE_OK);
    assert_network(net, "0-1 3");
    boucle_network_free(net);
    assert_int_equal(
        boucle_network_from_matrix(2, (int64_t[]){0, BOUCLE_MAX_SUM, 1, 0}, NULL, &net),
        BOUCLE_TOO_LARGE);
    assert_int_equal(boucle_network_from_matrix(10001, NULL, NULL, &net), BOUCLE_TOO_LARGE);
    assert_int_equal(
        boucle_network_from_arcs(2, 1, (int32_t[]){0}, (int32_t[]){2}, (int64_t[]){1}, NULL, &net),
        BOUCLE_BAD_ARGUMENT);
    assert_null(net);
    assert_int_equal(boucle_network_from_real_arcs(2, 2, (int32_t[]){0, 1}, (int32_t[]){1, 0},
                                                   (double[]){0.25, NAN}, NULL, &net),
                     BOUCLE_OK);
    assert_network(net, "0>1 0.25");
    boucle_network_free(net);
}

static void real_lengths(void **state)
{
    (void)state;
    static const struct {
        double there, back;
        const char *expected;
        int decimals;
        bool rounded;
    } cases[] = {
        {0.1, 0.2, "0>1 0.1, 1>0 0.2", 1, false},
        {-0.0, INFINITY, "0>1 0", 0, false},
        {0.1 + 0.2, 1, "0>1 0.30000000000000004, 1>0 1", 17, false},
        {0.1 + 0.2, 1000.0 / 3, "0>1 0.3, 1>0 333.3333333333", 10, true},
        {1e-20, -2.5e-20, "0>1 0.00000000000000000001, 1>0 -0.000000000000000000025", 21, false},
        {1.23456789012346e20, 1, "0>1 123456789012346000000, 1>0 0", -6, true},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        boucle_network *net;
        boucle_log *log;
        const double lengths[] = {-INFINITY, cases[i].there, cases[i].back, 1e300};
        assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
        assert_int_equal(boucle_network_from_real_matrix(2, lengths, log, &net), BOUCLE_OK);
        assert_network(net, cases[i].expected);
        assert_int_equal(boucle_network_decimals(net), cases[i].decimals);
        assert_true(net->rounded == cases[i].rounded && !has_note(log, "rounded"));
        boucle_network_free(net);
        boucle_log_free(log);
    }
    boucle_network *net;
    assert_int_equal(boucle_network_from_real_matrix(2, (double[]){0, -INFINITY, 1, 0}, NULL, &net),
                     BOUCLE_BAD_ARGUMENT);
}

/* A C program has no --missing, and hears what it can do instead. */
static void arrays_are_guarded(void **state)
{
    (void)state;
    static const struct {
        double lengths[9];
        const char *note;
    } cases[] = {
        {{0, 1, 2, 0, 0, 3, 0, 0, 0}, "fill in its other half"},
        {{0, 1, -1, 4, 0, 3, 2, 5, 0}, "put BOUCLE_NO_ARC"},
        {{0, 0, 9, 4, 0, 3, 2, 5, 0}, "rides a length of 0, from city 0 to city 1"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        boucle_network *net;
        boucle_log *log;
        boucle_result *result;
        assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
        assert_int_equal(boucle_network_from_real_matrix(3, cases[i].lengths, log, &net),
                         BOUCLE_OK);
        assert_int_equal(boucle_solve(net, NULL, log, &result), BOUCLE_OK);
        assert_true(boucle_log_note_count(log) == 1 && has_note(log, cases[i].note));
        boucle_result_free(result);
        boucle_network_free(net);
        boucle_log_free(log);
    }
}

/* Any decimal of up to 15 digits is the shortest that names its double. */
static void doubles_give_their_decimals_back(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        seed = seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        const int64_t digits = (int64_t)(seed >> 8) % INT64_C(1000000000000000) >> i % 48;
        const decimal d = {i % 2 ? digits : -digits, i % 3 ? -(i % 25) : i % 560 - 280};
        assert_true(decimal_equal(decimal_from_double(decimal_to_double(d)), d));
    }
}

static void lengths_are_formatted(void **state)
{
    (void)state;
    static const struct {
        int64_t length;
        int decimals;
        length_style style;
        const char *text;
    } cases[] = {
        {300, 3, STYLE_NUMBER, "0.3"},
        {-5, 2, STYLE_NUMBER, "-0.05"},
        {1200, 2, STYLE_NUMBER, "12"},
        {0, -3, STYLE_NUMBER, "0"},
        {7, -3, STYLE_NUMBER, "7000"},
        {INT64_MIN, 0, STYLE_NUMBER, "-9223372036854775808"},
        {-6005, 0, STYLE_TWO_FIELDS, "-100:05"},
        {36615, 1, STYLE_THREE_FIELDS, "1:01:01.5"},
    };
    boucle_network *net;
    char text[BOUCLE_LENGTH_SIZE];
    assert_int_equal(boucle_network_new(1, &net), BOUCLE_OK);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(boucle_network_set_decimals(net, cases[i].decimals), BOUCLE_OK);
        net->style = cases[i].style;
        assert_int_equal(boucle_network_format_length(net, cases[i].length, text, sizeof text),
                         strlen(cases[i].text));
        assert_string_equal(text, cases[i].text);
    }
    net->style = STYLE_NUMBER;
    assert_int_equal(boucle_network_set_decimals(net, -MOST_DECIMALS), BOUCLE_OK);
    assert_in_range(boucle_network_format_length(net, INT64_MIN, NULL, 0), 1,
                    BOUCLE_LENGTH_SIZE - 1);
    assert_int_equal(boucle_network_set_decimals(net, MOST_DECIMALS + 1), BOUCLE_BAD_ARGUMENT);
    boucle_network_free(net);
}

/* `hint` is a part of the message where there is no such city. */
static void assert_city(const boucle_network *net, const char *name, int32_t expected,
                        const char *hint)
{
    boucle_log *log;
    int32_t city;
    assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
    assert_int_equal(boucle_network_find_city(net, name, log, &city),
                     *hint ? BOUCLE_UNKNOWN_CITY : BOUCLE_OK);
    assert_int_equal(city, expected);
    assert_non_null(strstr(boucle_log_message(log), hint));
    boucle_log_free(log);
}

static void cities_are_found_by_name(void **state)
{
    (void)state;
    boucle_network *net;
    assert_int_equal(boucle_network_new(3, &net), BOUCLE_OK);
    assert_city(net, " 2", 2, "");
    assert_city(net, "3", NO_CITY, "from 0 to 2");
    assert_null(boucle_network_city_name(net, 0));
    assert_int_equal(
        boucle_network_set_names(net, (const char *[]){"Orléans", "Washington, DC", "Gießen"}),
        BOUCLE_OK);
    assert_city(net, "ORLE\u0301ANS\u00a0", 0, "");
    assert_city(net, "washington, dc", 1, "");
    assert_city(net, "GIESSEN", 2, "");
    assert_city(net, "Orleans", NO_CITY, "mean \"Orléans\"");
    assert_city(net, "Washington", NO_CITY, "mean \"Washington, DC\"");
    assert_city(net, "Orlaens", NO_CITY, "mean \"Orléans\"");
    assert_city(net, "Wash", NO_CITY, "mean \"Washington, DC\"");
    assert_city(net, "Giessen (Hessen)", NO_CITY, "mean \"Gießen\"");
    assert_city(net, "Boston", NO_CITY, "no name like it");
    assert_city(net, "Essen", NO_CITY, "no name like it");
    assert_city(net, "", NO_CITY, "no name like it");
    assert_city(net, "Gi\xff\x1b", NO_CITY, "\"Gi??\"");
    assert_int_equal(boucle_network_set_names(net, (const char *[]){"a", "b", "a"}),
                     BOUCLE_BAD_ARGUMENT);
    assert_string_equal(boucle_network_city_name(net, 2), "Gießen");
    assert_int_equal(boucle_network_set_names(net, (const char *[]){"é", "É", "e\u0301"}),
                     BOUCLE_OK);
    assert_city(net, "É", 1, "");
    assert_city(net, "e\u0301", 2, "");
    boucle_network_free(net);
}

static void places_are_checked(void **state)
{
    (void)state;
    boucle_network *net;
    assert_int_equal(boucle_network_new(2, &net), BOUCLE_OK);
    assert_int_equal(
        boucle_network_set_places(net, BOUCLE_GLOBE, (double[]){0, 0}, (double[]){0, 91}),
        BOUCLE_BAD_ARGUMENT);
    assert_int_equal(
        boucle_network_set_places(net, BOUCLE_PLANE, (double[]){1, 2}, (double[]){91, NAN}),
        BOUCLE_OK);
    assert_true(net->x[0] == 1 && net->y[0] == 91 && isnan(net->x[1]));
    boucle_network_free(net);
}

static void points_and_floats(void **state)
{
    (void)state;
    const double x[] = {0, 2}, y[] = {0, 3}, z[] = {0, 6}, beyond_the_pole[] = {0, 91};
    boucle_network *net;
    boucle_result *result;
    assert_int_equal(boucle_network_from_points(2, BOUCLE_PLANE, x, y, z, NULL, &net), BOUCLE_OK);
    assert_int_equal(boucle_solve(net, NULL, NULL, &result), BOUCLE_OK);
    char length[32];
    boucle_network_format_length(net, boucle_result_length(result), length, sizeof length);
    assert_string_equal(length, "14");
    boucle_result_free(result);
    boucle_network_free(net);
    assert_int_equal(boucle_network_from_points(2, BOUCLE_GLOBE, x, y, z, NULL, &net),
                     BOUCLE_BAD_ARGUMENT);
    assert_int_equal(
        boucle_network_from_points(2, BOUCLE_GLOBE, x, beyond_the_pole, NULL, NULL, &net),
        BOUCLE_BAD_ARGUMENT);
    assert_null(net);

    const float lengths[] = {NAN, 0.1F, 2.5F, 0};
    assert_int_equal(
        boucle_network_from_buffer(2, 0, NULL, NULL, BOUCLE_FLOAT, lengths, NULL, NULL, NULL, &net),
        BOUCLE_OK);
    assert_network(net, "0>1 0.1, 1>0 2.5");
    boucle_network_free(net);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arcs_one_by_one),       cmocka_unit_test(arcs_from_arrays),
        cmocka_unit_test(real_lengths),          cmocka_unit_test(doubles_give_their_decimals_back),
        cmocka_unit_test(lengths_are_formatted), cmocka_unit_test(cities_are_found_by_name),
        cmocka_unit_test(places_are_checked),    cmocka_unit_test(arrays_are_guarded),
        cmocka_unit_test(points_and_floats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
