#include "network/network.h"

static int64_t compute_length(const void *context, int32_t from, int32_t to)
{
    const point_space *rule = context;
    return (int64_t)space_distance(rule, rule->points[from], rule->points[to]);
}

static const double *place_of(const void *context, int32_t city)
{
    return &((const point_space *)context)->points[city].x;
}

network network_of_points(const point_space *space, int32_t count, bool indexed)
{
    return (network){.form = FORM_COMPUTED,
                     .city_count = count,
                     .symmetric = true,
                     .compute = compute_length,
                     .place_of = place_of,
                     .rule = space,
                     .placing = {.space = indexed ? space : NULL, .count = indexed ? count : 0}};
}
