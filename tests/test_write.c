/* What the program cannot easily be made to write. tests/test_forms.py has the rest. */
#include "support/testing.h"
#include "write/forms.h"

typedef struct capture {
    char text[1 << 12];
    size_t size;
} capture;

static bool keep(void *user, const void *bytes, size_t size)
{
    capture *c = user;
    assert_true(c->size + size < sizeof c->text);
    memcpy(c->text + c->size, bytes, size);
    c->size += size;
    c->text[c->size] = '\0';
    return true;
}

/* Takes as many writes as `user` counts, and must not be asked again after it has refused one. */
static bool refuse_later(void *user, const void *bytes, size_t size)
{
    (void)bytes, (void)size;
    int *left = user;
    assert_true(*left >= 0);
    return (*left)-- > 0;
}

static boucle_network *ring(int32_t city_count)
{
    boucle_network *net;
    assert_int_equal(boucle_network_new(city_count, &net), BOUCLE_OK);
    assert_int_equal(described_start_places(net, BOUCLE_PLANE), BOUCLE_OK);
    for (int32_t city = 0; city < city_count; city++) {
        assert_int_equal(boucle_network_add_arc(net, city, (city + 1) % city_count, 40), BOUCLE_OK);
        net->x[city] = cos(city) * 1e308;
        net->y[city] = sin(city) * 1e308;
    }
    return net;
}

static boucle_result *solved(const boucle_network *net)
{
    boucle_result *result;
    assert_int_equal(boucle_solve(net, NULL, NULL, &result), BOUCLE_OK);
    return result;
}

static void assert_writes(const boucle_network *net, const boucle_result *result, boucle_form form,
                          const char *expected)
{
    capture c = {0};
    assert_int_equal(boucle_write_result(net, result, form, keep, &c, NULL), BOUCLE_OK);
    assert_string_equal(c.text, expected);
}

static void an_unfinished_proof_is_never_a_bare_number(void **state)
{
    (void)state;
    boucle_network *net = ring(3);
    boucle_result *r = solved(net);
    assert_writes(net, r, BOUCLE_FORM_LENGTH, "120\n");

    r->status = BOUCLE_FEASIBLE, r->stop = BOUCLE_STOPPED_BY_MEMORY, r->bound = 118;
    assert_writes(net, r, BOUCLE_FORM_LENGTH, "between 118 and 120\n");
    assert_writes(net, r, BOUCLE_FORM_STATUS,
                  "feasible: length 120, a closed tour of 3 cities; the shortest is at least 118 "
                  "(gap 1.67%); stopped for lack of memory\n");
    r->bound = BOUCLE_NO_BOUND;
    assert_writes(net, r, BOUCLE_FORM_LENGTH, "unknown\n");

    r->status = BOUCLE_UNKNOWN, r->stop = BOUCLE_STOPPED_BY_WORK, r->bound = -118;
    r->length = BOUCLE_NO_TOUR, r->tour_count = r->stage_count = 0, r->seconds = 0.25;
    assert_writes(net, r, BOUCLE_FORM_LENGTH, "at least -118\n");
    assert_writes(net, r, BOUCLE_FORM_JSON,
                  "{\"case\":1,\"status\":\"unknown\",\"stopped\":\"work-limit\",\"bound\":-118,"
                  "\"seconds\":0.25}\n");
    assert_writes(net, r, BOUCLE_FORM_CSV, "");
    assert_writes(net, r, BOUCLE_FORM_TSPLIB, "");
    boucle_result_free(r);
    boucle_network_free(net);
}

static void a_refused_write_ends_every_form(void **state)
{
    (void)state;
    boucle_network *net = ring(1200);
    boucle_result *result = solved(net);
    for (boucle_form form = BOUCLE_FORM_LENGTH; form <= BOUCLE_FORM_STATUS; form++) {
        const bool one_line = form == BOUCLE_FORM_LENGTH || form == BOUCLE_FORM_STATUS;
        int left = one_line ? 0 : 1;
        boucle_log *log;
        assert_int_equal(boucle_log_new(&log), BOUCLE_OK);
        assert_int_equal(boucle_write_result(net, result, form, refuse_later, &left, log),
                         BOUCLE_WRITE_FAILED);
        assert_string_equal(log->message, "writing failed");
        boucle_log_free(log);
    }
    assert_int_equal(boucle_write_info(net, BOUCLE_FORM_JSON, refuse_later, &(int){0}, NULL),
                     BOUCLE_WRITE_FAILED);
    boucle_result_free(result);
    boucle_network_free(net);
}

static void what_does_not_fit_together_is_refused(void **state)
{
    (void)state;
    boucle_network *large = ring(4), *small;
    assert_int_equal(boucle_network_new(1, &small), BOUCLE_OK);
    boucle_result *of_large = solved(large), *of_small = solved(small);
    capture c = {0};
    const boucle_error errors[] = {
        boucle_write_result(small, of_large, BOUCLE_FORM_TEXT, keep, &c, NULL),
        boucle_write_result(small, of_small, BOUCLE_FORM_GEOJSON, keep, &c, NULL),
        boucle_write_result(small, of_small, (boucle_form)(BOUCLE_FORM_SOL + 1), keep, &c, NULL),
        boucle_write_result(small, NULL, BOUCLE_FORM_TEXT, keep, &c, NULL),
        boucle_write_info(small, BOUCLE_FORM_SVG, keep, &c, NULL),
    };
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        assert_int_equal(errors[i], BOUCLE_BAD_ARGUMENT);
    assert_int_equal(c.size, 0);
    boucle_result_free(of_large);
    boucle_result_free(of_small);
    boucle_network_free(large);
    boucle_network_free(small);
}

static void reals_are_rounded_and_trimmed(void **state)
{
    (void)state;
    capture c = {0};
    output out;
    output_start(&out, keep, &c);
    put_reals(&out, "# # # # # ", 0.0, -0.04, 9.96, -2.25, 1e20);
    put_real(&out, 0.0000101, 6);
    put_char(&out, ' ');
    put_integer(&out, INT64_MIN);
    assert_int_equal(output_finish(&out), BOUCLE_OK);
    assert_string_equal(c.text, "0 0 10 -2.3 100000000000000000000 0.00001 -9223372036854775808");
}

static void broken_and_unprintable_text_is_made_harmless(void **state)
{
    (void)state;
    const char *text = "\xff<\n\xc2\x9b\xef\xbf\xbf\xe2\x82";
    capture c = {0};
    output out;
    output_start(&out, keep, &c);
    put_xml(&out, text);
    put_json_string(&out, text);
    assert_int_equal(output_finish(&out), BOUCLE_OK);
    assert_string_equal(c.text, "\ufffd&lt;\\x0a\\u009b\\uffff\ufffd\ufffd"
                                "\"\ufffd<\\u000a\\u009b\\uffff\ufffd\ufffd\"");
    assert_int_equal(plain_width(text), 1 + 1 + 4 + 6 + 6 + 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unfinished_proof_is_never_a_bare_number),
        cmocka_unit_test(a_refused_write_ends_every_form),
        cmocka_unit_test(what_does_not_fit_together_is_refused),
        cmocka_unit_test(reals_are_rounded_and_trimmed),
        cmocka_unit_test(broken_and_unprintable_text_is_made_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
