/* Threads that solve different networks at once get the answers that they get alone. */
#include "support/subjects.h"
#include "support/testing.h"

#include <pthread.h>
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

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_threads_get_the_same_answers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
