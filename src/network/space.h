/* Lengths that follow from coordinates, and what a network can tell of its cities' points. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#define EARTH_RADIUS_METRES 6371008.8
#define TSPLIB_EARTH_RADIUS 6378.388

typedef enum metric {
    METRIC_EUCLIDEAN, /* these six as TSPLIB defines and rounds them */
    METRIC_MANHATTAN,
    METRIC_MAXIMUM,
    METRIC_CEILING,
    METRIC_ATT,
    METRIC_GEO,         /* x is latitude and y longitude, as degrees.minutes */
    METRIC_PLANE,       /* Euclidean, with decimals */
    METRIC_GREAT_CIRCLE /* x is longitude and y latitude; km to three decimals */
} metric;

typedef struct coordinates {
    double x, y, z;
} coordinates;

typedef struct point_space {
    metric metric;
    double scale;         /* units in a length of 1 */
    int64_t longest;      /* no length is larger */
    coordinates points[]; /* in radians for GEO; on the unit sphere for great circles */
} point_space;

/* The first `count` cities of a network lie at points. An arc between two of them may be missing,
 * but otherwise has the length that the space gives. Any others are a hub and then links, as in
 * question/posed.h. */
typedef struct point_set {
    const point_space *space; /* NULL if nothing is known */
    int32_t count;
    const int32_t *point_of; /* [count], into the space; NULL where a city has its own number */
    bool has_hub;
    const struct arc *links; /* the edge that each splits; `from` may be the hub */
} point_set;

static inline coordinates point_of_city(const point_set *p, int32_t city)
{
    return p->space->points[p->point_of ? p->point_of[city] : city];
}

static inline double squared(double x, double y, double z)
{
    return x * x + y * y + z * z;
}

/* Off the globe: the distance between points that are so far apart along each axis. */
static inline double flat_distance(const point_space *s, double x, double y, double z)
{
    switch (s->metric) {
    case METRIC_MANHATTAN:
        return x + y + z + 0.5;
    case METRIC_MAXIMUM:
        return fmax(x, fmax(y, z)) + 0.5;
    case METRIC_CEILING:
        return ceil(sqrt(squared(x, y, z)));
    case METRIC_ATT:
        return ceil(sqrt(squared(x, y, z) / 10));
    default:
        return sqrt(squared(x, y, z)) * s->scale + 0.5;
    }
}

static inline double geo_distance(coordinates a, coordinates b)
{
    const double q1 = cos(a.y - b.y), q2 = cos(a.x - b.x), q3 = cos(a.x + b.x);
    const double cosine = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3);
    return TSPLIB_EARTH_RADIUS * acos(fmax(-1, fmin(1, cosine))) + 1;
}

/* The length is the whole part of this. */
static inline double space_distance(const point_space *s, coordinates a, coordinates b)
{
    if (s->metric == METRIC_GEO) return geo_distance(a, b);
    const double x = fabs(a.x - b.x), y = fabs(a.y - b.y), z = fabs(a.z - b.z);
    if (s->metric != METRIC_GREAT_CIRCLE) return flat_distance(s, x, y, z);
    const double sum = squared(a.x + b.x, a.y + b.y, a.z + b.z);
    return 2 * EARTH_RADIUS_METRES * atan2(sqrt(squared(x, y, z)), sqrt(sum)) + 0.5;
}
