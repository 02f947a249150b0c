#include "network/find_city.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "network/names.h"

enum { LONGEST_COMPARED = 63 };

typedef struct loose_name {
    char text[LONGEST_COMPARED + 1];
    int size;
} loose_name;

static boucle_error loosen(span name, loose_name *loose)
{
    char *skeleton = NULL;
    if (!is_ascii(name)) {
        if (name_skeleton(name, &skeleton)) return BOUCLE_NO_MEMORY;
        name = span_of(skeleton);
    }
    loose->size = (int)min64((int64_t)name.size, LONGEST_COMPARED);
    for (int i = 0; i < loose->size; i++) loose->text[i] = lower_case(name.text[i]);
    loose->text[loose->size] = '\0';
    free(skeleton);
    return BOUCLE_OK;
}

/* Levenshtein's distance, or anything from `enough` up. */
static int edit_distance(const loose_name *a, const loose_name *b, int enough)
{
    int row[LONGEST_COMPARED + 1];
    for (int j = 0; j <= b->size; j++) row[j] = j;
    for (int i = 0; i < a->size; i++) {
        int diagonal = row[0]++, least = row[0];
        for (int j = 1; j <= b->size; j++) {
            const int replaced = diagonal + (a->text[i] != b->text[j - 1]);
            diagonal = row[j];
            row[j] = min32(replaced, min32(row[j], row[j - 1]) + 1);
            least = min32(least, row[j]);
        }
        if (least >= enough) return least;
    }
    return row[b->size];
}

static boucle_error nearest_city(const name_table *all, span name, int32_t *nearest)
{
    loose_name wanted, other;
    if (loosen(name, &wanted)) return BOUCLE_NO_MEMORY;
    int least = INT32_MAX / 2;
    *nearest = 0;
    for (int32_t city = 0; city < names_count(all) && least > 0; city++) {
        if (loosen(names_get(all, city), &other)) return BOUCLE_NO_MEMORY;
        /* In half edits: a part of a longer name counts as one slip and a half. */
        int distance = 2 * edit_distance(&wanted, &other, least / 2 + 1);
        if (wanted.size >= 3 && strstr(other.text, wanted.text)) distance = min32(distance, 3);
        if (distance < least) {
            least = distance;
            *nearest = city;
        }
    }
    return BOUCLE_OK;
}

static int32_t numbered_city(const boucle_network *net, span name)
{
    int64_t number = 0;
    for (size_t i = 0; i < name.size; i++) {
        if (!is_digit(name.text[i]) || number > INT32_MAX) return NO_CITY;
        number = 10 * number + (name.text[i] - '0');
    }
    const int64_t city = number - net->first_number;
    return name.size && city >= 0 && city < net->arcs.city_count ? (int32_t)city : NO_CITY;
}

boucle_error look_up_city(const boucle_network *net, span name, int32_t *city)
{
    const span bare = trim(name);
    if (!net->names) {
        *city = numbered_city(net, bare);
        return BOUCLE_OK;
    }
    const boucle_error error = names_find(net->names, name, city);
    if (error || *city != NO_CITY || bare.size == name.size) return error;
    return names_find(net->names, bare, city);
}

boucle_error find_city(const boucle_network *net, span name, boucle_log *log, int64_t line,
                       int32_t *city)
{
    const boucle_error error = look_up_city(net, name, city);
    if (error || *city != NO_CITY) return error;
    if (!log) return BOUCLE_UNKNOWN_CITY;
    if (!net->names)
        return log_fail(log, BOUCLE_UNKNOWN_CITY, line,
                        "unknown city \"%s\": the cities are numbered from %d to %d", SHOWN(name),
                        net->first_number, net->first_number + net->arcs.city_count - 1);
    int32_t nearest;
    if (nearest_city(net->names, trim(name), &nearest)) return BOUCLE_NO_MEMORY;
    return log_fail(log, BOUCLE_UNKNOWN_CITY, line, "unknown city \"%s\"; did you mean \"%s\"?",
                    SHOWN(name), SHOWN(names_get(net->names, nearest)));
}

boucle_error boucle_network_find_city(const boucle_network *net, const char *name, boucle_log *log,
                                      int32_t *city)
{
    return log_outcome(log, find_city(net, span_of(name ? name : ""), log, 0, city));
}
