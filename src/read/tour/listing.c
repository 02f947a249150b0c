#include "read/tour/listing.h"

#include "base/memory.h"
#include "network/find_city.h"

boucle_error list_city(listing *l, int32_t city)
{
    if (l->count == BOUCLE_MAX_ARCS)
        return log_fail(l->reader->log, BOUCLE_TOO_LARGE, l->reader->line,
                        "the list is longer than the limit of %d", BOUCLE_MAX_ARCS);
    if (!RESERVE(l->cities, l->capacity, l->count + 1)) return BOUCLE_NO_MEMORY;
    l->cities[l->count++] = city;
    return spend(l->reader, 20);
}

boucle_error list_name(listing *l, span name, int64_t line)
{
    int32_t city;
    const boucle_error error = find_city(l->net, name, l->reader->log, line, &city);
    return error ? error : list_city(l, city);
}
