/* The forms in which a result is written, one file each, and what they share. */
#pragma once

#include "base/log.h"
#include "network/described.h"
#include "question/result.h"
#include "write/escape.h"

#include <math.h>

typedef struct report {
    const boucle_network *net;
    const boucle_result *result;
    boucle_log *log;
} report;

/* A form that fails does so before it writes anything. */
typedef boucle_error form_fn(output *out, const report *r);
form_fn write_length, write_status, write_text, write_json, write_csv, write_tsplib, write_svg,
    write_geojson, write_gpx, write_kml, write_html, write_sol, write_stats, write_verdict,
    write_json_verdict;

/* The SVG without caption, times and list, for a page that has its own. */
form_fn write_bare_svg;

/* The status line with no line end, in the unit and the decimals of a table. */
void put_caption(output *out, const report *r);

/* A city's name, or its number in `buffer`. */
const char *city_text(const boucle_network *net, int32_t city, char buffer[INTEGER_SIZE]);

/* A length as the input would write it, somewhere within `buffer`. */
const char *length_text(const boucle_network *net, int64_t length, char buffer[BOUCLE_LENGTH_SIZE]);
void put_length(output *out, const boucle_network *net, int64_t length);

static inline bool has_place(const boucle_network *net, int32_t city)
{
    return net->x && isfinite(net->x[city]) && isfinite(net->y[city]);
}

/* For a walk over all cities in order, with `passed` at 0 before the first. */
static inline bool is_dropped(const boucle_result *result, int32_t city, size_t *passed)
{
    const bool dropped = *passed < result->dropped_count && result->dropped[*passed] == city;
    *passed += dropped;
    return dropped;
}

/* Where stage i ends. */
static inline int32_t stage_end(const boucle_result *result, size_t i)
{
    return result->tour[i + 1 < result->tour_count ? i + 1 : 0];
}

/* The cities that stage i passes on its way. */
static inline const int32_t *cities_between(const boucle_result *result, size_t i, size_t *count)
{
    *count = 0;
    if (!result->route_count) return NULL;
    const size_t first = result->route_place[i] + 1;
    const size_t end =
        i + 1 < result->tour_count ? result->route_place[i + 1] : result->route_count;
    if (end > first) *count = end - first;
    return result->route + first;
}

/* Every city passed, in order: the route where there is one, otherwise the tour. */
static inline const int32_t *cities_passed(const boucle_result *result, size_t *count)
{
    *count = result->route_count ? result->route_count : result->tour_count;
    return result->route_count ? result->route : result->tour;
}
