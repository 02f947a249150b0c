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

struct boucle_options {
    int32_t start, end; /* or NO_CITY */
    bool open, revisit;
    pair_list required, forbidden;
    city_list skipped, only, stops, initial;
    run_limits limits;
    uint64_t seed;
    int32_t threads;
    bool stats;
    char *save_folder; /* or NULL */
    int32_t most_parts;
    char *proof_path; /* or NULL */
};

#define DEFAULT_OPTIONS \
    ((boucle_options){.start = NO_CITY, .end = NO_CITY, .limits = NO_LIMITS, .threads = 1})
