/* The question as the caller put it. Its cities are not yet checked against any network. */
#pragma once

#include "network/described.h"
#include "run/run.h"

typedef struct city_list {
    int32_t *cities; /* NULL if the list was never given */
    size_t count, capacity;
} city_list;

typedef struct pair_list {
    city_pair *pairs;
    size_t count, capacity;
} pair_list;

typedef struct time_list {
    city_time *times;
    size_t count, capacity;
} time_list;

typedef struct given_rules {
    pair_list order;
    time_list windows, stays; /* of a city's stays, the last counts */
    int64_t depart;           /* or BOUCLE_NO_TIME */
    bool has_times;           /* they were set, so a timetable is wanted */
    const boucle_network *times;
    int64_t ticks, per;
    int decimals;
    bool clock;
    boucle_goal goal;
} given_rules;

static inline bool has_hours(const given_rules *x)
{
    return x->windows.count || x->stays.count || x->depart != BOUCLE_NO_TIME || x->has_times ||
           x->goal == BOUCLE_GOAL_FINISH;
}

static inline bool has_rules(const given_rules *x)
{
    return x->order.count || has_hours(x);
}

struct boucle_options {
    int32_t start, end; /* or NO_CITY */
    bool open, revisit;
    pair_list required, forbidden;
    city_list skipped, only, stops, initial;
    given_rules rules;
    bool has_file_rules; /* the network's own were joined to them */
    run_limits limits;
    int32_t best; /* how many tours are asked for, or 0 */
    uint64_t seed;
    int32_t threads;
    bool stats;
    char *save_folder; /* or NULL */
    int32_t most_parts;
    char *proof_path; /* or NULL */
};

#define DEFAULT_OPTIONS                                                          \
    ((boucle_options){.start = NO_CITY,                                          \
                      .end = NO_CITY,                                            \
                      .rules = {.depart = BOUCLE_NO_TIME, .ticks = 1, .per = 1}, \
                      .limits = NO_LIMITS,                                       \
                      .threads = 1})
