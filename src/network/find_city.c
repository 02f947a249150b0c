#include "network/find_city.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "network/names.h"

enum { LONGEST_COMPARED = 63, SHORTEST_PART = 3, LETTERS_A_SLIP = 4 };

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

/* How many letters are added, dropped, changed or swapped with the next; or any number from
 * `enough` up. */
static int count_slips(const loose_name *a, const loose_name *b, int enough)
{
    if (abs(a->size - b->size) >= enough) return enough;
    int rows[3][LONGEST_COMPARED + 1];
    for (int j = 0; j <= b->size; j++) rows[0][j] = j;
    for (int i = 1; i <= a->size; i++) {
        int *row = rows[i % 3], least = row[0] = i;
        const int *last = rows[(i + 2) % 3], *before_last = rows[(i + 1) % 3];
        for (int j = 1; j <= b->size; j++) {
            const int changed = last[j - 1] + (a->text[i - 1] != b->text[j - 1]);
            row[j] = min32(changed, min32(last[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a->text[i - 1] == b->text[j - 2] &&
                a->text[i - 2] == b->text[j - 1])
                row[j] = min32(row[j], before_last[j - 2] + 1);
            least = min32(least, row[j]);
        }
        if (least >= enough) return least;
    }
    return rows[a->size % 3][b->size];
}

/* Whether a word of `name` starts with `part`; with `whole`, one must also end with it. */
static bool has_part(const loose_name *name, const loose_name *part, bool whole)
{
    if (part->size < SHORTEST_PART) return false;
    for (const char *at = name->text; (at = strstr(at, part->text)); at++)
        if ((at == name->text || !is_letter(at[-1])) && !(whole && is_letter(at[part->size])))
            return true;
    return false;
}

/* Gives NO_CITY if no name is near enough to be what was meant. */
static boucle_error nearest_city(const name_table *all, span name, int32_t *nearest)
{
    loose_name wanted, other;
    if (loosen(name, &wanted)) return BOUCLE_NO_MEMORY;
    const int most_slips = (wanted.size + 1) / LETTERS_A_SLIP;
    int least = INT32_MAX; /* in half slips: a name within the other counts as one and a half */
    *nearest = NO_CITY;
    for (int32_t city = 0; city < names_count(all) && least > 0; city++) {
        if (loosen(names_get(all, city), &other)) return BOUCLE_NO_MEMORY;
        const int slips = count_slips(&wanted, &other, most_slips + 1);
        int distance = slips <= most_slips ? 2 * slips : INT32_MAX;
        if (has_part(&other, &wanted, false) || has_part(&wanted, &other, true))
            distance = min32(distance, 3);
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
    boucle_error error = names_find(net->names, name, city);
    if (!error && *city == NO_CITY && bare.size < name.size)
        error = names_find(net->names, bare, city);
    if (error || *city != NO_CITY || !net->aliases) return error;
    error = names_find(net->aliases, bare, city);
    if (!error && *city != NO_CITY) *city = net->alias_cities[*city];
    return error;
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
    if (nearest == NO_CITY)
        return log_fail(log, BOUCLE_UNKNOWN_CITY, line,
                        "unknown city \"%s\": the network has no name like it", SHOWN(name));
    return log_fail(log, BOUCLE_UNKNOWN_CITY, line, "unknown city \"%s\"; did you mean \"%s\"?",
                    SHOWN(name), SHOWN(names_get(net->names, nearest)));
}

boucle_error boucle_network_find_city(const boucle_network *net, const char *name, boucle_log *log,
                                      int32_t *city)
{
    return log_outcome(log, find_city(net, span_of(name ? name : ""), log, 0, city));
}
