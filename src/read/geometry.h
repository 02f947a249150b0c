/* Complete networks whose lengths follow from coordinates. */
#pragma once

#include "read/reader.h"

enum { MOST_COMPLETE_CITIES = 10000, MOST_POINTS = 200000 };

/* Refuses more cities than a matrix may have, and more points than the limit. */
boucle_error check_complete_size(boucle_reader *r, int64_t city_count, int64_t line);
boucle_error check_point_count(boucle_reader *r, int64_t count, int64_t line);

/* Gives an empty network its lengths and places from one point a city. */
boucle_error measure_points(boucle_reader *r, boucle_network *net, metric m,
                            const coordinates *points);
