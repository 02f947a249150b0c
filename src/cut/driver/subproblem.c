#include "cut/driver/subproblem.h"

static void column_export(const model *m, int32_t j, word_list *out)
{
    if (m->pricing)
        m->pricing->pack_column(m, j, out);
    else
        put_word(out, j);
}

/* Gives a negative column if the model can have no such. */
static boucle_error column_import(model *m, word_reader *in, int32_t *j)
{
    if (m->pricing) return m->pricing->unpack_column(m, in, j);
    *j = take_between(in, 0, m->column_count - 1);
    return BOUCLE_OK;
}

void row_export(const relaxation *x, const pooled_row *exported, word_list *out)
{
    const row *r = &exported->row;
    if (x->model->pricing) {
        x->model->pricing->pack_recipe(r, out);
        return;
    }
    put_words(out, (int32_t[]){r->lower, r->upper, r->step, (int32_t)r->kind}, 4);
    put_wide(out, r->hash);
    put_word(out, (int32_t)r->sum.count);
    for (const term *t = r->sum.terms; t < r->sum.terms + r->sum.count; t++)
        put_words(out, (int32_t[]){t->column, t->coefficient}, 2);
}

static boucle_error unpack_terms(const model *m, word_reader *in, row_sink *rows)
{
    row r = {.lower = take_any(in)};
    r.upper = take_any(in);
    r.step = take_between(in, 0, INT32_MAX);
    r.kind = (cut_kind)take_between(in, 0, CUT_KIND_COUNT - 1);
    r.hash = take_wide(in);
    bool whole = true;
    for (int32_t left = take_count(in); left && whole; left--) {
        const int32_t j = take_between(in, 0, m->column_count - 1);
        whole = add_term(&r.sum, j, take_between(in, -INT32_MAX, INT32_MAX));
    }
    const boucle_error error = sink_add_if(rows, r, whole && !in->failed);
    return in->failed ? BOUCLE_BAD_INPUT : error;
}

boucle_error row_import(relaxation *x, word_reader *in, pooled_row **imported)
{
    model *m = x->model;
    row_sink sink = {.pool = &x->pool};
    const boucle_error error =
        m->pricing ? m->pricing->unpack_recipe(m, in, &sink) : unpack_terms(m, in, &sink);
    *imported = error ? NULL : sink.offered.rows[0];
    sink_clear(&sink);
    free(sink.offered.rows);
    return error;
}

/* A row's bounds go in steps from its own lower one, since two models may write it differently. */
static void restriction_export(const relaxation *x, restriction r, word_list *out)
{
    put_word(out, r.row != NULL);
    if (r.row) {
        row_export(x, r.row, out);
        r = restriction_in_steps(r);
    } else {
        column_export(x->model, r.column, out);
    }
    put_words(out, (int32_t[]){r.lower, r.upper}, 2);
}

/* Without its column, a restriction is met or leaves no tour. */
static boucle_error restriction_import(relaxation *x, word_reader *in, tree_node *at)
{
    restriction r = {0};
    const boucle_error error =
        take_between(in, 0, 1) ? row_import(x, in, &r.row) : column_import(x->model, in, &r.column);
    r.lower = take_any(in);
    r.upper = take_any(in);
    if (error || in->failed) return error ? error : BOUCLE_BAD_INPUT;
    if (r.column < 0 && r.lower > 0) at->bound = NO_TOUR;
    if (r.column < 0) return BOUCLE_OK;
    return node_restrict(at, r.row ? restriction_from_steps(r) : r) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static void path_export(const tree_node *last, const relaxation *x, word_list *out)
{
    const tree_node **path = alloc_array((size_t)last->depth + 1, sizeof *path);
    out->failed |= !path;
    if (!path) return;
    for (const tree_node *at = last; at; at = at->parent) path[at->depth] = at;
    put_word(out, last->depth);
    for (int32_t depth = 1; depth <= last->depth; depth++) {
        const tree_node *at = path[depth];
        put_words(out, (int32_t[]){at->fork, (int32_t)at->restriction_count}, 2);
        for (size_t i = 0; i < at->restriction_count; i++)
            restriction_export(x, at->restrictions[i], out);
    }
    free(path);
}

static boucle_error path_import(relaxation *x, word_reader *in, tree_node **last)
{
    boucle_error error = BOUCLE_OK;
    for (int32_t levels = take_count(in); levels && !error; levels--) {
        tree_node *child = node_new(*last);
        if (!child) return BOUCLE_NO_MEMORY;
        node_release(*last);
        *last = child;
        child->fork = take_between(in, 0, INT32_MAX);
        for (int32_t left = take_count(in); left && !error; left--)
            error = restriction_import(x, in, child);
    }
    return error;
}

static void basis_export(const tree_node *holder, const relaxation *x, word_list *out)
{
    put_word(out, holder->column_places != NULL);
    if (!holder->column_places) return;
    int32_t count = 0;
    for (int32_t j = 0; j < x->column_count; j++) count += x->columns[j].position != OUTSIDE;
    put_word(out, count);
    for (int32_t j = 0; j < x->column_count; j++) {
        if (x->columns[j].position == OUTSIDE) continue;
        column_export(x->model, j, out);
        put_word(out, j < holder->column_count ? holder->column_places[j / 4] >> j % 4 * 2 & 3
                                               : LP_AT_LOWER);
    }
    const row_array *tight = &holder->tight_rows;
    put_word(out, (int32_t)tight->count);
    for (size_t i = 0; i < tight->count; i++) row_export(x, tight->rows[i], out);
    for (size_t i = 0; i < x->lasting_count + tight->count; i++)
        put_word(out, holder->row_places[i]);
}

static boucle_error column_places_import(model *m, word_reader *in, tree_node *holder)
{
    const int32_t count = take_count(in);
    holder->column_count = m->column_count + count;
    uint8_t *places = holder->column_places = alloc_array((size_t)holder->column_count / 4 + 1, 1);
    if (!places) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i <= holder->column_count / 4; i++) places[i] = 0x55 * LP_AT_LOWER;
    for (int32_t i = 0, j; i < count; i++) {
        const boucle_error error = column_import(m, in, &j);
        if (error) return error;
        const int32_t place = take_between(in, 0, 2);
        if (j >= 0) places[j / 4] ^= (uint8_t)((place ^ LP_AT_LOWER) << j % 4 * 2);
    }
    return BOUCLE_OK;
}

static boucle_error basis_import(relaxation *x, word_reader *in, tree_node *holder)
{
    if (!take_between(in, 0, 1)) return BOUCLE_OK;
    node_drop_basis(holder);
    boucle_error error = column_places_import(x->model, in, holder);
    for (int32_t left = take_count(in); left && !error; left--) {
        pooled_row *tight;
        error = row_import(x, in, &tight);
        if (!error && !append_row(&holder->tight_rows, tight)) error = BOUCLE_NO_MEMORY;
        if (!error) tight->holders++;
    }
    if (error) return error;
    const size_t count = x->lasting_count + holder->tight_rows.count;
    if (!(holder->row_places = alloc_array(count, 1))) return BOUCLE_NO_MEMORY;
    for (size_t i = 0; i < count; i++) holder->row_places[i] = (uint8_t)take_between(in, 0, 2);
    return BOUCLE_OK;
}

boucle_error subproblem_export(const tree_node *open, relaxation *x, subproblem *out)
{
    *out = (subproblem){.bound = open->bound,
                        .estimate = open->estimate,
                        .parent_objective = open->parent_objective,
                        .distance = open->distance,
                        .upward = open->upward};
    path_export(open, x, &out->words);
    basis_export(open, x, &out->words);
    run_spend(x->run, (int64_t)out->words.count);
    return out->words.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

boucle_error subproblem_import(const subproblem *s, relaxation *x, tree_node *root,
                               tree_node **imported)
{
    word_reader in = reader_of_words(&s->words);
    tree_node *at = root;
    root->holders++;
    boucle_error error = path_import(x, &in, &at);
    if (!error) error = basis_import(x, &in, at);
    if (!error) error = in.failed ? BOUCLE_BAD_INPUT : relaxation_add_columns(x);
    run_spend(x->run, (int64_t)s->words.count);
    *imported = error ? NULL : at;
    if (error) {
        node_release(at);
        return error;
    }
    at->bound = max64(at->bound, s->bound);
    at->estimate = s->estimate;
    at->parent_objective = s->parent_objective;
    at->distance = at->restriction_count ? s->distance : 0;
    at->upward = s->upward;
    return BOUCLE_OK;
}

void subproblem_free(subproblem *s)
{
    free(s->words.at);
    s->words = (word_list){0};
}
