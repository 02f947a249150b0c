#include "support/random_networks.h"

#include "base/numbers.h"
#include "support/brute_force.h"
#include "support/testing.h"

#include <stdlib.h>

int64_t random_length(rng *random, length_range range)
{
    return range.low + (int64_t)(random_bits(random) % (uint64_t)(range.high - range.low + 1));
}

length_range random_range(rng *random, int32_t n)
{
    const int64_t limit = BOUCLE_MAX_SUM / n;
    const length_range ranges[] = {{0, 0},
                                   {1, 2},
                                   {1, 10},
                                   {-20, 20},
                                   {1, 10000},
                                   {1, 10000},
                                   {1000000000000, 1000000000003},
                                   {INT32_MAX - 3, INT32_MAX},
                                   {limit - 3, limit},
                                   {-limit, limit}};
    return ranges[random_below(random, sizeof ranges / sizeof *ranges)];
}

static void add(network *g, int32_t from, int32_t to, int64_t length)
{
    assert_int_equal(network_add_arc(g, from, to, length), BOUCLE_OK);
}

network random_network(rng *random, int32_t n, int percent, bool symmetric, length_range range)
{
    network g = {.city_count = n};
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = symmetric ? from + 1 : 0; to < n; to++) {
            if (random_below(random, 100) >= percent) continue;
            const int64_t length = random_length(random, range);
            add(&g, from, to, length);
            if (symmetric) add(&g, to, from, length);
        }
    return g;
}

static int32_t *random_order(rng *random, int32_t n)
{
    int32_t *order = calloc((size_t)n, sizeof *order);
    if (!order) abort();
    for (int32_t i = 0; i < n; i++) order[i] = i;
    random_shuffle(random, order, n);
    return order;
}

network random_two_way(rng *random, int32_t n, two_way_shape shape)
{
    network g = {.city_count = n};
    int32_t *order = random_order(random, n), *next = random_order(random, n);
    for (int32_t at = 0; shape.loop_size && at < n; at += shape.loop_size) {
        const int32_t size = min32(shape.loop_size, n - at);
        for (int32_t i = 0; i < size; i++) next[order[at + i]] = order[at + (i + 1) % size];
    }
    random_shuffle(random, order, n);
    for (int32_t at = 0, size = 0; at < n; at += size) {
        size = shape.smallest + random_below(random, shape.largest - shape.smallest + 1);
        size = min32(size, n - at);
        for (int32_t i = 0; i < size; i++) {
            const int32_t city = order[at + i], rival = order[at + (i + 1) % size];
            add(&g, city, next[city], random_length(random, shape.first));
            if (size > 1) add(&g, city, next[rival], random_length(random, shape.second));
        }
    }
    free(next);
    free(order);
    return g;
}

network any_two_way(rng *random, int32_t n)
{
    const int32_t loop_sizes[] = {0, n, n, 2, 3, 4, 5};
    two_way_shape shape = {.loop_size = loop_sizes[random_below(random, 7)]};
    shape.smallest = 1 + random_below(random, 3);
    shape.largest = shape.smallest + random_below(random, 4);
    shape.first = shape.second = random_range(random, n);
    if (random_below(random, 2))
        shape.first.high = shape.second.low = (shape.first.low + shape.first.high) / 2;
    return random_two_way(random, n, shape);
}

network generalised_petersen(int32_t k, int64_t length)
{
    network g = {.city_count = 2 * k};
    for (int32_t i = 0; i < k; i++) {
        const int32_t edges[][2] = {{i, (i + 1) % k}, {i, k + i}, {k + i, k + (i + 2) % k}};
        for (int way = 0; way < 6; way++) {
            const int32_t *ends = edges[way / 2];
            if (network_add_arc(&g, ends[way % 2], ends[1 - way % 2], length)) abort();
        }
    }
    return g;
}

network with_twins(rng *random, const network *addresses, int32_t n, length_range inner)
{
    const int32_t count = addresses->city_count;
    int64_t *lengths = lengths_as_matrix(addresses);
    int32_t *address = calloc((size_t)n, sizeof *address);
    if (!address) abort();
    for (int32_t a = 0; a < count; a++) lengths[a * count + a] = random_length(random, inner);
    for (int32_t city = 0; city < n; city++) address[city] = random_below(random, count);
    network g = {.city_count = n};
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = 0; to < n; to++) {
            const int64_t length = lengths[address[from] * count + address[to]];
            if (length != NO_ARC)
                assert_int_equal(network_add_arc(&g, from, to, length), BOUCLE_OK);
        }
    free(address);
    free(lengths);
    return g;
}

network random_line(rng *random, int32_t n, int64_t gap, length_range noise)
{
    int32_t *city = calloc((size_t)n, sizeof *city);
    int64_t *place = calloc((size_t)n, sizeof *place);
    if (!city || !place) abort();
    for (int32_t i = 1; i < n; i++) {
        city[i] = i;
        place[i] = place[i - 1] + random_length(random, (length_range){0, gap});
    }
    random_shuffle(random, city, n);
    network g = {.city_count = n};
    for (int32_t j = 0; j < n; j++)
        for (int32_t i = 0; i < j; i++) {
            const int64_t length = place[j] - place[i] + random_length(random, noise);
            assert_int_equal(network_add_arc(&g, city[i], city[j], length), BOUCLE_OK);
            assert_int_equal(network_add_arc(&g, city[j], city[i], length), BOUCLE_OK);
        }
    free(city);
    free(place);
    return g;
}
