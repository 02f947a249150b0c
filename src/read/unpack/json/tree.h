/* A keyed literal as json-c's tree. Every number in it is a string, and so keeps its digits. */
#pragma once

#include "read/unpack/json/tokens.h"

#include <json.h>

#define PAIR_JOINT "\x1f" /* between the two parts of a key that was a tuple */

typedef struct tree {
    json_object *root; /* a list, if several objects follow one another */
    json_object *all;
    struct opening *openings;
} tree;

/* Free the tree even if this fails. */
boucle_error literal_parse(tree *t, boucle_reader *r, scanner s);
void literal_free(tree *t);

/* Undoes the escapes of a string in quotes. Gives NULL if one is unknown. */
boucle_error string_parse(span quoted, json_object **string);

/* All of these take any value, or NULL. */

/* Where a list or an object opens; otherwise 0. */
int64_t line_of(json_object *value);

static inline bool is_list(json_object *value)
{
    return json_object_is_type(value, json_type_array);
}

static inline bool is_object(json_object *value)
{
    return json_object_is_type(value, json_type_object);
}

static inline size_t item_count(json_object *value)
{
    return is_list(value) ? json_object_array_length(value) : 0;
}

static inline json_object *item(json_object *value, size_t index)
{
    return index < item_count(value) ? json_object_array_get_idx(value, index) : NULL;
}

static inline json_object *member(json_object *value, const char *key)
{
    return is_object(value) ? json_object_object_get(value, key) : NULL;
}

/* Empty but for a string or a number. */
static inline span text_of(json_object *value)
{
    if (!json_object_is_type(value, json_type_string)) return (span){"", 0};
    return (span){json_object_get_string(value), (size_t)json_object_get_string_len(value)};
}

static inline struct lh_entry *first_entry(json_object *value)
{
    return is_object(value) ? lh_table_head(json_object_get_object(value)) : NULL;
}

#define EACH_ENTRY(e, object) \
    for (struct lh_entry * (e) = first_entry(object); (e); (e) = (e)->next)

static inline span key_of(const struct lh_entry *e)
{
    return span_of(lh_entry_k(e));
}

static inline json_object *value_of(const struct lh_entry *e)
{
    return e ? lh_entry_v(e) : NULL;
}

/* The value of the first key among `keys`, which are parted by spaces. */
json_object *member_among(json_object *value, const char *keys);
