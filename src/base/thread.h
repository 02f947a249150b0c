/* All that boucle asks of the system's threads. A port without them has thread_start give NULL and
 * the rest do nothing: the callers then do the work themselves, with the same results. */
#pragma once

typedef struct thread thread;

/* NULL if the system refuses. The thread takes no signals: those are for the caller's own. */
thread *thread_start(void (*body)(void *context), void *context);
/* Waits for its end, and frees it. */
void thread_join(thread *t);

/* A lock, and a place to wait for news of what it guards. */
typedef struct monitor monitor;

/* NULL means no memory. */
monitor *monitor_new(void);
void monitor_free(monitor *m);
void monitor_lock(monitor *m);
void monitor_unlock(monitor *m);

/* These give up the lock meanwhile, and may return early. */
void monitor_wait(monitor *m);
void monitor_wait_for(monitor *m, double seconds);

void monitor_wake_one(monitor *m);
void monitor_wake_all(monitor *m);

/* One lock for the whole process, around calls that touch another library's globals. */
void process_lock(void);
void process_unlock(void);
