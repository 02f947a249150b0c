#include "cut/driver/cutting.h"

#include "base/memory.h"
#include "cut/driver/audit.h"
#include "cut/driver/gomory.h"
#include "cut/policy.h"

#include <math.h>

/* How the rounds at one node are going. */
typedef struct rounds {
    int32_t count, stalls;
    double first, last; /* objectives: before any round, and at the last real gain */
    double previous;    /* before the last round */
} rounds;

/* The step that was meant, unless an error or the end of the run comes in its way. */
static step unless_ended(cutter *c, boucle_error error, step meant)
{
    c->error = error;
    return error || c->lp.run->over ? LEAVE : meant;
}

static bool is_integral(const relaxation *x)
{
    for (int32_t j = 0; j < x->column_count; j++)
        if (fabs(x->values[j] - rint(x->values[j])) >= 1e-6) return false;
    return true;
}

static void learn_from_branch(cutter *c, tree_node *at)
{
    if (at->distance == 0) return;
    const double gain = fmin(c->lp.objective, objective_to_prune(&c->lp)) - at->parent_objective;
    learn_gain(&c->brancher, &c->lp, at->restrictions[0], at->upward, gain, at->distance);
    at->distance = 0;
}

/* Describes the LP's solution in `point`, and hands it to the model if it may be a tour. */
static step take_solution(cutter *c, tree_node *at)
{
    const relaxation *x = &c->lp;
    learn_from_branch(c, at);
    if (!RESERVE(c->binding, c->binding_capacity, x->rows.count))
        return unless_ended(c, BOUCLE_NO_MEMORY, LEAVE);
    c->point = (lp_point){.values = x->values,
                          .upper = x->upper,
                          .rows = c->binding,
                          .depth = at->depth,
                          .integral = is_integral(x)};
    for (size_t i = x->lasting_count; i < x->rows.count; i++)
        if (x->rows.rows[i]->idle == 0) c->binding[c->point.row_count++] = &x->rows.rows[i]->row;
    return c->point.integral ? unless_ended(c, x->model->accept(x->model, x->values), GO_ON)
                             : GO_ON;
}

/* Brings in the columns that the last pricing wants. If there are none, it is `otherwise`. */
static step admit_columns(cutter *c, rounds *so_far, step otherwise)
{
    model *m = c->lp.model;
    const boucle_error error = m->pricing->admit(m, false);
    const step next = m->column_count > c->lp.column_count ? SOLVE_AGAIN : otherwise;
    so_far->stalls /= 2;
    return unless_ended(c, error ? error : relaxation_add_columns(&c->lp), next);
}

static boucle_error record_proof(cutter *c, const tree_node *at, int64_t bound)
{
    ledger *l = c->lp.run->ledger;
    if (!l) return BOUCLE_OK;
    const boucle_error error = c->lp.model->record_sum(c->lp.model, &c->proof.duals);
    if (error) return error;
    ledger_end_sum(l, at->branch, c->proof.duals.is_ray ? 0 : 1 << FRACTION_BITS, bound);
    return ledger_error(l);
}

/* Prunes the node if its ray holds, and otherwise brings in the columns that break the ray. */
static step check_ray(cutter *c, tree_node *at, rounds *so_far)
{
    if (unless_ended(c, certify(&c->lp, true, &c->proof), GO_ON) == LEAVE) return LEAVE;
    if (c->proof.bound <= 0)
        return c->proof.shortfall ? admit_columns(c, so_far, BRANCH_BLINDLY) : BRANCH_BLINDLY;
    at->bound = NO_TOUR;
    c->error = record_proof(c, at, NO_TOUR);
    return LEAVE;
}

/* The root of the arc model takes long enough to gain from fixing as it goes. */
static boucle_error fix_at_root(cutter *c)
{
    relaxation *x = &c->lp;
    const fixed slack = most_cost(x->model, x->run->cutoff) - c->proof.bound;
    if (x->run->ledger) ledger_rely(x->run->ledger, 0);
    for (int32_t j = 0; j < c->proof.column_count; j++) {
        column_state *fixing = &x->columns[j];
        limit_by_slack(c->proof.reduced[j], slack, &fixing->root_lower, &fixing->root_upper);
        relaxation_bound_column(x, j, fixing->root_lower, fixing->root_upper);
    }
    return relaxation_drop_columns(x);
}

/* Raises the node's bound, which may prune it, or brings in the columns that hold it down. */
static step prove_bound(cutter *c, tree_node *at, rounds *so_far, step otherwise)
{
    const model *m = c->lp.model;
    run *r = c->lp.run;
    if ((c->error = certify(&c->lp, false, &c->proof))) return LEAVE;
    c->point.reduced = c->proof.reduced;
    const int64_t bound = least_length(m, c->proof.bound);
    if ((c->error = record_proof(c, at, bound))) return LEAVE;
    at->bound = max64(at->bound, bound);
    if (!at->parent) run_raise_bound(r, at->bound);
    if (at->bound >= r->cutoff || r->over) return LEAVE;
    const bool held_down = bound < least_length(m, c->proof.bound - c->proof.shortfall);
    return held_down ? admit_columns(c, so_far, otherwise) : otherwise;
}

/* Counts the last round, whose gain is measured against what is left to gain and against all gains
 * so far. Returns whether it was slow. */
static bool weigh_progress(const relaxation *x, const tree_node *at, rounds *so_far)
{
    const double now = x->objective;
    if (so_far->count == 0) so_far->first = so_far->last = so_far->previous = now;
    so_far->last = fmin(so_far->last, now); /* new columns lower it */
    const double left =
        fmax(objective_to_prune(x) + (double)x->model->step - now, 1e-12 * fabs(now));
    const double yardstick = fmin(left, MOST_LEFT_TO_GAIN * fabs(now) + now - so_far->first) + 1e-3;
    const bool slow = so_far->count > 0 && now - so_far->previous < SLOW_GAIN * yardstick;
    so_far->previous = now;
    const double by_branch = BRANCH_GAIN * fabs(now) / (double)(x->lasting_count + 1);
    const double real_gain = at->parent
                                 ? NODE_REAL_GAIN * yardstick
                                 : fmax(ROOT_REAL_GAIN * yardstick, fmin(by_branch, yardstick / 2));
    if (now - so_far->last > real_gain) {
        so_far->last = now;
        so_far->stalls = 0;
    } else if (so_far->count > 0) {
        so_far->stalls++;
    }
    return slow;
}

static int32_t most_stalls(const cutter *c, const tree_node *at, const rounds *so_far)
{
    if (c->point.integral) return INTEGRAL_STALLS;
    if (!at->parent && c->lp.root_is_cut) return 0;
    if (c->lp.objective - so_far->last < 1e-6)
        return at->parent ? TIED_NODE_STALLS : TIED_ROOT_STALLS;
    return at->parent ? NODE_STALLS : ROOT_STALLS;
}

static step add_cuts(cutter *c, const tree_node *at, rounds *so_far, bool proved)
{
    relaxation *x = &c->lp;
    const row_array *cuts = &c->sink.offered;
    const size_t most = (FEWEST_ROWS + (size_t)x->column_count / COLUMNS_PER_ROW) /
                        (at->parent ? ROOT_ROWS_PER_NODE_ROW : 1);
    boucle_error error = pool_offer_violated(&x->pool, x->values, &c->sink);
    if (!error) error = x->model->separate(x->model, &c->point, &c->sink);
    if (!error && !x->model->pricing && c->point.slowing && !at->parent && !x->run->ledger)
        error = add_gomory_cuts(x, &c->sink);
    if (!error) error = sink_keep_deepest(&c->sink, x->values, most);
    const step next = cuts->count ? SOLVE_AGAIN : GO_ON;
    for (size_t i = 0; x->run->stats && i < cuts->count; i++)
        x->run->stats->cuts[cuts->rows[i]->row.kind]++;
    /* Cuts stay longer while the objective stands still, or the same ones might come and go. */
    if (!error && cuts->count && proved && !at->parent && !at->restriction_count &&
        x->model->pricing)
        error = fix_at_root(c);
    if (!error && cuts->count) error = relaxation_drop_rows(x, IDLE_SOLVES + so_far->stalls);
    if (!error) error = relaxation_add_rows(x, cuts->rows, cuts->count);
    sink_clear(&c->sink);
    so_far->count++;
    return unless_ended(c, error, next);
}

boucle_error look_for_tours(cutter *c)
{
    if (c->point.integral || c->lp.run->has_best) return BOUCLE_OK;
    const phase before = run_phase(c->lp.run, PHASE_TOURS);
    const boucle_error error = c->lp.model->round(c->lp.model, &c->point);
    run_phase(c->lp.run, before);
    return error;
}

/* Solve; prove the bound if that may prune the node, or is due at the root; cut, while that pays;
 * and prove the bound before branching. */
static step one_round(cutter *c, tree_node *at, rounds *so_far)
{
    relaxation *x = &c->lp;
    if ((c->error = audit(x, at))) return LEAVE;
    const lp_status status = relaxation_solve(x);
    if (status == LP_NO_MEMORY) return unless_ended(c, BOUCLE_NO_MEMORY, LEAVE);
    if (status == LP_UNFINISHED) return unless_ended(c, BOUCLE_OK, BRANCH_BLINDLY);
    if (status == LP_INFEASIBLE) return check_ray(c, at, so_far);

    const bool due =
        !at->parent && so_far->count % (x->model->pricing ? ROOT_ROUNDS_PER_PRICING : 1) == 0;
    step next = take_solution(c, at);
    const bool proving = due || x->objective > objective_to_prune(x);
    if (next == GO_ON && proving) next = prove_bound(c, at, so_far, GO_ON);
    if (next != GO_ON) return next;

    /* A solve that stopped at the cutoff, and yet proves too little, has no values to go by. */
    if (x->objective > objective_to_prune(x) && !x->to_the_end) {
        x->to_the_end = true;
        return SOLVE_AGAIN;
    }

    c->point.slowing = weigh_progress(x, at, so_far);
    if (c->point.slowing && !proving) {
        if ((c->error = certify_core(x, false, 0, &c->proof))) return LEAVE;
        c->point.reduced = c->proof.reduced;
    }
    if (due && so_far->count > 1) next = unless_ended(c, look_for_tours(c), GO_ON);
    if (next == GO_ON && so_far->stalls < most_stalls(c, at, so_far))
        next = add_cuts(c, at, so_far, proving);
    if (next != GO_ON) return next;

    return proving ? BRANCH : prove_bound(c, at, so_far, BRANCH);
}

step cut_node(cutter *c, tree_node *at)
{
    rounds so_far = {0};
    c->lp.to_the_end = false;
    step next = SOLVE_AGAIN;
    while (next == SOLVE_AGAIN) next = one_round(c, at, &so_far);
    return next;
}
