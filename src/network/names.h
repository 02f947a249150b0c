/* The names of cities, found by any spelling. */
#pragma once

#include "base/span.h"
#include "run/run.h"

typedef enum name_matching {
    MATCH_ANY_CASE, /* letter case and Unicode composition do not count */
    MATCH_CASE,     /* only composition does not count */
    MATCH_BYTES
} name_matching;

typedef struct names name_table;

name_table *names_new(name_matching matching);
void names_free(name_table *all);
name_matching names_matching(const name_table *all);
int32_t names_count(const name_table *all);
/* As first spelled; valid until the next names_add. */
span names_get(const name_table *all, int32_t city);

/* The city of that name, which becomes the next city if there was none. The name must be UTF-8.
 * `respelled`, unless NULL, says whether the city's first spelling differs. Amortised O(size). */
boucle_error names_add(name_table *all, span name, int32_t *city, bool *respelled);
/* Prepares for adding these names: fetches into the cache all at once what they will read in turn,
 * and makes room, which takes long enough in a huge table that `r` may cancel it. */
enum { MOST_NAMES_EXPECTED = 64 };
boucle_error names_expect(name_table *all, const span *names, size_t count, run *r);
/* Gives NO_CITY if there is none. */
boucle_error names_find(const name_table *all, span name, int32_t *city);

/* In lower case, without accents and with plain forms of characters; release it with free(). */
boucle_error name_skeleton(span name, char **skeleton);
