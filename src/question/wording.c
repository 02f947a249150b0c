#include "question/wording.h"

#include "base/log.h"
#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_CITIES_TO_NAME = 5 };

static shown_text name_or_number(const boucle_network *net, int32_t city, const char *before_number)
{
    if (net->names) return shown(span_of(boucle_network_city_name(net, city)));
    shown_text number;
    snprintf(number.text, sizeof number.text, "%s%d", before_number, net->first_number + city);
    return number;
}

shown_text city_label(const boucle_network *net, int32_t city)
{
    return name_or_number(net, city, "");
}

shown_text city_phrase(const boucle_network *net, int32_t city)
{
    return name_or_number(net, city, "city ");
}

shown_text time_phrase(const boucle_result *result, int64_t ticks, bool is_duration)
{
    long long unit = 1;
    int digits = result->time_decimals;
    for (int i = 0; i < digits; i++) unit *= 10;
    const long long whole = ticks / unit, hours = whole / 3600;
    const int minutes = (int)(whole / 60 % 60), seconds = (int)(whole % 60);
    long long rest = ticks % unit;
    for (; rest && rest % 10 == 0; digits--) rest /= 10;
    char fraction[24] = "";
    if (rest) snprintf(fraction, sizeof fraction, ".%0*lld", digits & 15, rest);
    shown_text t;
    const size_t size = sizeof t.text;
    if (!result->clock) {
        snprintf(t.text, size, "%lld%s", whole, fraction);
    } else if (!is_duration) {
        const size_t at = (size_t)snprintf(t.text, size, "%lld:%02d", hours, minutes);
        if (seconds || rest) snprintf(t.text + at, size - at, ":%02d%s", seconds, fraction);
    } else {
        size_t at = hours ? (size_t)snprintf(t.text, size, "%lld h ", hours) : 0;
        if (minutes) at += (size_t)snprintf(t.text + at, size - at, "%d min ", minutes);
        if (seconds || rest || !at)
            at += (size_t)snprintf(t.text + at, size - at, "%d%s s ", seconds, fraction);
        t.text[at - 1] = '\0';
    }
    return t;
}

void say(boucle_result *result, const char *format, ...)
{
    const size_t said = strlen(result->message), room = sizeof result->message - said;
    if (room < sizeof "...") return;
    va_list arguments;
    va_start(arguments, format);
    format_text(result->spelling, result->message + said, room, format, arguments);
    va_end(arguments);
}

void say_cities(boucle_result *result, const boucle_network *net, const int32_t *cities,
                int32_t count)
{
    const int32_t named = count > MOST_CITIES_TO_NAME ? MOST_CITIES_TO_NAME - 1 : count;
    if (!net->names) say(result, count == 1 ? "city " : "cities ");
    for (int32_t i = 0; i < named; i++)
        say(result, "%s%s", i == 0 ? "" : i == count - 1 ? " and " : ", ", LABEL(net, cities[i]));
    if (named < count) say(result, " and %d more", count - named);
}

boucle_error blame(boucle_result *result, boucle_reason reason, const int32_t *cities,
                   int32_t count)
{
    int32_t *copy = alloc_array((size_t)count, sizeof *copy);
    if (!copy) return BOUCLE_NO_MEMORY;
    free(result->reason_cities);
    result->reason_cities = memcpy(copy, cities, (size_t)count * sizeof *copy);
    result->reason_city_count = (size_t)count;
    result->reason = reason;
    return BOUCLE_OK;
}
