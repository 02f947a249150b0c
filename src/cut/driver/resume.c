#include "cut/driver/resume.h"

#include "base/random.h"
#include "cut/driver/chart.h"
#include "cut/driver/subproblem.h"

/* Raise it when the words of a subproblem change their meaning within a release. */
enum { WARM_VERSION = 2, MOST_WARM_WORDS = 300000 };

/* Rows in terms of columns need the very same columns. */
static uint64_t fingerprint(const relaxation *x, const chart *c)
{
    const model *m = x->model;
    uint64_t hash = random_bits(&(rng){c->hash + WARM_VERSION}) + x->lasting_count;
    for (const char *letter = BOUCLE_VERSION; *letter; letter++)
        hash = random_bits(&(rng){hash + (uint8_t)*letter});
    for (int32_t j = 0; !m->pricing && j < m->column_count; j++)
        hash = random_bits(&(rng){hash + (uint64_t)m->columns[j].cost}) +
               (uint32_t)m->columns[j].upper;
    return hash;
}

static boucle_error import_warm(relaxation *x, word_reader *in, tree_node *root)
{
    const size_t size = (size_t)take_count(in);
    if (in->failed || !size || size > in->left || *in->next) return BOUCLE_BAD_INPUT;
    const subproblem s = {.bound = NO_BOUND, .words = {.at = (int32_t *)in->next, .count = size}};
    in->next += size;
    in->left -= size;
    tree_node *same;
    boucle_error error = subproblem_import(&s, x, root, &same);
    node_release(same);
    for (pooled_row *resting; !error && in->left && !x->run->over;)
        error = row_import(x, in, &resting);
    return error;
}

boucle_error warm_up(relaxation *x, tree_node *root)
{
    const frontier *f = x->run->frontier;
    if (!f || !f->warm.count) return BOUCLE_OK;
    if (x->run->ledger && !x->model->pricing) return BOUCLE_OK; /* such rows lost their reasons */
    arena memory = {0};
    chart c;
    word_reader in = reader_of_words(&f->warm);
    boucle_error error = chart_draw(&c, x->model, x->run, &memory) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    const bool fits = !error && take_wide(&in) == fingerprint(x, &c);
    if (fits) error = import_warm(x, &in, root);
    x->root_is_cut = fits && !error && has_branches(f);
    arena_free(&memory);
    if (error != BOUCLE_BAD_INPUT) return error;
    node_drop_basis(root);
    return relaxation_add_columns(x);
}

/* The root's basis, and then the cuts that are in the LP or that an open node holds. */
static void keep_warm(relaxation *x, const chart *c, tree_node *root)
{
    if (!root->column_places && !node_save_basis(root, x)) return;
    subproblem s;
    word_list warm = {.failed = subproblem_export(root, x, &s) != BOUCLE_OK};
    put_wide(&warm, fingerprint(x, c));
    put_word(&warm, (int32_t)s.words.count);
    put_words(&warm, s.words.at, s.words.count);
    const size_t most = warm.count + MOST_WARM_WORDS;
    for (size_t i = x->pool.all.count; i-- && warm.count < most;) {
        const pooled_row *cut = x->pool.all.rows[i];
        if (cut->position == OUTSIDE ? cut->holders : (size_t)cut->position >= x->lasting_count)
            row_export(x, cut, &warm);
    }
    subproblem_free(&s);
    word_list *kept = &x->run->frontier->warm;
    free(warm.failed ? warm.at : kept->at);
    if (!warm.failed) *kept = warm;
}

static int32_t upper_above(const tree_node *at, const pooled_row *split)
{
    while ((at = at->parent))
        if (at->restriction_count && at->restrictions[0].row == split)
            return at->restrictions[0].upper;
    return NO_UPPER;
}

/* With one side of a split in hand, the other is known. */
static void record_side(relaxation *x, restriction r, bool upward, tree_node *at)
{
    bool turned;
    const ledger_split split =
        x->model->split_of(x->model, r.row ? &r.row->row : NULL, r.column,
                           upward ? r.lower - (r.row ? r.row->row.step : 1) : r.upper, &turned);
    at->branch = ledger_branch(x->run->ledger, at->parent->branch, split) + (upward != turned);
}

/* For an arc that the model has dropped, or has no choice about. */
static void record_settled(ledger *l, decision d, tree_node *at)
{
    at->branch = at->parent->branch;
    if (d.count != 2) return;
    const bool ridden = d.on_set ? d.most < 2 : d.least > 0;
    at->branch =
        ledger_branch(l, at->branch, (ledger_split){NO_CUT, d.cities[0], d.cities[1], 0}) + ridden;
    if (at->bound == NO_TOUR) ledger_close(l, at->branch);
}

static boucle_error impose_decision(relaxation *x, const chart *c, decision d, tree_node *at)
{
    subject s;
    restriction r = {0};
    const reading said = subject_of_decision(c, d, &s, &r.lower, &r.upper);
    if (said == LEAVES_NO_TOUR) at->bound = NO_TOUR;
    if (said != RESTRICTS && x->run->ledger) record_settled(x->run->ledger, d, at);
    if (said != RESTRICTS) return BOUCLE_OK;
    row_sink sink = {.pool = &x->pool};
    const boucle_error error = x->model->find_subject(x->model, s, &sink, &r.column);
    if (sink.offered.count) r.row = sink.offered.rows[0];
    sink_clear(&sink);
    free(sink.offered.rows);
    if (error) return error;
    if (r.column < 0 && r.lower > 0) at->bound = NO_TOUR;
    if (r.column < 0 && x->run->ledger) record_settled(x->run->ledger, d, at);
    if (r.column < 0) return BOUCLE_OK;
    const bool is_high = r.lower > 0;
    if (r.row) r = restriction_from_steps(r);
    const bool upward = s.kind == ON_SET ? r.upper == upper_above(at, r.row) : is_high;
    if (x->run->ledger) record_side(x, r, upward, at);
    return node_restrict(at, r) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

/* Makes the nodes of the open forks and their ancestors. `nodes` has the root, and else NULL. */
static boucle_error grow_tree(relaxation *x, const chart *c, tree_node **nodes, bool *needed,
                              tree *open)
{
    const frontier *f = x->run->frontier;
    for (size_t i = f->count; --i;)
        if (needed[i] || f->forks[i].open) needed[i] = needed[f->forks[i].parent] = true;
    for (size_t i = 1; i < f->count; i++) {
        const fork_node *given = &f->forks[i];
        if (!needed[i]) continue;
        if (run_spend(x->run, 100 + c->city_count)) return BOUCLE_CANCELLED;
        tree_node *at = nodes[i] = node_new(nodes[given->parent]);
        if (!at) return BOUCLE_NO_MEMORY;
        at->fork = (int32_t)i;
        const boucle_error error = impose_decision(x, c, given->decision, at);
        if (error) return error;
        if (!given->open) continue;
        at->bound = max64(at->bound, given->bound);
        at->estimate = (double)at->bound - (double)x->model->base;
        at->holders++;
        if (!tree_push(open, at)) return BOUCLE_NO_MEMORY;
    }
    return relaxation_add_columns(x);
}

boucle_error resume_branches(relaxation *x, tree_node *root, tree *open, bool *resumed)
{
    const frontier *f = x->run->frontier;
    *resumed = has_branches(f);
    if (!f) return BOUCLE_OK;
    node_drop_basis(root);
    if (!node_save_basis(root, x)) { /* for the next warm start */
        node_drop_basis(root);
        return BOUCLE_NO_MEMORY;
    }
    if (!*resumed) return BOUCLE_OK;
    arena memory = {0};
    chart c;
    tree_node **nodes = ARENA_ZEROED(&memory, tree_node *, f->count);
    bool *needed = ARENA_ZEROED(&memory, bool, f->count);
    boucle_error error = BOUCLE_NO_MEMORY;
    if (chart_draw(&c, x->model, x->run, &memory)) {
        nodes[0] = root;
        error = grow_tree(x, &c, nodes, needed, open);
        for (size_t i = 1; i < f->count; i++) node_release(nodes[i]);
    }
    arena_free(&memory);
    return error;
}

/* Gives a node and its ancestors their forks. False without memory, or terms for some branch. */
static bool record_path(relaxation *x, const chart *c, tree_node *last)
{
    while (last->parent && !last->fork) {
        tree_node *at = last;
        while (at->parent->parent && !at->parent->fork) at = at->parent;
        restriction r = at->restrictions[0];
        int32_t room[2];
        const subject s =
            x->model->subject_of(x->model, r.row ? &r.row->row : NULL, r.column, room);
        if (!s.count) return false;
        if (r.row) r = restriction_in_steps(r);
        at->fork = frontier_branch(x->run->frontier, at->parent->fork,
                                   decision_on(c, s, r.lower, r.upper));
        if (!at->fork) return false;
    }
    return true;
}

static void keep_tree(relaxation *x, const chart *c, const tree *open)
{
    frontier *f = x->run->frontier;
    for (size_t i = 0; i < open->count; i++) {
        tree_node *at = open->nodes[i];
        if (!at->parent || (at->bound < x->run->cutoff && !record_path(x, c, at))) return;
    }
    for (size_t i = 0; i < f->count; i++) f->forks[i].open = false;
    for (size_t i = 0; i < open->count; i++) {
        const tree_node *at = open->nodes[i];
        if (at->bound >= x->run->cutoff) continue;
        f->forks[at->fork].open = true;
        f->forks[at->fork].bound = at->bound;
    }
}

void keep_branches(relaxation *x, tree_node *root, const tree *open)
{
    if (!x->run->frontier || x->run->bound >= x->run->cutoff) return;
    arena memory = {0};
    chart c;
    if (chart_draw(&c, x->model, x->run, &memory)) {
        keep_tree(x, &c, open);
        keep_warm(x, &c, root);
    }
    arena_free(&memory);
}
