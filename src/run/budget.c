#include "run/budget.h"

#include "base/numbers.h"
#include "platform/platform.h"

enum { WORK_BETWEEN_POLLS = 50000 };
#define SECONDS_BETWEEN_REPORTS 0.1

budget budget_start(run_limits limits)
{
    const double now = clock_seconds();
    const bool poll_at_once = limits.cancel || limits.seconds <= 0;
    return (budget){.limits = limits,
                    .next_poll = poll_at_once ? 0 : min64(WORK_BETWEEN_POLLS, limits.work),
                    .started = now,
                    .last_report = now};
}

void budget_ask_cancel(budget *b)
{
    b->cancelled = b->cancelled || (b->limits.cancel && b->limits.cancel(b->limits.cancel_user));
}

boucle_stop budget_poll(budget *b)
{
    const run_limits *limits = &b->limits;
    b->next_poll = min64(b->work + WORK_BETWEEN_POLLS, limits->work);
    budget_ask_cancel(b);
    if (b->work >= limits->work) return BOUCLE_STOPPED_BY_WORK;
    if (b->cancelled) return BOUCLE_STOPPED_BY_CANCEL;
    return clock_seconds() - b->started >= limits->seconds ? BOUCLE_STOPPED_BY_TIME
                                                           : BOUCLE_NOT_STOPPED;
}

void budget_report(budget *b, int64_t length, int64_t bound)
{
    if (!b->limits.progress) return;
    const double now = clock_seconds();
    if (now - b->last_report < SECONDS_BETWEEN_REPORTS) return;
    b->last_report = now;
    b->limits.progress(b->limits.progress_user, now - b->started, length, bound);
}
