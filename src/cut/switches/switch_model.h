/* Branch and cut over switches. */
#pragma once

#include "reduce/switches.h"
#include "run/run.h"

/* A method like switch_search, which goes on until the run is over. */
boucle_error switch_branch_and_cut(const switches *s, run *r);

/* How the checker of a proof knows some switches. */
typedef struct switch_names {
    const int32_t *city_of; /* [exit_count] */
    const int32_t *cover;   /* each city's successor with every switch kept */
    int64_t step;           /* divides the length of every arc */
} switch_names;

/* The same for a run whose ledger has that cover, or without names for any other. */
boucle_error named_branch_and_cut(const switches *s, const switch_names *names, run *r);
