/* The threads of one solve, and the two ways to use them: tasks, and turns.
 *
 * Whatever goes on side by side has a run of its own, whose count of work is its clock. A task
 * starts at its parent's count, and a parent that joins it moves on to the later of the two. So a
 * run's work is the longest chain of steps that led to it. Only these clocks decide what is known
 * when, and which thread does what decides nothing. The calling thread does whatever no other
 * takes, and it alone calls back. */
#pragma once

#include "run/run.h"

typedef struct team team;

/* Gives a run `width` threads, the caller's included. They start when they are first needed. False
 * means no memory. */
bool team_start(run *r, int32_t width);
void team_free(team *t);

/* ---- Tasks ---- */

typedef struct task task;
typedef boucle_error task_job(task *t);

/* A caller's own struct may begin with this one. It must not move. */
struct task {
    run run;
    run_stats stats;
    tour_view view;
    int64_t began; /* in work */

    task_job *job; /* NULL unless it has been forked and not yet joined */
    boucle_error error;
    enum { TASK_QUEUED, TASK_RUNNING, TASK_DONE } state;
    int64_t horizon; /* a follower's job is run again while its work is below this */
    run *host;       /* the run that its thread was waiting for, or NULL */
    task *next;
};

/* Makes a run that serves any number of forks. A task that deals in tours needs room for one, in
 * the terms of the parent's view; otherwise `tour` is NULL. */
void task_start(task *t, run *parent, void *tour);

/* The job starts with the parent's work and best tour, and any bound that holds for all tours. */
void task_fork(task *t, run *parent, task_job *job);

/* The same for a short job that is run again and again, so that the task's work keeps pace with the
 * parent's, up to the join or the end of the parent's turn. A run has one follower at most. */
void task_follow(task *t, run *parent, task_job *job);

/* Waits for the job, if there is one, and gives the parent its tour and its counts. */
boucle_error task_join(task *t, run *parent);

/* Forks and joins them all. Put the longest first. Returns the first of their errors. */
boucle_error run_tasks(task *const *tasks, int32_t count, run *parent, task_job *job);

/* Offers `to` the best tour of `from`, whose view is in the same terms. */
void pass_tour(const run *from, run *to);

/* ---- Turns ---- */

/* Workers alternate between turns, side by side, and meetings with what they share. Those come one
 * at a time, in the order of the workers' clocks. So none waits for another's turn to end, but only
 * for its clock to pass. */
typedef struct turns {
    /* False sends the worker to sleep. */
    bool (*meet)(void *context, int32_t worker);
    void (*take_turn)(void *context, int32_t worker);
    void *context;
    task *const *others; /* [count - 1]: started tasks, whose runs serve the workers from 1 on */
    int32_t count;
} turns;

/* Whether the run has threads, and is no task or worker itself. */
bool can_take_turns(const run *r);

/* Worker 0 has the run `r`, and is the only one awake at first. Returns when all sleep. */
void take_turns(run *r, const turns *plan);

/* For a meeting: calls a sleeping worker to one of its own. False if it is awake. */
bool wake_worker(team *t, int32_t worker);

/* For run_poll: tells those that wait for the run's clock how far it has come. */
void report_work(const run *r);
