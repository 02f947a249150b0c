/* A search on the side, whose tours and bounds are not the run's, but whose work and limits are. */
#pragma once

#include "network/run.h"

/* It looks for tours shorter than `length`. */
static inline run run_aside(const run *r, int64_t length)
{
    run aside = *r;
    aside.length = length;
    aside.bound = NO_BOUND;
    aside.limits.gap_percent = 0;
    aside.limits.progress = NULL;
    return aside;
}

static inline void run_rejoin(run *r, const run *aside)
{
    r->work = aside->work;
    r->cancelled = aside->cancelled;
    if (aside->stop || aside->cancelled) run_poll(r);
}
