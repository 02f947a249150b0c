#include "read/table/other_columns.h"

#include "base/memory.h"

#include <stdio.h>

static bool is_other(const records *t, point_columns c, int32_t index)
{
    return index != c.name && index != c.x && index != c.y &&
           (t->columns[index].header.size || t->columns[index].counts.filled);
}

static bool keep(city_details *d, span text)
{
    return details_append(d, text.text, text.size);
}

static bool keep_headers(const records *t, point_columns c, size_t most_cities, city_details *d)
{
    for (int32_t i = 0; i < t->column_count && i < MOST_DETAILS; i++) {
        if (!is_other(t, c, i)) continue;
        char numbered[24];
        snprintf(numbered, sizeof numbered, "column %d", i + 1);
        const span header = t->columns[i].header;
        if (!keep(d, header.size ? header : span_of(numbered))) return false;
        d->column_count++;
    }
    return !d->column_count || (d->starts = alloc_zeroed(most_cities, sizeof *d->starts));
}

boucle_error keep_other_columns(const records *t, point_columns c, size_t row, int32_t city,
                                size_t most_cities, city_details *d)
{
    if (!d->column_count && !keep_headers(t, c, most_cities, d)) return BOUCLE_NO_MEMORY;
    if (!d->column_count || d->starts[city]) return BOUCLE_OK;
    d->starts[city] = d->size;
    for (int32_t i = 0; i < t->column_count && i < MOST_DETAILS; i++)
        if (is_other(t, c, i) && !keep(d, cell(t->grid, row, i))) return BOUCLE_NO_MEMORY;
    return BOUCLE_OK;
}
