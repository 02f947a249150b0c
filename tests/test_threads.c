/* Threads: several solves at once, several threads in one solve, and batches. */
#include "base/thread.h"
#include "cut/separate/separate.h"
#include "run/team.h"
#include "support/subjects.h"
#include "support/testing.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum { SIZE = 30, JOBS = 4 * SUBJECT_COUNT };

typedef struct answer {
    int64_t error, length, work;
    int32_t next[3 * SIZE];
} answer;

typedef struct worker {
    network networks[JOBS];
    answer answers[JOBS];
} worker;

static void *work(void *given)
{
    worker *w = given;
    memset(w->answers, NO_CITY, sizeof w->answers);
    for (int i = 0; i < JOBS; i++) {
        run r = run_start(NO_LIMITS);
        w->answers[i].error =
            subjects[i % SUBJECT_COUNT].solver(&w->networks[i], &r, w->answers[i].next);
        w->answers[i].length = r.best.length;
        w->answers[i].work = r.budget.work;
    }
    return NULL;
}

static void two_threads_get_the_same_answers(void **state)
{
    (void)state;
    rng random = {1};
    static worker alone[2], together[2];
    pthread_t threads[2];
    for (int t = 0; t < 2; t++) {
        for (int i = 0; i < JOBS; i++)
            alone[t].networks[i] =
                subjects[i % SUBJECT_COUNT].make(&random, SIZE, (length_range){1, 10000});
        together[t] = alone[t];
        work(&alone[t]);
    }
    for (int t = 0; t < 2; t++)
        assert_int_equal(pthread_create(&threads[t], NULL, work, &together[t]), 0);
    for (int t = 0; t < 2; t++) {
        assert_int_equal(pthread_join(threads[t], NULL), 0);
        assert_memory_equal(together[t].answers, alone[t].answers, sizeof alone[t].answers);
        for (int i = 0; i < JOBS; i++) {
            assert_int_equal(alone[t].answers[i].error, BOUCLE_OK);
            network_free(&alone[t].networks[i]);
        }
    }
}

/* ---- Several threads in one solve ---- */

enum { MOST_CITIES = 200, ANY_THREADS = 1000000 };

static atomic_int threads_left = ANY_THREADS; /* that the system will give */

thread *__real_thread_start(void (*body)(void *), void *context);

thread *__wrap_thread_start(void (*body)(void *), void *context)
{
    return atomic_fetch_sub(&threads_left, 1) > 0 ? __real_thread_start(body, context) : NULL;
}

static bool subtours_only; /* then even a small network needs a tree */

boucle_error __real_separate(const separation_request *request, run *r, cut_list *found);

boucle_error __wrap_separate(const separation_request *request, run *r, cut_list *found)
{
    separation_request asked = *request;
    if (subtours_only) asked.effort = SEPARATE_SUBTOURS;
    return __real_separate(&asked, r, found);
}

typedef struct outcome {
    int64_t length, bound, work, work_beside, nodes, stop;
    int32_t next[MOST_CITIES];
} outcome;

static outcome solve_with(const test_subject *s, const network *g, int32_t width, run_limits limits)
{
    outcome o;
    memset(&o, NO_CITY, sizeof o);
    run_stats stats = {0};
    run r = run_start(limits);
    r.stats = &stats;
    assert_true(team_start(&r, width));
    assert_int_equal(s->solver(g, &r, o.next), BOUCLE_OK);
    team_free(r.team);
    o.length = r.best.length;
    o.bound = r.bound;
    o.work = r.budget.work;
    o.work_beside = stats.work_beside;
    o.nodes = stats.nodes;
    o.stop = r.stop;
    return o;
}

/* Whatever the system gives: all threads, some or none. */
static outcome solve_repeatably(const test_subject *s, const network *g, int32_t width,
                                int64_t work)
{
    run_limits limits = NO_LIMITS;
    limits.work = work;
    const outcome first = solve_with(s, g, width, limits);
    atomic_store(&threads_left, width > 4 ? 2 : 0);
    const outcome again = solve_with(s, g, width, limits);
    atomic_store(&threads_left, ANY_THREADS);
    assert_memory_equal(&first, &again, sizeof first);
    return first;
}

static const test_subject *subject_of(method *solver)
{
    const test_subject *s = subjects;
    while (s->solver != solver) s++;
    return s;
}

static void any_number_of_threads_repeats_and_proves_the_same_length(void **state)
{
    (void)state;
    rng random = {2};
    int trees[SUBJECT_COUNT] = {0};
    for (int trial = 0; trial < 3 * SUBJECT_COUNT; trial++) {
        subtours_only = trial >= SUBJECT_COUNT;
        const test_subject *s = &subjects[trial % SUBJECT_COUNT];
        const int32_t width = (int32_t[]){2, 3, 8, 32}[trial % 4];
        const int32_t n = s->solver == switch_model_alone ? 27 : s->uses_lp ? 40 : 20;
        network g = s->make(&random, n, (length_range){1, 10000});
        const outcome alone = solve_with(s, &g, 1, NO_LIMITS);
        audit_against(alone.length == NO_TOUR ? NULL : alone.next, alone.length);
        const outcome whole = solve_repeatably(s, &g, width, INT64_MAX);
        assert_int_equal(whole.length, alone.length);
        assert_int_equal(whole.bound, alone.length);
        const outcome stopped = solve_repeatably(s, &g, width, whole.work / 5 * 4);
        assert_true(stopped.bound <= alone.length && alone.length <= stopped.length);
        audit_against(NULL, 0);
        trees[trial % SUBJECT_COUNT] += whole.nodes > 2 && whole.work_beside > 0;
        network_free(&g);
    }
    subtours_only = false;
    int in_arcs = 0;
    for (int i = 0; i < SUBJECT_COUNT; i++)
        if (subjects[i].solver != switch_model_alone) in_arcs += trees[i];
    assert_true(in_arcs > 0 && trees[subject_of(switch_model_alone) - subjects] > 0);
}

typedef struct listener {
    pthread_t caller;
    int calls, most_calls;
    atomic_bool strayed;
} listener;

static bool cancel_in_time(void *given)
{
    listener *l = given;
    if (pthread_equal(pthread_self(), l->caller)) return ++l->calls == l->most_calls;
    atomic_store(&l->strayed, true);
    return false;
}

static void hear_progress(void *given, double seconds, int64_t length, int64_t bound)
{
    listener *l = given;
    if (!pthread_equal(pthread_self(), l->caller) || seconds < 0 || bound > length)
        atomic_store(&l->strayed, true);
}

/* The callback says so only once, wherever the threads happen to be. */
static void callbacks_stay_on_the_calling_thread_and_stop_all(void **state)
{
    (void)state;
    rng random = {3};
    int cancelled = 0;
    for (int trial = 0; trial < 8; trial++) {
        const test_subject *s = subject_of(trial % 2 ? switch_model_alone : edge_model_alone);
        network g = s->make(&random, trial % 2 ? 66 : 100, (length_range){1, 10000});
        listener l = {.caller = pthread_self(), .most_calls = 1 + trial * trial};
        run_limits limits = NO_LIMITS;
        limits.cancel = cancel_in_time;
        limits.progress = hear_progress;
        limits.cancel_user = limits.progress_user = &l;
        const outcome o = solve_with(s, &g, 4, limits);
        assert_false(l.strayed);
        assert_true(l.calls <= l.most_calls);
        assert_true(o.bound == o.length || o.stop == BOUCLE_STOPPED_BY_CANCEL);
        cancelled += o.stop == BOUCLE_STOPPED_BY_CANCEL;
        network_free(&g);
    }
    assert_true(cancelled >= 3);
}

static boucle_error offer_a_tour_of_another_part(task *t)
{
    if (t->run.bound > 90) return BOUCLE_INTERNAL; /* what run_offer asserts, in every build */
    run_offer(&t->run, (int32_t[]){1, 0}, 90);
    return BOUCLE_OK;
}

/* Local search does not keep to the branches of a saved run's part. */
static void a_task_may_beat_the_bound_of_a_part(void **state)
{
    (void)state;
    int32_t next[2] = {NO_CITY}, room[2];
    run r = run_start(NO_LIMITS);
    r.frontier = &(frontier){0};
    tour_view view = view_of_successors(next, 2);
    enter_view(&r.best, &view);
    assert_true(team_start(&r, 2));
    run_raise_bound(&r, 100);
    task beside;
    task_start(&beside, &r, room);
    task_fork(&beside, &r, offer_a_tour_of_another_part);
    assert_int_equal(task_join(&beside, &r), BOUCLE_OK);
    assert_int_equal(r.best.length, 90);
    assert_true(r.over);
    team_free(r.team);
}

/* ---- Batches ---- */

static boucle_network *random_matrix(rng *random, int32_t n, bool symmetric)
{
    static int64_t lengths[MOST_CITIES * MOST_CITIES];
    for (int32_t i = 0; i < n * n; i++)
        lengths[i] = symmetric && i % n < i / n ? lengths[i % n * n + i / n]
                                                : 1 + random_below(random, 1000);
    boucle_network *made;
    assert_int_equal(boucle_network_from_matrix(n, lengths, NULL, &made), BOUCLE_OK);
    return made;
}

static void a_batch_gives_each_result_in_its_place(void **state)
{
    (void)state;
    enum { KINDS = 7, COUNT = 5000 };
    rng random = {4};
    boucle_network *networks[KINDS];
    int64_t lengths[KINDS];
    boucle_result *result;
    for (int i = 0; i < KINDS; i++) {
        networks[i] = random_matrix(&random, 3 + i, false);
        assert_int_equal(boucle_solve(networks[i], NULL, NULL, &result), BOUCLE_OK);
        lengths[i] = boucle_result_length(result);
        boucle_result_free(result);
    }
    for (int given = 0; given < 4; given++) {
        atomic_store(&threads_left, given);
        boucle_batch *batch;
        assert_int_equal(boucle_batch_new(3, &batch), BOUCLE_OK);
        for (int added = 0, taken = 0; taken < COUNT; taken++) {
            for (; added < COUNT && !boucle_batch_is_full(batch); added++)
                assert_int_equal(boucle_batch_add(batch, networks[added % KINDS], NULL, NULL), 0);
            if (taken == 0)
                assert_int_equal(boucle_batch_add(batch, networks[0], NULL, NULL),
                                 BOUCLE_BAD_ARGUMENT);
            assert_int_equal(boucle_batch_take(batch, &result), BOUCLE_OK);
            assert_int_equal(boucle_result_length(result), lengths[taken % KINDS]);
            boucle_result_free(result);
        }
        assert_false(boucle_batch_wait(batch, INFINITY));
        assert_int_equal(boucle_batch_take(batch, &result), BOUCLE_BAD_ARGUMENT);
        boucle_batch_free(batch);
    }
    atomic_store(&threads_left, ANY_THREADS);
    for (int i = 0; i < KINDS; i++) boucle_network_free(networks[i]);
}

static void a_batch_calls_back_on_the_calling_thread_and_can_be_dropped(void **state)
{
    (void)state;
    boucle_network *net = random_matrix(&(rng){5}, MOST_CITIES, true);
    listener l = {.caller = pthread_self(), .most_calls = 1};
    boucle_options *options;
    boucle_batch *batch;
    boucle_result *result;
    assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
    assert_int_equal(boucle_options_set_threads(options, 0), BOUCLE_BAD_ARGUMENT);
    assert_int_equal(boucle_options_set_threads(options, 2), BOUCLE_OK);
    boucle_options_set_cancel(options, cancel_in_time, &l);
    boucle_options_set_progress(options, hear_progress, &l);
    assert_int_equal(boucle_batch_new(2, &batch), BOUCLE_OK);
    while (!boucle_batch_is_full(batch))
        assert_int_equal(boucle_batch_add(batch, net, options, NULL), BOUCLE_OK);
    assert_int_equal(boucle_batch_take(batch, &result), BOUCLE_OK);
    assert_true(boucle_result_stop(result) == BOUCLE_STOPPED_BY_CANCEL ||
                boucle_result_status(result) == BOUCLE_OPTIMAL);
    boucle_batch_free(batch);
    assert_false(l.strayed);
    boucle_result_free(result);
    boucle_options_free(options);
    boucle_network_free(net);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_threads_get_the_same_answers),
        cmocka_unit_test(any_number_of_threads_repeats_and_proves_the_same_length),
        cmocka_unit_test(callbacks_stay_on_the_calling_thread_and_stop_all),
        cmocka_unit_test(a_task_may_beat_the_bound_of_a_part),
        cmocka_unit_test(a_batch_gives_each_result_in_its_place),
        cmocka_unit_test(a_batch_calls_back_on_the_calling_thread_and_can_be_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
