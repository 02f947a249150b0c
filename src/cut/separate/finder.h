/* What the separators share during one call, and where they leave their cuts. */
#pragma once

#include "base/sort.h"
#include "cut/separate/graph.h"
#include "cut/separate/seen.h"

/* Less is not worth a row. Subtour cuts alone are taken however little they are violated. */
#define LEAST_VIOLATION 0.002

typedef struct finder {
    const separation_request *request;
    run *r;
    arena memory; /* its `failed` stands for all allocations */
    rng random;
    graph whole; /* a node for each city */
    /* A separator that splits is run once for each slice, from the same random numbers, and does
       only the items that fall to it. */
    int32_t slice, slice_count;

    cut_list found;
    double *merits; /* one for each cut found */
    size_t merit_capacity;
    double total_merit;
    seen_hashes seen_cuts;
    int32_t *cities; /* room to spell out a cut */
    size_t city_capacity;
} finder;

/* False if memory ran out. End with finder_finish anyway. */
bool finder_start(finder *f, const separation_request *request, run *r);

/* Hands over the best cuts and releases all else. */
boucle_error finder_finish(finder *f, cut_list *found);

/* A finder for a task, on the same graph. End it with finder_absorb, which keeps its cuts. */
void finder_branch_off(finder *f, const finder *trunk, run *r, rng random);
void finder_absorb(finder *trunk, finder *f);

static inline bool is_in_slice(const finder *f, uint64_t item)
{
    return item % (uint64_t)f->slice_count == (uint64_t)f->slice;
}

/* Counts work, and says whether to give up. */
static inline bool finder_spend(finder *f, int64_t work)
{
    return run_spend(f->r, work) || f->memory.failed || f->seen_cuts.room == 0;
}

/* Takes over a cut, or NULL for a failed allocation. Its merit is how far it is violated, on
 * the scale of a comb; a subtour cut counts double. */
void keep_cut(finder *f, cut *c, double merit);

/* The cities of sets of nodes, which last until the next call. False if memory ran out. */
bool spell_out(finder *f, const graph *g, const node_set *sets, int32_t count, city_set *spelt);

/* Keeps the comb of a handle and its teeth, or the subtour cut of a single set. */
void keep_comb(finder *f, const graph *g, const node_set *sets, int32_t count, double merit);
