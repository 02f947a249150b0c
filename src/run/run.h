/* What all methods of one solve share: a budget, the best tour, a cutoff and a bound.
 *
 * A method is given a network and the run. It looks only for tours shorter than run.cutoff, and
 * hands each to run_offer, in the terms of the view that its caller has entered. A network may be
 * shrunk in any way that keeps the lengths of tours and, if some tour is shorter than the cutoff,
 * keeps a shortest one.
 *
 * A step that was cut short because the run is over may return BOUCLE_CANCELLED: that is no
 * failure, and the caller of solve_network never sees it. */
#pragma once

#include "base/random.h"
#include "run/budget.h"
#include "run/frontier.h"
#include "run/incumbent.h"
#include "run/ledger.h"
#include "run/stats.h"

#define NO_BOUND BOUCLE_NO_BOUND

typedef struct run {
    budget budget;
    incumbent best;
    int64_t cutoff; /* at most the best tour's length, and NO_TOUR where any tour will do */
    int64_t bound;  /* at most the cutoff, and equal to it once the search is complete */
    bool over;      /* complete or stopped: every method returns promptly */
    bool by_parity; /* parity rules out a tour, where no simpler reason does */
    bool lp_only;   /* branch and cut gets no help from sweeps or clauses */
    bool has_best;  /* another run has shown that no tour is shorter: none is looked for */
    boucle_stop stop;

    rng random;         /* the source of all seeds */
    run_stats *stats;   /* or NULL */
    frontier *frontier; /* or NULL; a side run has none */
    ledger *ledger;     /* likewise: where each bound and branch must be recorded, for a proof */
    struct run *main;   /* of a side run: the one that it was started from */

    struct team *team;     /* or NULL, if there is one thread: see team.h */
    int32_t width;         /* how many of its threads the run can count on now */
    struct seat *seat;     /* during a worker's turn; otherwise NULL */
    struct task *follower; /* or NULL: a task that keeps pace with this run, or with its parent */
} run;

run run_start(run_limits limits);
double run_seconds(const run *r);

/* Looks at the limits and the cancel callback now, and reports progress if that is due. */
void run_poll(run *r);

/* Only calls back, for a run that waits. A cancel takes effect at its next poll. */
void run_listen(run *r);

/* Counts work, and says whether the run is over. No loop may go 50 ms without it. Nothing but
 * stopping may depend on the clock, so that runs repeat. */
static inline bool run_spend(run *r, int64_t work)
{
    r->budget.work += work;
    if (r->budget.work >= r->budget.next_poll) run_poll(r);
    return r->over;
}

/* The gate that every tour passes. If it is shorter than the cutoff, it is copied and becomes the
 * incumbent, which gives true. */
bool run_offer(run *r, const void *tour, int64_t length);

/* The caller has proved that no tour of its network is shorter than both `bound` and the cutoff.
 * NO_TOUR thus says that the search is complete. */
void run_raise_bound(run *r, int64_t bound);

/* A search on the side, for tours shorter than `cutoff`, of at most `work` steps. It has its own
 * tours, bound and end, and no gap to meet, but spends the run's budget. The run itself must rest
 * until run_rejoin. */
run run_aside(run *r, int64_t cutoff, int64_t work);
void run_rejoin(const run *side);

/* Random numbers of their own, for one part of a method. */
static inline rng run_random(run *r)
{
    return (rng){random_bits(&r->random)};
}

/* Counts the time from now on under this phase. Returns the one before, to go back to. */
phase run_phase(run *r, phase next);
