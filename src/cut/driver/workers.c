#include "cut/driver/workers.h"

#include "base/memory.h"
#include "cut/driver/subproblem.h"
#include "cut/policy.h"
#include "run/team.h"

#include <math.h>
#include <string.h>

typedef struct worker {
    task task; /* the first worker has the run itself instead */
    run *run;
    model *replica; /* these two are NULL until it first gets a node */
    driver *driver;
    subproblem gift; /* to be taken in at the start of its turn, if it has words */
    int64_t turn_work;
    boucle_error error;

    /* As of its last meeting, which is all that the others may know. */
    bool busy;
    int64_t bound;
    double estimate; /* of the node that it would turn to after its dive, or INFINITY */
} worker;

typedef struct crew {
    worker *workers;
    int32_t count, busy_count;

    /* The root's model and proof, from which the workers make their own. These never change. */
    model *pattern;
    certificate root_proof;

    task board;        /* its run has the best tour that any meeting has seen */
    subproblem *stock; /* [count + 1]: open nodes that no worker has, the best estimate last */
    int32_t stock_count;
    bool ended; /* some worker has failed or stopped */
} crew;

static bool copy_proof(certificate *copy, const certificate *proof)
{
    if (!proof->reduced) return true;
    *copy = (certificate){.column_count = proof->column_count, .bound = proof->bound};
    copy->reduced = copy_array(proof->reduced, (size_t)proof->column_count, sizeof(fixed));
    return copy->reduced;
}

/* ---- Turns: each touches only its own worker ---- */

static boucle_error equip(const crew *all, worker *w)
{
    w->replica = all->pattern->replicate(all->pattern, w->run);
    w->driver = w->replica ? alloc_zeroed(1, sizeof *w->driver) : NULL;
    if (!w->driver || !copy_proof(&w->driver->root_proof, &all->root_proof))
        return BOUCLE_NO_MEMORY;
    return driver_start(w->driver, w->replica, w->run);
}

static boucle_error take_in(driver *d, subproblem *s)
{
    tree_node *imported;
    const boucle_error error = subproblem_import(s, &d->cutter.lp, d->root, &imported);
    if (error) return error;
    subproblem_free(s);
    return tree_push(&d->open, imported) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static void take_turn(void *context, int32_t index)
{
    const crew *all = context;
    worker *w = &all->workers[index];
    const run *r = w->run;
    const int64_t until = r->budget.work + w->turn_work;
    if (!w->driver) w->error = equip(all, w);
    if (!w->error && w->gift.words.count) w->error = take_in(w->driver, &w->gift);
    while (!w->error && !r->over && open_count(w->driver)) {
        w->error = visit_next(w->driver);
        if (r->budget.work >= until) break;
    }
}

/* ---- Meetings ---- */

/* A worker's rows and nodes hold for tours shorter than its cutoff. So that is shared before any
 * of them is. */
static void share_tours(crew *all, const worker *w)
{
    run *board = &all->board.run;
    pass_tour(w->run, board);
    pass_tour(board, w->run);
    board->cutoff = w->run->cutoff = min64(board->cutoff, w->run->cutoff);
}

static double estimate_at(const tree *open, size_t place)
{
    return place < open->count ? open->nodes[place]->estimate : INFINITY;
}

static double best_in_stock(const crew *all)
{
    return all->stock_count ? all->stock[all->stock_count - 1].estimate : INFINITY;
}

/* The stock has a node for each idle worker, and one for the next that runs out. A worker also
 * gives its best node where even its second best is better than all that another can get. */
static bool should_give(const crew *all, const worker *w)
{
    const tree *open = &w->driver->open;
    if (!open->count || open_count(w->driver) < 2 || all->stock_count > all->count) return false;
    if (all->stock_count <= all->count - all->busy_count) return true;
    const double second = fmin(estimate_at(open, 1), estimate_at(open, 2));
    for (const worker *other = all->workers; other < all->workers + all->count; other++)
        if (other != w && second < fmin(other->estimate, best_in_stock(all))) return true;
    return false;
}

static boucle_error give_best_node(crew *all, const worker *w)
{
    tree_node *given = tree_pop(&w->driver->open);
    subproblem s = {0};
    const boucle_error error = given->bound < w->run->cutoff
                                   ? subproblem_export(given, &w->driver->cutter.lp, &s)
                                   : BOUCLE_OK;
    node_release(given);
    if (error || !s.words.count) {
        subproblem_free(&s);
        return error;
    }
    int32_t at = all->stock_count++;
    for (; at > 0 && all->stock[at - 1].estimate < s.estimate; at--)
        all->stock[at] = all->stock[at - 1];
    all->stock[at] = s;
    return BOUCLE_OK;
}

static subproblem take_from_stock(crew *all, int32_t at)
{
    const subproblem taken = all->stock[at];
    memmove(all->stock + at, all->stock + at + 1, (size_t)(--all->stock_count - at) * sizeof taken);
    return taken;
}

static void trade_nodes(crew *all, worker *w)
{
    for (int32_t i = all->stock_count; i--;) {
        if (all->stock[i].bound < w->run->cutoff) continue;
        subproblem beaten = take_from_stock(all, i);
        subproblem_free(&beaten);
    }
    const driver *d = w->driver;
    if (all->stock_count &&
        (!d || (!d->diving && best_in_stock(all) < estimate_at(&d->open, 0)) || !open_count(d)))
        w->gift = take_from_stock(all, all->stock_count - 1);
    else if (all->stock_count > all->count)
        w->gift = take_from_stock(all, 0); /* the worst makes room */
    all->busy_count -= w->busy;
    w->busy = w->gift.words.count || (d && open_count(d));
    all->busy_count += w->busy;
    while (d && !w->error && should_give(all, w)) w->error = give_best_node(all, w);
}

static void publish(worker *w)
{
    const driver *d = w->driver;
    w->bound = min64(d ? driver_bound(d) : NO_TOUR, w->gift.words.count ? w->gift.bound : NO_TOUR);
    w->estimate = d ? estimate_at(&d->open, 0) : INFINITY;
}

/* Every open node is in the stock, or descends from one that a worker had at its last meeting. */
static int64_t crew_bound(const crew *all)
{
    int64_t bound = NO_TOUR;
    for (int32_t i = 0; i < all->count; i++) bound = min64(bound, all->workers[i].bound);
    for (int32_t i = 0; i < all->stock_count; i++) bound = min64(bound, all->stock[i].bound);
    return bound;
}

static bool meet(void *context, int32_t index)
{
    crew *all = context;
    worker *w = &all->workers[index];
    run *r = w->run;
    share_tours(all, w);
    if (!all->ended && !w->error && !r->over) trade_nodes(all, w);
    if (!w->error) publish(w);
    if (index == 0 && !w->error && !all->ended) run_raise_bound(r, crew_bound(all));
    all->ended |= w->error || r->over;
    if (all->ended) return false;

    /* The first worker keeps the run's tour and bound up to date, even while it has no nodes. */
    if (index) wake_worker(r->team, 0);
    for (int32_t i = 0, called = 0; i < all->count && called < all->stock_count; i++) {
        if (all->workers[i].busy || i == index) continue;
        wake_worker(r->team, i);
        called++;
    }
    const int32_t soon_busy = min32(all->count, all->busy_count + all->stock_count);
    r->width = all->count / max32(soon_busy, 1);
    w->turn_work = soon_busy < all->count
                       ? 0
                       : min64((r->budget.work - all->board.began) / TURNS_SO_FAR, LONGEST_TURN);
    return w->busy;
}

/* ---- Before and after ---- */

static boucle_error assemble(crew *all, driver *d, arena *memory, task **others)
{
    run *r = d->cutter.lp.run;
    const model *m = d->cutter.lp.model;
    const size_t tour_size = r->best.view->size;
    all->stock = ARENA_ARRAY(memory, subproblem, all->count + 1);
    char *tours = arena_alloc(memory, (size_t)all->count, tour_size);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    task_start(&all->board, r, tours);
    all->workers[0] = (worker){.run = r, .driver = d, .bound = driver_bound(d)};
    for (int32_t i = 1; i < all->count; i++) {
        worker *w = &all->workers[i];
        *w = (worker){.run = &w->task.run, .bound = NO_TOUR, .estimate = INFINITY};
        task_start(others[i - 1] = &w->task, r, tours + (size_t)i * tour_size);
    }
    all->pattern = m->replicate(m, &all->board.run);
    return all->pattern && copy_proof(&all->root_proof, &d->root_proof) ? BOUCLE_OK
                                                                        : BOUCLE_NO_MEMORY;
}

/* Without their bases, which a frontier does not keep. */
static boucle_error hand_back(worker *w, driver *first)
{
    driver *d = w->driver;
    boucle_error error = w->gift.words.count ? take_in(first, &w->gift) : BOUCLE_OK;
    if (!d || error) return error;
    tree_node *diving = d->diving;
    d->diving = NULL;
    if (diving && !tree_push(&d->open, diving)) return BOUCLE_NO_MEMORY;
    for (size_t i = 0; d != first && i < d->open.count && !error; i++) {
        subproblem s;
        node_drop_basis(d->open.nodes[i]);
        error = subproblem_export(d->open.nodes[i], &d->cutter.lp, &s);
        if (!error) error = take_in(first, &s);
        subproblem_free(&s);
    }
    return error;
}

static boucle_error conclude(crew *all, driver *first)
{
    run *r = all->workers[0].run;
    boucle_error error = BOUCLE_OK;
    r->width = all->count;
    for (int32_t i = 0; i < all->count && !error; i++)
        if (all->workers[i].error != BOUCLE_CANCELLED) error = all->workers[i].error;
    if (error) return error;
    run_raise_bound(r, crew_bound(all));
    if (!r->frontier || r->bound >= r->cutoff) return BOUCLE_OK;
    for (int32_t i = 0; i < all->count && !error; i++) error = hand_back(&all->workers[i], first);
    for (int32_t i = 0; i < all->stock_count && !error; i++) error = take_in(first, &all->stock[i]);
    /* Some nodes are missing, so the others must not pass for the frontier. */
    return error ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

static void disband(crew *all)
{
    for (int32_t i = 0; i < all->stock_count; i++) subproblem_free(&all->stock[i]);
    for (int32_t i = 0; all->workers && i < all->count; i++) {
        worker *w = &all->workers[i];
        subproblem_free(&w->gift);
        if (!w->replica) continue;
        if (w->driver) driver_free(w->driver);
        free(w->driver);
        w->replica->free_replica(w->replica);
    }
    if (all->pattern) all->pattern->free_replica(all->pattern);
    certificate_free(&all->root_proof);
}

boucle_error search_with_workers(driver *d)
{
    run *r = d->cutter.lp.run;
    arena memory = {0};
    crew all = {.count = r->width};
    all.workers = ARENA_ZEROED(&memory, worker, all.count);
    task **others = ARENA_ARRAY(&memory, task *, all.count);
    boucle_error error = assemble(&all, d, &memory, others);
    if (!error) {
        take_turns(r, &(turns){meet, take_turn, &all, others, all.count});
        error = conclude(&all, d);
    }
    disband(&all);
    arena_free(&memory);
    return error;
}
