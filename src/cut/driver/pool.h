/* Every row that the driver knows, in the LP or resting outside it until it is violated again. */
#pragma once

#include "base/sort.h"
#include "cut/model.h"

enum { OUTSIDE = -1 };

/* What branching down and up has gained, for each unit that it moved the value. */
typedef struct history {
    float gain[2];
    int32_t count[2];
} history;

typedef struct pooled_row {
    row row;
    int32_t lower, upper;  /* at the current node */
    int32_t known_columns; /* the sum is complete in the columns below this one */
    int32_t position;      /* in the LP, or OUTSIDE */
    int32_t idle;          /* solves since it bound or, outside, looks since it was violated */
    int32_t holders;       /* nodes that need it */
    bool offered;          /* it is in the sink */
    fixed coarse;          /* its multiplier before refining: see refine.h */
    history history;
    struct pooled_row *next_in_bucket;
} pooled_row;

typedef struct row_array {
    pooled_row **rows;
    size_t count, capacity;
} row_array;

typedef struct pool {
    model *model;
    run *run;
    row_array all;
    pooled_row **buckets; /* by hash */
    size_t bucket_count;
} pool;

struct row_sink {
    pool *pool;
    row_array offered;
};

/* False means no memory. Free the pool anyway. */
bool pool_start(pool *p, model *m, run *r);
void pool_free(pool *p);

/* False means no memory. */
bool append_row(row_array *array, pooled_row *added);

/* Brings a row's sum up to date with the model's columns. False means no memory. */
bool pool_complete(pool *p, pooled_row *completed);

/* Offers the resting rows that the values violate, and forgets those that have long been idle. */
boucle_error pool_offer_violated(pool *p, const double *values, row_sink *sink);

/* Keeps in the sink only the `most` deepest cuts that are violated and not yet in the LP. */
boucle_error sink_keep_deepest(row_sink *sink, const double *values, size_t most);
void sink_clear(row_sink *sink);
