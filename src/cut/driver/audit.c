#include "cut/driver/audit.h"

#include "base/memory.h"

typedef struct auditor {
    model *model;
    const tour_view *view;
    int32_t *values; /* of the witness */
} auditor;

/* A row that rests in the pool may lack its newest columns, but not one in the LP. */
static bool meets(const auditor *a, restriction bounds)
{
    int64_t value = bounds.row ? 0 : a->values[bounds.column];
    if (bounds.row) {
        const row *summed = &bounds.row->row;
        for (const term *t = summed->sum.terms; t < summed->sum.terms + summed->sum.count; t++)
            value += (int64_t)t->coefficient * a->values[t->column];
        if (summed->recipe)
            value += a->model->pricing->waiting_part(a->model, summed, a->view->witness);
    }
    return bounds.lower <= value && value <= bounds.upper;
}

static bool holds_everywhere(const auditor *a, const relaxation *x)
{
    for (size_t i = 0; i < x->rows.count; i++) {
        pooled_row *cut = x->rows.rows[i];
        if (!meets(a, (restriction){cut, 0, cut->row.lower, cut->row.upper})) return false;
    }
    for (int32_t j = 0; j < x->column_count; j++)
        if (!meets(a, (restriction){NULL, j, x->columns[j].root_lower, x->columns[j].root_upper}))
            return false;
    return true;
}

static bool holds_at(const auditor *a, const tree_node *node)
{
    for (const tree_node *at = node; at->parent; at = at->parent)
        if (!meets(a, at->restrictions[0])) return true; /* it lies down another branch */
    for (const tree_node *at = node; at; at = at->parent)
        for (size_t i = 0; i < at->restriction_count; i++)
            if (!meets(a, at->restrictions[i])) return false;
    return node->bound <= a->view->witness_length;
}

boucle_error audit(relaxation *x, const tree_node *at)
{
    auditor a = {.model = x->model, .view = x->run->best.view};
    if (!a.view->witness || a.view->witness_length >= x->run->cutoff) return BOUCLE_OK;
    a.values = alloc_array((size_t)a.model->column_count, sizeof *a.values);
    if (!a.values) return BOUCLE_NO_MEMORY;
    const bool holds = a.model->locate(a.model, a.view->witness, a.values) &&
                       holds_everywhere(&a, x) && holds_at(&a, at);
    free(a.values);
    return holds ? BOUCLE_OK : BOUCLE_INTERNAL;
}
