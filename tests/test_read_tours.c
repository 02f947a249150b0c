/* Tours, lists of cities and places. */
#include "support/reading.h"
#include "support/testing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define NAMED "from;to;km\nPau;Le Mans;1\nLe Mans;Rome, GA;2\nRome, GA;Pau;3\n"
#define NUMBERED "3 3\n0 1 1\n1 2 1\n2 0 1\n"

typedef boucle_error list_reader(boucle_reader *, const boucle_network *, boucle_log *, size_t *,
                                 int32_t **);

/* `expected` is the cities as digits, or a part of the message. */
static void check_list(list_reader *read, const boucle_network *net, const char *text,
                       const char *expected)
{
    boucle_reader *reader;
    boucle_log *log;
    size_t count;
    int32_t *cities;
    char seen[16] = "";
    assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
    assert_int_equal(boucle_reader_from_memory(text, strlen(text), &reader), BOUCLE_OK);
    const boucle_error error = read(reader, net, log, &count, &cities);
    for (size_t i = 0; i < count && i < sizeof seen - 1; i++) seen[i] = (char)('0' + cities[i]);
    if (expected[0] > '9' ? !error || !strstr(boucle_log_message(log), expected)
                          : strcmp(seen, expected))
        fail_msg("%s\ngave \"%s\" %s", text, seen, boucle_log_message(log));
    boucle_cities_free(cities);
    boucle_reader_free(reader);
    boucle_log_free(log);
}

static void tours_of_named_cities(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"\ufeffle mans\r\n\r\nRome, GA\r\nPau \r\n", "120"},
        {"city\n\"Rome, GA\"\nPau\n", "20"},
        {"Pau -> Rome, GA -> Le Mans -> Pau", "0210"},
        {"Le Mans, \"Rome, GA\", Pau\n", "120"},
        {"[\"Pau\",\n \"Le Mans\"]", "01"},
        {"{\"case\":1,\"tour\":[\"Rome, GA\",\"\\u0050au\"],\"length\":0.3}\n", "20"},
        {"stage;from;to;length;total\n1;Pau;Le Mans;1,5;1,5\n2;Le Mans;Pau;1;2,5\n", "01"},
        {"stage,from,to,length,total\n1,Pau,Le Mans,1,1\n2,Le Mans,\"Rome, GA\",2,3\n", "012"},
        {"NAME : x\nTYPE : TOUR\nTOUR_SECTION\n3 1\n2\n-1\nEOF\n", "201"},
        {"Pau\nLe Mnas\n", "did you mean \"Le Mans\""},
        {"stage,from,to\n1,Pau,Le Mans\n2,Pau,Le Mans\n", "does not end"},
        {"{\"status\":\"infeasible\"}", "no list of cities"},
        {"{\"tour\":[\"Pau\"", "cut off"},
        {"{\"tour\":[}", "malformed"},
        {"TOUR_SECTION\n1 4\n", "out of range"},
        {"TYPE: TSP\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n", "no TOUR_SECTION"},
        {"\n", "no cities"},
    };
    boucle_network *net = network_from_text(NAMED, NULL);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_list(boucle_read_tour, net, cases[i][0], cases[i][1]);
    check_list(boucle_read_cities, net, "Rome, GA\nPAU\n", "20");
    check_list(boucle_read_cities, net, "Pau, Le Mans\n", "unknown city");
    boucle_network_free(net);
}

static void tours_of_numbered_cities(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"0 2 1\n", "021"},
        {"0,2,\n1,0\n", "0210"},
        {"2\n0\n1\n-1\nEOF\n", "201"},
        {"TOUR_SECTION\n1 3 2 -1\n", "021"},
        {"{\"case\":1,\"tour\":[0,1,2]}\n{\"case\":2,\"tour\":[0,2,1]}\n", "021"},
        {"{\"case\":1,\"tour\":[0,1,2]}", "012"},
        {"{\"case\":1,\"tour\":[0]}{\"case\":3,\"tour\":[0]}", "no answer to case 2"},
        {"1 2 3", "numbered from 0 to 2"},
        {"[0, 1.5]", "unknown city"},
    };
    boucle_network *net = network_from_text(NUMBERED, NULL);
    net->case_number = 2;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_list(boucle_read_tour, net, cases[i][0], cases[i][1]);
    boucle_network_free(net);
}

static bool append_bytes(void *user, const void *bytes, size_t size)
{
    strncat(user, bytes, size);
    return true;
}

static void written_tours_are_read_back(void **state)
{
    (void)state;
    static const char *const names[] = {"=1+1",     "'=1+1", "a,\"b\";c", "two\nlines",
                                        "\x1b[31m", " -x ",  "# \\x41",   "é\u202e"};
    static const int32_t from[] = {0, 1, 2, 3, 4, 5, 6, 7}, to[] = {1, 2, 3, 4, 5, 6, 7, 0};
    static const int64_t lengths[8] = {0};
    boucle_network *net;
    boucle_result *result;
    assert_int_equal(boucle_network_from_arcs(8, 8, from, to, lengths, NULL, &net), BOUCLE_OK);
    assert_int_equal(boucle_network_set_names(net, names), BOUCLE_OK);
    assert_int_equal(boucle_check(net, NULL, from, 8, NULL, &result), BOUCLE_OK);
    for (const char *separator = ",;\t|: "; *separator; separator++) {
        net->separator = *separator;
        char text[2048] = "";
        assert_int_equal(
            boucle_write_result(net, result, BOUCLE_FORM_CSV, append_bytes, text, NULL), BOUCLE_OK);
        check_list(boucle_read_tour, net, text, "01234567");
    }
    boucle_result_free(result);
    assert_int_equal(boucle_solve(net, NULL, NULL, &result), BOUCLE_OK);
    for (int i = 0; i < 2; i++) {
        char text[2048] = "";
        const boucle_form form = i ? BOUCLE_FORM_JSON : BOUCLE_FORM_TSPLIB;
        assert_int_equal(boucle_write_result(net, result, form, append_bytes, text, NULL),
                         BOUCLE_OK);
        check_list(boucle_read_tour, net, text, "01234567");
    }
    boucle_result_free(result);
    boucle_network_free(net);
}

static boucle_error read_places(boucle_network *net, const char *text, boucle_log *log)
{
    boucle_reader *reader;
    assert_int_equal(boucle_reader_from_memory(text, strlen(text), &reader), BOUCLE_OK);
    const boucle_error error = boucle_read_places(reader, net, log);
    boucle_reader_free(reader);
    return error;
}

static void places(void **state)
{
    (void)state;
    boucle_log *log;
    assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
    boucle_network *net = network_from_text(NAMED, NULL);
    assert_int_equal(
        read_places(net, "name,town,lat,lon\nx,le mans,48,0.25\ny,Oslo,60,11\nz,Pau,43,-0.5\n",
                    log),
        BOUCLE_OK);
    assert_true(net->surface == BOUCLE_GLOBE && net->x[0] == -0.5 && net->y[1] == 48 &&
                isnan(net->x[2]));
    assert_true(has_note(log, "\"Rome, GA\""));
    assert_int_equal(read_places(net, "name,x,y\nPau,1,2\nLe Mans,3,oops\n", log),
                     BOUCLE_BAD_INPUT);
    assert_int_equal(read_places(net, "name,x,y\nOslo,1,2\n", log), BOUCLE_BAD_INPUT);
    assert_true(net->surface == BOUCLE_GLOBE && net->x[0] == -0.5);
    boucle_network_free(net);

    net = network_from_text("p sp 2 1\na 1 2 5\n", NULL);
    assert_int_equal(
        read_places(net, "c x\np aux sp co 2\nv 2 -73500000 41000000\nv 1 -74000000 40250000\n",
                    log),
        BOUCLE_OK);
    assert_true(net->surface == BOUCLE_GLOBE && net->x[1] == -73.5 && net->y[0] == 40.25);
    assert_int_equal(read_places(net, "p aux sp co 2\nv 1 3 4\nv 2 5 6\n", log), BOUCLE_OK);
    assert_true(net->surface == BOUCLE_PLANE && net->x[1] == 5);
    assert_int_equal(read_places(net, "x,y\n7,8\n9,10\n", log), BOUCLE_OK);
    assert_true(net->x[0] == 7 && net->y[1] == 10);
    assert_int_equal(read_places(net, "p aux sp co 3\nv 3 0 0\n", log), BOUCLE_BAD_INPUT);
    assert_int_equal(read_places(net, "p aux sp co 2\nv 0 1 1\nv 1 2 2\n", log), BOUCLE_BAD_INPUT);
    assert_int_equal(
        read_places(net, "p aux sp co 3\nv 1 -500000 500000\nv 2 0 0\nv 3 0 6000000\n", log),
        BOUCLE_OK);
    assert_true(net->surface == BOUCLE_GLOBE && net->x[0] == -0.5 && net->y[1] == 0);
    assert_true(has_note(log, "no city for 1 of the places, first of all on line 4"));
    boucle_network_free(net);
    boucle_log_free(log);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tours_of_named_cities),
        cmocka_unit_test(tours_of_numbered_cities),
        cmocka_unit_test(written_tours_are_read_back),
        cmocka_unit_test(places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
