#include "cut/driver/blind.h"

#include <string.h>

static bool is_out_of_reach(const relaxation *x, const pooled_row *checked)
{
    int64_t least = 0, most = 0;
    for (size_t i = 0; i < checked->row.sum.count; i++) {
        const term t = checked->row.sum.terms[i];
        least += (int64_t)t.coefficient * (t.coefficient > 0 ? x->lower : x->upper)[t.column];
        most += (int64_t)t.coefficient * (t.coefficient > 0 ? x->upper : x->lower)[t.column];
    }
    return most < checked->lower || least > checked->upper;
}

static branch halves_of(restriction whole)
{
    branch b = {.sides = {whole, whole}};
    b.sides[0].upper = whole.lower + (whole.upper - whole.lower) / 2;
    b.sides[1].lower = b.sides[0].upper + 1;
    return b;
}

/* What is in use goes first: fixing it leads to a tour, or away from it, soonest. */
static bool split_a_column(relaxation *x, branch *chosen)
{
    double highest = -1;
    for (int32_t j = 0; j < x->column_count; j++) {
        if (x->lower[j] == x->upper[j]) x->values[j] = x->lower[j];
        if (x->lower[j] == x->upper[j] || x->values[j] <= highest) continue;
        highest = x->values[j];
        *chosen = halves_of((restriction){NULL, j, x->lower[j], x->upper[j]});
    }
    return highest >= 0;
}

static bool split_a_row(relaxation *x, const row_array *deciding, branch *chosen)
{
    double highest = -1;
    for (size_t i = 0; i < deciding->count; i++) {
        pooled_row *open = deciding->rows[i];
        if (open->lower == open->upper || row_value(&open->row, x->values) <= highest) continue;
        highest = row_value(&open->row, x->values);
        *chosen = halves_of((restriction){open, 0, open->lower, open->upper});
    }
    if (highest >= 0) return true;
    memset(x->values, 0, (size_t)x->column_count * sizeof *x->values);
    for (size_t i = 0; i < deciding->count; i++)
        if (deciding->rows[i]->row.sum.count)
            x->values[deciding->rows[i]->row.sum.terms[0].column] = deciding->rows[i]->lower;
    return false;
}

boucle_error choose_blind_branch(relaxation *x, row_sink *sink, branch *chosen, bool *found)
{
    model *m = x->model;
    *found = false;
    for (size_t i = 0; i < x->rows.count; i++)
        if (is_out_of_reach(x, x->rows.rows[i])) return BOUCLE_OK;
    const boucle_error error = m->deciding_rows ? m->deciding_rows(m, sink) : BOUCLE_OK;
    if (!error)
        *found =
            m->deciding_rows ? split_a_row(x, &sink->offered, chosen) : split_a_column(x, chosen);
    sink_clear(sink);
    return error || *found ? error : m->accept(m, x->values);
}
