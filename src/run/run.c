#include "run/run.h"

#include "base/numbers.h"
#include "platform/platform.h"
#include "run/team.h"

#include <assert.h>

run run_start(run_limits limits)
{
    return (run){.budget = budget_start(limits),
                 .best.length = NO_TOUR,
                 .cutoff = NO_TOUR,
                 .bound = NO_BOUND,
                 .width = 1};
}

double run_seconds(const run *r)
{
    return clock_seconds() - r->budget.started;
}

static void report_progress(run *r)
{
    const run *whole = r;
    while (whole->main) whole = whole->main;
    budget_report(&r->budget, whole->best.length, whole->bound);
}

void run_listen(run *r)
{
    budget_ask_cancel(&r->budget);
    report_progress(r);
}

void run_poll(run *r)
{
    if (r->seat || r->follower) report_work(r);
    if (r->over) {
        r->budget.next_poll = INT64_MAX;
        return;
    }
    r->stop = budget_poll(&r->budget);
    r->over = r->stop != BOUCLE_NOT_STOPPED;
    report_progress(r);
}

static bool gap_is_met(const run *r)
{
    const double percent = r->budget.limits.gap_percent;
    if (percent <= 0 || r->cutoff == NO_TOUR || r->bound == NO_BOUND) return false;
    const long double gap = (long double)r->cutoff - (long double)r->bound;
    return 100 * gap <= percent * (long double)magnitude(r->cutoff);
}

static void end_if_close_enough(run *r)
{
    if (r->bound >= r->cutoff) {
        r->bound = r->cutoff;
        r->stop = BOUCLE_NOT_STOPPED;
        r->over = true;
    } else if (!r->over && gap_is_met(r)) {
        r->stop = BOUCLE_STOPPED_BY_GAP;
        r->over = true;
    }
}

bool run_offer(run *r, const void *tour, int64_t length)
{
    if (length >= r->cutoff) return false;
    const tour_view *view = r->best.view;
    if (view && view->admits && !view->admits(view->context, tour)) return false;
    assert(length >= r->bound || r->frontier); /* whose bound says nothing of other tours */
    incumbent_replace(&r->best, tour, length);
    r->cutoff = length;
    end_if_close_enough(r);
    return true;
}

void run_raise_bound(run *r, int64_t bound)
{
    r->bound = max64(r->bound, bound);
    end_if_close_enough(r);
}

run run_aside(run *r, int64_t cutoff, int64_t work)
{
    run side = {.budget = r->budget,
                .best.length = NO_TOUR,
                .cutoff = cutoff,
                .bound = NO_BOUND,
                .over = r->over,
                .lp_only = r->lp_only,
                .stop = r->stop,
                .random = run_random(r),
                .stats = r->stats,
                .main = r,
                .team = r->team,
                .width = r->width,
                .seat = r->seat};
    budget *b = &side.budget;
    b->limits.gap_percent = 0;
    b->limits.work = b->work + min64(work, b->limits.work - b->work);
    b->next_poll = min64(b->next_poll, b->limits.work);
    return side;
}

void run_rejoin(const run *side)
{
    budget *b = &side->main->budget;
    b->work = side->budget.work;
    b->cancelled = side->budget.cancelled;
    b->last_report = side->budget.last_report;
    if (side->stop || b->cancelled || b->work >= b->next_poll) run_poll(side->main);
}

phase run_phase(run *r, phase next)
{
    run_stats *s = r->stats;
    if (!s) return next;
    const phase before = s->current;
    const double now = clock_seconds();
    s->seconds[before] += now - s->since;
    s->since = now;
    s->current = next;
    return before;
}
