/* Flows against the plain minimum over all cuts. */
#include "base/flow.h"
#include "base/random.h"
#include "support/testing.h"

#include <math.h>

enum { MOST_NODES = 9, MOST_EDGES = 24 };

typedef struct graph {
    int32_t node_count, edge_count;
    flow_edge edges[MOST_EDGES];
} graph;

static graph random_graph(rng *random)
{
    graph g = {.node_count = 2 + random_below(random, MOST_NODES - 1)};
    g.edge_count = random_below(random, MOST_EDGES + 1);
    for (int32_t i = 0; i < g.edge_count; i++) {
        flow_edge *e = &g.edges[i];
        e->from = random_below(random, g.node_count);
        e->to = random_below(random, g.node_count);
        e->forward = random_below(random, 8) / 7.0;
        e->backward = random_below(random, 2) ? e->forward : 0;
    }
    return g;
}

static double leaving(const graph *g, unsigned set)
{
    double sum = 0;
    for (int32_t i = 0; i < g->edge_count; i++) {
        const bool from = set >> g->edges[i].from & 1, to = set >> g->edges[i].to & 1;
        if (from != to) sum += from ? g->edges[i].forward : g->edges[i].backward;
    }
    return sum;
}

static double least_cut(const graph *g, int32_t source, unsigned sinks)
{
    double least = INFINITY;
    for (unsigned set = 0; set < 1U << g->node_count; set++)
        if (set >> source & 1 && !(set & sinks)) least = fmin(least, leaving(g, set));
    return least;
}

static unsigned side_of(const flow *f)
{
    unsigned set = 0;
    for (int32_t v = 0; v < f->node_count; v++) set |= (unsigned)flow_in_side(f, v) << v;
    assert_int_equal(__builtin_popcount(set), f->side_count);
    return set;
}

static void the_side_is_a_minimum_cut(void **state)
{
    (void)state;
    rng random = {1};
    for (int round = 0; round < 2000; round++) {
        const graph g = random_graph(&random);
        arena memory = {0};
        flow f;
        assert_true(flow_build(&f, &memory, g.node_count, g.edges, g.edge_count));
        for (int32_t source = 1; source < g.node_count; source++) {
            const double least = least_cut(&g, source, 1);
            assert_true(fabs(flow_push(&f, source, 0, INFINITY) - least) < 1e-7);
            assert_true(fabs(leaving(&g, side_of(&f)) - least) < 1e-7);
            flow_reset(&f);
        }
        arena_free(&memory);
    }
}

static void lasting_sinks_and_limits(void **state)
{
    (void)state;
    rng random = {2};
    for (int round = 0; round < 2000; round++) {
        const graph g = random_graph(&random);
        arena memory = {0};
        flow f;
        assert_true(flow_build(&f, &memory, g.node_count, g.edges, g.edge_count));
        for (int32_t source = 1; source < g.node_count; source++) {
            f.is_sink[source - 1] = true;
            const double least = fmin(1.5, least_cut(&g, source, (1U << source) - 1));
            assert_true(fabs(flow_push(&f, source, NO_SINK, 1.5) - least) < 1e-7);
            flow_reset(&f);
        }
        arena_free(&memory);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_side_is_a_minimum_cut),
                                       cmocka_unit_test(lasting_sinks_and_limits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
