#include "run/team.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"

#include <stdatomic.h>
#include <string.h>

#define SECONDS_BETWEEN_CALLBACKS 0.01 /* while the calling thread waits */

/* A worker's place. */
typedef struct seat {
    team *team;
    run *run;
    enum { ASLEEP, WAITING, BUSY } state;
    int64_t clock; /* of its next meeting or, while it is busy, no later than that */
} seat;

/* The monitor guards all that changes, but for `cancelled`. */
struct team {
    monitor *monitor;
    atomic_bool cancelled;
    bool closing;

    thread **threads;
    int32_t width, started, idle;
    bool refused; /* the system gave no further thread */

    task *queue;
    int32_t queued;

    const turns *plan; /* or NULL */
    seat *seats;       /* [width] */
    const seat *meeting;
};

static void serve(void *served);

static void start_thread(team *t)
{
    if (t->refused || t->started == t->width - 1) return;
    t->threads[t->started] = thread_start(serve, t);
    t->refused = !t->threads[t->started];
    t->started += !t->refused;
    t->idle += !t->refused;
}

static void enqueue(team *t, task *added)
{
    task **link = &t->queue;
    while (*link) link = &(*link)->next;
    *link = added;
    added->next = NULL;
    added->state = TASK_QUEUED;
    t->queued++;
}

static void call_for_help(team *t)
{
    if (t->queued > t->idle) start_thread(t);
    monitor_wake_all(t->monitor);
}

static bool is_behind(const task *t)
{
    return t->run.budget.work < t->horizon && !t->error && !t->run.over;
}

/* The parent's clock is sure to reach `work` before the join. */
static void lead(team *t, task *follower, int64_t work)
{
    follower->horizon = max64(follower->horizon, work);
    if (follower->state != TASK_DONE || !is_behind(follower)) return;
    enqueue(t, follower);
    call_for_help(t);
}

static void stop_leading(run *parent)
{
    if (parent->follower) lead(parent->team, parent->follower, parent->budget.work);
    parent->follower = NULL;
}

/* ---- What a thread can do. Each is called with the lock, and gives it up meanwhile. ---- */

static void listen_to(run *waiting)
{
    run_listen(waiting);
    if (waiting->budget.cancelled) atomic_store(&waiting->team->cancelled, true);
}

static void do_task(team *t, task *taken, run *host)
{
    task **link = &t->queue;
    while (*link != taken) link = &(*link)->next;
    *link = taken->next;
    t->queued--;
    taken->state = TASK_RUNNING;
    monitor_unlock(t->monitor);
    taken->host = host;
    taken->error = taken->job(taken);
    monitor_lock(t->monitor);
    taken->state = TASK_DONE;
    if (is_behind(taken)) enqueue(t, taken);
    monitor_wake_all(t->monitor);
}

/* The worker with the earliest clock; NULL if all sleep. */
static seat *earliest_seat(const team *t)
{
    seat *first = NULL;
    for (seat *s = t->seats; t->plan && s < t->seats + t->plan->count; s++)
        if (s->state != ASLEEP && (!first || s->clock < first->clock)) first = s;
    return first;
}

/* The worker whose meeting may begin, or NULL. */
static seat *due_seat(const team *t)
{
    seat *first = t->meeting ? NULL : earliest_seat(t);
    return first && first->state == WAITING ? first : NULL;
}

static void move_on(run *r, int64_t work)
{
    if (work <= r->budget.work) return;
    if (r->stats) r->stats->work_beside -= work - r->budget.work;
    run_spend(r, work - r->budget.work);
}

static void serve_seat(team *t, seat *s, run *host)
{
    const turns *plan = t->plan;
    const int32_t worker = (int32_t)(s - t->seats);
    s->state = BUSY;
    t->meeting = s;
    monitor_unlock(t->monitor);
    if (worker) plan->others[worker - 1]->host = host;
    move_on(s->run, s->clock);
    const bool goes_on = plan->meet(plan->context, worker);
    monitor_lock(t->monitor);
    t->meeting = NULL;
    if (goes_on) {
        s->clock = s->run->budget.work;
        if (due_seat(t)) monitor_wake_all(t->monitor);
        monitor_unlock(t->monitor);
        s->run->seat = s;
        plan->take_turn(plan->context, worker);
        s->run->seat = NULL;
        listen_to(s->run);
        monitor_lock(t->monitor);
        stop_leading(s->run);
    }
    s->clock = s->run->budget.work;
    s->state = goes_on ? WAITING : ASLEEP;
    if (due_seat(t) != s) monitor_wake_all(t->monitor);
}

static void serve(void *served)
{
    team *t = served;
    monitor_lock(t->monitor);
    while (!t->closing) {
        seat *due = due_seat(t);
        if (due && due != t->seats) {
            t->idle--;
            serve_seat(t, due, NULL);
            t->idle++;
        } else if (t->queue) {
            t->idle--;
            do_task(t, t->queue, NULL);
            t->idle++;
        } else {
            monitor_wait(t->monitor);
        }
    }
    monitor_unlock(t->monitor);
}

/* Without the lock, since a callback may take its time. */
static void listen_unlocked(team *t, run *waiting)
{
    monitor_unlock(t->monitor);
    listen_to(waiting);
    monitor_lock(t->monitor);
}

bool team_start(run *r, int32_t width)
{
    if (width < 2) return true;
    team *t = r->team = alloc_zeroed(1, sizeof *t);
    if (!t) return false;
    r->width = t->width = width;
    t->monitor = monitor_new();
    t->threads = alloc_array((size_t)width, sizeof *t->threads);
    t->seats = alloc_array((size_t)width, sizeof *t->seats);
    return t->monitor && t->threads && t->seats;
}

void team_free(team *t)
{
    if (!t) return;
    if (t->started) {
        monitor_lock(t->monitor);
        t->closing = true;
        monitor_wake_all(t->monitor);
        monitor_unlock(t->monitor);
    }
    for (int32_t i = 0; i < t->started; i++) thread_join(t->threads[i]);
    monitor_free(t->monitor);
    free(t->threads);
    free(t->seats);
    free(t);
}

/* ---- Tasks ---- */

/* On the calling thread, the hosts lead to a run with the caller's callbacks. */
static bool is_cancelled(void *asking)
{
    const task *t = asking;
    if (t->host) listen_to(t->host);
    return atomic_load(&t->run.team->cancelled);
}

void pass_tour(const run *from, run *to)
{
    if (from->best.view && to->best.view && best_tour(&from->best))
        run_offer(to, best_tour(&from->best), from->best.length);
}

static void catch_up(task *t, const run *parent)
{
    run *r = &t->run;
    r->budget = parent->budget;
    r->budget.limits = (run_limits){.seconds = parent->budget.limits.seconds,
                                    .work = parent->budget.limits.work,
                                    .cancel = is_cancelled,
                                    .cancel_user = t};
    t->began = r->budget.work;
    if (r->best.view && parent->best.length != r->best.length) {
        t->view.is_best = best_tour(&parent->best);
        if (t->view.is_best) memcpy(t->view.tour, best_tour(&parent->best), t->view.size);
    }
    r->best.length = parent->best.length;
    r->cutoff = parent->cutoff;
    r->bound = parent->frontier ? NO_BOUND : parent->bound; /* a part's is not of all tours */
    r->over = parent->over;
    r->stop = parent->stop;
    r->follower = parent->follower;
    t->stats = (run_stats){0};
}

void task_start(task *t, run *parent, void *tour)
{
    *t = (task){.run = {.best.length = NO_TOUR,
                        .lp_only = parent->lp_only,
                        .random = run_random(parent),
                        .stats = parent->stats ? &t->stats : NULL,
                        .team = parent->team,
                        .width = 1}};
    if (tour) {
        const tour_view *model = parent->best.view;
        t->view = (tour_view){.tour = tour,
                              .size = model->size,
                              .witness = model->witness,
                              .witness_length = model->witness_length};
        enter_view(&t->run.best, &t->view);
    }
    catch_up(t, parent);
}

void task_fork(task *t, run *parent, task_job *job)
{
    team *all = parent->team;
    catch_up(t, parent);
    t->job = job;
    t->horizon = 0;
    monitor_lock(all->monitor);
    enqueue(all, t);
    call_for_help(all);
    monitor_unlock(all->monitor);
}

void task_follow(task *t, run *parent, task_job *job)
{
    catch_up(t, parent);
    t->job = job;
    t->error = BOUCLE_OK;
    t->horizon = 0;
    t->state = TASK_DONE;
    parent->follower = t;
}

static void await_task(task *t, run *waiting)
{
    team *all = waiting->team;
    monitor_lock(all->monitor);
    if (waiting->follower == t) stop_leading(waiting);
    while (t->state != TASK_DONE) {
        if (all->queue) {
            do_task(all, t->state == TASK_QUEUED ? t : all->queue, waiting);
        } else {
            monitor_wait_for(all->monitor, SECONDS_BETWEEN_CALLBACKS);
            listen_unlocked(all, waiting);
        }
    }
    monitor_unlock(all->monitor);
    t->job = NULL;
}

/* The task's steps ended at `end` on the parent's clock. The times of the phases stay those of the
 * parent's own thread. */
static void take_over(const task *t, run *parent, int64_t end)
{
    run_stats *s = parent->stats;
    if (s) {
        s->work_beside += t->stats.work_beside + t->run.budget.work - t->began;
        s->nodes += t->stats.nodes;
        s->pivots += t->stats.pivots;
        for (int kind = 0; kind < CUT_KIND_COUNT; kind++) s->cuts[kind] += t->stats.cuts[kind];
    }
    pass_tour(&t->run, parent);
    move_on(parent, end);
    if (t->run.stop) {
        parent->budget.cancelled |= t->run.budget.cancelled;
        run_poll(parent);
    }
}

boucle_error task_join(task *t, run *parent)
{
    if (!t->job) return BOUCLE_OK;
    await_task(t, parent);
    take_over(t, parent, t->run.budget.work);
    return t->error;
}

/* Each task counts as starting when one of the parent's `width` threads comes free. */
boucle_error run_tasks(task *const *tasks, int32_t count, run *parent, task_job *job)
{
    const int64_t began = parent->budget.work;
    for (int32_t i = 0; i < count; i++) task_fork(tasks[i], parent, job);
    for (int32_t i = 0; i < count; i++) await_task(tasks[i], parent);
    int64_t free_at[BOUCLE_MAX_THREADS];
    const int32_t lanes = max32(1, min32(parent->width, count));
    for (int32_t k = 0; k < lanes; k++) free_at[k] = began;
    boucle_error error = BOUCLE_OK;
    for (int32_t i = 0; i < count; i++) {
        int64_t *first = free_at;
        for (int32_t k = 1; k < lanes; k++)
            if (free_at[k] < *first) first = &free_at[k];
        *first += tasks[i]->run.budget.work - began;
        take_over(tasks[i], parent, *first);
        if (!error) error = tasks[i]->error;
    }
    return error;
}

/* ---- Turns ---- */

bool can_take_turns(const run *r)
{
    return r->width > 1 && !r->seat;
}

void report_work(const run *r)
{
    team *t = r->team;
    monitor_lock(t->monitor);
    if (r->follower) lead(t, r->follower, r->budget.work);
    if (r->seat) {
        const bool held_up = earliest_seat(t) == r->seat;
        r->seat->clock = r->budget.work;
        if (held_up && due_seat(t)) monitor_wake_all(t->monitor);
    }
    monitor_unlock(t->monitor);
}

bool wake_worker(team *t, int32_t worker)
{
    seat *s = &t->seats[worker];
    monitor_lock(t->monitor);
    const bool slept = s->state == ASLEEP;
    if (slept) {
        s->state = WAITING;
        s->clock = max64(s->clock, t->meeting->clock + 1);
        if (worker > t->started) start_thread(t);
    }
    monitor_unlock(t->monitor);
    return slept;
}

void take_turns(run *r, const turns *plan)
{
    team *t = r->team;
    monitor_lock(t->monitor);
    t->plan = plan;
    t->seats[0] = (seat){t, r, WAITING, r->budget.work};
    for (int32_t i = 1; i < plan->count; i++)
        t->seats[i] = (seat){t, &plan->others[i - 1]->run, ASLEEP, r->budget.work};
    while (earliest_seat(t)) {
        seat *due = due_seat(t);
        if (due && (due == t->seats || t->refused)) {
            serve_seat(t, due, r);
        } else if (t->queue) {
            do_task(t, t->queue, r);
        } else {
            monitor_wait_for(t->monitor, SECONDS_BETWEEN_CALLBACKS);
            listen_unlocked(t, r);
        }
    }
    t->plan = NULL;
    monitor_unlock(t->monitor);
    for (int32_t i = 1; i < plan->count; i++)
        take_over(plan->others[i - 1], r, plan->others[i - 1]->run.budget.work);
}
