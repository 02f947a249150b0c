/* Light sets of bit vectors that sum to zero, of which an odd number are marked odd. Gaussian
 * elimination takes the vectors in a given order; each that depends on earlier ones gives a set. */
#pragma once

#include "base/arena.h"
#include "base/sort.h"

typedef struct circuits {
    int32_t words, vector_count;
    uint64_t *vectors; /* [vector * words]; bit 0 is the mark, and no part of the sum */
    double *weights;   /* [vector] */

    int64_t work; /* the caller may take and clear it */

    int32_t *basis;    /* [bit]: the vector that has replaced its unit vector */
    uint64_t *units;   /* [bit * words]: each unit vector in terms of the basis */
    uint64_t *reduced; /* [words]: likewise, the last vector taken */
    uint64_t *spanned; /* [words]: the bits that have a vector in the basis */
} circuits;

static inline uint64_t *circuits_vector(const circuits *s, int32_t vector)
{
    return s->vectors + (size_t)vector * (size_t)s->words;
}

static inline void add_bits(uint64_t *sum, const uint64_t *added, int32_t words)
{
    for (int32_t i = 0; i < words; i++) sum[i] ^= added[i];
}

/* With all vectors 0. Check the arena afterwards. */
circuits circuits_new(arena *memory, int32_t bit_count, int32_t vector_count);

void circuits_reset(circuits *s);

/* Takes the next vector. If it closes an odd set that weighs less than `limit`, lists that set and
 * returns its size; otherwise 0. `members` has room for bit_count. */
int32_t circuits_add(circuits *s, int32_t vector, double limit, int32_t *members);
