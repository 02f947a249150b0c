/* A network from a caller's points, measured as those of a file. */
#include "base/log.h"
#include "base/memory.h"
#include "read/geometry.h"

#include <math.h>

static boucle_error check_point(coordinates p, int32_t city, boucle_surface surface,
                                boucle_log *log)
{
    if (!isfinite(p.x) || !isfinite(p.y) || !isfinite(p.z))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "point %d has a coordinate that is not finite",
                        city);
    if (surface == BOUCLE_GLOBE && (fabs(p.y) > 90 || fabs(p.x) > 360))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "point %d is not on the globe, at latitude %g and longitude %g; are they "
                        "the other way round?",
                        city, p.y, p.x);
    return BOUCLE_OK;
}

boucle_error boucle_network_from_points(int32_t city_count, boucle_surface surface, const double *x,
                                        const double *y, const double *z, boucle_log *log,
                                        boucle_network **net)
{
    *net = NULL;
    if (city_count < 1 || !x || !y)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a network needs at least one city");
    if (surface != BOUCLE_PLANE && (surface != BOUCLE_GLOBE || z))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "points lie in the plane, or on the globe without a third coordinate");
    boucle_reader reader = {.log = log};
    boucle_error error = check_point_count(&reader, city_count, 0);
    if (error) return error;
    coordinates *points = alloc_array((size_t)city_count, sizeof *points);
    error = points ? boucle_network_new(city_count, net) : BOUCLE_NO_MEMORY;
    for (int32_t city = 0; !error && city < city_count; city++) {
        points[city] = (coordinates){x[city], y[city], z ? z[city] : 0};
        error = check_point(points[city], city, surface, log);
    }
    const metric m = surface == BOUCLE_GLOBE ? METRIC_GREAT_CIRCLE : METRIC_PLANE;
    if (!error) error = measure_points(&reader, *net, m, points);
    free(points);
    if (error) {
        boucle_network_free(*net);
        *net = NULL;
    }
    return log_outcome(log, error);
}
