/* The steps of one job, which web/src/worker.ts takes in turn. Each job has a fresh instance of the
 * module, so the handles are never freed. A file is named after its role, such as "hours". */
#include "report.h"
#include "watch.h"

#include <string.h>

#define EXPORTED __attribute__((used))

static boucle_cancel_fn *must_stop;
static boucle_log *job_log;
static boucle_options *options;
static boucle_reader *reader;
static boucle_network *network, *times;
static boucle_result *result;
static int64_t case_count;

EXPORTED boucle_error page_start(boucle_write_fn *write, boucle_cancel_fn *cancel)
{
    report_write = write;
    must_stop = cancel;
    if (boucle_log_new(&job_log) || boucle_options_new(&options)) return BOUCLE_NO_MEMORY;
    boucle_options_set_cancel(options, cancel, NULL);
    return BOUCLE_OK;
}

EXPORTED void page_report_log(boucle_error error)
{
    report_log(job_log, error);
}

EXPORTED boucle_error page_open(const char *file)
{
    boucle_reader_free(reader);
    const boucle_error error = boucle_reader_from_path(file, job_log, &reader);
    if (!error) boucle_reader_set_cancel(reader, must_stop, NULL);
    return error;
}

EXPORTED boucle_error page_set(const char *option, const char *value)
{
    return boucle_reader_set(reader, option, value, job_log);
}

EXPORTED boucle_error page_read_input(int case_number)
{
    boucle_error error = BOUCLE_OK;
    for (int i = 0; i < case_number && !error; i++) {
        boucle_network_free(network);
        boucle_log_clear(job_log);
        error = boucle_read_network(reader, job_log, &network);
    }
    case_count = boucle_reader_case_count(reader);
    return error || network ? error : BOUCLE_BAD_INPUT;
}

EXPORTED boucle_error page_read_places(void)
{
    return boucle_read_places(reader, network, job_log);
}

EXPORTED boucle_error page_read_stops(void)
{
    size_t count;
    int32_t *cities;
    const boucle_error error = boucle_read_stops(reader, network, job_log, &count, &cities);
    return error ? error : boucle_options_set_stops(options, cities, count);
}

EXPORTED boucle_error page_read_times(void)
{
    return boucle_read_network(reader, job_log, &times);
}

EXPORTED boucle_error page_read_hours(bool has_table, const char *depart, const char *stay,
                                      const char *speed, const char *time_unit)
{
    const boucle_timing timing = {depart, stay, speed, time_unit, times};
    return boucle_read_hours(has_table ? reader : NULL, network, &timing, options, job_log);
}

EXPORTED boucle_error page_describe(void)
{
    report_network(network, case_count);
    return boucle_write_info(network, BOUCLE_FORM_JSON, report_write, NULL, job_log);
}

EXPORTED boucle_error page_set_shape(bool open, bool revisit)
{
    boucle_options_set_open(options, open);
    boucle_options_set_revisit(options, revisit);
    return BOUCLE_OK;
}

/* `option` is "start", "end", "skip" or, with a later city, "before". */
EXPORTED boucle_error page_ask(const char *option, const char *name, const char *later_name)
{
    int32_t city, later = BOUCLE_NO_CITY;
    boucle_error error = boucle_network_find_city(network, name, job_log, &city);
    if (!error && later_name)
        error = boucle_network_find_city(network, later_name, job_log, &later);
    if (error) return error;
    if (!strcmp(option, "before")) return boucle_options_add_before(options, city, later);
    if (!strcmp(option, "skip")) return boucle_options_skip_city(options, city);
    (strcmp(option, "end") ? boucle_options_set_start : boucle_options_set_end)(options, city);
    return BOUCLE_OK;
}

/* `proof` is the file to write one to, or NULL. */
EXPORTED boucle_error page_solve(const char *proof)
{
    boucle_options_set_progress(options, report_progress, network);
    if (!proof) watch_search(network);
    boucle_error error = boucle_options_set_proof(options, proof);
    if (!error) error = boucle_solve(network, options, job_log, &result);
    if (!error) error = boucle_result_save_error(result);
    if (!error && !proof) report_result(network, result);
    return error;
}

EXPORTED boucle_error page_verify(void)
{
    const boucle_error error = boucle_verify(network, options, reader, job_log, &result);
    if (!error) report_result(network, result);
    return error;
}

EXPORTED boucle_error page_write(boucle_form form, boucle_write_fn *write)
{
    return boucle_write_result(network, result, form, write, NULL, job_log);
}
