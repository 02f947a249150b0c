/* thread.h on POSIX threads. */
#include "base/thread.h"

#include "base/memory.h"
#include "platform/platform.h"

#include <fenv.h>
#include <pthread.h>
#include <time.h>

/* As much as a main thread has. Some systems would give a sixtieth of it. */
enum { STACK_SIZE = 8 << 20 };

struct thread {
    pthread_t id;
    const pthread_attr_t *attributes; /* only while it starts */
    fenv_t arithmetic;                /* its starter's, which Windows does not hand on */
    void (*body)(void *context);
    void *context;
};

struct monitor {
    pthread_mutex_t lock;
    pthread_cond_t news;
};

static void *run_body(void *started)
{
    const thread *t = started;
    fesetenv(&t->arithmetic);
    t->body(t->context);
    return NULL;
}

static bool create(void *planned)
{
    thread *t = planned;
    return !pthread_create(&t->id, t->attributes, run_body, t);
}

thread *thread_start(void (*body)(void *context), void *context)
{
    thread *t = alloc_array(1, sizeof *t);
    pthread_attr_t attributes;
    if (!t || pthread_attr_init(&attributes)) {
        free(t);
        return NULL;
    }
    *t = (thread){.attributes = &attributes, .body = body, .context = context};
    fegetenv(&t->arithmetic);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    const bool started = without_signals(create, t);
    pthread_attr_destroy(&attributes);
    if (started) return t;
    free(t);
    return NULL;
}

void thread_join(thread *t)
{
    pthread_join(t->id, NULL);
    free(t);
}

monitor *monitor_new(void)
{
    monitor *m = alloc_array(1, sizeof *m);
    if (m && !pthread_mutex_init(&m->lock, NULL)) {
        if (!pthread_cond_init(&m->news, NULL)) return m;
        pthread_mutex_destroy(&m->lock);
    }
    free(m);
    return NULL;
}

void monitor_free(monitor *m)
{
    if (!m) return;
    pthread_cond_destroy(&m->news);
    pthread_mutex_destroy(&m->lock);
    free(m);
}

void monitor_lock(monitor *m)
{
    pthread_mutex_lock(&m->lock);
}

void monitor_unlock(monitor *m)
{
    pthread_mutex_unlock(&m->lock);
}

void monitor_wait(monitor *m)
{
    pthread_cond_wait(&m->news, &m->lock);
}

void monitor_wait_for(monitor *m, double seconds)
{
    const int64_t billion = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    const int64_t nanoseconds = until.tv_nsec + (int64_t)(seconds * 1e9);
    until.tv_sec += (time_t)(nanoseconds / billion);
    until.tv_nsec = (long)(nanoseconds % billion);
    pthread_cond_timedwait(&m->news, &m->lock, &until);
}

void monitor_wake_one(monitor *m)
{
    pthread_cond_signal(&m->news);
}

void monitor_wake_all(monitor *m)
{
    pthread_cond_broadcast(&m->news);
}

static pthread_mutex_t of_the_process = PTHREAD_MUTEX_INITIALIZER;

void process_lock(void)
{
    pthread_mutex_lock(&of_the_process);
}

void process_unlock(void)
{
    pthread_mutex_unlock(&of_the_process);
}
