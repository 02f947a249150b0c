/* What boucle_solve and boucle_check found, in the cities of the caller's network. */
#pragma once

#include "run/stats.h"

enum { RESULT_MESSAGE_SIZE = 1280 };

/* An array that does not apply has a count of 0. */
struct boucle_result {
    boucle_status status;
    boucle_stop stop;
    boucle_error save_error;
    bool closed;
    bool checked;          /* it comes from boucle_check */
    bool verified;         /* it comes from boucle_verify, and has no tour but its length */
    int64_t length, bound; /* BOUCLE_NO_TOUR and BOUCLE_NO_BOUND where there is none */
    int64_t proved_bound;  /* the claim of its proof file, if that was asked for */
    double seconds;
    bool has_stats;
    run_stats stats;

    /* Where the best K are asked for; otherwise 0 and NULL. */
    int32_t rank, proved_count;
    boucle_result *next; /* owned */

    /* These two share the result's own allocation. Stage i leads from tour[i] to the next city. A
     * closed tour has as many stages as cities; an open one, or one city alone, has one fewer. */
    int32_t *tour;
    int64_t *stages;
    size_t tour_count, stage_count;

    /* With revisits: every city passed, without the return. tour[i] is route[route_place[i]]. */
    int32_t *route;
    size_t *route_place; /* [tour_count] */
    size_t route_count;

    /* With hours, in ticks, for each city of the tour: when it is reached, when its visit begins,
     * and when it is left. All three are the departure for the city that the tour sets out from. */
    int64_t *arrivals, *begins, *departures; /* one allocation */
    size_t time_count;
    int64_t finish; /* of the return, or of an open tour's last stay; or BOUCLE_NO_TIME */
    boucle_goal goal;
    int64_t finish_bound; /* with the goal finish, in place of `bound`; or BOUCLE_NO_BOUND */
    int time_decimals;    /* a tick is 10^-time_decimals, of a second if `clock` */
    bool clock;

    /* Without a tour: the cities that the question leaves out, ascending. */
    int32_t *dropped;
    size_t dropped_count;

    boucle_reason reason;
    int32_t *reason_cities; /* also the cities at fault in a checked tour */
    size_t reason_city_count;
    boucle_spelling spelling; /* of options in the message */
    char message[RESULT_MESSAGE_SIZE];
};

/* What the search makes least; BOUCLE_NO_TOUR without a tour. */
static inline int64_t result_value(const boucle_result *result)
{
    return result->goal == BOUCLE_GOAL_FINISH ? result->finish : result->length;
}

/* BOUCLE_UNKNOWN, with room for a tour of `city_count` cities but counts of 0. NULL without
 * memory. */
boucle_result *result_new(size_t city_count, const boucle_log *log);
