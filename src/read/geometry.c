#include "read/geometry.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>

#define TSPLIB_PI 3.141592

enum { PLANE_DECIMALS = 6, PLANE_DIGITS = 12 };

/* Past this, the errors of doubles could part GEO's formula from the globe. */
#define WILDEST_DEGREES 1e9
#define FEW_UNITS 2e4    /* for a usual length between points: at most four digits */
#define SPOILT_SHARE 0.1 /* of a length: rounding by more than this spoils it */

boucle_error check_complete_size(boucle_reader *r, int64_t city_count, int64_t line)
{
    if (city_count <= MOST_COMPLETE_CITIES) return BOUCLE_OK;
    return log_fail(r->log, BOUCLE_TOO_LARGE, line,
                    "%lld cities are too many where each has an arc to every other: past %d, that "
                    "is more than the limit of %d arcs",
                    (long long)city_count, MOST_COMPLETE_CITIES, BOUCLE_MAX_ARCS);
}

boucle_error check_point_count(boucle_reader *r, int64_t count, int64_t line)
{
    if (count <= MOST_POINTS) return BOUCLE_OK;
    return log_fail(r->log, BOUCLE_TOO_LARGE, line, "%lld points are too many: the limit is %d",
                    (long long)count, MOST_POINTS);
}

static double geo_degrees(double degrees_and_minutes)
{
    const double whole = trunc(degrees_and_minutes);
    return whole + 5 * (degrees_and_minutes - whole) / 3;
}

/* Sets the city's place, and gives the point in the form that `space_distance` takes. */
static coordinates place_city(boucle_network *net, metric m, int32_t city, coordinates p)
{
    net->x[city] = m == METRIC_GEO ? geo_degrees(p.y) : p.x;
    net->y[city] = m == METRIC_GEO ? geo_degrees(p.x) : p.y;
    if (m == METRIC_GEO)
        return (coordinates){TSPLIB_PI * net->y[city] / 180, TSPLIB_PI * net->x[city] / 180, 0};
    if (m != METRIC_GREAT_CIRCLE) return p;
    const double longitude = p.x * M_PI / 180, latitude = p.y * M_PI / 180;
    return (coordinates){cos(latitude) * cos(longitude), cos(latitude) * sin(longitude),
                         sin(latitude)};
}

/* Opposite corners of the box around all points: no two points are further apart. */
static void find_corners(const coordinates *points, int32_t count, coordinates *low,
                         coordinates *high)
{
    *low = *high = points[0];
    for (const coordinates *p = points; p < points + count; p++) {
        *low = (coordinates){fmin(low->x, p->x), fmin(low->y, p->y), fmin(low->z, p->z)};
        *high = (coordinates){fmax(high->x, p->x), fmax(high->y, p->y), fmax(high->z, p->z)};
    }
}

static double straight(coordinates a, coordinates b)
{
    return hypot(hypot(a.x - b.x, a.y - b.y), a.z - b.z);
}

/* Six decimals, but for at least six and at most twelve digits across. */
static int decimals_across(double across)
{
    const int digits = across > 1e-100 ? (int)floor(log10(fmin(across, 1e30))) + 1 : 0;
    return max32(0, min32(PLANE_DECIMALS + max32(-digits, 0), PLANE_DIGITS - digits));
}

/* Pairs that show what lengths are usual, even where the points are sorted. */
static int32_t partner(int32_t city, int32_t n)
{
    return (city + n / 2) % n;
}

/* The least power of ten above a quarter of the lengths other than 0; 0 if there are none. */
static double usual_length(const coordinates *points, int32_t n)
{
    enum { LOWEST = -100, POWERS = 200 };
    int32_t counts[POWERS] = {0}, total = 0;
    for (int32_t city = 0; city < n; city++) {
        const double length = straight(points[city], points[partner(city, n)]);
        if (length == 0) continue;
        counts[(int)fmax(0, fmin(floor(log10(length)) + 1 - LOWEST, POWERS - 1))]++;
        total++;
    }
    for (int32_t power = 0, below = 0; total; power++)
        if (4 * (below += counts[power]) >= total) return pow(10, power + LOWEST);
    return 0;
}

static int32_t farthest_from(int32_t city, const coordinates *points, int32_t n)
{
    int32_t found = city;
    for (int32_t other = 0; other < n; other++)
        if (straight(points[city], points[other]) > straight(points[city], points[found]))
            found = other;
    return found;
}

/* The decimals follow the box around all points, unless a far one would leave the others few
 * digits. Where even the finest unit does that, the network counts as rounded. */
static void choose_plane_unit(boucle_network *net, const coordinates *points, double across)
{
    const int32_t n = net->arcs.city_count;
    const double usual = usual_length(points, n);
    net->decimals = decimals_across(across);
    if (usual == 0 || usual * pow(10, net->decimals) > FEW_UNITS) return;
    const int wanted = decimals_across(usual / 2);
    /* Half the limit leaves room for required arcs. */
    while (net->decimals < wanted &&
           across * pow(10, net->decimals + 1) * 2 * n < (double)BOUCLE_MAX_SUM)
        net->decimals++;
    net->rounded = usual * pow(10, net->decimals) <= FEW_UNITS;
    const int32_t far = farthest_from(0, points, n), other = farthest_from(far, points, n);
    net->loss = (length_loss){
        .longest = decimal_from_double(fmin(straight(points[far], points[other]), 1e300)),
        .longest_arc = {other, far},
        .zero_in_doubt = true};
}

/* A length in units, as it would be without the rounding that its metric prescribes. */
static double unrounded(const point_space *rule, coordinates a, coordinates b)
{
    if (rule->metric == METRIC_CEILING) return straight(a, b);
    if (rule->metric == METRIC_ATT) return straight(a, b) / sqrt(10);
    return space_distance(rule, a, b) - (rule->metric == METRIC_GEO ? 1 : 0.5);
}

static boucle_error note_swallowed_lengths(boucle_reader *r, const point_space *rule, int32_t n)
{
    if (rule->metric == METRIC_PLANE) return BOUCLE_OK;
    int32_t pairs = 0, spoilt = 0;
    for (int32_t city = 0; city < n; city++) {
        const coordinates a = rule->points[city], b = rule->points[partner(city, n)];
        if (straight(a, b) == 0) continue;
        const double length = unrounded(rule, a, b);
        pairs++;
        spoilt += fabs(floor(space_distance(rule, a, b)) - length) > SPOILT_SHARE * length;
    }
    if (2 * spoilt <= pairs) return BOUCLE_OK;
    if (rule->metric == METRIC_GREAT_CIRCLE)
        return log_note(r->log, "the places are so close that rounding to whole metres has "
                                "swallowed the lengths; give them as x and y");
    return log_note(
        r->log,
        "the points are so close that TSPLIB's rounding to whole numbers has "
        "swallowed the lengths; scale the coordinates up, or give them as a table of x and y");
}

boucle_error measure_points(boucle_reader *r, boucle_network *net, metric m,
                            const coordinates *points)
{
    const int32_t n = net->arcs.city_count;
    const bool on_globe = m == METRIC_GEO || m == METRIC_GREAT_CIRCLE;
    point_space *rule = net->rule = alloc_array(1, sizeof *rule + (size_t)n * sizeof *points);
    if (!rule || described_start_places(net, on_globe ? BOUCLE_GLOBE : BOUCLE_PLANE))
        return BOUCLE_NO_MEMORY;
    coordinates low, high;
    find_corners(points, n, &low, &high);
    if (on_globe) net->unit.millimetres = 1000000;
    net->decimals = 3 * (m == METRIC_GREAT_CIRCLE);
    if (m == METRIC_PLANE) choose_plane_unit(net, points, straight(low, high));
    rule->metric = m;
    rule->scale = pow(10, net->decimals);
    for (int32_t city = 0; city < n; city++)
        rule->points[city] = place_city(net, m, city, points[city]);

    const double longest = on_globe ? 20100 * rule->scale : space_distance(rule, low, high);
    if (longest * n > (double)BOUCLE_MAX_SUM || check_limits(n, 0, (uint64_t)longest, NULL, 0))
        return log_fail(r->log, BOUCLE_TOO_LARGE, 0,
                        "the points are too far apart: cities times the largest length may be at "
                        "most 2^60; use a coarser unit");
    rule->longest = (int64_t)longest;
    net->longest = (uint64_t)longest;
    net->from_points = longest < 1e12; /* beyond that, the errors of doubles add up */
    net->arcs = network_of_points(
        rule, n,
        m != METRIC_GEO || straight(low, (coordinates){0}) + straight(high, low) < WILDEST_DEGREES);
    return note_swallowed_lengths(r, rule, n);
}
