#include "read/table/namesakes.h"

#include "base/memory.h"

#include <stdio.h>

static boucle_error start(namesakes *s)
{
    const records *t = s->table;
    s->taken = names_new(matching_of(t->reader));
    s->places = names_new(MATCH_BYTES);
    s->counts = alloc_zeroed(t->end - t->begin, sizeof *s->counts);
    boucle_error error = s->taken && s->places && s->counts ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (size_t row = t->begin; !error && row < t->end; row++) {
        int32_t index;
        error = names_add(s->taken, cell(t->grid, row, s->column), &index, NULL);
        if (!error) error = spend(t->reader, 20);
    }
    return error;
}

static boucle_error is_new_place(namesakes *s, int32_t city, coordinates at, bool *is_new)
{
    char key[128];
    snprintf(key, sizeof key, "%d %a %a %a", city, at.x, at.y, at.z);
    const int32_t count = names_count(s->places);
    int32_t index;
    const boucle_error error = names_add(s->places, span_of(key), &index, NULL);
    *is_new = !error && index == count;
    return error;
}

boucle_error add_namesake(namesakes *s, city_names *cities, size_t row, coordinates at,
                          int32_t *city)
{
    enum { SUFFIX_SIZE = 16 };
    const bool is_first = !s->taken;
    bool is_new = false;
    boucle_error error = is_first ? start(s) : BOUCLE_OK;
    if (!error) error = is_new_place(s, *city, at, &is_new);
    if (!is_new) return error;
    const span name = cell(s->table->grid, row, s->column);
    char *text = alloc_array(name.size + SUFFIX_SIZE, 1);
    if (!text) return BOUCLE_NO_MEMORY;
    memcpy(text, name.text, name.size);
    for (int32_t holder = 0; !error && holder != NO_CITY;) {
        snprintf(text + name.size, SUFFIX_SIZE, " (%d)", ++s->counts[*city] + 1);
        error = names_find(s->taken, span_of(text), &holder);
    }
    if (!error) error = city_names_add(cities, span_of(text), row, city);
    if (!error && is_first)
        error =
            log_note(s->table->reader->log,
                     "places with the same name are told apart by a number: \"%s\" in line "
                     "%lld is \"%s\"",
                     SHOWN(name), (long long)row_line(s->table->grid, row), SHOWN(span_of(text)));
    free(text);
    return error;
}

void namesakes_free(namesakes *s)
{
    names_free(s->taken);
    names_free(s->places);
    free(s->counts);
}
