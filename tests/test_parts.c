/* Runs that are stopped anywhere, dealt out and resumed must end as a plain solve does.
 *
 * Quick searches, heuristics and dear cuts are turned off. Small networks then have real trees, and
 * a branch that is lost takes the best tour with it. */
#include "cut/separate/separate.h"
#include "question/question.h"
#include "question/result.h"
#include "saved/folder.h"
#include "support/brute_force.h"
#include "support/random_networks.h"
#include "support/testing.h"

#include <stdio.h>
#include <unistd.h>

boucle_error __real_separate(const separation_request *request, run *r, cut_list *found);

boucle_error __wrap_separate(const separation_request *request, run *r, cut_list *found)
{
    separation_request weak = *request;
    weak.effort = SEPARATE_SUBTOURS;
    return __real_separate(&weak, r, found);
}

boucle_error __wrap_improver_run(void)
{
    return BOUCLE_OK;
}

boucle_error __wrap_build_switch_tour(void)
{
    return BOUCLE_OK;
}

boucle_error __wrap_assignment_search(void)
{
    return BOUCLE_OK;
}

boucle_error __wrap_switch_search(void)
{
    return BOUCLE_OK;
}

boucle_error __wrap_sweeper_run(void)
{
    return BOUCLE_OK;
}

boucle_error __wrap_add_gomory_cuts(void)
{
    return BOUCLE_OK;
}

int __wrap_fsync(void)
{
    return 0; /* thousands of them would be slow */
}

static char folder[] = "/tmp/boucle-parts-XXXXXX";

typedef struct path {
    char text[64];
} path;

static path path_of(const char *name)
{
    path p;
    snprintf(p.text, sizeof p.text, "%s/%s", folder, name);
    return p;
}

enum { PARTS = 5 };

static void empty_folder(void)
{
    for (int32_t number = 1; number <= PARTS; number++)
        unlink(path_of(name_of_part(number).text).text);
    unlink(path_of("question").text);
    unlink(path_of("best").text);
}

typedef enum shape { DIRECTED, SYMMETRIC, TWO_WAY, TWINS, SHAPE_COUNT } shape;

static network make_network(rng *random, shape s, int32_t n)
{
    const length_range lengths = {1, 1000};
    if (s == TWO_WAY)
        return random_two_way(random, 5 * n, (two_way_shape){3, 3, 5, {1, 9}, lengths});
    network g = random_network(random, n, s == TWINS ? 100 : 60, true, lengths);
    for (size_t i = 0; s != SYMMETRIC && i < g.arc_count; i++)
        g.arcs[i].length += random_below(random, 40);
    if (s != TWINS) return g;
    network twinned = with_twins(random, &g, n + 4, (length_range){0, 0});
    network_free(&g);
    return twinned;
}

static boucle_options *make_question(rng *random, const network *g)
{
    boucle_options *o;
    assert_int_equal(boucle_options_new(&o), BOUCLE_OK);
    const int32_t kind = random_below(random, 9);
    const arc a = g->arcs[random_below(random, (int32_t)g->arc_count)];
    o->open = kind == 1 || kind == 2;
    if (kind == 2 || kind == 3) o->start = a.from;
    if (kind == 3) o->end = a.to;
    if (kind == 4) boucle_options_require_arc(o, a.from, a.to);
    if (kind == 5) boucle_options_forbid_arc(o, a.from, a.to);
    if (kind == 6) boucle_options_skip_city(o, a.from);
    o->revisit = kind == 7 && g->city_count < 40;
    return o;
}

static int64_t solve(const boucle_network *net, const boucle_options *o, int64_t *work)
{
    boucle_result *result;
    assert_int_equal(boucle_solve(net, o, NULL, &result), BOUCLE_OK);
    assert_int_equal(boucle_result_save_error(result), BOUCLE_OK);
    const int64_t length = result->length;
    *work = result->stats.work;
    boucle_result_free(result);
    return length;
}

/* Says whether the run is finished. */
static bool merges_truly(int64_t shortest)
{
    boucle_network *net;
    boucle_result *result;
    assert_int_equal(boucle_merge(folder, NULL, NULL, &net, &result), BOUCLE_OK);
    assert_true(result->bound <= shortest && shortest <= result->length);
    const bool finished = result->stop == BOUCLE_NOT_STOPPED;
    if (finished) assert_int_equal(result->length, shortest);
    if (finished)
        assert_int_equal(result->status, shortest == NO_TOUR ? BOUCLE_INFEASIBLE : BOUCLE_OPTIMAL);
    boucle_result_free(result);
    boucle_network_free(net);
    return finished;
}

static void work_until_closed(rng *random, int32_t number, int64_t work, int64_t shortest)
{
    boucle_options o = DEFAULT_OPTIONS;
    for (bool closed = false; !closed; work += work / 2) {
        boucle_network *net;
        boucle_result *result;
        o.limits.work = work;
        o.seed = random_bits(random);
        o.threads = random_below(random, 4) ? 1 : 3;
        assert_int_equal(
            boucle_work(path_of(name_of_part(number).text).text, &o, NULL, &net, &result),
            BOUCLE_OK);
        closed = result->stop == BOUCLE_NOT_STOPPED;
        boucle_result_free(result);
        boucle_network_free(net);
        merges_truly(shortest);
    }
}

static bool meets(decision d, const int32_t *next, int32_t city_count)
{
    int32_t times = !d.on_set && next[d.cities[0]] == d.cities[1];
    bool *inside = calloc((size_t)city_count, sizeof *inside);
    if (!inside) abort();
    for (int32_t i = 0; i < d.count; i++) inside[d.cities[i]] = true;
    for (int32_t i = 0; d.on_set && i < d.count; i++) times += !inside[next[d.cities[i]]];
    free(inside);
    return d.least <= times && times <= d.most;
}

/* How many of a part's open branches hold this tour. */
static int32_t count_holders(const frontier *f, const int32_t *next, int32_t city_count)
{
    int32_t holders = 0;
    for (int32_t leaf = 0; leaf < (int32_t)f->count; leaf++) {
        bool holds = f->forks[leaf].open;
        for (int32_t i = leaf; holds && i; i = f->forks[i].parent)
            holds = meets(f->forks[i].decision, next, city_count);
        holders += holds;
    }
    return holders;
}

/* The branches must mean what they say to a reader who knows nothing of the search: the best tour
 * of a plain question lies in just one. Every other time, the cuts are dropped. */
static int32_t inspect_parts(const boucle_result *best, bool plain, bool cold)
{
    saved_run s;
    assert_int_equal(load_run(folder, false, NULL, &s), BOUCLE_OK);
    const int32_t n = (int32_t)best->tour_count, part_count = s.part_count;
    int32_t *next = calloc((size_t)n + 1, sizeof *next), holders = 0;
    if (!next) abort();
    for (int32_t i = 0; plain && i < n; i++) next[best->tour[i]] = best->tour[(i + 1) % n];
    for (int32_t number = 1; number <= part_count; number++) {
        frontier f;
        assert_int_equal(load_part(&s, number, NULL, &f), BOUCLE_OK);
        if (plain && n) holders += count_holders(&f, next, n);
        if (cold) f.warm.count = 0;
        assert_int_equal(store_part(&s, number, &f, NULL), BOUCLE_OK);
        frontier_free(&f);
    }
    if (plain && best->length < s.best.length) assert_int_equal(holders, 1);
    free(next);
    saved_run_free(&s);
    return part_count;
}

static int32_t save_and_resume(rng *random, shape s, int32_t n)
{
    boucle_network *net;
    boucle_result *best;
    network g = make_network(random, s, n);
    assert_int_equal(boucle_network_new(g.city_count, &net), BOUCLE_OK);
    for (size_t i = 0; i < g.arc_count; i++)
        boucle_network_add_arc(net, g.arcs[i].from, g.arcs[i].to, g.arcs[i].length);
    boucle_options *o = make_question(random, &g);
    const bool plain = question_of(net, o, NULL).plain;
    assert_int_equal(boucle_solve(net, o, NULL, &best), BOUCLE_OK);
    if (plain && g.city_count <= 12) assert_int_equal(best->length, brute_force(&g));

    empty_folder();
    int64_t work;
    o->limits.work = best->stats.work / 100 * (1 + random_below(random, 100));
    o->threads = random_below(random, 4) ? 1 : 3;
    boucle_options_set_save(o, folder, PARTS);
    solve(net, o, &work);
    const int32_t part_count = inspect_parts(best, plain && s != TWO_WAY, random_below(random, 2));
    for (int32_t number = part_count; number; number--)
        work_until_closed(random, number, work / 2 + 1000, best->length);
    assert_true(merges_truly(best->length));
    boucle_result_free(best);
    boucle_options_free(o);
    boucle_network_free(net);
    network_free(&g);
    return part_count;
}

static void resumed_runs_end_as_whole_ones_do(void **state)
{
    (void)state;
    assert_non_null(mkdtemp(folder));
    rng random = {1};
    for (shape s = 0; s < SHAPE_COUNT; s++) {
        int branched = 0;
        for (int trial = 0; trial < 60; trial++) {
            const int32_t most = s == SYMMETRIC ? 80 : s == TWO_WAY ? 16 : 30;
            branched += save_and_resume(&random, s, trial % 6 ? most : 8 + trial / 12) > 1;
        }
        assert_true(s == TWINS || branched >= 3);
    }
    empty_folder();
    assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(resumed_runs_end_as_whole_ones_do)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
