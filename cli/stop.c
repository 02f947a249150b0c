#include "stop.h"

#include <math.h>
#include <signal.h>
#include <stddef.h>
#include <time.h>

/* Reading may overrun the limit by this much, so that a small file always gets a real answer. */
#define READING_GRACE 0.05

static double started, limit;
static volatile sig_atomic_t caught;

static double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double seconds_so_far(void)
{
    return clock_seconds() - started;
}

double seconds_left(void)
{
    return isinf(limit) ? limit : fmax(0, limit - seconds_so_far());
}

void die_by(int signal_number)
{
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

/* A second signal ends the program at once, unless it is an echo: timeout(1) sends two. */
static void catch_signal(int signal_number)
{
    static double first_at;
    if (!caught) {
        first_at = clock_seconds();
        caught = signal_number;
    } else if (clock_seconds() - first_at > 1) {
        die_by(signal_number);
    }
}

/* A signal that our parent ignores stays ignored: a shell does so to spare its background jobs. */
static void watch_for_signal(int signal_number)
{
    struct sigaction action;
    if (!sigaction(signal_number, NULL, &action) && action.sa_handler == SIG_IGN) return;
    /* Without SA_RESTART, so that a call that waits returns. */
    action = (struct sigaction){.sa_handler = catch_signal};
    sigfillset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

void watch_for_stop(double time_limit)
{
    started = clock_seconds();
    limit = time_limit;
    watch_for_signal(SIGINT);
    watch_for_signal(SIGTERM);
    /* These two come back as errors of write(), which leaves time to tidy up. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool was_interrupted(void *unused)
{
    (void)unused;
    return caught;
}

bool must_stop_reading(void *unused)
{
    return was_interrupted(unused) || (!isinf(limit) && seconds_so_far() >= limit + READING_GRACE);
}

void die_if_interrupted(void)
{
    if (caught) die_by(caught);
}
