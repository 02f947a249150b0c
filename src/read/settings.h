/* The reading options. */
#pragma once

#include "boucle.h"

typedef enum format_kind {
    FORMAT_CONTEST,
    FORMAT_TSPLIB,
    FORMAT_DIMACS,
    FORMAT_ARCS,
    FORMAT_MATRIX,
    FORMAT_POINTS,
    FORMAT_SOP,
    FORMAT_TSPTW,
    FORMAT_OPEN /* not told yet */
} format_kind;

const char *format_name(format_kind format);

typedef enum answer { UNSAID, YES, NO } answer;

typedef struct read_settings {
    format_kind format;
    const char *container; /* its name, if --read gave one; or NULL */
    boucle_direction direction;
    char *columns, *missing;      /* or NULL */
    char separator, decimal_mark; /* or 0; a space stands for any run of blanks */
    answer header;
    char *sheet;       /* or NULL */
    const char *role;  /* the option that named this file, such as "hours"; NULL for the input */
    bool sheet_is_own; /* it was given as ROLE=NAME */
    bool exact_names;
    bool with_hours; /* they are read apart, so no note need miss them */
} read_settings;

#define DEFAULT_SETTINGS ((read_settings){.format = FORMAT_OPEN})

boucle_error settings_set(read_settings *s, const char *option, const char *value, boucle_log *log);
void settings_free(read_settings *s);
