/* Every option and form, declared once. The parser and --help both come from these tables. */
#pragma once

#include "boucle.h"

#include <stdio.h>

typedef enum option_id {
    OPTION_READ,
    OPTION_SHEET,
    OPTION_CASE,
    OPTION_UNDIRECTED,
    OPTION_DIRECTED,
    OPTION_COLUMNS,
    OPTION_MISSING,
    OPTION_SEPARATOR,
    OPTION_DECIMAL,
    OPTION_HEADER,
    OPTION_EXACT_NAMES,
    OPTION_PLACES,
    OPTION_START,
    OPTION_END,
    OPTION_OPEN,
    OPTION_REQUIRE,
    OPTION_FORBID,
    OPTION_SKIP,
    OPTION_ONLY,
    OPTION_REVISIT,
    OPTION_STOPS,
    OPTION_BEFORE,
    OPTION_ORDER,
    OPTION_HOURS,
    OPTION_DEPART,
    OPTION_STAY,
    OPTION_TIMES,
    OPTION_SPEED,
    OPTION_TIME_UNIT,
    OPTION_GOAL,
    OPTION_BEST,
    OPTION_TIME_LIMIT,
    OPTION_WORK_LIMIT,
    OPTION_GAP,
    OPTION_INITIAL,
    OPTION_SAVE,
    OPTION_PARTS,
    OPTION_SEED,
    OPTION_THREADS,
    OPTION_STATS,
    OPTION_PROOF,
    OPTION_PRINT,
    OPTION_JSON,
    OPTION_UNIT,
    OPTION_OUTPUT,
    OPTION_PROGRESS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option_id;

enum option_trait {
    FOR_READER = 1,  /* handed to boucle_reader_set */
    OF_QUESTION = 2, /* means nothing to `info` */
    REPEATABLE = 4,
    READS_FILE = 8
};

typedef struct option {
    const char *name;  /* without its dashes */
    const char *value; /* what --help calls it; NULL if it takes none */
    const char *help;
    unsigned traits;
    char letter;         /* of the short spelling, or 0 */
    const char *heading; /* in --help, before the first option of a group */
} option;

extern const option option_table[OPTION_COUNT];

typedef struct form {
    const char *name;
    const char *extension; /* that chooses it for -o, or NULL */
    bool holds_one_case;
} form;

/* By boucle_form. One that --print does not offer has no name. */
enum { FORM_COUNT = BOUCLE_FORM_SOL + 1 };
extern const form form_table[FORM_COUNT];

void print_usage(FILE *stream);
void print_help(FILE *stream);
