#include "job.h"

#include "question.h"
#include "remarks.h"
#include "stop.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Ends the job on an error that was reported, or on reading that was stopped. */
static exit_status give_up(job *j, exit_status status)
{
    sink_flush(&j->output); /* the earlier cases are still answered */
    j->ended = true;
    if (status != STATUS_STOPPED) {
        j->failed = true;
        return status;
    }
    const bool interrupted = was_interrupted(NULL);
    if (!interrupted) complain(status, "the time limit ran out while reading");
    if (j->answer_count || j->arguments->command != COMMAND_SOLVE) return status;

    /* There is no result to write, yet a script expects its line. */
    char line[128] = "unknown\n";
    if (j->form == BOUCLE_FORM_JSON)
        snprintf(line, sizeof line,
                 "{\"case\":%" PRId64 ",\"status\":\"unknown\",\"stopped\":\"%s\",\"seconds\":0}\n",
                 j->arguments->case_number ? j->arguments->case_number : 1,
                 interrupted ? "interrupt" : "time-limit");
    if (!form_table[j->form].holds_one_case) sink_write(&j->output, line, strlen(line));
    return status;
}

static exit_status fail_case(job *j, boucle_error error)
{
    if (!sink_flush(&j->output)) return give_up(j, STATUS_SYSTEM); /* sink_close will say why */
    char name[PATH_SIZE + 32];
    snprintf(name, sizeof name, "%s: case %" PRId64, j->input.name, j->case_number);
    return give_up(j, report_error(error, j->several_cases ? name : j->input.name, j->log));
}

static void put_case_heading(const job *j, boucle_write_fn *write, void *user, const char *end)
{
    if (!j->several_cases) return;
    char heading[40];
    const int size = snprintf(heading, sizeof heading, "case %" PRId64 "%s", j->case_number, end);
    write(user, heading, (size_t)size);
}

static void start_answer(job *j, const char *heading_end)
{
    if (j->form == BOUCLE_FORM_TEXT && j->answer_count) sink_write(&j->output, "\n", 1);
    if (j->form == BOUCLE_FORM_TEXT) put_case_heading(j, sink_write, &j->output, heading_end);
    j->answer_count++;
}

static exit_status describe_case(job *j)
{
    start_answer(j, "\n");
    const boucle_error error =
        boucle_write_info(j->network, j->form, sink_write, &j->output, j->log);
    return error ? fail_case(j, error) : STATUS_OK;
}

static boucle_error print_result(job *j, const boucle_result *result)
{
    start_answer(j, ": ");
    boucle_error error =
        boucle_write_result(j->network, result, j->form, sink_write, &j->output, j->log);
    if (j->output.is_terminal) sink_flush(&j->output);
    if (error || (!form_table[j->form].holds_one_case && !j->arguments->value[OPTION_OUTPUT]))
        return error;
    put_case_heading(j, write_to_stderr, NULL, ": ");
    return boucle_write_result(j->network, result, BOUCLE_FORM_STATUS, write_to_stderr, NULL,
                               j->log);
}

static boucle_error print_stats(job *j, const boucle_result *result)
{
    sink_flush(&j->output);
    put_case_heading(j, write_to_stderr, NULL, "\n");
    return boucle_write_result(j->network, result, BOUCLE_FORM_STATS, write_to_stderr, NULL,
                               j->log);
}

static exit_status status_of(job *j, const boucle_result *result)
{
    if (boucle_result_save_error(result)) {
        sink_flush(&j->output);
        return complain(STATUS_SYSTEM, "%s", boucle_log_message(j->log));
    }
    switch (boucle_result_stop(result)) {
    case BOUCLE_STOPPED_BY_TIME:
    case BOUCLE_STOPPED_BY_CANCEL:
        j->ended = true;
        return STATUS_STOPPED;
    case BOUCLE_STOPPED_BY_WORK:
    case BOUCLE_STOPPED_BY_OPEN_PARTS:
        return STATUS_STOPPED;
    case BOUCLE_STOPPED_BY_MEMORY:
        sink_flush(&j->output);
        return complain(STATUS_SYSTEM, "out of memory before the proof was finished");
    default:
        if (j->arguments->command == COMMAND_WORK) return STATUS_OK;
        return boucle_result_length(result) == BOUCLE_NO_TOUR ? STATUS_NO_TOUR : STATUS_OK;
    }
}

static exit_status finish_case(job *j, boucle_error error, boucle_result *result)
{
    for (const boucle_result *each = result; !error && each; each = boucle_result_next(each))
        error = print_result(j, each);
    if (!error && j->arguments->value[OPTION_STATS]) error = print_stats(j, result);
    print_notes(j, j->input.name);
    const exit_status status = error ? fail_case(j, error) : status_of(j, result);
    boucle_result_free(result);
    return status;
}

/* Prints the oldest queued case, if it is solved within `seconds`. Meanwhile that is the case in
 * hand, for the sake of progress and messages, and nothing older is owed. */
static bool finish_queued_case(job *j, double seconds)
{
    const queued_case *oldest = j->queue.oldest;
    const queued_case newest = {.number = j->case_number, .network = j->network, .log = j->log};
    const size_t notes_printed = j->notes_printed;
    backlog (*const catch_up)(void *, double) = j->output.catch_up;
    j->case_number = oldest->number;
    j->network = oldest->network;
    j->log = oldest->log;
    j->notes_printed = oldest->notes_printed;
    j->output.catch_up = NULL;
    const bool solved = boucle_batch_wait(j->queue.batch, seconds);
    if (solved) {
        boucle_result *result;
        const boucle_error error = boucle_batch_take(j->queue.batch, &result);
        j->queue_status = worse_status(j->queue_status, finish_case(j, error, result));
        queue_pop(&j->queue);
    }
    j->case_number = newest.number;
    j->network = newest.network;
    j->log = newest.log;
    j->notes_printed = notes_printed;
    j->output.catch_up = catch_up;
    return solved;
}

/* A case that ends the job is the last to be printed, as with one thread. */
static backlog finish_queued_cases(void *user, double seconds)
{
    job *j = user;
    while (!j->ended && j->queue.oldest)
        if (!finish_queued_case(j, seconds)) return STILL_BEHIND;
    return j->ended ? NO_MORE_ANSWERS : CAUGHT_UP;
}

static exit_status queue_case(job *j)
{
    while (!j->ended && boucle_batch_is_full(j->queue.batch)) finish_queued_case(j, INFINITY);
    if (j->ended) return STATUS_OK;
    const bool shares = cases_share_options(j->arguments);
    queued_case c = {.number = j->case_number,
                     .network = j->network,
                     .log = j->log,
                     .notes_printed = j->notes_printed,
                     .options = shares ? NULL : j->options};
    const boucle_error error = queue_push(&j->queue, &c, j->options);
    if (error) return fail_case(j, error);
    j->network = NULL;
    j->log = c.log;
    if (!shares) j->options = NULL;
    return STATUS_OK;
}

static exit_status verify_case(job *j)
{
    source proof;
    boucle_result *result = NULL;
    exit_status status = open_source(&proof, j->arguments->evidence, &j->output);
    if (!status) {
        const boucle_error error =
            boucle_verify(j->network, j->options, proof.reader, j->log, &result);
        if (error == BOUCLE_BAD_ARGUMENT) proof.name = j->input.name; /* the question's fault */
        status = report_source(&proof, error, j->log);
    }
    close_source(&proof);
    if (status) return give_up(j, status);
    const boucle_error error = print_result(j, result);
    print_notes(j, j->input.name);
    status = boucle_result_status(result) == BOUCLE_INVALID ? STATUS_NO_TOUR : STATUS_OK;
    boucle_result_free(result);
    return error ? fail_case(j, error) : status;
}

static boucle_error set_unit(job *j)
{
    const char *unit = j->arguments->value[OPTION_UNIT];
    if (!unit) return BOUCLE_OK;
    const boucle_error error = boucle_network_set_unit(j->network, unit, j->log);
    if (error || (j->form != BOUCLE_FORM_LENGTH && j->form != BOUCLE_FORM_JSON &&
                  j->form != BOUCLE_FORM_GEOJSON))
        return error;
    return boucle_log_add_note(j->log, "--unit is for tables and pictures; this form stays exact, "
                                       "in the input's own unit");
}

static exit_status answer_case(job *j)
{
    print_notes(j, j->input.name);
    exit_status status = take_question(j);
    if (status) return give_up(j, status);
    if (j->arguments->command == COMMAND_INFO) return describe_case(j);
    if (j->form == BOUCLE_FORM_GEOJSON && !boucle_network_has_places(j->network))
        return give_up(j, complain(STATUS_BAD_INPUT,
                                   "%s: GeoJSON needs coordinates; give them with --places FILE",
                                   j->input.name));
    if ((j->form == BOUCLE_FORM_GPX || j->form == BOUCLE_FORM_KML) &&
        !boucle_network_is_on_globe(j->network))
        return give_up(
            j, complain(STATUS_BAD_INPUT,
                        "%s: %s needs latitudes and longitudes; give them with --places FILE",
                        j->input.name, j->form == BOUCLE_FORM_GPX ? "GPX" : "KML"));
    boucle_error error = set_unit(j);
    if (error) return fail_case(j, error);

    if (j->arguments->command == COMMAND_VERIFY) return verify_case(j);
    if (j->queue.batch) return queue_case(j);

    boucle_result *result;
    if (j->arguments->command == COMMAND_CHECK) {
        city_list tour;
        status = read_tour_file(j, j->arguments->evidence, &tour);
        if (status) return give_up(j, status);
        error = boucle_check(j->network, j->options, tour.cities, tour.count, j->log, &result);
        boucle_cities_free(tour.cities);
    } else {
        error = boucle_solve(j->network, j->options, j->log, &result);
    }
    return finish_case(j, error, result);
}

/* Several cases run side by side, and share out any threads that are left. */
static exit_status share_out_threads(job *j, int64_t case_count)
{
    const int32_t threads = j->arguments->threads;
    const int32_t at_once = !j->several_cases      ? 1
                            : case_count < threads ? (int32_t)case_count
                                                   : threads;
    j->threads_per_case = threads / at_once;
    if (at_once == 1) return STATUS_OK;
    j->output.catch_up = finish_queued_cases;
    j->output.user = j;
    return boucle_batch_new(at_once, &j->queue.batch) ? report_no_memory() : STATUS_OK;
}

/* What the first read tells: the format, and the number of cases. */
static exit_status plan_cases(job *j)
{
    const arguments *a = j->arguments;
    const int64_t count = boucle_reader_case_count(j->input.reader);
    const char *format = boucle_reader_format(j->input.reader);
    if (!a->form_is_chosen && a->command != COMMAND_INFO &&
        (a->command == COMMAND_CHECK || (format && !strcmp(format, "contest"))))
        j->form = BOUCLE_FORM_LENGTH;
    j->several_cases = count > 1 && !a->case_number;

    if (a->case_number > count)
        return complain(STATUS_BAD_INPUT, "%s: there is no case %s: the file has %" PRId64,
                        j->input.name, a->value[OPTION_CASE], count);
    const char *single = a->command == COMMAND_CHECK             ? "a tour belongs to"
                         : a->value[OPTION_INITIAL]              ? "--initial belongs to"
                         : a->value[OPTION_TIMES]                ? "--times belongs to"
                         : a->value[OPTION_SAVE]                 ? "--save keeps"
                         : a->value[OPTION_PROOF] || a->evidence ? "a proof is about"
                         : form_table[j->form].holds_one_case    ? "this form holds"
                                                                 : NULL;
    if (!j->several_cases || !single) return share_out_threads(j, count);
    return complain(STATUS_BAD_INPUT,
                    "%s: the file has %" PRId64 " cases, and %s one; choose it with --case",
                    j->input.name, count, single);
}

static exit_status next_case(job *j)
{
    const arguments *a = j->arguments;
    const boucle_error error = boucle_read_network(j->input.reader, j->log, &j->network);
    if ((error || !j->network) && finish_queued_cases(j, INFINITY) == NO_MORE_ANSWERS)
        return STATUS_OK;
    if (error) {
        const exit_status status = report_source(&j->input, error, j->log);
        /* Only the end of the input was still awaited. */
        j->ended = status == STATUS_STOPPED && j->case_number &&
                   j->case_number == boucle_reader_case_count(j->input.reader);
        return j->ended ? STATUS_OK : give_up(j, status);
    }
    const exit_status status = j->case_number++ ? STATUS_OK : plan_cases(j);
    if (status) return give_up(j, status);
    j->ended |= !j->network || j->case_number == a->case_number;
    if (!j->network) print_notes(j, j->input.name);
    return j->network && j->case_number >= a->case_number ? answer_case(j) : STATUS_OK;
}

static exit_status answer_cases(job *j)
{
    const arguments *a = j->arguments;
    exit_status status = open_source(&j->input, a->file ? a->file : "-", &j->output);
    if (!status) status = boucle_log_new(&j->log) ? report_no_memory() : configure_reader(j);
    if (status) give_up(j, status);
    while (!j->ended && !was_interrupted(NULL)) {
        status = worse_status(status, next_case(j));
        boucle_network_free(j->network);
        boucle_network_free(j->times);
        j->times = NULL;
        boucle_log_clear(j->log);
        j->notes_printed = 0;
    }
    finish_queued_cases(j, INFINITY);
    status = worse_status(status, j->queue_status);
    j->output.catch_up = NULL;
    queue_free(&j->queue);
    erase_progress();
    boucle_options_free(j->options);
    boucle_log_free(j->log);
    close_source(&j->input);
    return status;
}

/* Unless asked for a form, a worker says only what became of its part. */
static boucle_error print_outcome(job *j, const boucle_result *result)
{
    const arguments *a = j->arguments;
    if (a->command == COMMAND_MERGE || a->form_is_chosen) return print_result(j, result);
    const char *outcome = boucle_result_save_error(result) ? ": not recorded\n"
                          : boucle_result_stop(result)     ? ": open\n"
                                                           : ": closed\n";
    erase_progress();
    sink_write(&j->output, a->file, strlen(a->file));
    sink_write(&j->output, outcome, strlen(outcome));
    return BOUCLE_OK;
}

static exit_status answer_saved(job *j)
{
    const arguments *a = j->arguments;
    boucle_result *result;
    boucle_error error = (a->command == COMMAND_WORK ? boucle_work : boucle_merge)(
        a->file, j->options, j->log, &j->network, &result);
    const char *format = error ? NULL : boucle_network_format(j->network);
    if (!a->form_is_chosen && format && !strcmp(format, "contest")) j->form = BOUCLE_FORM_LENGTH;
    if (!error) error = set_unit(j);
    if (!error) error = print_outcome(j, result);
    if (!error && a->value[OPTION_STATS]) error = print_stats(j, result);
    print_notes(j, a->file);
    const exit_status status =
        error ? give_up(j, report_error(error, NULL, j->log)) : status_of(j, result);
    boucle_result_free(result);
    boucle_network_free(j->network);
    return status;
}

static exit_status answer_from_folder(job *j)
{
    j->threads_per_case = j->arguments->threads;
    exit_status status = boucle_log_new(&j->log) ? report_no_memory() : take_question(j);
    status = status ? give_up(j, status) : answer_saved(j);
    erase_progress();
    boucle_options_free(j->options);
    boucle_log_free(j->log);
    return status;
}

exit_status run_job(const arguments *a)
{
    static job j; /* it holds the output's buffer */
    j.arguments = a;
    j.form = a->form_is_chosen ? a->form : BOUCLE_FORM_TEXT;
    plan_progress(&j);
    exit_status status = sink_open(&j.output, a->value[OPTION_OUTPUT]);
    if (status) return status;
    const bool is_saved = a->command == COMMAND_WORK || a->command == COMMAND_MERGE;
    status = is_saved ? answer_from_folder(&j) : answer_cases(&j);
    /* A form with nothing to hold, such as CSV without a tour, costs nobody an older file. */
    const bool whole = !j.failed && (j.output.written || (!status && !was_interrupted(NULL)));
    if (j.output.replaces && !whole && j.answer_count && !j.output.failure)
        complain(status, "%s was not written", j.output.name);
    return worse_status(status, sink_close(&j.output, whole));
}
