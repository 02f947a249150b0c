#include "stop.h"

#include "platform/platform.h"

#include <math.h>
#include <stdatomic.h>

/* Reading may overrun the limit by this much, so that a small file always gets a real answer. */
#define READING_GRACE 0.05

static double started, limit;
static atomic_int caught;

double seconds_so_far(void)
{
    return clock_seconds() - started;
}

double seconds_left(void)
{
    return isinf(limit) ? limit : fmax(0, limit - seconds_so_far());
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

void watch_for_stop(double time_limit)
{
    started = clock_seconds();
    limit = time_limit;
    catch_stop_signals(catch_signal);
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
