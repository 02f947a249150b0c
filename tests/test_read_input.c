/* What all formats share: encodings, gzip, limits, pipes, cancelling and the reader's handle. */
#include "support/reading.h"
#include "support/testing.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* One sample of each format. Their only letter beyond ASCII is é. */
static const reading_case samples[] = {
    {.input = "2\n2 2\n0 1 5\n1 0 6\n2 1\n1 0 7\n", "contest: 0>1 5, 1>0 6; contest: 1>0 7"},
    {.input = "NAME: é\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 "
              "0\n2 3 4\n",
     "tsplib: 1-2 5"},
    {.input = "c é\np sp 2 2\na 1 2 5\na 2 1 6\n", "dimacs: 1>2 5, 2>1 6"},
    {.input = "départ,arrivée,km\nRé,Pau,1.5\nPau,Ré,2\n", "arcs: Ré>Pau 1.5, Pau>Ré 2"},
    {.input = ";Ré;Pau\nRé;0;1,5\nPau;2;0\n", "matrix: Ré>Pau 1.5, Pau>Ré 2"},
    {.input = "name\tx\ty\nRé\t0\t0\nPau\t3\t4\n", "points: Ré-Pau 5"},
};

typedef enum encoding { UTF_8, WINDOWS_1252, UTF_16_LE, UTF_16_BE, ENCODING_COUNT } encoding;

static size_t put_character(char *out, unsigned c, encoding e)
{
    if (e == UTF_8 && c >= 0x80) return (size_t)sprintf(out, "%s", c == 0xe9 ? "é" : "\ufeff");
    out[e == UTF_16_BE] = (char)(c & 0xff);
    if (e < UTF_16_LE) return 1;
    out[e == UTF_16_LE] = (char)(c >> 8);
    return 2;
}

static size_t save_again(const char *text, encoding e, bool mark, const char *line_end,
                         bool ends_last_line, char *out)
{
    size_t size = mark && e != WINDOWS_1252 ? put_character(out, 0xfeff, e) : 0;
    for (; *text; text++) {
        if (*text != '\n')
            size += put_character(out + size, *text == "é"[0] ? 0xe9 : (unsigned)*text, e);
        else if (text[1] || ends_last_line)
            for (const char *c = line_end; *c; c++)
                size += put_character(out + size, (unsigned)*c, e);
        text += *text == "é"[0];
    }
    return size;
}

static void saved_again_in_every_way(void **state)
{
    (void)state;
    static const char *const line_ends[] = {"\n", "\r\n", "\r", " \n\n"};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        for (int way = 0; way < 32 * ENCODING_COUNT; way++) {
            char text[1024], packed[1024];
            size_t size = save_again(samples[i].input, way / 32, way & 1, line_ends[way >> 3 & 3],
                                     way & 2, text);
            if (way & 4) size = gzip_bytes(text, size, packed, sizeof packed);
            check_reading(&(reading_case){.input = way & 4 ? packed : text, samples[i].expected},
                          size);
        }
    }
}

static void gzip_joined_or_damaged(void **state)
{
    (void)state;
    char packed[256] = {0};
    const size_t first = gzip_bytes("A,B,1\nB,", 8, packed, sizeof packed);
    const size_t size = first + gzip_bytes("A,2\n", 4, packed + first, sizeof packed - first);
    check_reading(&(reading_case){.input = packed, "arcs: A>B 1, B>A 2"}, size);
    check_reading(&(reading_case){.input = packed, "arcs: A>B 1, B>A 2"}, size + 20);
    check_reading(&(reading_case){.input = packed, "!0 cut off"}, size - 1);
    for (size_t zeros = 0; zeros < 2; zeros++) {
        memcpy(packed + size + 4 * zeros, "B,A,1\n", 7);
        check_reading(&(reading_case){packed, "arcs: A>B 1, B>A 2", NULL, "end of the gzip data"},
                      size + 10);
        memset(packed + size, 0, 20);
    }
    check_reading(&(reading_case){.input = packed, "!0 cut off"}, first + 1);
    packed[size - 6] ^= 1; /* in the checksum */
    check_reading(&(reading_case){.input = packed, "!0 damaged"}, size);
}

static void gzip_is_checked_past_the_keyword_eof(void **state)
{
    (void)state;
    char text[2048], packed[512];
    const int start = snprintf(text, sizeof text, "%sEOF\n", samples[1].input);
    for (size_t i = (size_t)start; i < sizeof text; i++) text[i] = i % 2 ? 'x' : '\n';
    const size_t size = gzip_bytes(text, sizeof text, packed, sizeof packed);
    packed[size - 6] ^= 1;
    check_reading(&(reading_case){.input = packed, "!0 damaged"}, size);
}

static void other_files_are_named(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {.input = "PK\3\4xl/workbook.xml", "!0 the zip data is cut off"},
        {.input = "\xd0\xcf\x11\xe0", "!0 save the sheet as CSV"},
        {.input = "\1\2\3\4\5\6\7 binary", "!0 not a text file"},
        {.input = "{\"from\": 1}", "!1 JSON"},
        {.input = "<!DOCTYPE html>", "!1 HTML"},
        {.input = "\xff\xfez", "!0 cut-off UTF-16"},
    };
    CHECK_READINGS(cases);
    check_reading(&(reading_case){.input = "AA\0,B,1\nB,AA,2\n", "arcs: AA>B 1, B>AA 2"}, 15);
}

/* Gives `start` once, and then `repeated` without end. */
typedef struct endless {
    const char *start, *repeated;
    size_t start_size, repeated_size, given, calls_to_cancel;
} endless;

static ptrdiff_t read_endless(void *user, void *buffer, size_t size)
{
    endless *e = user;
    const bool at_start = e->given < e->start_size;
    const size_t offset = at_start ? e->given : (e->given - e->start_size) % e->repeated_size;
    const size_t left = (at_start ? e->start_size : e->repeated_size) - offset;
    if (size > left) size = left;
    memcpy(buffer, (at_start ? e->start : e->repeated) + offset, size);
    e->given += size;
    return (ptrdiff_t)size;
}

static bool cancel_in_time(void *user)
{
    endless *e = user;
    return e->calls_to_cancel && --e->calls_to_cancel == 0;
}

static boucle_error read_from_endless(endless *e)
{
    boucle_reader *reader;
    boucle_network *net;
    e->start_size = strlen(e->start);
    assert_int_equal(boucle_reader_new(read_endless, e, &reader), BOUCLE_OK);
    boucle_reader_set_cancel(reader, cancel_in_time, e);
    const boucle_error error = boucle_read_network(reader, NULL, &net);
    boucle_network_free(net);
    boucle_reader_free(reader);
    return error;
}

static void endless_input_is_refused(void **state)
{
    (void)state;
    enum { SIZE = 1 << 20 };
    char *text = malloc(SIZE), packed[4096];
    memset(text, '7', SIZE);
    endless line = {.start = "from,to,km\n", .repeated = text, .repeated_size = SIZE};
    assert_int_equal(read_from_endless(&line), BOUCLE_TOO_LARGE);
    assert_in_range(line.given, 1, 33 * SIZE);

    memset(text, '\n', SIZE);
    text[0] = 'x';
    endless bomb = {.start = "",
                    .repeated = packed,
                    .repeated_size = gzip_bytes(text, SIZE, packed, sizeof packed)};
    assert_int_equal(read_from_endless(&bomb), BOUCLE_TOO_LARGE);
    assert_in_range(bomb.given, 1, 50 * bomb.repeated_size);
    free(text);
}

static void reading_can_be_cancelled(void **state)
{
    (void)state;
    static const char *const inputs[][2] = {
        {"9 99999999\n", "0 1 2\n"},
        {"p sp 9 99999999\n", "a 1 2 3\n"},
        {"TYPE: HCP\nDIMENSION: 9\nEDGE_DATA_SECTION\n", "1 2\n"},
        {"from,to,km\n", "A,B,1\n"},
    };
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        endless e = {inputs[i][0], inputs[i][1], .repeated_size = strlen(inputs[i][1]),
                     .calls_to_cancel = 1000};
        assert_int_equal(read_from_endless(&e), BOUCLE_CANCELLED);
    }
}

/* Gives one piece a call, and fails where a pipe would wait for more. */
static ptrdiff_t read_piece(void *user, void *buffer, size_t size)
{
    const char **piece = user;
    if (!*piece) return -1;
    const int count = snprintf(buffer, size, "%s", *piece);
    *piece = NULL;
    return count;
}

static void a_case_is_read_without_waiting_for_the_next(void **state)
{
    (void)state;
    const char *piece = "3\n2 2\n0 1 5\n1 0 6\n";
    boucle_reader *reader;
    boucle_network *net;
    assert_int_equal(boucle_reader_new(read_piece, &piece, &reader), BOUCLE_OK);
    assert_null(boucle_reader_format(reader));
    for (int number = 1; number <= 2; number++) {
        assert_int_equal(boucle_read_network(reader, NULL, &net), BOUCLE_OK);
        assert_int_equal(net->case_number, number);
        assert_int_equal(net->arcs.arc_count, 3 - number);
        boucle_network_free(net);
        piece = number == 1 ? "2 1\r\n0 1 5\r\n" : NULL;
    }
    assert_string_equal(boucle_reader_format(reader), "contest");
    assert_int_equal(boucle_reader_case_count(reader), 3);
    assert_int_equal(boucle_read_network(reader, NULL, &net), BOUCLE_READ_FAILED);
    assert_int_equal(boucle_read_network(reader, NULL, &net), BOUCLE_BAD_ARGUMENT);
    boucle_reader_free(reader);
}

static void a_named_pipe_is_awaited_by_reading_and_not_by_opening(void **state)
{
    (void)state;
    char folder[] = "/tmp/boucle-XXXXXX", path[64];
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/pipe", folder);
    assert_false(mkfifo(path, 0600));
    boucle_reader *cancelled, *patient;
    boucle_network *net;
    assert_int_equal(boucle_reader_from_path(path, NULL, &cancelled), BOUCLE_OK);
    assert_int_equal(boucle_reader_from_path(path, NULL, &patient), BOUCLE_OK);
    endless e = {.calls_to_cancel = 3};
    boucle_reader_set_cancel(cancelled, cancel_in_time, &e);
    assert_int_equal(boucle_read_network(cancelled, NULL, &net), BOUCLE_CANCELLED);

    const int writer = open(path, O_WRONLY);
    assert_int_equal(write(writer, "A,B,1\nB,A,2\n", 12), 12);
    assert_false(close(writer) || unlink(path) || rmdir(folder));
    assert_int_equal(boucle_read_network(patient, NULL, &net), BOUCLE_OK);
    assert_int_equal(net->arcs.arc_count, 2);
    boucle_network_free(net);
    boucle_reader_free(cancelled);
    boucle_reader_free(patient);
}

static void options_and_paths_are_checked(void **state)
{
    (void)state;
    boucle_reader *reader;
    boucle_network *net;
    assert_int_equal(boucle_reader_from_path(SOURCE_DIR "/no such file", NULL, &reader),
                     BOUCLE_READ_FAILED);
    assert_null(reader);
    assert_int_equal(boucle_reader_from_path(SOURCE_DIR "/examples/sample.in", NULL, &reader),
                     BOUCLE_OK);
    static const char *const bad[][2] = {
        {"read", "xml"},   {"separator", "ab"}, {"decimal", NULL},   {"header", "1"},
        {"colour", "red"}, {"directed", "yes"}, {"undirected", NULL}};
    assert_int_equal(boucle_reader_set(reader, "directed", NULL, NULL), BOUCLE_OK);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_int_equal(boucle_reader_set(reader, bad[i][0], bad[i][1], NULL),
                         BOUCLE_BAD_ARGUMENT);
    assert_int_equal(boucle_read_network(reader, NULL, &net), BOUCLE_OK);
    assert_true(net->directed && net->arcs.city_count == 3);
    boucle_network_free(net);
    boucle_reader_free(reader);
}

static void details_reach_the_network(void **state)
{
    (void)state;
    boucle_network *net = network_from_text(";A;B;C\nA;0;0;9999\nB;1,5;0;2\nC;9999;3;0\n", NULL);
    assert_true(net->separator == ';' && net->decimal_mark == ',' && net->decimals == 1);
    assert_true(net->suspect_count == 2 && net->suspects[0] == 0 && net->suspects[1] == 99990);
    boucle_network_free(net);
    net = network_from_text(",A,B,C\nA,0,7,9\nB,7,0,8\nC,9,8,0\n", NULL);
    assert_int_equal(net->suspect_count, 0);
    boucle_network_free(net);
    net = network_from_text(",A,B\nA,0,0\nB,0,0\n", "missing=none");
    assert_int_equal(net->suspect_count, 0);
    boucle_network_free(net);
    net =
        network_from_text("NAME: two\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nFIXED_EDGES_SECTION\n2 "
                          "1\n-1\nNODE_COORD_SECTION\n1 48.30 2.00\n2 0 0\n",
                          NULL);
    assert_string_equal(net->title, "two");
    assert_true(net->arcs.form == FORM_COMPUTED && net->arcs.symmetric &&
                net->surface == BOUCLE_GLOBE);
    assert_true(net->fixed_count == 1 && net->fixed[0].from == 1 && net->fixed[0].to == 0);
    assert_true(net->x[0] == 2 && net->y[0] > 48.4999 && net->y[0] < 48.5001);
    boucle_network_free(net);
}

/* More rows than are sampled, and more names than stay in the cache. */
static void a_long_table_is_read_whole(void **state)
{
    (void)state;
    enum { CITIES = 30000 };
    char *text = malloc(40 * CITIES), *at = text + sprintf(text, "from;to;km\n");
    for (int i = 0; i < CITIES; i++)
        at += sprintf(at, "Città %d;CITTÀ %d;%d%s\n", i, (i + 1) % CITIES, i,
                      i == CITIES - 1 ? ",5" : "");
    boucle_network *net = network_from_text(text, NULL);
    assert_int_equal(net->arcs.city_count, CITIES);
    assert_int_equal(net->arcs.arc_count, CITIES);
    for (int i = 0; i < CITIES; i++) {
        const arc a = net->arcs.arcs[i];
        assert_true(a.from == i && a.to == (i + 1) % CITIES &&
                    a.length == 10 * i + 5 * (i == CITIES - 1));
    }
    boucle_network_free(net);
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_again_in_every_way),
        cmocka_unit_test(gzip_joined_or_damaged),
        cmocka_unit_test(gzip_is_checked_past_the_keyword_eof),
        cmocka_unit_test(other_files_are_named),
        cmocka_unit_test(endless_input_is_refused),
        cmocka_unit_test(reading_can_be_cancelled),
        cmocka_unit_test(a_case_is_read_without_waiting_for_the_next),
        cmocka_unit_test(a_named_pipe_is_awaited_by_reading_and_not_by_opening),
        cmocka_unit_test(options_and_paths_are_checked),
        cmocka_unit_test(details_reach_the_network),
        cmocka_unit_test(a_long_table_is_read_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
