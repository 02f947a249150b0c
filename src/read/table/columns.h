/* Which columns of a table of records hold what. */
#pragma once

#include "read/table/records.h"

typedef struct arc_columns {
    int32_t from, to;
    int32_t length;  /* or NO_COLUMN: each is 1 */
    int32_t reverse; /* the length from `to` to `from`; or NO_COLUMN */
} arc_columns;

typedef struct point_columns {
    int32_t name; /* or NO_COLUMN: the points are numbered */
    int32_t x, y; /* on the globe, longitude and latitude */
    int32_t z;    /* or NO_COLUMN */
    boucle_surface surface;
} point_columns;

/* The column that --columns gives this role, or NO_COLUMN. */
boucle_error named_column(const records *t, role r, int32_t *index);

/* The columns with numbers or with text, in order: gives how many, and the first `most`. */
int32_t list_columns(const records *t, bool (*wanted)(const column *c), int32_t *list,
                     int32_t most);

/* The first column whose header has one of these words, or NO_COLUMN. */
int32_t column_with(const records *t, word_set words);

/* Labels parted by commas, for a message. Those that do not fit are only counted. */
typedef struct label_list {
    char text[400];
    int count;
} label_list;

void add_label(label_list *list, const records *t, int32_t index);

/* These offer --columns. The length may be NO_COLUMN, and `name` NULL for the one in force. */
void offer_arcs(const records *t, arc_columns c, const char *purpose);
void offer_points(const records *t, point_columns c, const char *name, const char *purpose);
