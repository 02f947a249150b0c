/* Writes the values of a tree as rows. After an error it does nothing more, and keeps that error.
 */
#pragma once

#include "read/table/grid.h"
#include "read/unpack/json/tree.h"

enum { MOST_FIELDS = 200 };

typedef struct sheet {
    boucle_reader *reader;
    grid *grid;
    boucle_error error;
    span fields[MOST_FIELDS]; /* the keys of the records, as they first came */
    int field_count;
    bool has_more_fields;
    json_object *ends[2], *names; /* that stand beside the list being written; or NULL */
    const char *stand_in;         /* for a record's missing name; or NULL */
    span destination;             /* the field to be called "to", or empty */
} sheet;

#define FAIL(s, ...) \
    ((void)((s)->error = (s)->error ? (s)->error : REFUSE((s)->reader, __VA_ARGS__)))
#define NOTE(s, ...) \
    ((void)((s)->error = (s)->error ? (s)->error : log_note((s)->reader->log, __VA_ARGS__)))

void put_text_cell(sheet *s, span text);
void put_number(sheet *s, size_t number);
/* A list or an object is refused. */
void put_scalar(sheet *s, json_object *value);
/* The row is placed at the line of `source`. */
void put_row_end(sheet *s, json_object *source);

/* Learns the keys of a record, and of the objects in it, but for those among `unwanted`. */
void learn_fields(sheet *s, json_object *record, const char *unwanted);
bool has_field(const sheet *s, const char *key);
void put_field_names(sheet *s);
void put_fields(sheet *s, json_object *record);

/* What --columns length=NAME says, if that is all it says; otherwise empty. */
span wanted_length(const sheet *s);
/* Says that the rows are a matrix, so that the choice of a length has been made. */
void declare_matrix(sheet *s);
