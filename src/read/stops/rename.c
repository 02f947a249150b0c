#include "read/stops/rename.h"

#include "base/memory.h"
#include "network/find_city.h"
#include "network/names.h"

#include <stdio.h>

#define JOINT " + "

typedef struct renaming {
    boucle_reader *reader;
    const boucle_network *net, *places;
    int32_t *first, *next; /* by city and by place: the places of a city, in the file's order */
    name_table *names, *aliases;
    int32_t *alias_cities;
    char *joined;
    size_t joined_capacity;
} renaming;

static boucle_error add_alias(renaming *w, span name, int32_t city)
{
    const int32_t count = names_count(w->aliases);
    int32_t index;
    const boucle_error error = names_add(w->aliases, name, &index, NULL);
    if (!error && index == count) w->alias_cities[index] = city;
    return error;
}

/* A name that the network gives to another city stays with that one. */
static boucle_error link_places(renaming *w, const nearest *found)
{
    int32_t taken = NO_CITY;
    for (int32_t city = 0; city < w->net->arcs.city_count; city++) w->first[city] = NO_CITY;
    for (int32_t place = w->places->arcs.city_count - 1; place >= 0; place--) {
        const int32_t city = found[place].city;
        int32_t owner;
        if (look_up_city(w->net, names_get(w->places->names, place), &owner))
            return BOUCLE_NO_MEMORY;
        if (owner != NO_CITY && owner != city) {
            taken = place;
            continue;
        }
        w->next[place] = w->first[city];
        w->first[city] = place;
    }
    if (taken == NO_CITY) return BOUCLE_OK;
    return log_note(w->reader->log,
                    "\"%s\" is also the name of another city, so this stop goes by the name of "
                    "the city that is nearest to it",
                    SHOWN(names_get(w->places->names, taken)));
}

static boucle_error join_names(renaming *w, int32_t city, span *joined)
{
    size_t size = 0;
    for (int32_t place = w->first[city]; place != NO_CITY; place = w->next[place]) {
        const span name = names_get(w->places->names, place);
        if (!RESERVE(w->joined, w->joined_capacity, size + name.size + sizeof JOINT) ||
            add_alias(w, name, city))
            return BOUCLE_NO_MEMORY;
        memcpy(w->joined + size, name.text, name.size);
        *joined = (span){w->joined, size + name.size};
        memcpy(w->joined + joined->size, JOINT, sizeof JOINT);
        size = joined->size + strlen(JOINT);
    }
    return BOUCLE_OK;
}

/* `distinct` is false if an earlier city has that name. */
static boucle_error name_city(renaming *w, int32_t city, bool *distinct)
{
    const boucle_network *net = w->net;
    char number[16];
    snprintf(number, sizeof number, "%d", city + net->first_number);
    span name = net->names ? names_get(net->names, city) : span_of(number);
    boucle_error error = w->first[city] == NO_CITY ? BOUCLE_OK : add_alias(w, name, city);
    if (!error) error = join_names(w, city, &name);
    int32_t index = city;
    if (!error) error = names_add(w->names, name, &index, NULL);
    *distinct = index == city;
    return error ? error : spend(w->reader, 20);
}

boucle_error name_after_places(boucle_reader *r, boucle_network *net, const boucle_network *places,
                               const nearest *found)
{
    if (!places->names || net->aliases) return BOUCLE_OK;
    const size_t n = (size_t)net->arcs.city_count, count = (size_t)places->arcs.city_count;
    const name_matching matching = net->names ? names_matching(net->names) : MATCH_ANY_CASE;
    renaming w = {.reader = r,
                  .net = net,
                  .places = places,
                  .first = alloc_array(n, sizeof *w.first),
                  .next = alloc_array(count, sizeof *w.next),
                  .names = names_new(matching),
                  .aliases = names_new(MATCH_ANY_CASE),
                  .alias_cities = alloc_array(2 * count, sizeof *w.alias_cities)};
    const bool has_room = w.first && w.next && w.names && w.aliases && w.alias_cities;
    boucle_error error = has_room ? link_places(&w, found) : BOUCLE_NO_MEMORY;
    bool distinct = true;
    for (int32_t city = 0; !error && distinct && city < net->arcs.city_count; city++)
        error = name_city(&w, city, &distinct);
    if (!error && !distinct)
        error = log_note(r->log, "the stops go by the names of their cities, since theirs clash");
    if (!error && distinct) {
        names_free(net->names);
        net->names = w.names;
        net->aliases = w.aliases;
        net->alias_cities = w.alias_cities;
    } else {
        names_free(w.names);
        names_free(w.aliases);
        free(w.alias_cities);
    }
    free(w.first);
    free(w.next);
    free(w.joined);
    return error;
}
