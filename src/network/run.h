/* What all methods of one solve share: the best length and bound so far, and when to stop.
 *
 * A method is given a network, the run and `next`, each city's successor. `next` holds either the
 * tour of length run.length or, if next[0] is NO_CITY, nothing. The method looks only for shorter
 * tours. It writes each into `next` and calls run_found_tour, so that whenever it returns, even
 * with an error, the two agree. A network may be shrunk in any way that keeps the lengths of tours
 * and, if some tour is shorter than run.length, keeps a shortest one.
 *
 * A step that was cut short because the run is over may return BOUCLE_CANCELLED: that is no
 * failure, and the caller of solve_network never sees it. */
#pragma once

#include "boucle.h"

#define NO_TOUR BOUCLE_NO_TOUR
#define NO_BOUND BOUCLE_NO_BOUND

typedef struct run_limits {
    double seconds, gap_percent;
    int64_t work;
    boucle_cancel_fn *cancel;
    boucle_progress_fn *progress;
    void *cancel_user, *progress_user;
} run_limits;

#define NO_LIMITS ((run_limits){.seconds = 1e300, .work = INT64_MAX})

typedef struct run {
    int64_t length; /* of the best tour, or NO_TOUR */
    int64_t bound;  /* at most `length`, and equal to it once that is proved, NO_TOUR included */
    int64_t work;   /* steps so far, each of about 5 ns */
    bool over;      /* proved or stopped: every method returns promptly */
    bool by_parity; /* parity rules out a tour, where no simpler reason does */
    boucle_stop stop;
    bool cancelled; /* the callback may say so only once */

    run_limits limits;
    int64_t next_poll;           /* in work */
    double started, last_report; /* on the clock */
} run;

run run_start(run_limits limits);
double run_seconds(const run *r);

/* Looks at the limits and the cancel callback now, and reports progress if that is due. */
void run_poll(run *r);

/* Counts work, and says whether the run is over. No loop may go 50 ms without it. Nothing but
 * stopping may depend on the clock, so that runs repeat. */
static inline bool run_spend(run *r, int64_t work)
{
    r->work += work;
#ifndef BOUCLE_JUDGE
    if (r->work >= r->next_poll) run_poll(r);
#endif
    return r->over;
}

void run_found_tour(run *r, int64_t length);

/* The caller has proved that no tour of its network is shorter than both `bound` and run.length.
 * NO_TOUR thus says that the search is complete. */
void run_raise_bound(run *r, int64_t bound);
