/* How long a run may go on, and how much of that it has used. */
#pragma once

#include "boucle.h"

typedef struct run_limits {
    double seconds, gap_percent;
    int64_t work;
    boucle_cancel_fn *cancel;
    boucle_progress_fn *progress;
    void *cancel_user, *progress_user;
} run_limits;

#define NO_LIMITS ((run_limits){.seconds = 1e300, .work = INT64_MAX})

typedef struct budget {
    run_limits limits;
    int64_t work;                /* steps so far, each of about 5 ns */
    int64_t next_poll;           /* in work */
    bool cancelled;              /* the callback may say so only once */
    double started, last_report; /* on the clock */
} budget;

budget budget_start(run_limits limits);

void budget_ask_cancel(budget *b);

/* Sets the next poll, and tells which limit is reached, if any. Asks the cancel callback. */
boucle_stop budget_poll(budget *b);

/* Calls the progress callback, if that is due. */
void budget_report(budget *b, int64_t length, int64_t bound);
