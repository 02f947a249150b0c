/* The command line, parsed and checked as far as that can be done without the input. */
#pragma once

#include "messages.h"
#include "options.h"

typedef enum command {
    COMMAND_SOLVE,
    COMMAND_CHECK,
    COMMAND_VERIFY,
    COMMAND_INFO,
    COMMAND_WORK,
    COMMAND_MERGE
} command;

typedef struct setting {
    option_id id;
    const char *value; /* "" if the option takes none */
} setting;

typedef struct arguments {
    command command;
    const char *file;     /* NULL if none was named */
    const char *evidence; /* the tour for `check`, the proof for `verify` */

    const char *value[OPTION_COUNT]; /* the last one given, or NULL */
    setting *settings;               /* every option, in order; release with free() */
    int setting_count;

    int64_t case_number; /* 0 for all */
    int64_t work_limit, parts;
    uint64_t seed;
    int64_t best; /* or 0 */
    int32_t threads;
    double time_limit, gap;
    bool form_is_chosen; /* otherwise it follows from the input's format */
    boucle_form form;
} arguments;

/* With --help or --version, the rest is not checked. */
exit_status parse_arguments(int count, char **words, arguments *a);
