#include "read/geometry.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>

#define EARTH_RADIUS_METRES 6371008.8
#define TSPLIB_EARTH_RADIUS 6378.388
#define TSPLIB_PI 3.141592

enum { PLANE_DECIMALS = 6, PLANE_DIGITS = 12 };

typedef struct point_rule {
    metric metric;
    double scale;   /* units in a length of 1 */
    point points[]; /* in radians for GEO; on the unit sphere for great circles */
} point_rule;

boucle_error check_complete_size(boucle_reader *r, int64_t city_count, int64_t line)
{
    if (city_count <= MOST_COMPLETE_CITIES) return BOUCLE_OK;
    return log_fail(r->log, BOUCLE_TOO_LARGE, line,
                    "%lld cities are too many where each has an arc to every other: past %d, that "
                    "is more than the limit of %d arcs",
                    (long long)city_count, MOST_COMPLETE_CITIES, BOUCLE_MAX_ARCS);
}

static double geo_distance(point a, point b)
{
    const double q1 = cos(a.y - b.y), q2 = cos(a.x - b.x), q3 = cos(a.x + b.x);
    const double cosine = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3);
    return TSPLIB_EARTH_RADIUS * acos(fmax(-1, fmin(1, cosine))) + 1;
}

static double squared(double x, double y, double z)
{
    return x * x + y * y + z * z;
}

/* The length is the whole part of this. */
static inline double distance(const point_rule *rule, point a, point b)
{
    const double x = fabs(a.x - b.x), y = fabs(a.y - b.y), z = fabs(a.z - b.z);
    switch (rule->metric) {
    case METRIC_MANHATTAN:
        return x + y + z + 0.5;
    case METRIC_MAXIMUM:
        return fmax(x, fmax(y, z)) + 0.5;
    case METRIC_CEILING:
        return ceil(sqrt(squared(x, y, z)));
    case METRIC_ATT:
        return ceil(sqrt(squared(x, y, z) / 10));
    case METRIC_GEO:
        return geo_distance(a, b);
    case METRIC_GREAT_CIRCLE: {
        const double sum = squared(a.x + b.x, a.y + b.y, a.z + b.z);
        return 2 * EARTH_RADIUS_METRES * atan2(sqrt(squared(x, y, z)), sqrt(sum)) + 0.5;
    }
    default:
        return sqrt(squared(x, y, z)) * rule->scale + 0.5;
    }
}

static int64_t compute_length(const void *context, int32_t from, int32_t to)
{
    const point_rule *rule = context;
    return (int64_t)distance(rule, rule->points[from], rule->points[to]);
}

static double geo_degrees(double degrees_and_minutes)
{
    const double whole = trunc(degrees_and_minutes);
    return whole + 5 * (degrees_and_minutes - whole) / 3;
}

/* Sets the city's place, and gives the point in the form that `distance` takes. */
static point place_city(boucle_network *net, metric m, int32_t city, point p)
{
    net->x[city] = m == METRIC_GEO ? geo_degrees(p.y) : p.x;
    net->y[city] = m == METRIC_GEO ? geo_degrees(p.x) : p.y;
    if (m == METRIC_GEO)
        return (point){TSPLIB_PI * net->y[city] / 180, TSPLIB_PI * net->x[city] / 180, 0};
    if (m != METRIC_GREAT_CIRCLE) return p;
    const double longitude = p.x * M_PI / 180, latitude = p.y * M_PI / 180;
    return (point){cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)};
}

/* Opposite corners of the box around all points: no two points are further apart. */
static void find_corners(const point *points, int32_t count, point *low, point *high)
{
    *low = *high = points[0];
    for (const point *p = points; p < points + count; p++) {
        *low = (point){fmin(low->x, p->x), fmin(low->y, p->y), fmin(low->z, p->z)};
        *high = (point){fmax(high->x, p->x), fmax(high->y, p->y), fmax(high->z, p->z)};
    }
}

/* Six decimals, but for at least six and at most twelve digits across the whole box. */
static int plane_decimals(point low, point high)
{
    const double across = fmin(hypot(hypot(high.x - low.x, high.y - low.y), high.z - low.z), 1e30);
    const int digits = across > 1e-100 ? (int)floor(log10(across)) + 1 : 0;
    return max32(0, min32(PLANE_DECIMALS + max32(-digits, 0), PLANE_DIGITS - digits));
}

boucle_error measure_points(boucle_reader *r, boucle_network *net, metric m, const point *points)
{
    const int32_t n = net->arcs.city_count;
    const bool on_globe = m == METRIC_GEO || m == METRIC_GREAT_CIRCLE;
    point_rule *rule = net->rule = alloc_array(1, sizeof *rule + (size_t)n * sizeof *points);
    if (!rule || described_start_places(net, on_globe ? BOUCLE_GLOBE : BOUCLE_PLANE))
        return BOUCLE_NO_MEMORY;
    point low, high;
    find_corners(points, n, &low, &high);
    net->decimals = m == METRIC_PLANE ? plane_decimals(low, high) : 3 * (m == METRIC_GREAT_CIRCLE);
    rule->metric = m;
    rule->scale = pow(10, net->decimals);
    for (int32_t city = 0; city < n; city++)
        rule->points[city] = place_city(net, m, city, points[city]);

    const double longest = on_globe ? 20100 * rule->scale : distance(rule, low, high);
    if (longest * n > (double)BOUCLE_MAX_SUM || check_limits(n, 0, (uint64_t)longest, NULL, 0))
        return log_fail(r->log, BOUCLE_TOO_LARGE, 0,
                        "the points are too far apart: cities times the largest length may be at "
                        "most 2^60; use a coarser unit");
    net->longest = (uint64_t)longest;
    net->from_points = longest < 1e12; /* beyond that, the errors of doubles add up */
    net->arcs = (network){.form = FORM_COMPUTED,
                          .city_count = n,
                          .symmetric = true,
                          .compute = compute_length,
                          .rule = rule};
    return BOUCLE_OK;
}
