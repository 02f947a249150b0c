/* What a tour of a posed network must obey besides its arcs: hours, and order. */
#pragma once

#include "network/described.h"

#define NO_TIME BOUCLE_NO_TIME

/* A visit may begin from `opens` to `closes`, both included. */
typedef struct window {
    int64_t opens, closes;
} window;

/* All times are whole ticks. No sum of them along a tour passes 2^62. */
typedef struct rules {
    int32_t city_count;
    int32_t origin; /* where the tour begins and ends: the start or, if it is open, the hub */

    /* `from` is visited before `to`. The origin is first, so it is in no pair. */
    const city_pair *order;
    size_t order_count;
    /* Required edges without direction: the two cities follow each other, in either order. */
    const city_pair *neighbours;
    size_t neighbour_count;

    /* Without hours, `times` is NULL and the rest means nothing. */
    const int64_t *times; /* [from * city_count + to]: the stay at `from`, and the ride; >= 0 */
    /* Each city has one window or more, apart and in rising order; without hours of its own, one
     * from `depart` to `horizon`. The origin's one window bounds the return. */
    const int32_t *first_window; /* [city_count + 1] */
    const window *windows;
    int64_t depart, horizon;
    bool by_finish; /* the run's lengths and bounds are then times of return to the origin */
} rules;

/* When a visit begins after an arrival, or NO_TIME if it is too late. */
static inline int64_t visit_begins(const rules *x, int32_t city, int64_t arrival)
{
    for (int32_t i = x->first_window[city]; i < x->first_window[city + 1]; i++)
        if (arrival <= x->windows[i].closes)
            return arrival > x->windows[i].opens ? arrival : x->windows[i].opens;
    return NO_TIME;
}

/* For a tour, as each city's successor: its time of return, 0 without hours, or NO_TIME if it
 * breaks a rule. `place` is scratch, for each city. */
int64_t time_of_tour(const rules *x, const int32_t *next, int32_t *place);
