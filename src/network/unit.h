/* Choosing the unit in which a network's decimal lengths become whole numbers. */
#pragma once

#include "network/described.h"

/* Rounding moves a length by at most half a unit, so it moves the difference between two tours by
 * at most a unit an arc. With this many units an arc, that is past the ninth digit. */
#define UNITS_FOR_NINE_DIGITS INT64_C(1000000000)

/* The share of a length that may be taken for noise. That spends half of what nine digits allow, so
 * an evened network needs twice the units. */
#define NOISE_SHARE 5e-10

/* Lengths as they were given: doubles, floats, or else decimals in two arrays. */
typedef struct given_lengths {
    const double *reals;
    const float *floats;
    const int64_t *digits;
    const int16_t *exponents;
    decimal longest; /* by its size */
    int decimals;    /* the most that any length has; or more, if that is too many to fit */
    bool two_way;    /* each arc will get its reverse */
    bool keep_whole; /* clip, or else fail, rather than round to tens */
} given_lengths;

/* Each arc of the list or matrix holds an index into `given`, and gets its length in place of that.
 * Lengths that do not all fit are rounded, and those far above a likely tour's are clipped;
 * review_lengths judges each answer by what was lost. BOUCLE_TOO_LARGE, without a message, if
 * `keep_whole` cannot be met. O(arcs). */
boucle_error settle_unit(boucle_network *net, const given_lengths *given, run *r);
