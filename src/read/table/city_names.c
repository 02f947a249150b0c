#include "read/table/city_names.h"

#include "base/memory.h"
#include "read/table/offers.h"

name_matching matching_of(const boucle_reader *r)
{
    return r->settings.exact_names ? MATCH_CASE : MATCH_ANY_CASE;
}

boucle_error city_names_start(city_names *c, boucle_reader *r, const grid *g)
{
    *c = (city_names){.reader = r, .grid = g, .all = names_new(matching_of(r))};
    return c->all ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

void city_names_free(city_names *c)
{
    names_free(c->all);
    free(c->paddings);
}

static boucle_error compare_padding(city_names *c, span raw, span name, size_t row, int32_t city)
{
    const uint8_t padding = (uint8_t)((name.text > raw.text && !c->grid->dialect.padded) +
                                      2 * (name.text + name.size < raw.text + raw.size));
    if ((size_t)city == c->padding_count) {
        if (!RESERVE(c->paddings, c->padding_capacity, city + 1)) return BOUCLE_NO_MEMORY;
        c->paddings[c->padding_count++] = padding;
        c->any_padding |= padding != 0;
    }
    if (c->noted_spaces || !(padding || c->any_padding) || c->paddings[city] == padding)
        return BOUCLE_OK;
    c->noted_spaces = true;
    return log_note(c->reader->log,
                    "names that differ only in the spaces around them are one city, as \"%s\" in "
                    "line %lld",
                    SHOWN(name), (long long)row_line(c->grid, row));
}

boucle_error city_names_add(city_names *c, span name, size_t row, int32_t *city)
{
    boucle_reader *r = c->reader;
    const span bare = trim(name);
    if (!bare.size)
        return REFUSE(r, row_line(c->grid, row), "a city's name is missing in this row");
    bool respelled;
    boucle_error error = names_add(c->all, bare, city, &respelled);
    if (!error && *city >= BOUCLE_MAX_CITIES)
        error = check_limits(*city + 1, 0, 0, r->log, row_line(c->grid, row));
    if (!error) error = compare_padding(c, name, bare, row, *city);
    if (error || !respelled || c->noted_spelling) return error;
    c->noted_spelling = true;
    if (!r->settings.exact_names) OFFER(r, "exact-names", "", "to keep the cases apart");
    return log_note(r->log,
                    "names that differ only in %sUnicode composition are one city, as \"%s\" in "
                    "line %lld and \"%s\"",
                    r->settings.exact_names ? "" : "letter case or ", SHOWN(bare),
                    (long long)row_line(c->grid, row), SHOWN(names_get(c->all, *city)));
}

/* The cities by their skeletons, for those whose names are not plain ASCII. */
typedef struct skeletons {
    name_table *all;
    int32_t *cities;
    size_t capacity;
} skeletons;

/* Gives `city` itself if no other has its skeleton. */
static boucle_error find_twin(const name_table *all, int32_t city, skeletons *seen, int32_t *twin)
{
    char *skeleton;
    boucle_error error = name_skeleton(names_get(all, city), &skeleton);
    if (!error) error = names_find(all, span_of(skeleton), twin);
    if (!error && (*twin == NO_CITY || *twin == city)) {
        const int32_t count = names_count(seen->all);
        int32_t index;
        error = names_add(seen->all, span_of(skeleton), &index, NULL);
        if (!error && !RESERVE(seen->cities, seen->capacity, count + 1)) error = BOUCLE_NO_MEMORY;
        if (!error && index == count) seen->cities[index] = city;
        if (!error) *twin = seen->cities[index];
    }
    free(skeleton);
    return error;
}

static boucle_error note_accents(city_names *c)
{
    skeletons seen = {.all = names_new(MATCH_BYTES)};
    boucle_error error = seen.all ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int32_t city = 0; !error && city < names_count(c->all); city++) {
        const span name = names_get(c->all, city);
        if (is_ascii(name)) continue;
        int32_t twin = city;
        error = spend(c->reader, 200);
        if (!error) error = find_twin(c->all, city, &seen, &twin);
        if (error || twin == city) continue;
        error = log_note(c->reader->log,
                         "\"%s\" and \"%s\" are two cities, though they differ only in accents or "
                         "the form of a letter; spell them alike if they are one",
                         SHOWN(names_get(c->all, twin)), SHOWN(name));
        break;
    }
    names_free(seen.all);
    free(seen.cities);
    return error;
}

boucle_error city_names_finish(city_names *c, boucle_network *net)
{
    const boucle_error error = note_accents(c);
    net->arcs.city_count = names_count(c->all);
    net->names = c->all;
    c->all = NULL;
    return error;
}
