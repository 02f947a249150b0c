/* Complete networks whose lengths follow from coordinates. */
#pragma once

#include "read/reader.h"

enum { MOST_COMPLETE_CITIES = 10000 };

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

typedef struct point {
    double x, y, z;
} point;

/* Refuses more cities than a complete network may have. */
boucle_error check_complete_size(boucle_reader *r, int64_t city_count, int64_t line);

/* Gives an empty network its lengths and places from one point a city. */
boucle_error measure_points(boucle_reader *r, boucle_network *net, metric m, const point *points);
