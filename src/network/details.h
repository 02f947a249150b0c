/* The other columns of a table of places, such as the address: kept only to be printed. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MOST_DETAILS = 256 };

/* All zeros is empty. */
typedef struct city_details {
    int32_t column_count;
    char *text; /* the headers and then each city's cells, all ended by a zero byte */
    size_t size, capacity;
    size_t *starts; /* [city_count], into text; 0 for a city without cells */
} city_details;

/* The headers come first. False means no memory. */
bool details_append(city_details *d, const char *cell, size_t size);
void details_free(city_details *d);

/* The first of a city's `column_count` cells, or NULL. */
static inline const char *details_of(const city_details *d, int32_t city)
{
    return d->column_count && d->starts[city] ? d->text + d->starts[city] : NULL;
}

/* The header or cell that follows. */
static inline const char *next_detail(const char *cell)
{
    return cell + strlen(cell) + 1;
}
