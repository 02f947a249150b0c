#include "arguments.h"

#include "extensions.h"
#include "platform/platform.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BAD_USAGE(...) complain(STATUS_BAD_INPUT, __VA_ARGS__)

/* The option that begins most like `name`, if by three letters or more. */
static const option *nearest_option(const char *name)
{
    const option *nearest = NULL;
    size_t most = 2;
    for (const option *o = option_table; o < option_table + OPTION_COUNT; o++) {
        size_t shared = 0;
        for (const char *own = o->name; *own && (*own == name[shared] || *own == '-'); own++)
            shared += *own == name[shared];
        if (shared <= most) continue;
        most = shared;
        nearest = o;
    }
    return nearest;
}

/* Finds the option in "--name", "--name=VALUE", "-o" or "-oVALUE". */
static const option *find_option(const char *word, const char **attached)
{
    const size_t size = strcspn(word + 2, "=");
    for (const option *o = option_table; o < option_table + OPTION_COUNT; o++) {
        if (word[1] == '-' && strlen(o->name) == size && !strncmp(word + 2, o->name, size)) {
            *attached = word[2 + size] ? word + 3 + size : NULL;
            return o;
        }
        if (word[1] == o->letter && (o->value || !word[2])) {
            *attached = word[2] ? word + 2 : NULL;
            return o;
        }
    }
    return NULL;
}

/* Takes the option at **words, and moves on to its value if that is the next word. */
static exit_status take_option(char ***words, arguments *a)
{
    const char *word = **words, *value;
    const option *o = find_option(word, &value);
    if (!o) {
        o = nearest_option(word + strspn(word, "-"));
        return o ? BAD_USAGE("unknown option %s; did you mean --%s?", word, o->name)
                 : BAD_USAGE("unknown option %s; boucle --help lists them", word);
    }
    if (value && !o->value) return BAD_USAGE("--%s takes no value", o->name);
    if (!value) value = o->value ? *++*words : "";
    if (!value) return BAD_USAGE("%s needs a value: %s %s", word, word, o->value);

    const option_id id = (option_id)(o - option_table);
    if (a->value[id] && !(o->traits & REPEATABLE) && strcmp(a->value[id], value))
        return BAD_USAGE("--%s was given twice, as %s and as %s; keep one", o->name, a->value[id],
                         value);
    a->value[id] = value;
    a->settings[a->setting_count++] = (setting){id, value};
    return STATUS_OK;
}

static bool take_command(const char *word, arguments *a)
{
    static const char *const names[] = {
        [COMMAND_SOLVE] = "solve", [COMMAND_CHECK] = "check", [COMMAND_VERIFY] = "verify",
        [COMMAND_INFO] = "info",   [COMMAND_WORK] = "work",   [COMMAND_MERGE] = "merge"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(word, names[i])) continue;
        a->command = (command)i;
        return true;
    }
    return false;
}

static exit_status take_file(const char *word, arguments *a)
{
    if (!a->file)
        a->file = word;
    else if ((a->command == COMMAND_CHECK || a->command == COMMAND_VERIFY) && !a->evidence)
        a->evidence = word;
    else
        return BAD_USAGE("one file too many: %s (a name with spaces needs quotes)", word);
    return STATUS_OK;
}

static exit_status take_words(char **words, arguments *a)
{
    exit_status status = STATUS_OK;
    bool options_ended = false, command_may_come = true;
    for (; !status && *words; words++) {
        const char *word = *words;
        if (!options_ended && !strcmp(word, "--")) {
            options_ended = true;
            command_may_come = false;
        } else if (!options_ended && word[0] == '-' && word[1]) {
            status = take_option(&words, a);
        } else {
            if (!command_may_come || !take_command(word, a)) status = take_file(word, a);
            command_may_come = false;
        }
    }
    return status;
}

/* Leaves `number` alone if the option was not given. `unit` may follow the digits. */
static exit_status take_real(const arguments *a, option_id id, const char *unit, double *number)
{
    const char *text = a->value[id];
    if (!text) return STATUS_OK;
    char *end;
    *number = strtod(text, &end);
    if (end != text && (!*end || !strcmp(end, unit)) && *number >= 0) return STATUS_OK;
    return BAD_USAGE("--%s takes a number that is not negative, such as 2.5, not \"%s\"",
                     option_table[id].name, text);
}

static exit_status take_whole(const arguments *a, option_id id, int least, int64_t *number)
{
    const char *text = a->value[id];
    if (!text) return STATUS_OK;
    char *end;
    const double value = strtod(text, &end); /* so that 1e9 will do */
    if (end == text || *end || value < least || value != floor(value))
        return BAD_USAGE("--%s takes a whole number from %d up, not \"%s\"", option_table[id].name,
                         least, text);
    *number = value < 0x1p63 ? (int64_t)value : INT64_MAX;
    return STATUS_OK;
}

/* Seeds come from clocks and hashes, so every digit counts, and a double would lose some. */
static exit_status take_seed(arguments *a)
{
    const char *text = a->value[OPTION_SEED];
    if (!text) return STATUS_OK;
    char *end;
    errno = 0;
    a->seed = strtoull(text, &end, 10);
    if (*text >= '0' && *text <= '9' && !*end && !errno) return STATUS_OK;
    return BAD_USAGE("--seed takes a whole number from 0 to %" PRIu64 ", in digits, not \"%s\"",
                     UINT64_MAX, text);
}

static exit_status take_threads(arguments *a)
{
    const char *text = a->value[OPTION_THREADS];
    if (!text) return STATUS_OK;
    char *end = NULL;
    const long count = strcmp(text, "auto") ? strtol(text, &end, 10) : boucle_processor_count();
    if ((end && *end) || count < 1 || count > BOUCLE_MAX_THREADS)
        return BAD_USAGE("--threads takes auto or a whole number from 1 to %d, not \"%s\"",
                         BOUCLE_MAX_THREADS, text);
    a->threads = (int32_t)count;
    return STATUS_OK;
}

static exit_status check_timing(const arguments *a)
{
    const char *goal = a->value[OPTION_GOAL];
    if (goal && strcmp(goal, "length") && strcmp(goal, "finish"))
        return BAD_USAGE("--goal takes length or finish, not \"%s\"", goal);
    return STATUS_OK;
}

static exit_status take_form(arguments *a)
{
    const char *name = a->value[OPTION_PRINT], *path = a->value[OPTION_OUTPUT];
    if (a->value[OPTION_JSON] && name && strcmp(name, "json"))
        return BAD_USAGE("--json contradicts --print %s; keep one", name);
    if (a->value[OPTION_JSON]) name = "json";
    const char *extension = !name && path ? strrchr(path, '.') : NULL;
    if (extension && !strcasecmp(extension, ".htm")) extension = ".html";
    for (int i = 0; i < FORM_COUNT; i++) {
        const form *f = &form_table[i];
        if (name ? !f->name || strcmp(name, f->name)
                 : !extension || !f->extension || strcasecmp(extension, f->extension))
            continue;
        a->form = (boucle_form)i;
        a->form_is_chosen = true;
    }
    if (name && !a->form_is_chosen)
        return BAD_USAGE("--print takes length, text, json, csv, tsplib, sol, svg, html, geojson, "
                         "gpx or kml, not \"%s\"",
                         name);
    return STATUS_OK;
}

/* Whoever names the form as well knows what the file will hold. */
static exit_status check_extension(const arguments *a)
{
    const char *path = a->value[OPTION_OUTPUT], *extension = path ? strrchr(path, '.') : NULL;
    const char *advice = extension ? advice_for_extension(extension) : NULL;
    if (!advice) return STATUS_OK;
    if (!a->form_is_chosen)
        return BAD_USAGE("-o %s: boucle writes no %s files; %s", path, extension, advice);
    if (a->value[OPTION_QUIET]) return STATUS_OK;
    return complain(STATUS_OK, "%s: note: boucle writes no %s files; this one gets the form %s",
                    path, extension, form_table[a->form].name);
}

/* The folder has the network and the question. */
static exit_status check_saved_command(const arguments *a)
{
    const bool works = a->command == COMMAND_WORK;
    const char *name = works ? "work" : "merge";
    if (!a->file)
        return BAD_USAGE("%s takes a saved %s: boucle %s [OPTIONS] %s", name,
                         works ? "part" : "run", name, works ? "DIR/part-0001" : "DIR");
    for (int id = 0; id < OPTION_COUNT; id++)
        if (a->value[id] && (id < OPTION_TIME_LIMIT || id == OPTION_INITIAL))
            return BAD_USAGE("%s takes no --%s: the folder holds the network and the question",
                             name, option_table[id].name);
    if (works && a->value[OPTION_SAVE])
        return BAD_USAGE("work takes no --save: it keeps its progress in the part itself");
    if (works && a->value[OPTION_PROOF])
        return BAD_USAGE("work takes no --proof: say it with --save, and again to merge");
    return STATUS_OK;
}

static exit_status check_saving(const arguments *a)
{
    const char *folder = a->value[OPTION_SAVE], *proof = a->value[OPTION_PROOF];
    if (a->value[OPTION_PARTS] && !folder) return BAD_USAGE("--parts needs --save DIR");
    if (a->parts > BOUCLE_MAX_PARTS) return BAD_USAGE("--parts takes at most %d", BOUCLE_MAX_PARTS);
    if (folder && !*folder) return BAD_USAGE("--save needs the name of a folder");
    if (proof && (!*proof || !strcmp(proof, "-")))
        return BAD_USAGE("--proof needs the name of a file");
    if ((folder || proof) && a->evidence)
        return BAD_USAGE("%s does not search, and takes no --%s",
                         a->command == COMMAND_CHECK ? "check" : "verify",
                         folder ? "save" : "proof");
    return STATUS_OK;
}

static exit_status check_best(const arguments *a)
{
    if (!a->best) return STATUS_OK;
    if (a->best > INT32_MAX) return BAD_USAGE("--best takes at most %d", INT32_MAX);
    if (a->evidence) return BAD_USAGE("check and verify judge one answer, and take no --best");
    if (a->value[OPTION_PROOF] || a->value[OPTION_SAVE])
        return BAD_USAGE("--%s covers one tour, and does not go with --best",
                         a->value[OPTION_PROOF] ? "proof" : "save");
    if (a->best == 1 || !a->form_is_chosen || !form_table[a->form].holds_one_case) return STATUS_OK;
    return BAD_USAGE("the form %s holds one tour; with --best, print text, json or length",
                     form_table[a->form].name);
}

static exit_status check_command(const arguments *a)
{
    if (a->command == COMMAND_WORK || a->command == COMMAND_MERGE) return check_saved_command(a);
    if (a->command == COMMAND_CHECK && !a->evidence)
        return BAD_USAGE("check takes two files: boucle check [OPTIONS] FILE TOUR");
    const bool verifies = a->command == COMMAND_VERIFY;
    if (verifies && !a->evidence)
        return BAD_USAGE("verify takes two files: boucle verify [OPTIONS] FILE PROOF");
    if (!verifies && a->command != COMMAND_INFO) return STATUS_OK;
    if (a->form_is_chosen && a->form != BOUCLE_FORM_TEXT && a->form != BOUCLE_FORM_JSON)
        return BAD_USAGE("%s prints text or json, not %s", verifies ? "verify" : "info",
                         form_table[a->form].name);
    for (int id = 0; !verifies && id < OPTION_COUNT; id++)
        if (a->value[id] && option_table[id].traits & OF_QUESTION)
            return BAD_USAGE("info describes the file as it is, and takes no --%s",
                             option_table[id].name);
    return STATUS_OK;
}

/* `other_path` may be "-" for the standard stream. */
static bool is_file_of(const char *path, const char *other_path, int stream)
{
    file_facts file, other;
    return facts_of_path(path, &file) && file.kind == REGULAR_FILE &&
           (strcmp(other_path, "-") ? facts_of_path(other_path, &other)
                                    : facts_of_descriptor(stream, &other)) &&
           is_same_file(&file, &other);
}

static bool is_in_saved_run(const char *path)
{
    const char *name = last_name(path);
    file_facts facts;
    if ((strcasecmp(name, "question") && strncasecmp(name, "part-", 5)) ||
        !facts_of_path(path, &facts) || facts.kind != REGULAR_FILE)
        return false;
    char head[16] = {0};
    FILE *file = open_for_stdio(path);
    if (!file) return false;
    const bool has_head = fgets(head, sizeof head, file);
    fclose(file);
    return has_head && (!strcmp(head, "boucle question") || !strncmp(head, "boucle part ", 12));
}

static exit_status check_files(const arguments *a, option_id written)
{
    const char *inputs[OPTION_COUNT + 2] = {a->file ? a->file : "-", a->evidence};
    for (int id = 0; id < OPTION_COUNT; id++)
        if (option_table[id].traits & READS_FILE) inputs[2 + id] = a->value[id];
    const char *output = a->value[written], *flag = written == OPTION_PROOF ? "--proof" : "-o";
    if (output && is_in_saved_run(output))
        return BAD_USAGE("%s %s would overwrite a saved run; choose another name", flag, output);
    int standard_count = 0;
    for (int i = 0; i < OPTION_COUNT + 2; i++) {
        if (!inputs[i]) continue;
        standard_count += !strcmp(inputs[i], "-");
        /* A better tour may well replace the initial one. */
        if (output && (i != 2 + OPTION_INITIAL || written == OPTION_PROOF) &&
            is_file_of(output, inputs[i], STANDARD_INPUT))
            return BAD_USAGE("%s %s would overwrite the input; choose another name", flag, output);
    }
    return standard_count > 1 ? BAD_USAGE("only one file can come from standard input") : STATUS_OK;
}

/* The last name of a path, and the facts of its folder; or NULL. */
static const char *split_path(const char *path, file_facts *folder)
{
    const char *name = last_name(path);
    char text[PATH_SIZE];
    snprintf(text, sizeof text, "%.*s.", (int)(name - path), path);
    return facts_of_path(text, folder) ? name : NULL;
}

/* Neither file need exist yet. */
static exit_status check_outputs_differ(const arguments *a)
{
    const char *proof = a->value[OPTION_PROOF], *output = a->value[OPTION_OUTPUT];
    if (!proof) return STATUS_OK;
    if (!output) output = "-";
    file_facts one, other;
    const char *name = split_path(proof, &one);
    const char *other_name = split_path(strcmp(output, "-") ? output : "/dev/stdout", &other);
    const bool same_path =
        name && other_name && is_same_name(name, other_name) && is_same_file(&one, &other);
    if (!is_file_of(proof, output, STANDARD_OUTPUT) && (!same_path || is_null_device(proof)))
        return STATUS_OK;
    return BAD_USAGE("--proof %s is where the answer goes too; choose another name", proof);
}

exit_status parse_arguments(int count, char **words, arguments *a)
{
    *a = (arguments){.work_limit = INT64_MAX, .parts = 1, .time_limit = INFINITY, .threads = 1};
    a->settings = calloc((size_t)count + 1, sizeof *a->settings);
    if (!a->settings) return report_no_memory();
    exit_status status = take_words(count ? words + 1 : words, a);
    if (status || a->value[OPTION_HELP] || a->value[OPTION_VERSION]) return status;
    status = take_whole(a, OPTION_CASE, 1, &a->case_number);
    if (!status) status = take_whole(a, OPTION_WORK_LIMIT, 0, &a->work_limit);
    if (!status) status = take_whole(a, OPTION_PARTS, 1, &a->parts);
    if (!status) status = take_whole(a, OPTION_BEST, 1, &a->best);
    if (!status) status = check_saving(a);
    if (!status) status = check_timing(a);
    if (!status) status = take_seed(a);
    if (!status) status = take_threads(a);
    if (!status) status = take_real(a, OPTION_TIME_LIMIT, "s", &a->time_limit);
    if (!status) status = take_real(a, OPTION_GAP, "%", &a->gap);
    if (!status) status = take_form(a);
    if (!status) status = check_command(a);
    if (!status) status = check_best(a);
    if (!status) status = check_files(a, OPTION_OUTPUT);
    if (!status) status = check_files(a, OPTION_PROOF);
    if (!status) status = check_outputs_differ(a);
    return status ? status : check_extension(a);
}
