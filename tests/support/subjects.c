#include "support/subjects.h"

#include "solve/pipeline.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>

/* Short, cheap loops and dear switches. They are easier than the others, so there are more. */
static network villages(rng *random, int32_t n, length_range lengths)
{
    const int64_t middle = lengths.low + (lengths.high - lengths.low) / 4;
    const two_way_shape shape = {4, 2, 4, {lengths.low, middle}, {middle, lengths.high}};
    return random_two_way(random, 3 * n, shape);
}

static network sparse(rng *random, int32_t n, length_range lengths)
{
    return random_network(random, n, 20 + 400 / n, false, lengths);
}

/* Points in a square, where a way may be up to `climb` percent longer than the way back. */
static network towns(rng *random, int32_t n, length_range lengths, int32_t climb)
{
    network g = {.city_count = n};
    const uint64_t seed = random_bits(random);
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = 0; to < n; to++) {
            rng a = {seed + (uint64_t)from}, b = {seed + (uint64_t)to};
            const double x = random_below(&a, 100) - random_below(&b, 100);
            const double y = random_below(&a, 100) - random_below(&b, 100);
            const double share =
                hypot(x, y) * (100 + random_below(random, climb + 1)) / (142. * (100 + climb));
            const int64_t length =
                lengths.low + (int64_t)(share * (double)(lengths.high - lengths.low));
            assert_int_equal(network_add_arc(&g, from, to, length), BOUCLE_OK);
        }
    return g;
}

static network hilly(rng *random, int32_t n, length_range lengths)
{
    return towns(random, n, lengths, 40);
}

static network flat(rng *random, int32_t n, length_range lengths)
{
    return towns(random, n, lengths, 0);
}

/* Cities at a third as many addresses. */
static network crowded(rng *random, int32_t n, length_range lengths)
{
    network addresses = random_network(random, 1 + n / 3, 100, false, lengths);
    network g = with_twins(random, &addresses, n, (length_range){lengths.low, lengths.low});
    network_free(&addresses);
    return g;
}

static network line(rng *random, int32_t n, length_range lengths)
{
    const int64_t gap = (lengths.high - lengths.low) / (2 * n);
    return random_line(random, n, gap, (length_range){lengths.low, lengths.low + gap / 4});
}

/* Three streets, a long block apart. */
static network blocks(rng *random, int32_t n, length_range lengths)
{
    (void)random;
    const int64_t unit = 1 + (lengths.high - lengths.low) / (n + 6);
    network g = {.city_count = n};
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = 0; to < n; to++) {
            const int64_t steps = abs(from / 3 - to / 3) + 3 * abs(from % 3 - to % 3);
            assert_int_equal(network_add_arc(&g, from, to, unit / 2 * steps + steps), BOUCLE_OK);
        }
    return g;
}

/* Of equal lengths, and with few tours. */
static network petersen(rng *random, int32_t n, length_range lengths)
{
    return generalised_petersen(n / 15 * 6 + 9, random_length(random, lengths));
}

const test_subject subjects[SUBJECT_COUNT] = {
    {switch_search_alone, villages, false},
    {switch_model_alone, villages, true},
    {assignment_search_alone, sparse, false},
    {arc_model_alone, sparse, true},
    {arc_model_alone, hilly, true},
    {edge_model_alone, flat, true},
    {clause_search_alone, petersen, false},
    {solve_network, hilly, false},
    {merging_first, crowded, false},
    {solve_network, line, false},
    {sweep_alone, blocks, false},
};
