#include "network/run.h"

#include "base/numbers.h"

#include <assert.h>
#include <time.h>

enum { WORK_BETWEEN_POLLS = 50000 };

static double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

run run_start(run_limits limits)
{
    const double now = clock_seconds();
    const bool poll_at_once = limits.cancel || limits.seconds <= 0;
    return (run){.length = NO_TOUR,
                 .bound = NO_BOUND,
                 .limits = limits,
                 .next_poll = poll_at_once ? 0 : min64(WORK_BETWEEN_POLLS, limits.work),
                 .started = now,
                 .last_report = now};
}

double run_seconds(const run *r)
{
    return clock_seconds() - r->started;
}

void run_poll(run *r)
{
    const run_limits *limits = &r->limits;
    r->next_poll = min64(r->work + WORK_BETWEEN_POLLS, limits->work);
    if (r->over) return;
    const double now = clock_seconds();
    r->cancelled = r->cancelled || (limits->cancel && limits->cancel(limits->cancel_user));
    if (r->work >= limits->work)
        r->stop = BOUCLE_STOPPED_BY_WORK;
    else if (r->cancelled)
        r->stop = BOUCLE_STOPPED_BY_CANCEL;
    else if (now - r->started >= limits->seconds)
        r->stop = BOUCLE_STOPPED_BY_TIME;
    r->over = r->stop != BOUCLE_NOT_STOPPED;
    if (limits->progress && now - r->last_report >= 0.1) {
        r->last_report = now;
        limits->progress(limits->progress_user, now - r->started, r->length, r->bound);
    }
}

static bool gap_is_met(const run *r)
{
    if (r->limits.gap_percent <= 0 || r->length == NO_TOUR || r->bound == NO_BOUND) return false;
    const long double gap = (long double)r->length - (long double)r->bound;
    return 100 * gap <= r->limits.gap_percent * (long double)magnitude(r->length);
}

static void end_if_close_enough(run *r)
{
    if (r->bound >= r->length) {
        r->bound = r->length;
        r->stop = BOUCLE_NOT_STOPPED;
        r->over = true;
    }
#ifndef BOUCLE_JUDGE
    if (r->over || !gap_is_met(r)) return;
    r->stop = BOUCLE_STOPPED_BY_GAP;
    r->over = true;
#endif
}

void run_found_tour(run *r, int64_t length)
{
    assert(length < r->length && length >= r->bound);
    r->length = length;
    end_if_close_enough(r);
}

void run_raise_bound(run *r, int64_t bound)
{
    r->bound = max64(r->bound, bound);
    end_if_close_enough(r);
}
