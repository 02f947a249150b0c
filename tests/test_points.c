/* The index of points, the tree bound and the local search on them, against brute force. */
#include "base/numbers.h"
#include "base/union_find.h"
#include "question/posed.h"
#include "search/improve.h"
#include "search/points/tree_bound.h"
#include "solve/many_points.h"
#include "support/brute_force.h"
#include "support/reading.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>

static long allocations_left = -1;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);

void *__wrap_malloc(size_t size)
{
    return allocations_left-- == 0 ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocations_left-- == 0 ? NULL : __real_calloc(count, size);
}

static const char *const KINDS[] = {"EUC_2D", "EUC_3D",  "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D",
                                    "GEO",    "CEIL_2D", "ATT",    "x,y",    "lat,lon"};
enum { KIND_COUNT = sizeof KINDS / sizeof *KINDS, MOST = 150 };

/* Scattered, on a small grid with many twins, in tight clusters, or on a line. */
static double coordinate(rng *random, int shape, int axis, double size)
{
    const double share = random_below(random, 1 << 30) / 0x1p30;
    if (shape == 1) return random_below(random, 5);
    if (shape == 2) return size * (0.9 * random_below(random, 2) + share / 1000);
    return shape == 3 && axis ? 1 : size * (2 * share - 1);
}

static boucle_network *random_points(rng *random, const char *kind, int32_t n, int shape)
{
    const bool table = strchr(kind, ','), globe = kind[0] == 'G' || kind[0] == 'l';
    const double sizes[] = {20, 1e4, 1e15}, size = globe ? 90 : sizes[random_below(random, 3)];
    char *text = malloc(100 * (size_t)(n + 1)), *at = text;
    at += table ? sprintf(at, "id,%s\n", kind)
                : sprintf(at, "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: %s\n%s\n", n, kind,
                          "NODE_COORD_SECTION");
    for (int32_t city = 0; city < n; city++) {
        at += sprintf(at, "%d", city + 1);
        for (int axis = 0; axis < (strchr(kind, '3') ? 3 : 2); axis++)
            at += sprintf(at, "%c%.*f", table ? ',' : ' ', size > 1e9 ? 0 : 4,
                          coordinate(random, shape, axis, size * (axis ? 2 : 1) / (1 + n / 100.)));
        at += sprintf(at, "\n");
    }
    boucle_network *net = network_from_text(text, NULL);
    free(text);
    return net;
}

static int64_t edge_cost(const network *g, const point_index *x, int32_t a, int32_t b)
{
    return dense_length(g, x->city_in[a], x->city_in[b]) * x->scale + x->tolls[a] + x->tolls[b];
}

static void check_nearest(const network *g, point_index *x, int32_t slot)
{
    keyed found[5];
    const int32_t count = index_nearest(x, slot, 5, found);
    assert_int_equal(count, min32(5, x->count - 1));
    bool listed[MOST] = {false};
    for (int32_t i = 0; i < count; i++) {
        assert_false(listed[found[i].item]);
        listed[found[i].item] = true;
        const int64_t cost = edge_cost(g, x, slot, found[i].item);
        assert_int_equal(found[i].key + x->tolls[slot], cost);
        for (int32_t other = 0; other < x->count; other++)
            assert_true(other == slot || listed[other] || edge_cost(g, x, slot, other) >= cost);
    }
}

static int64_t cheapest_tree_by_prim(const network *g, const point_index *x)
{
    int64_t sum = 0, reach[MOST];
    bool in_tree[MOST] = {true};
    for (int32_t slot = 0; slot < MOST; slot++) reach[slot] = NO_ARC;
    for (int32_t size = 1, last = 0; size < x->count; size++) {
        int32_t best = 0;
        for (int32_t slot = 0; slot < x->count; slot++) {
            if (in_tree[slot]) continue;
            reach[slot] = min64(reach[slot], edge_cost(g, x, last, slot));
            if (!best || reach[slot] < reach[best]) best = slot;
        }
        in_tree[last = best] = true;
        sum += reach[best];
    }
    return sum;
}

static void the_index_finds_what_all_pairs_show(void **state)
{
    (void)state;
    rng random = {1};
    for (int trial = 0; trial < 20 * KIND_COUNT; trial++) {
        const int32_t n = 3 + random_below(&random, MOST - 3);
        boucle_network *net = random_points(&random, KINDS[trial % KIND_COUNT], n, trial % 4);
        run r = run_start(NO_LIMITS);
        arena memory = {0};
        point_index x;
        assert_int_equal(index_build(&x, &net->arcs.placing, &memory, &r), BOUCLE_OK);
        x.scale = 1 + trial % 3;
        const int64_t step = trial % 5 ? 1 + dense_length(&net->arcs, 0, 1) / 100 : 0;
        for (int32_t slot = 0; slot < n; slot++)
            x.tolls[slot] = step * (random_below(&random, 41) - 20);
        index_take_tolls(&x);
        for (int32_t slot = 0; slot < n; slot++) check_nearest(&net->arcs, &x, slot);

        int32_t sets[MOST], count;
        slot_pair edges[MOST];
        sets_reset(sets, n);
        assert_int_equal(index_span(&x, sets, edges, &count), BOUCLE_OK);
        assert_int_equal(count, n - 1);
        int64_t sum = 0;
        while (count--) sum += edge_cost(&net->arcs, &x, edges[count].a, edges[count].b);
        assert_int_equal(sum, cheapest_tree_by_prim(&net->arcs, &x));
        arena_free(&memory);
        boucle_network_free(net);
    }
}

/* The run has no tour, which would cap its bound and hide a false one. */
static int64_t settled_bound(const network *g)
{
    run r = run_start(NO_LIMITS);
    arena memory = {0};
    tree_bound *t;
    assert_int_equal(tree_bound_new(g, &r, &memory, &t), BOUCLE_OK);
    while (!tree_bound_has_settled(t)) assert_int_equal(tree_bound_raise(t), BOUCLE_OK);
    arena_free(&memory);
    return r.bound;
}

static boucle_error search(const network *g, run *r, int32_t *next)
{
    next[0] = NO_CITY;
    tour_view view = view_of_successors(next, g->city_count);
    enter_view(&r->best, &view);
    const boucle_error error = search_many_points(g, r);
    leave_view(&r->best);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}

/* Open or closed, with or without ends, skipped cities, and required and forbidden arcs. */
static boucle_options *random_options(rng *random, boucle_network *net)
{
    boucle_options *o;
    assert_int_equal(boucle_options_new(&o), BOUCLE_OK);
    const uint64_t bits = random_bits(random);
    if (bits & 1) boucle_options_set_open(o, true);
    if ((bits & 3) == 3) boucle_options_set_start(o, 0);
    if ((bits & 5) == 5) boucle_options_set_end(o, 1);
    if (bits & 8) assert_int_equal(boucle_options_skip_city(o, 2), BOUCLE_OK);
    if (bits & 16) assert_int_equal(boucle_options_require_arc(o, 3, 4), BOUCLE_OK);
    if (bits & 32) assert_int_equal(boucle_options_forbid_arc(o, 4, 5), BOUCLE_OK);
    net->directed = bits & 64;
    return o;
}

static void bounds_and_tours_hold_for_every_question(void **state)
{
    (void)state;
    rng random = {2};
    int met = 0, shortest_found = 0, trials = 30 * KIND_COUNT;
    for (int trial = 0; trial < trials; trial++) {
        boucle_network *net =
            random_points(&random, KINDS[trial % KIND_COUNT], 7 + trial % 3, trial % 4);
        boucle_options *options = random_options(&random, net);
        question q = question_of(net, options, NULL);
        run r = run_start(NO_LIMITS);
        assert_int_equal(question_prepare(&q, &r), BOUCLE_OK);
        q.arcs.view = net->arcs; /* as if there were too many to tabulate */
        posed p;
        assert_int_equal(pose_question(&q, NULL, false, &r, &p), BOUCLE_OK);
        const int64_t shortest = brute_force(&p.g), bound = settled_bound(&p.g);
        assert_true(bound <= shortest);
        met += bound == shortest;
        int32_t next[MOST];
        assert_int_equal(search(&p.g, &r, next), BOUCLE_OK);
        assert_tour(&p.g, next, r.best.length);
        shortest_found += r.best.length == shortest;
        posed_free(&p);
        question_free(&q);
        boucle_options_free(options);
        boucle_network_free(net);
    }
    assert_true(met > trials / 5 && shortest_found > trials * 9 / 10);
}

static void stops_and_failed_allocations_leave_true_answers(void **state)
{
    (void)state;
    rng random = {3};
    boucle_network *net = random_points(&random, "EUC_2D", 60, 2);
    boucle_result *proved;
    assert_int_equal(boucle_solve(net, NULL, NULL, &proved), BOUCLE_OK);
    const int64_t shortest = boucle_result_length(proved);
    assert_in_range(settled_bound(&net->arcs), shortest - shortest / 50, shortest);
    for (int by_memory = 0; by_memory < 2; by_memory++) {
        bool whole = false;
        for (long at = 0; !whole; at += 1 + at / (by_memory ? 30 : 5)) {
            run_limits limits = NO_LIMITS;
            if (!by_memory) limits.work = at;
            run r = run_start(limits);
            int32_t next[MOST];
            allocations_left = by_memory ? at : -1;
            const boucle_error error = search(&net->arcs, &r, next);
            whole = by_memory ? allocations_left >= 0 : !r.stop;
            allocations_left = -1;
            assert_true(!error || (error == BOUCLE_NO_MEMORY && by_memory && !whole));
            assert_true(by_memory || whole || r.budget.work < at + 20000);
            assert_true(r.bound <= shortest && shortest <= r.best.length);
            assert_tour(&net->arcs, next, r.best.length);
        }
    }
    boucle_result_free(proved);
    boucle_network_free(net);
}

/* Less work than there are pairs. */
static void many_points_get_a_tour_and_a_bound(void **state)
{
    (void)state;
    rng random = {4};
    boucle_network *net = random_points(&random, "x,y", 12000, 0);
    boucle_options *options;
    assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
    boucle_options_set_start(options, 5);
    boucle_options_set_end(options, 6);
    boucle_options_set_work_limit(options, 100000000);
    boucle_result *result;
    assert_int_equal(boucle_solve(net, options, NULL, &result), BOUCLE_OK);
    const int64_t length = boucle_result_length(result);
    assert_in_range(boucle_result_bound(result), length - length / 20, length);
    boucle_result_free(result);
    boucle_options_free(options);
    boucle_network_free(net);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_index_finds_what_all_pairs_show),
        cmocka_unit_test(bounds_and_tours_hold_for_every_question),
        cmocka_unit_test(stops_and_failed_allocations_leave_true_answers),
        cmocka_unit_test(many_points_get_a_tour_and_a_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
