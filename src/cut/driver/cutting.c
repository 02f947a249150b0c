#include "cut/driver/cutting.h"

#include "base/memory.h"
#include "cut/driver/gomory.h"

#include <math.h>

enum { IDLE_SOLVES = 3, ROOT_ROUNDS_PER_PRICING = 4 };
/* Rounds in a row without a real gain. An integral point that is no tour has nothing to branch on.
 */
enum { ROOT_STALLS = 5, NODE_STALLS = 2, INTEGRAL_STALLS = 200 };
enum { TIED_ROOT_STALLS = 20, TIED_NODE_STALLS = 5 };

/* How the rounds at one node are going. */
typedef struct rounds {
    tree_node *node;
    int32_t count, stalls;
    double first, last; /* objectives: before any round, and at the last real gain */
    double previous;    /* before the last round */
    bool proved;        /* the certificate is from the current solution */
    bool again;         /* the LP has changed */
    node_outcome outcome;
} rounds;

static bool is_integral(const relaxation *x)
{
    for (int32_t j = 0; j < x->column_count; j++)
        if (fabs(x->values[j] - rint(x->values[j])) >= 1e-6) return false;
    return true;
}

static boucle_error describe_point(cutter *c, const rounds *so_far)
{
    const relaxation *x = &c->lp;
    if (!RESERVE(c->binding, c->binding_capacity, x->rows.count)) return BOUCLE_NO_MEMORY;
    c->point = (lp_point){.values = x->values,
                          .upper = x->upper,
                          .rows = c->binding,
                          .depth = so_far->node->depth,
                          .integral = is_integral(x)};
    for (size_t i = x->lasting_count; i < x->rows.count; i++)
        if (x->rows.rows[i]->idle == 0) c->binding[c->point.row_count++] = &x->rows.rows[i]->row;
    return BOUCLE_OK;
}

static boucle_error admit_columns(cutter *c, rounds *so_far)
{
    model *m = c->lp.model;
    const boucle_error error = m->pricing->admit(m, false);
    so_far->again = m->column_count > c->lp.column_count;
    so_far->stalls /= 2;
    return error ? error : relaxation_add_columns(&c->lp);
}

/* Prunes the node if its ray holds, and otherwise brings in the columns that break the ray. */
static boucle_error check_infeasible(cutter *c, rounds *so_far)
{
    const boucle_error error = certify(&c->lp, true, &c->proof);
    if (error) return error;
    so_far->outcome = c->proof.bound > 0 ? NODE_PRUNED : NODE_UNSOLVED;
    return c->proof.bound <= 0 && c->proof.shortfall ? admit_columns(c, so_far) : BOUCLE_OK;
}

/* Raises the node's bound, which may prune it, or brings in the columns that hold it down. */
static boucle_error prove_bound(cutter *c, rounds *so_far)
{
    const model *m = c->lp.model;
    run *r = c->lp.run;
    tree_node *at = so_far->node;
    const boucle_error error = certify(&c->lp, false, &c->proof);
    if (error) return error;
    so_far->proved = true;
    c->point.reduced = c->proof.reduced;
    const int64_t bound = least_length(m, c->proof.bound);
    at->bound = max64(at->bound, bound);
    if (!at->parent) run_raise_bound(r, at->bound);
    if (at->bound >= r->length)
        so_far->outcome = NODE_PRUNED;
    else if (bound < least_length(m, c->proof.bound - c->proof.shortfall))
        return admit_columns(c, so_far);
    return BOUCLE_OK;
}

static bool is_settled(const cutter *c, const rounds *so_far)
{
    return so_far->again || so_far->outcome != NODE_SOLVED || c->lp.run->over;
}

/* A gain is measured against what is left to gain, and against all gains so far. */
static void judge_progress(cutter *c, rounds *so_far)
{
    const double now = c->lp.objective;
    if (so_far->count == 0) so_far->first = so_far->last = so_far->previous = now;
    so_far->last = fmin(so_far->last, now); /* new columns lower it */
    const double left = objective_to_prune(&c->lp) + (double)c->lp.model->step - now;
    const double yardstick =
        fmin(fmax(left, 1e-12 * fabs(now)), 0.05 * fabs(now) + (now - so_far->first)) + 1e-3;
    const double share = so_far->node->parent ? 0.15 : 0.01;
    c->point.slowing = so_far->count > 0 && now - so_far->previous < 0.05 * yardstick;
    so_far->previous = now;
    if (now - so_far->last > share * yardstick) {
        so_far->last = now;
        so_far->stalls = 0;
    } else if (so_far->count > 0) {
        so_far->stalls++;
    }
}

static bool is_worth_a_round(const cutter *c, const rounds *so_far)
{
    if (c->point.integral) return so_far->stalls < INTEGRAL_STALLS;
    /* No gain at all is a sign of ties, which further cuts use up and branching does not. */
    if (c->lp.objective - so_far->last < 1e-6)
        return so_far->stalls < (so_far->node->parent ? TIED_NODE_STALLS : TIED_ROOT_STALLS);
    return so_far->stalls < (so_far->node->parent ? NODE_STALLS : ROOT_STALLS);
}

static boucle_error add_cuts(cutter *c, rounds *so_far)
{
    relaxation *x = &c->lp;
    const row_array *cuts = &c->sink.offered;
    const size_t most = 100 + (size_t)x->column_count / 6;
    boucle_error error = pool_offer_violated(&x->pool, x->values, &c->sink);
    if (!error) error = x->model->separate(x->model, &c->point, &c->sink);
    if (!error && !x->model->pricing && c->point.slowing && !so_far->node->parent)
        error = add_gomory_cuts(x, &c->sink);
    if (!error) error = sink_keep_deepest(&c->sink, x->values, most);
    so_far->again = cuts->count > 0;
    /* Cuts stay longer while the objective stands still, or the same ones might come and go. */
    if (!error && so_far->again) error = relaxation_drop_rows(x, IDLE_SOLVES + so_far->stalls);
    if (!error) error = relaxation_add_rows(x, cuts->rows, cuts->count);
    sink_clear(&c->sink);
    so_far->count++;
    return error;
}

static void learn_from_branch(cutter *c, tree_node *at)
{
    if (at->distance == 0) return;
    const double gain = fmin(c->lp.objective, objective_to_prune(&c->lp)) - at->parent_objective;
    learn_gain(&c->brancher, &c->lp, at->restrictions[0], at->upward, gain, at->distance);
    at->distance = 0;
}

static boucle_error use_solution(cutter *c, rounds *so_far)
{
    model *m = c->lp.model;
    learn_from_branch(c, so_far->node);
    boucle_error error = describe_point(c, so_far);
    if (!error && c->point.integral) error = m->accept(m, c->lp.values);
    const bool due =
        !so_far->node->parent && so_far->count % (m->pricing ? ROOT_ROUNDS_PER_PRICING : 1) == 0;
    if (!error && (due || c->lp.objective > objective_to_prune(&c->lp)))
        error = prove_bound(c, so_far);
    if (error || is_settled(c, so_far)) return error;

    judge_progress(c, so_far);
    if (due && so_far->count > 1 && !c->point.integral) error = m->round(m, &c->point);
    if (!error && is_worth_a_round(c, so_far)) error = add_cuts(c, so_far);
    if (error || is_settled(c, so_far)) return error;
    return so_far->proved ? BOUCLE_OK : prove_bound(c, so_far);
}

boucle_error cut_node(cutter *c, tree_node *at, node_outcome *outcome)
{
    rounds so_far = {.node = at};
    boucle_error error = BOUCLE_OK;
    do {
        so_far.again = so_far.proved = false;
        const lp_status status = relaxation_solve(&c->lp);
        so_far.outcome = status == LP_OPTIMAL ? NODE_SOLVED : NODE_UNSOLVED;
        if (status == LP_NO_MEMORY) error = BOUCLE_NO_MEMORY;
        if (status == LP_INFEASIBLE) error = check_infeasible(c, &so_far);
        if (status == LP_OPTIMAL) error = use_solution(c, &so_far);
    } while (!error && so_far.again && !c->lp.run->over);
    *outcome = c->lp.run->over ? NODE_PRUNED : so_far.outcome;
    return error;
}
