#include "cut/driver/tree.h"

#include "base/memory.h"

restriction restriction_in_steps(restriction r)
{
    const row *whole = &r.row->row;
    r.lower = (r.lower - whole->lower) / whole->step;
    if (r.upper != NO_UPPER) r.upper = (r.upper - whole->lower) / whole->step;
    return r;
}

restriction restriction_from_steps(restriction r)
{
    const row *whole = &r.row->row;
    r.lower = whole->lower + r.lower * whole->step;
    if (r.upper != NO_UPPER) r.upper = whole->lower + r.upper * whole->step;
    return r;
}

tree_node *node_new(tree_node *parent)
{
    tree_node *made = alloc_zeroed(1, sizeof *made);
    if (!made) return NULL;
    made->holders = 1;
    made->parent = parent;
    made->bound = parent ? parent->bound : NO_BOUND;
    made->depth = parent ? parent->depth + 1 : 0;
    if (parent) parent->holders++;
    return made;
}

void node_drop_basis(tree_node *holder)
{
    for (size_t i = 0; i < holder->tight_rows.count; i++) holder->tight_rows.rows[i]->holders--;
    free(holder->tight_rows.rows);
    free(holder->row_places);
    free(holder->column_places);
    holder->tight_rows = (row_array){0};
    holder->row_places = holder->column_places = NULL;
}

void node_release(tree_node *released)
{
    while (released && --released->holders == 0) {
        tree_node *parent = released->parent;
        for (size_t i = 0; i < released->restriction_count; i++)
            if (released->restrictions[i].row) released->restrictions[i].row->holders--;
        node_drop_basis(released);
        free(released->restrictions);
        free(released);
        released = parent;
    }
}

bool node_restrict(tree_node *restricted, restriction added)
{
    if (!RESERVE(restricted->restrictions, restricted->restriction_capacity,
                 restricted->restriction_count + 1))
        return false;
    restricted->restrictions[restricted->restriction_count++] = added;
    if (added.row) added.row->holders++;
    return true;
}

bool node_save_basis(tree_node *saving, const relaxation *x)
{
    saving->column_count = x->column_count;
    saving->column_places = alloc_zeroed((size_t)x->column_count / 4 + 1, 1);
    saving->row_places = alloc_array(x->rows.count, 1);
    if (!saving->column_places || !saving->row_places) return false;
    for (int32_t j = 0; j < x->column_count; j++) {
        const int32_t position = x->columns[j].position;
        const lp_place place = position == OUTSIDE ? LP_AT_LOWER : lp_column_place(x->lp, position);
        saving->column_places[j / 4] |= (uint8_t)(place << j % 4 * 2);
    }
    size_t saved = 0;
    for (size_t i = 0; i < x->rows.count; i++) {
        const lp_place place = lp_row_place(x->lp, (int32_t)i);
        if (i >= x->lasting_count) {
            if (place == LP_BASIC) continue;
            if (!append_row(&saving->tight_rows, x->rows.rows[i])) return false;
            x->rows.rows[i]->holders++;
        }
        saving->row_places[saved++] = (uint8_t)place;
    }
    return true;
}

static boucle_error restore_basis(const tree_node *holder, relaxation *x)
{
    const row_array *tight = &holder->tight_rows;
    const boucle_error error = relaxation_add_rows(x, tight->rows, tight->count);
    if (error) return error;
    for (size_t i = 0; i < x->rows.count; i++)
        lp_place_row(x->lp, (int32_t)i, i < x->lasting_count ? holder->row_places[i] : LP_BASIC);
    for (size_t i = 0; i < tight->count; i++)
        lp_place_row(x->lp, tight->rows[i]->position, holder->row_places[x->lasting_count + i]);
    for (int32_t j = 0; j < x->column_count; j++) {
        const lp_place place =
            j < holder->column_count ? holder->column_places[j / 4] >> j % 4 * 2 & 3 : LP_AT_LOWER;
        if (x->columns[j].position != OUTSIDE)
            lp_place_column(x->lp, x->columns[j].position, place);
    }
    return relaxation_drop_rows(x, 0);
}

static boucle_error impose(restriction imposed, relaxation *x, bool *empty)
{
    pooled_row *bounded = imposed.row;
    const int32_t lower = max32(imposed.lower, bounded ? bounded->lower : x->lower[imposed.column]);
    const int32_t upper = min32(imposed.upper, bounded ? bounded->upper : x->upper[imposed.column]);
    *empty = lower > upper;
    if (*empty) return BOUCLE_OK;
    if (!bounded) {
        relaxation_bound_column(x, imposed.column, lower, upper);
        return BOUCLE_OK;
    }
    relaxation_bound_row(x, bounded, lower, upper);
    return relaxation_add_rows(x, &bounded, 1);
}

boucle_error node_enter(tree_node *entered, relaxation *x, bool *empty)
{
    for (int32_t j = 0; j < x->column_count; j++)
        relaxation_bound_column(x, j, x->columns[j].root_lower, x->columns[j].root_upper);
    for (size_t i = 0; i < x->rows.count; i++) {
        pooled_row *freed = x->rows.rows[i];
        relaxation_bound_row(x, freed, freed->row.lower, freed->row.upper);
    }
    run_spend(x->run, x->column_count + (int64_t)x->rows.count);
    boucle_error error = BOUCLE_OK;
    *empty = false;
    for (const tree_node *at = entered; at; at = at->parent)
        for (size_t i = 0; i < at->restriction_count && !error && !*empty; i++)
            error = impose(at->restrictions[i], x, empty);
    if (!error && !*empty && entered->column_places) error = restore_basis(entered, x);
    node_drop_basis(entered);
    return error;
}

/* Among equals the deeper goes first: it is nearer to a tour. */
static bool goes_before(const tree_node *a, const tree_node *b)
{
    return a->estimate != b->estimate ? a->estimate < b->estimate : a->depth > b->depth;
}

bool tree_push(tree *t, tree_node *opened)
{
    if (!RESERVE(t->nodes, t->capacity, t->count + 1)) {
        node_release(opened);
        return false;
    }
    size_t at = t->count++;
    for (; at > 0 && goes_before(opened, t->nodes[(at - 1) / 2]); at = (at - 1) / 2)
        t->nodes[at] = t->nodes[(at - 1) / 2];
    t->nodes[at] = opened;
    return true;
}

tree_node *tree_pop(tree *t)
{
    if (!t->count) return NULL;
    tree_node *best = t->nodes[0], *last = t->nodes[--t->count];
    size_t at = 0;
    for (size_t child = 1; child < t->count; at = child, child = 2 * at + 1) {
        child += child + 1 < t->count && goes_before(t->nodes[child + 1], t->nodes[child]);
        if (!goes_before(t->nodes[child], last)) break;
        t->nodes[at] = t->nodes[child];
    }
    t->nodes[at] = last;
    return best;
}

int64_t tree_bound(const tree *t)
{
    int64_t bound = NO_TOUR;
    for (size_t i = 0; i < t->count; i++) bound = min64(bound, t->nodes[i]->bound);
    return bound;
}

void tree_free(tree *t)
{
    while (t->count) node_release(t->nodes[--t->count]);
    free(t->nodes);
}
