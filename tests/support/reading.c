#include "support/reading.h"

#include "network/rows.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { TEXT_SIZE = 4096 };

__attribute__((format(printf, 3, 4))) static void append(char *text, size_t size,
                                                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), size - strlen(text), format, arguments);
    va_end(arguments);
}

static void append_city(const boucle_network *net, int32_t city, char *text, size_t size)
{
    if (net->names)
        append(text, size, "%s", boucle_network_city_name(net, city));
    else
        append(text, size, "%d", net->first_number + city);
}

void describe_network(const boucle_network *net, char *text, size_t size)
{
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    assert_int_equal(network_index(&net->arcs, &r, &indexed), BOUCLE_OK);
    const network *g = &indexed.view;
    snprintf(text, size, "%s:", net->format ? net->format : "built");
    const char *comma = "";
    for (int32_t from = 0; from < g->city_count; from++) {
        for (int32_t to = g->symmetric ? from : 0; to < g->city_count; to++) {
            const int64_t length = network_length(g, from, to);
            if (length == NO_ARC) continue;
            assert_true((uint64_t)llabs(length) <= net->longest);
            char number[BOUCLE_LENGTH_SIZE];
            boucle_network_format_length(net, length, number, sizeof number);
            append(text, size, "%s ", comma);
            append_city(net, from, text, size);
            append(text, size, g->symmetric ? "-" : ">");
            append_city(net, to, text, size);
            append(text, size, " %s", number);
            comma = ",";
        }
    }
    if (!*comma) append(text, size, " %d without arcs", g->city_count);
    network_free(&indexed.owned);
}

void set_reading_options(boucle_reader *reader, const char *options)
{
    char copy[256], *rest;
    snprintf(copy, sizeof copy, "%s", options ? options : "");
    for (char *name = strtok_r(copy, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(name, '=');
        if (value) *value++ = '\0';
        assert_int_equal(boucle_reader_set(reader, name, value, NULL), BOUCLE_OK);
    }
}

boucle_network *network_from_text(const char *text, const char *options)
{
    boucle_reader *reader;
    boucle_network *net;
    assert_int_equal(boucle_reader_from_memory(text, strlen(text), &reader), BOUCLE_OK);
    set_reading_options(reader, options);
    assert_int_equal(boucle_read_network(reader, NULL, &net), BOUCLE_OK);
    assert_non_null(net);
    boucle_reader_free(reader);
    return net;
}

bool has_note(const boucle_log *log, const char *part)
{
    for (size_t i = 0; i < boucle_log_note_count(log); i++)
        if (strstr(boucle_log_note(log, i), part)) return true;
    return false;
}

typedef struct dribble {
    const char *at, *end;
    size_t step;
} dribble;

static ptrdiff_t read_dribble(void *user, void *buffer, size_t size)
{
    dribble *d = user;
    if (size > d->step) size = d->step;
    if (size > (size_t)(d->end - d->at)) size = (size_t)(d->end - d->at);
    memcpy(buffer, d->at, size);
    d->at += size;
    return (ptrdiff_t)size;
}

static bool is_expected(const reading_case *c, const char *seen, const boucle_log *log)
{
    if (c->note && (*c->note ? !has_note(log, c->note) : boucle_log_note_count(log) > 0))
        return false;
    if (c->expected[0] != '!') return strcmp(seen, c->expected) == 0;
    const size_t line_size = strcspn(c->expected, " ") + 1;
    return strncmp(seen, c->expected, line_size) == 0 && strstr(seen, c->expected + line_size);
}

static bool reads_as_expected(const reading_case *c, size_t size, size_t step)
{
    dribble source = {c->input, c->input + size, step};
    boucle_reader *reader;
    boucle_log *log;
    assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
    assert_int_equal(boucle_reader_new(read_dribble, &source, &reader), BOUCLE_OK);
    set_reading_options(reader, c->options);
    char seen[TEXT_SIZE] = "", one[TEXT_SIZE];
    boucle_error error;
    for (boucle_network *net; !(error = boucle_read_network(reader, log, &net)) && net;) {
        describe_network(net, one, sizeof one);
        append(seen, sizeof seen, "%s%s", *seen ? "; " : "", one);
        boucle_network_free(net);
    }
    if (error)
        snprintf(seen, sizeof seen, "!%d %s", (int)boucle_log_line(log), boucle_log_message(log));
    const bool right = is_expected(c, seen, log);
    if (!right)
        print_error("input:\n%.400s\nexpected %s\nbut got  %s\n", c->input, c->expected, seen);
    for (size_t i = 0; !right && i < boucle_log_note_count(log); i++)
        print_error("note: %s\n", boucle_log_note(log, i));
    boucle_reader_free(reader);
    boucle_log_free(log);
    return right;
}

/* All at once, and a byte at a time as a slow pipe gives it. */
static bool reads_both_ways(const reading_case *c, size_t size)
{
    return reads_as_expected(c, size, SIZE_MAX) && reads_as_expected(c, size, 1);
}

void check_reading(const reading_case *c, size_t size)
{
    assert_true(reads_both_ways(c, size));
}

void check_readings(const reading_case *cases, size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) wrong += !reads_both_ways(&cases[i], strlen(cases[i].input));
    assert_int_equal(wrong, 0);
}

size_t gzip_bytes(const void *bytes, size_t size, void *packed, size_t room)
{
    z_stream z = {.next_in = (Bytef *)bytes,
                  .avail_in = (uInt)size,
                  .next_out = packed,
                  .avail_out = (uInt)room};
    assert_int_equal(deflateInit2(&z, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    assert_int_equal(deflate(&z, Z_FINISH), Z_STREAM_END);
    deflateEnd(&z);
    return z.total_out;
}
