/* Seeded networks, as lists. Release them with network_free. */
#pragma once

#include "base/random.h"
#include "network/network.h"

typedef struct length_range {
    int64_t low, high;
} length_range;

int64_t random_length(rng *random, length_range range);

/* One of: all 0, only 1 and 2, small with negatives, up to 10,000, near 10^12 and near 2^31, or as
 * large as n cities allow. */
length_range random_range(rng *random, int32_t n);

/* Each arc (each edge, if symmetric) is there with a chance of `percent`. */
network random_network(rng *random, int32_t n, int percent, bool symmetric, length_range range);

/* n cities, each at one of the addresses, with a length in `inner` between those at the same. */
network with_twins(rng *random, const network *addresses, int32_t n, length_range inner);

/* Shuffled cities at most `gap` apart on a line, with some `noise` added to each edge. */
network random_line(rng *random, int32_t n, int64_t gap, length_range noise);

typedef struct two_way_shape {
    int32_t loop_size; /* of the first arcs' loops; n plants a tour, 0 leaves it to chance */
    int32_t smallest, largest; /* switch; 1 makes a forced arc */
    length_range first, second;
} two_way_shape;

/* A cycle cover, and a second one that differs from it by random switches. */
network random_two_way(rng *random, int32_t n, two_way_shape shape);

/* A two-way network of any shape and lengths, with or without a tour. */
network any_two_way(rng *random, int32_t n);

/* GP(k, 2) on 2k cities, for k of 5 or more. It has no tour just if k is 5 modulo 6, and
 * just three if k is 3 modulo 6. */
network generalised_petersen(int32_t k, int64_t length);
