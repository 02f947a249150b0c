/* A comb under construction: a handle H, and an odd number k of teeth T that each have nodes in and
 * out of it. Every tour has x(δ(H)) + Σ x(δ(T)) ≥ 3k + 1: each tooth is crossed four times, or is
 * crossed twice and crosses the handle within; and the sum is even. */
#pragma once

#include "cut/separate/tight_sets.h"

enum { MOST_TEETH = MAX_CUT_SETS - 1, NO_TOOTH = MOST_TEETH, TEETH_PER_EDGE = 4 };

typedef struct comb {
    finder *f;
    const graph *g;
    tight_sets tight;
    int32_t *edge_teeth; /* [edge * TEETH_PER_EDGE]: the best tight sets that hold it, then -1 */
    seen_hashes seen;

    bool *in_handle;   /* [node] */
    int32_t *tooth_of; /* [node], or NO_TOOTH */
    int32_t tooth_count;

    /* Scratch. */
    int32_t first[MOST_TEETH + 3], *members; /* the nodes by tooth */
    int32_t *handle;
    bool *inside;
    keyed *ranking;
    struct polisher *polisher;
} comb;

/* False if the finder gives up. */
bool comb_start(comb *c, finder *f, const graph *g, tight_sets tight);

/* Takes a handle, without teeth. */
void comb_set_handle(comb *c, node_set handle);

/* False if this was asked of the same handle and teeth before. */
bool comb_is_new(comb *c);

/* Chooses teeth, among the present ones too, and polishes, in turn. Keeps the comb if it is then
 * violated, and returns by how much, or 0. */
double comb_improve(comb *c);
