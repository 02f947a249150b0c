/* Places that share a name: the second "Market" becomes "Market (2)". */
#pragma once

#include "read/table/city_names.h"
#include "read/table/records.h"

typedef struct namesakes {
    const records *table;
    int32_t column;     /* of the names */
    name_table *taken;  /* every name in the column; NULL until the first namesake */
    name_table *places; /* each namesake's first city and coordinates */
    int32_t *counts;    /* [rows]: how many numbers each city's name has used up */
} namesakes;            /* starts as {table, column} */

/* The row repeats the name of `*city` at another place. Gives it a new city, unless an earlier row
 * had that name and place too. */
boucle_error add_namesake(namesakes *s, city_names *cities, size_t row, coordinates at,
                          int32_t *city);
void namesakes_free(namesakes *s);
