#include "cut/driver/driver.h"

#include "base/memory.h"
#include "cut/driver/audit.h"
#include "cut/driver/blind.h"
#include "cut/driver/resume.h"
#include "cut/policy.h"

#include <math.h>

static boucle_error fix_at_node(cutter *c, tree_node *at)
{
    const relaxation *x = &c->lp;
    const fixed slack = most_cost(x->model, x->run->cutoff) - c->proof.bound;
    for (int32_t j = 0; j < c->proof.column_count; j++) {
        restriction tighter = {NULL, j, x->lower[j], x->upper[j]};
        if (tighter.lower == tighter.upper) continue;
        limit_by_slack(c->proof.reduced[j], slack, &tighter.lower, &tighter.upper);
        if ((tighter.lower != x->lower[j] || tighter.upper != x->upper[j]) &&
            !node_restrict(at, tighter))
            return BOUCLE_NO_MEMORY;
    }
    return BOUCLE_OK;
}

/* The root's proof holds at every node, and fixes more with each better tour. */
static void fix_everywhere(driver *d)
{
    relaxation *x = &d->cutter.lp;
    d->fixed_for = x->run->cutoff;
    const fixed slack = most_cost(x->model, x->run->cutoff) - d->root_proof.bound;
    for (int32_t j = 0; j < d->root_proof.column_count; j++) {
        column_state *c = &x->columns[j];
        limit_by_slack(d->root_proof.reduced[j], slack, &c->root_lower, &c->root_upper);
    }
}

/* For the root's first proof only. fix_everywhere needs one that took the model's own bounds, so a
 * column that has been fixed gets a reduced cost that fixes it again. */
static boucle_error finish_root(driver *d)
{
    cutter *c = &d->cutter;
    relaxation *x = &c->lp;
    d->root_proof = c->proof;
    c->proof = (certificate){0};
    const fixed too_dear = most_cost(x->model, x->run->cutoff) - d->root_proof.bound + 1;
    for (int32_t j = 0; j < d->root_proof.column_count; j++)
        if (x->lower[j] == x->upper[j])
            d->root_proof.reduced[j] = x->upper[j] ? -too_dear : too_dear;
    fix_everywhere(d);
    for (int32_t j = 0; j < x->column_count; j++)
        relaxation_bound_column(x, j, x->columns[j].root_lower, x->columns[j].root_upper);
    if (!x->model->pricing) return BOUCLE_OK;
    run_phase(x->run, PHASE_PRICING);
    return x->model->pricing->narrow(x->model, &d->root_proof.duals, d->root_proof.bound,
                                     &c->point);
}

static double cutoff_objective(const relaxation *x)
{
    if (x->run->cutoff == NO_TOUR) return 2 * fabs(x->objective) + (double)x->model->step;
    return objective_to_prune(x) + 0.5;
}

/* A dive keeps the LP warm and reaches tours, but spends nodes that a better tour might save. */
static bool is_worth_diving(const driver *d, double estimate)
{
    const relaxation *x = &d->cutter.lp;
    if (!d->open.count || x->run->cutoff == NO_TOUR) return true;
    const double best = d->open.nodes[0]->estimate;
    return estimate <= best + DIVING_SHARE * (cutoff_objective(x) - best);
}

static tree_node *make_child(tree_node *parent, const branch *b, bool upward)
{
    tree_node *child = node_new(parent);
    if (!child || !node_restrict(child, b->sides[upward])) {
        node_release(child);
        return NULL;
    }
    child->parent_objective = parent->estimate;
    child->estimate = parent->estimate + b->gains[upward];
    child->distance = b->distances[upward];
    child->upward = upward;
    return child;
}

static int32_t record_branch(relaxation *x, const tree_node *at, restriction down, bool *turned)
{
    const ledger_split split = x->model->split_of(x->model, down.row ? &down.row->row : NULL,
                                                  down.column, down.upper, turned);
    return ledger_branch(x->run->ledger, at->branch, split);
}

static boucle_error open_children(driver *d, tree_node *at, const branch *b)
{
    relaxation *x = &d->cutter.lp;
    bool resumed = false;
    const boucle_error error = at->parent ? BOUCLE_OK : resume_branches(x, at, &d->open, &resumed);
    if (error || resumed) return error;
    const bool up_first = b->gains[1] <= b->gains[0];
    bool turned = false;
    const int32_t sides = x->run->ledger ? record_branch(x, at, b->sides[0], &turned) : 0;
    for (int second = 1; second >= 0; second--) {
        tree_node *child = make_child(at, b, up_first != second);
        if (!child) return BOUCLE_NO_MEMORY;
        child->branch = sides + (child->upward != turned);
        if (!second && is_worth_diving(d, child->estimate)) {
            d->diving = child;
        } else if (!node_save_basis(child, x)) {
            node_release(child);
            return BOUCLE_NO_MEMORY;
        } else if (!tree_push(&d->open, child)) {
            return BOUCLE_NO_MEMORY;
        }
    }
    return BOUCLE_OK;
}

/* A node that is finished without the waiting columns is entered again with some of them. */
static boucle_error branch_blindly(driver *d, tree_node *at)
{
    relaxation *x = &d->cutter.lp;
    model *m = x->model;
    branch b;
    bool found;
    boucle_error error = choose_blind_branch(x, &d->cutter.sink, &b, &found);
    if (!error && found) return open_children(d, at, &b);
    if (!error && m->pricing) error = m->pricing->admit(m, true);
    if (error || m->column_count == x->column_count) return error;
    at->holders++;
    d->diving = at;
    return relaxation_add_columns(x);
}

static boucle_error branch_on_solution(driver *d, tree_node *at)
{
    cutter *c = &d->cutter;
    model *m = c->lp.model;
    at->estimate = c->lp.objective;
    boucle_error error = look_for_tours(c);
    if (error || c->lp.run->over || at->bound >= c->lp.run->cutoff) return error;
    error = m->propose(m, &c->point, &c->sink);
    branch b;
    bool found = false;
    c->brancher.cutoff = cutoff_objective(&c->lp);
    if (!error) error = choose_branch(&c->brancher, &c->lp, &c->sink.offered, &b, &found);
    sink_clear(&c->sink);
    if (c->lp.run->ledger) ledger_rely(c->lp.run->ledger, at->branch);
    if (m->level_costs) m->level_costs(m, c->proof.reduced);
    /* A root that branch_blindly has entered again is fixed like any other node. */
    if (!error) error = at->parent || d->root_proof.reduced ? fix_at_node(c, at) : finish_root(d);
    if (error || m->withdrawn) return error;
    return found ? open_children(d, at, &b) : branch_blindly(d, at);
}

static boucle_error enter(driver *d, tree_node *at, bool *empty)
{
    relaxation *x = &d->cutter.lp;
    const bool fixes_more = d->root_proof.reduced && d->fixed_for != x->run->cutoff;
    if (fixes_more) fix_everywhere(d);
    const boucle_error error =
        fixes_more || d->visited == 1 ? relaxation_drop_columns(x) : BOUCLE_OK;
    return error ? error : node_enter(at, x, empty);
}

static boucle_error visit(driver *d, tree_node *at)
{
    cutter *c = &d->cutter;
    run *r = c->lp.run;
    if (at->bound >= r->cutoff) return BOUCLE_OK;
    bool empty = false;
    run_phase(r, PHASE_CUTS);
    boucle_error error = enter(d, at, &empty);
    if (!error && empty && r->ledger) ledger_close(r->ledger, at->branch);
    if (error || empty) return error;
    d->visited++;
    const step next = cut_node(c, at);
    if (r->stats && !r->main && r->stats->nodes == 0)
        r->stats->root_bound = min64(at->bound, r->cutoff);
    if (r->stats) r->stats->nodes++;
    run_phase(r, PHASE_BRANCHING);
    error = next == BRANCH           ? branch_on_solution(d, at)
            : next == BRANCH_BLINDLY ? branch_blindly(d, at)
                                     : c->error;
    return error ? error : audit(&c->lp, at);
}

boucle_error visit_next(driver *d)
{
    run *r = d->cutter.lp.run;
    tree_node *at = d->diving ? d->diving : tree_pop(&d->open);
    d->diving = NULL;
    const boucle_error error = visit(d, at);
    if (r->frontier && r->frontier->exchange) r->frontier->exchange(r->frontier->user, r);
    if (!error && !r->over) {
        node_release(at);
        return BOUCLE_OK;
    }
    node_release(d->diving); /* `at` stands for it */
    d->diving = NULL;
    return tree_push(&d->open, at) ? error : BOUCLE_NO_MEMORY;
}

int64_t driver_bound(const driver *d)
{
    return min64(tree_bound(&d->open), d->diving ? d->diving->bound : NO_TOUR);
}

boucle_error driver_start(driver *d, model *m, run *r)
{
    cutter *c = &d->cutter;
    c->sink.pool = &c->lp.pool;
    d->fixed_for = NO_BOUND;
    d->root = node_new(NULL);
    return d->root ? relaxation_start(&c->lp, m, r) : BOUCLE_NO_MEMORY;
}

void driver_free(driver *d)
{
    cutter *c = &d->cutter;
    node_release(d->diving);
    node_release(d->root);
    tree_free(&d->open);
    certificate_free(&d->root_proof);
    certificate_free(&c->proof);
    free(c->sink.offered.rows);
    free(c->binding);
    relaxation_free(&c->lp);
}
