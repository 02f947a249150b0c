#include "question.h"

#include "remarks.h"
#include "stop.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool has_key_of_arcs(const char *columns)
{
    for (const char *item = columns; item; item = strchr(item, ',')) {
        item += strspn(item, ", ");
        const size_t size = strcspn(item, " =,");
        if ((size == 2 && !strncasecmp(item, "to", size)) ||
            (size == 4 && !strncasecmp(item, "from", size)) ||
            (size == 6 && !strncasecmp(item, "length", size)) ||
            (size == 7 && !strncasecmp(item, "reverse", size)))
            return true;
    }
    return false;
}

/* With --places, --columns name=...,lat=... is about that file, but length=... is not. */
static bool is_about_places(const arguments *a, setting s)
{
    return s.id == OPTION_COLUMNS && a->value[OPTION_PLACES] && strchr(s.value, '=') &&
           !has_key_of_arcs(s.value);
}

static exit_status configure(job *j, const source *in, bool of_places)
{
    const arguments *a = j->arguments;
    for (int i = 0; i < a->setting_count; i++) {
        const setting s = a->settings[i];
        const option *o = &option_table[s.id];
        if (!(o->traits & FOR_READER) || is_about_places(a, s) != of_places) continue;
        const boucle_error error =
            boucle_reader_set(in->reader, o->name, o->value ? s.value : NULL, j->log);
        if (error) return report_error(error, NULL, j->log);
    }
    return STATUS_OK;
}

static exit_status name_sheets(job *j, const source *in, const char *role)
{
    const arguments *a = j->arguments;
    boucle_error error = boucle_reader_set(in->reader, "role", role, j->log);
    for (int i = 0; i < a->setting_count && !error; i++)
        if (a->settings[i].id == OPTION_SHEET)
            error = boucle_reader_set(in->reader, "sheet", a->settings[i].value, j->log);
    return error ? report_error(error, NULL, j->log) : STATUS_OK;
}

exit_status configure_reader(job *j)
{
    if (j->arguments->value[OPTION_HOURS])
        boucle_reader_set(j->input.reader, "with-hours", NULL, NULL);
    const exit_status status = name_sheets(j, &j->input, "input");
    return status ? status : configure(j, &j->input, false);
}

/* Each case reads the file anew, since its cities are its own. */
static exit_status open_for_case(job *j, const char *role, const char *path, source *in)
{
    exit_status status = open_source(in, path, &j->output);
    if (!status) status = name_sheets(j, in, role);
    if (status || !j->several_cases || (in->is_regular && strcmp(path, "-"))) return status;
    return complain(STATUS_BAD_INPUT, "%s can be read only once; choose a case with --case",
                    in->name);
}

/* Columns of coordinates are those of the stops if no other file has a use for them. */
static exit_status configure_stops(job *j, const source *in)
{
    const char *columns = j->arguments->value[OPTION_COLUMNS];
    if (!columns || !strchr(columns, '=') || has_key_of_arcs(columns) ||
        j->arguments->value[OPTION_PLACES] || !strcmp(boucle_network_format(j->network), "points"))
        return STATUS_OK;
    const boucle_error error = boucle_reader_set(in->reader, "columns", columns, j->log);
    return error ? report_error(error, NULL, j->log) : STATUS_OK;
}

static exit_status read_places(job *j, const char *path)
{
    source in;
    exit_status status = open_for_case(j, "places", path, &in);
    if (!status) status = configure(j, &in, true);
    if (!status)
        status = report_source(&in, boucle_read_places(in.reader, j->network, j->log), j->log);
    print_notes(j, in.name);
    close_source(&in);
    return status;
}

static exit_status read_order(job *j, const char *path)
{
    source in;
    exit_status status = open_for_case(j, "order", path, &in);
    if (!status)
        status = report_source(&in, boucle_read_order(in.reader, j->network, j->options, j->log),
                               j->log);
    print_notes(j, in.name);
    close_source(&in);
    return status;
}

/* --times names a file or, failing that, a column of the input. */
static exit_status read_times(job *j, const char *name)
{
    const arguments *a = j->arguments;
    const char *format = boucle_network_format(j->network);
    /* A reply in JSON may hold several matrices. */
    const bool is_measure = !strcmp(format, "matrix") && !strpbrk(name, "./") &&
                            (strstr(name, "time") || strstr(name, "uration"));
    file_facts file;
    const bool is_column = strcmp(name, "-") &&
                           (!facts_of_path(name, &file) || file.kind == FOLDER_FILE) &&
                           (!strcmp(format, "arcs") || is_measure);
    if (is_column && (!j->input.is_regular || !a->file || !strcmp(a->file, "-")))
        return complain(STATUS_BAD_INPUT,
                        "--times %s: there is no such file, and a column needs an input that can "
                        "be read twice; save that as a file",
                        name);
    source in;
    exit_status status =
        open_for_case(j, is_column ? "input" : "times", is_column ? a->file : name, &in);
    if (!status && is_column) status = configure(j, &in, false);
    boucle_error error = BOUCLE_OK;
    if (!status && is_column) error = boucle_reader_set(in.reader, "times", name, j->log);
    if (!status && !is_column && a->value[OPTION_UNDIRECTED])
        error = boucle_reader_set(in.reader, "undirected", NULL, j->log);
    if (!status && !error) error = boucle_read_network(in.reader, j->log, &j->times);
    if (!status) status = report_source(&in, error, j->log);
    if (!status && !j->times)
        status = complain(STATUS_BAD_INPUT, "%s: there are no travel times", in.name);
    print_notes(j, in.name);
    close_source(&in);
    return status;
}

/* These options share one tick, so the library takes them all at once. */
static exit_status read_hours(job *j)
{
    const char *const *value = j->arguments->value;
    const bool by_finish = value[OPTION_GOAL] && !strcmp(value[OPTION_GOAL], "finish");
    if (by_finish) boucle_options_set_goal(j->options, BOUCLE_GOAL_FINISH);
    bool is_timed = by_finish;
    for (int id = OPTION_HOURS; id <= OPTION_TIME_UNIT; id++) is_timed |= value[id] != NULL;
    if (!is_timed) return STATUS_OK;
    exit_status status = value[OPTION_TIMES] ? read_times(j, value[OPTION_TIMES]) : STATUS_OK;
    const boucle_timing timing = {value[OPTION_DEPART], value[OPTION_STAY], value[OPTION_SPEED],
                                  value[OPTION_TIME_UNIT], j->times};
    source in = {.name = j->input.name, .out = &j->output};
    if (!status && value[OPTION_HOURS])
        status = open_for_case(j, "hours", value[OPTION_HOURS], &in);
    if (!status) {
        const boucle_error error =
            boucle_read_hours(in.reader, j->network, &timing, j->options, j->log);
        status = report_source(&in, error, j->log);
    }
    print_notes(j, in.name);
    close_source(&in);
    return status;
}

typedef boucle_error list_reader(boucle_reader *, const boucle_network *, boucle_log *, size_t *,
                                 int32_t **);

/* Without `read`, the file holds stops, which may rename cities. */
static exit_status read_list(job *j, const char *role, const char *path, list_reader *read,
                             city_list *list)
{
    *list = (city_list){0};
    source in;
    exit_status status = open_for_case(j, role, path, &in);
    if (!status && !read) status = configure_stops(j, &in);
    if (!status) {
        const boucle_error error =
            read ? read(in.reader, j->network, j->log, &list->count, &list->cities)
                 : boucle_read_stops(in.reader, j->network, j->log, &list->count, &list->cities);
        status = report_source(&in, error, j->log);
    }
    print_notes(j, in.name);
    close_source(&in);
    return status;
}

exit_status read_tour_file(job *j, const char *path, city_list *tour)
{
    return read_list(j, "tour", path, boucle_read_tour, tour);
}

static exit_status set_list(job *j, setting s, list_reader *read,
                            boucle_error (*set)(boucle_options *, const int32_t *, size_t))
{
    city_list list;
    exit_status status = read_list(j, option_table[s.id].name, s.value, read, &list);
    if (!status && set(j->options, list.cities, list.count)) status = report_no_memory();
    boucle_cities_free(list.cities);
    return status;
}

static exit_status find_city(job *j, option_id id, const char *name, int32_t *city)
{
    const boucle_error error = boucle_network_find_city(j->network, name, j->log, city);
    if (!error) return STATUS_OK;
    char flag[32];
    snprintf(flag, sizeof flag, "--%s", option_table[id].name);
    sink_flush(&j->output);
    return report_error(error, flag, j->log);
}

static bool is_city(const job *j, const char *name)
{
    int32_t city;
    return !boucle_network_find_city(j->network, name, NULL, &city);
}

/* Names may hold commas too. Finds the comma that leaves the most known cities, and says whether
 * another one leaves two as well. */
static char *best_comma(const job *j, char *text, bool *ambiguous)
{
    char *best = NULL;
    int most = -1;
    *ambiguous = false;
    for (char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ',')) {
        *comma = '\0';
        const int known = is_city(j, text) + is_city(j, comma + 1);
        *comma = ',';
        *ambiguous |= known == 2 && most == 2;
        if (known <= most) continue;
        most = known;
        best = comma;
    }
    return best;
}

static exit_status set_arc(job *j, setting s,
                           boucle_error (*set)(boucle_options *, int32_t, int32_t))
{
    char *text = strdup(s.value);
    if (!text) return report_no_memory();
    bool ambiguous;
    char *comma = best_comma(j, text, &ambiguous);
    exit_status status;
    if (!comma || ambiguous) {
        status = complain(STATUS_BAD_INPUT, "--%s %s: %s", option_table[s.id].name, s.value,
                          comma ? "more than one comma leaves two known cities; rename one of them"
                                : "name two cities with a comma between them");
    } else {
        int32_t from, to;
        *comma = '\0';
        status = find_city(j, s.id, text, &from);
        if (!status) status = find_city(j, s.id, comma + 1, &to);
        if (!status && set(j->options, from, to)) status = report_no_memory();
    }
    free(text);
    return status;
}

static exit_status set_city(job *j, setting s)
{
    int32_t city;
    const exit_status status = find_city(j, s.id, s.value, &city);
    if (status) return status;
    if (s.id == OPTION_START)
        boucle_options_set_start(j->options, city);
    else if (s.id == OPTION_END)
        boucle_options_set_end(j->options, city);
    else if (boucle_options_skip_city(j->options, city))
        return report_no_memory();
    return STATUS_OK;
}

static exit_status apply(job *j, setting s)
{
    switch (s.id) {
    case OPTION_START:
    case OPTION_END:
    case OPTION_SKIP:
        return set_city(j, s);
    case OPTION_REQUIRE:
        return set_arc(j, s, boucle_options_require_arc);
    case OPTION_FORBID:
        return set_arc(j, s, boucle_options_forbid_arc);
    case OPTION_BEFORE:
        return set_arc(j, s, boucle_options_add_before);
    case OPTION_ORDER:
        return read_order(j, s.value);
    case OPTION_ONLY:
        return set_list(j, s, boucle_read_cities, boucle_options_set_only);
    case OPTION_STOPS:
        return set_list(j, s, NULL, boucle_options_set_stops);
    case OPTION_INITIAL:
        return set_list(j, s, boucle_read_tour, boucle_options_set_initial);
    case OPTION_PLACES:
        return read_places(j, s.value);
    default:
        return STATUS_OK;
    }
}

enum { LAST_TURN = 2 };

/* Stops are found by the cities' places, and bring names that the other options may use. */
static int turn_of(option_id id)
{
    return id == OPTION_PLACES ? 0 : id == OPTION_STOPS ? 1 : LAST_TURN;
}

static exit_status renew_options(job *j)
{
    const arguments *a = j->arguments;
    boucle_options_free(j->options);
    if (boucle_options_new(&j->options)) return report_no_memory();
    boucle_options_set_open(j->options, a->value[OPTION_OPEN]);
    boucle_options_set_revisit(j->options, a->value[OPTION_REVISIT]);
    boucle_options_set_work_limit(j->options, a->work_limit);
    boucle_options_set_gap(j->options, a->gap);
    boucle_options_set_seed(j->options, a->seed);
    boucle_options_set_threads(j->options, j->threads_per_case);
    boucle_options_set_best(j->options, (int32_t)a->best);
    boucle_options_set_stats(j->options, a->value[OPTION_STATS]);
    boucle_options_set_cancel(j->options, was_interrupted, NULL);
    boucle_options_set_progress(j->options, report_progress, j);
    if (boucle_options_set_save(j->options, a->value[OPTION_SAVE], (int32_t)a->parts) ||
        boucle_options_set_proof(j->options, a->value[OPTION_PROOF]))
        return report_no_memory();
    exit_status status = STATUS_OK;
    for (int turn = 0; turn <= LAST_TURN; turn++)
        for (int i = 0; i < a->setting_count && !status; i++)
            if (turn_of(a->settings[i].id) == turn) status = apply(j, a->settings[i]);
    return status ? status : read_hours(j);
}

bool cases_share_options(const arguments *a)
{
    for (int i = 0; i < a->setting_count; i++) {
        const option_id id = a->settings[i].id;
        if (id == OPTION_TIME_LIMIT ||
            (id != OPTION_THREADS && option_table[id].traits & (OF_QUESTION | READS_FILE)))
            return false;
    }
    return true;
}

exit_status take_question(job *j)
{
    if (j->options && cases_share_options(j->arguments)) return STATUS_OK;
    const exit_status status = renew_options(j);
    if (!status) boucle_options_set_time_limit(j->options, seconds_left());
    return status;
}
