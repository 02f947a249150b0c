#include "network/network.h"

#include "base/log.h"
#include "base/memory.h"

#include <assert.h>

boucle_error network_add_arc(network *g, int32_t from, int32_t to, int64_t length)
{
    assert(g->form == FORM_LIST);
    if (from == to) return BOUCLE_OK;
    if (!RESERVE(g->arcs, g->arc_capacity, g->arc_count + 1)) return BOUCLE_NO_MEMORY;
    g->arcs[g->arc_count++] = (arc){from, to, length};
    return BOUCLE_OK;
}

void network_free(network *g)
{
    free(g->arcs);
    free(g->row_start);
    free(g->matrix);
    *g = (network){0};
}

boucle_error check_limits(int64_t city_count, int64_t arc_count, uint64_t longest, boucle_log *log,
                          int64_t line)
{
    if (city_count > BOUCLE_MAX_CITIES)
        return log_fail(log, BOUCLE_TOO_LARGE, line, "%lld cities are too many: the limit is %d",
                        (long long)city_count, BOUCLE_MAX_CITIES);
    if (arc_count > BOUCLE_MAX_ARCS)
        return log_fail(log, BOUCLE_TOO_LARGE, line, "%lld arcs are too many: the limit is %d",
                        (long long)arc_count, BOUCLE_MAX_ARCS);
    uint64_t sum;
    if (__builtin_mul_overflow(longest, (uint64_t)city_count, &sum) || sum > BOUCLE_MAX_SUM)
        return log_fail(log, BOUCLE_TOO_LARGE, line,
                        "a length of %llu is too large for %lld cities: cities times the largest "
                        "length may be at most 2^60; use a coarser unit",
                        (unsigned long long)longest, (long long)city_count);
    return BOUCLE_OK;
}
