/* The option --columns. */
#pragma once

#include "read/table/grid.h"

typedef enum role {
    ROLE_FROM,
    ROLE_TO,
    ROLE_LENGTH,
    ROLE_REVERSE,
    ROLE_NAME,
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_LONGITUDE,
    ROLE_LATITUDE,
    ROLE_COUNT
} role;

typedef struct named_columns {
    span of[ROLE_COUNT]; /* a header or a number; empty where the option is silent */
    format_kind format;  /* FORMAT_ARCS or FORMAT_POINTS; FORMAT_OPEN without the option */
} named_columns;

/* A plain list of three means name, x and y if `format` is FORMAT_POINTS. */
boucle_error parse_named_columns(boucle_reader *r, format_kind format, named_columns *named);

/* Gives the cell of the row that is this header, or -1. */
boucle_error find_header_cell(const grid *g, size_t row, span header, int32_t *index);

/* Is any column named by its header, and does the row hold all such headers? */
boucle_error has_named_columns(const named_columns *named, const grid *g, size_t row, bool *has);
