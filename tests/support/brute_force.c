#include "support/brute_force.h"

#include "support/testing.h"

#include <stdlib.h>

enum { MOST_CITIES_FOR_SUBSETS = 14 };

int64_t *lengths_as_matrix(const network *g)
{
    const size_t n = (size_t)g->city_count;
    int64_t *lengths = calloc(n * n, sizeof *lengths);
    if (!lengths) abort();
    for (size_t i = 0; i < n * n; i++)
        lengths[i] =
            g->form <= FORM_ROWS ? NO_ARC : dense_length(g, (int32_t)(i / n), (int32_t)(i % n));
    for (size_t i = 0; i < g->arc_count; i++) {
        int64_t *length = &lengths[(size_t)g->arcs[i].from * n + (size_t)g->arcs[i].to];
        if (g->arcs[i].length < *length) *length = g->arcs[i].length;
    }
    return lengths;
}

/* best[set * n + city] is the shortest way from `city` through the cities outside `set` to 0. */
static int64_t by_subsets(const int64_t *lengths, size_t n)
{
    const size_t all = ((size_t)1 << n) - 1;
    int64_t *best = calloc((all + 2) * n, sizeof *best);
    if (!best) abort();
    for (size_t set = all; set <= all; set -= 2)
        for (size_t city = 0; city < n; city++) {
            int64_t shortest = set == all ? lengths[city * n] : NO_ARC;
            for (size_t to = 1; to < n && (set >> city & 1); to++) {
                if ((set >> to & 1) || lengths[city * n + to] == NO_ARC) continue;
                const int64_t rest = best[(set | (size_t)1 << to) * n + to];
                if (rest != NO_ARC && lengths[city * n + to] + rest < shortest)
                    shortest = lengths[city * n + to] + rest;
            }
            best[set * n + city] = shortest;
        }
    const int64_t length = best[n];
    free(best);
    return length;
}

// NOLINTNEXTLINE(misc-no-recursion): at most 64 deep
static int64_t by_paths(const int64_t *lengths, int n, int city, uint64_t seen, int left)
{
    const int64_t *row = lengths + (ptrdiff_t)city * n;
    int64_t shortest = left ? NO_ARC : row[0];
    for (int to = 1; to < n; to++) {
        if (row[to] == NO_ARC || (seen >> to & 1)) continue;
        const int64_t rest = by_paths(lengths, n, to, seen | UINT64_C(1) << to, left - 1);
        if (rest != NO_ARC && row[to] + rest < shortest) shortest = row[to] + rest;
    }
    return shortest;
}

int64_t brute_force(const network *g)
{
    const int n = g->city_count;
    assert_in_range(n, 1, 64);
    if (n == 1) return 0;
    int64_t *lengths = lengths_as_matrix(g);
    const int64_t length = n <= MOST_CITIES_FOR_SUBSETS ? by_subsets(lengths, (size_t)n)
                                                        : by_paths(lengths, n, 0, 1, n - 1);
    free(lengths);
    return length;
}

void assert_tour(const network *g, const int32_t *next, int64_t length)
{
    const int32_t n = g->city_count;
    if (length == BOUCLE_NO_TOUR) {
        assert_int_equal(next[0], NO_CITY);
        return;
    }
    int64_t *stage = calloc((size_t)n, sizeof *stage), sum = 0;
    if (!stage) abort();
    for (int32_t step = 1, city = 0; step <= n; step++, city = next[city]) {
        assert_in_range(next[city], 0, n - 1);
        assert_int_equal(next[city] == 0, step == n);
        stage[city] = g->form <= FORM_ROWS ? NO_ARC : dense_length(g, city, next[city]);
    }
    for (size_t i = 0; i < g->arc_count; i++) {
        const arc a = g->arcs[i];
        if (next[a.from] == a.to && a.length < stage[a.from]) stage[a.from] = a.length;
    }
    for (int32_t city = 0; city < n && n > 1; city++) {
        assert_true(stage[city] != NO_ARC);
        sum += stage[city];
    }
    free(stage);
    assert_int_equal(sum, length);
}
