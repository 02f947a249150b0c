/* The search over the tree: the best estimate first, with dives. */
#include "base/memory.h"
#include "cut/driver/blind.h"
#include "cut/driver/cutting.h"

#include <assert.h>
#include <math.h>

typedef struct driver {
    cutter cutter;
    tree open;
    tree_node *diving; /* a child of the last node, to be entered next */

    certificate root_proof; /* only its reduced costs and bound are used */
    int64_t fixed_for;      /* the length with which it was last used */
} driver;

/* Moving a column off the bound that the proof took adds its reduced cost for each unit. So in a
 * shorter tour it moves no further than `slack` pays for. */
static void tighten(fixed reduced, fixed slack, int32_t *lower, int32_t *upper)
{
    const fixed price = reduced < 0 ? -reduced : reduced;
    if (price * (*upper - *lower) <= slack) return;
    const int32_t reach = price > slack ? 0 : (int32_t)(slack / price);
    if (reduced > 0)
        *upper = *lower + reach;
    else
        *lower = *upper - reach;
}

static boucle_error fix_at_node(cutter *c, tree_node *at)
{
    const relaxation *x = &c->lp;
    const fixed slack = most_cost(x->model, x->run->length) - c->proof.bound;
    for (int32_t j = 0; j < c->proof.column_count; j++) {
        restriction tighter = {NULL, j, x->lower[j], x->upper[j]};
        if (tighter.lower == tighter.upper) continue;
        tighten(c->proof.reduced[j], slack, &tighter.lower, &tighter.upper);
        if ((tighter.lower != x->lower[j] || tighter.upper != x->upper[j]) &&
            !node_restrict(at, tighter))
            return BOUCLE_NO_MEMORY;
    }
    return BOUCLE_OK;
}

/* The root's proof holds at every node, and fixes more with each better tour. */
static boucle_error fix_everywhere(driver *d)
{
    relaxation *x = &d->cutter.lp;
    if (!d->root_proof.reduced || d->fixed_for == x->run->length) return BOUCLE_OK;
    d->fixed_for = x->run->length;
    const fixed slack = most_cost(x->model, x->run->length) - d->root_proof.bound;
    for (int32_t j = 0; j < d->root_proof.column_count; j++) {
        const column *whole = &x->model->columns[j];
        column_state *c = &x->columns[j];
        c->root_lower = whole->lower;
        c->root_upper = whole->upper;
        tighten(d->root_proof.reduced[j], slack, &c->root_lower, &c->root_upper);
    }
    return relaxation_drop_columns(x);
}

static boucle_error finish_root(driver *d)
{
    cutter *c = &d->cutter;
    model *m = c->lp.model;
    /* The root is solved once, so its proof is for the model's own bounds. */
    assert(!d->root_proof.reduced);
    d->root_proof = c->proof;
    c->proof = (certificate){0};
    d->fixed_for = NO_BOUND;
    if (!m->pricing) return BOUCLE_OK;
    int32_t *upper = alloc_array((size_t)m->column_count, sizeof *upper);
    if (!upper) return BOUCLE_NO_MEMORY;
    const fixed slack = most_cost(m, c->lp.run->length) - d->root_proof.bound;
    for (int32_t j = 0; j < m->column_count; j++) {
        int32_t lower = m->columns[j].lower;
        upper[j] = m->columns[j].upper;
        tighten(d->root_proof.reduced[j], slack, &lower, &upper[j]);
    }
    lp_point narrowed = c->point;
    narrowed.upper = upper;
    const boucle_error error =
        m->pricing->narrow(m, &d->root_proof.duals, d->root_proof.bound, &narrowed);
    free(upper);
    return error;
}

static double cutoff_objective(const relaxation *x)
{
    if (x->run->length == NO_TOUR) return 2 * fabs(x->objective) + (double)x->model->step;
    return objective_to_prune(x) + 0.5;
}

/* A dive keeps the LP warm and reaches tours, but spends nodes that a better tour might save. */
static bool is_worth_diving(const driver *d, double estimate)
{
    const relaxation *x = &d->cutter.lp;
    if (!d->open.count || x->run->length == NO_TOUR) return true;
    const double best = d->open.nodes[0]->estimate;
    return estimate <= best + 0.3 * (cutoff_objective(x) - best);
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

static boucle_error open_children(driver *d, tree_node *at, const branch *b)
{
    const relaxation *x = &d->cutter.lp;
    const bool up_first = b->gains[1] <= b->gains[0];
    for (int second = 1; second >= 0; second--) {
        tree_node *child = make_child(at, b, up_first != second);
        if (!child) return BOUCLE_NO_MEMORY;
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
    boucle_error error = c->point.integral ? BOUCLE_OK : m->round(m, &c->point);
    if (error || c->lp.run->over || at->bound >= c->lp.run->length) return error;
    error = m->propose(m, &c->point, &c->sink);
    branch b;
    bool found = false;
    c->brancher.cutoff = cutoff_objective(&c->lp);
    if (!error) error = choose_branch(&c->brancher, &c->lp, &c->sink.offered, &b, &found);
    sink_clear(&c->sink);
    if (!error) error = at->parent ? fix_at_node(c, at) : finish_root(d);
    if (error || m->withdrawn) return error;
    return found ? open_children(d, at, &b) : branch_blindly(d, at);
}

static boucle_error visit(driver *d, tree_node *at)
{
    relaxation *x = &d->cutter.lp;
    if (at->bound >= x->run->length) return BOUCLE_OK;
    bool empty = false;
    node_outcome outcome = NODE_PRUNED;
    boucle_error error = fix_everywhere(d);
    if (!error) error = node_enter(at, x, &empty);
    if (!error && !empty) error = cut_node(&d->cutter, at, &outcome);
    if (error || outcome == NODE_PRUNED) return error;
    return outcome == NODE_SOLVED ? branch_on_solution(d, at) : branch_blindly(d, at);
}

static boucle_error search(driver *d, const model *m, run *r)
{
    tree_node *at = node_new(NULL);
    if (!at) return BOUCLE_NO_MEMORY;
    for (size_t since_bound = 1; at; since_bound++) {
        d->diving = NULL;
        const boucle_error error = visit(d, at);
        node_release(at);
        if (error || r->over || m->withdrawn) {
            node_release(d->diving);
            return error;
        }
        at = d->diving ? d->diving : tree_pop(&d->open);
        if (since_bound <= d->open.count / 64) continue;
        run_raise_bound(r, min64(tree_bound(&d->open), at ? at->bound : NO_TOUR));
        since_bound = 0;
    }
    return BOUCLE_OK;
}

boucle_error branch_and_cut(model *m, run *r)
{
    driver *d = alloc_zeroed(1, sizeof *d);
    if (!d) return BOUCLE_NO_MEMORY;
    cutter *c = &d->cutter;
    c->sink.pool = &c->lp.pool;
    boucle_error error = relaxation_start(&c->lp, m, r);
    if (!error) error = search(d, m, r);
    tree_free(&d->open);
    certificate_free(&d->root_proof);
    certificate_free(&c->proof);
    free(c->sink.offered.rows);
    free(c->binding);
    relaxation_free(&c->lp);
    free(d);
    return error;
}
