/* The best candidates for the columns of an arc. guess.c judges them. */
#pragma once

#include "read/table/columns.h"

typedef struct end_choice {
    int32_t from, to;             /* NO_COLUMN if no two columns will do */
    int32_t rival_from, rival_to; /* the next best that share cities; or NO_COLUMN */
    int32_t shared;               /* as count_shared gives it */
    bool numbered;                /* their headers are such as "u" and "v" */
    bool tied;                    /* the rivals are as good */
    bool plain;                   /* there was nothing to choose */
} end_choice;

/* `length` is the column that --columns gives, or NO_COLUMN. */
boucle_error choose_ends(const records *t, int32_t length, end_choice *chosen);

enum { UNLIKELY_LENGTH = 1, POSSIBLE_LENGTH = 2 };

/* How strongly a column claims to be the length between these ends; 0 if it cannot be. */
int rate_length(const records *t, int32_t index, arc_columns ends);
