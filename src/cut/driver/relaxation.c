#include "cut/driver/relaxation.h"

#include "base/arena.h"
#include "base/memory.h"
#include "cut/driver/refine.h"

#include <math.h>

static bool allocate_lines(arena *memory, size_t count, size_t entries, lp_lines *lines)
{
    if (entries > INT32_MAX) return false;
    *lines = (lp_lines){.start = ARENA_ZEROED(memory, int32_t, count + 2)};
    lines->index = ARENA_ARRAY(memory, int32_t, entries);
    lines->value = ARENA_ARRAY(memory, double, entries);
    lines->lower = ARENA_ARRAY(memory, double, count);
    lines->upper = ARENA_ARRAY(memory, double, count);
    lines->cost = ARENA_ARRAY(memory, double, count);
    return !memory->failed;
}

static int32_t count_lp_columns(const relaxation *x)
{
    int32_t count = 0;
    for (int32_t j = 0; j < x->column_count; j++) count += x->columns[j].position != OUTSIDE;
    return count;
}

static void choose_scale(relaxation *x)
{
    const model *m = x->model;
    undo_refining(x);
    uint64_t bits = 0;
    for (int32_t j = 0; j < m->column_count; j++)
        if (j >= x->column_count || x->columns[j].position != OUTSIDE)
            bits |= magnitude(m->columns[j].cost);
    double scale = 1;
    for (; bits >> MOST_COST_BITS; bits /= 2) scale /= 2;
    for (int32_t j = 0; scale != x->scale && j < x->column_count; j++)
        if (x->columns[j].position != OUTSIDE)
            lp_set_cost(x->lp, x->columns[j].position, scale * (double)m->columns[j].cost);
    x->scale = scale;
}

static bool reserve_columns(relaxation *x, size_t count)
{
    size_t capacities[] = {x->capacity, x->capacity, x->capacity};
    return RESERVE(x->columns, capacities[0], count) && RESERVE(x->lower, capacities[1], count) &&
           RESERVE(x->upper, capacities[2], count) && RESERVE(x->values, x->capacity, count);
}

/* The terms in the new columns are the last of each row. */
static size_t first_new_term(const relaxation *x, const term_list *sum)
{
    size_t first = sum->count;
    while (first && sum->terms[first - 1].column >= x->column_count) first--;
    return first;
}

static bool gather_new_columns(relaxation *x, arena *memory, lp_lines *lines)
{
    const int32_t count = x->model->column_count - x->column_count;
    size_t entries = 0;
    for (size_t i = 0; i < x->rows.count; i++) {
        if (!pool_complete(&x->pool, x->rows.rows[i])) return false;
        const term_list *sum = &x->rows.rows[i]->row.sum;
        entries += sum->count - first_new_term(x, sum);
    }
    if (!allocate_lines(memory, (size_t)count, entries, lines)) return false;
    lines->count = count;
    for (size_t i = 0; i < x->rows.count; i++) {
        const term_list *sum = &x->rows.rows[i]->row.sum;
        for (size_t t = first_new_term(x, sum); t < sum->count; t++)
            lines->start[sum->terms[t].column - x->column_count + 2]++;
    }
    for (int32_t j = 0; j < count; j++) lines->start[j + 2] += lines->start[j + 1];
    for (size_t i = 0; i < x->rows.count; i++) {
        const term_list *sum = &x->rows.rows[i]->row.sum;
        for (size_t t = first_new_term(x, sum); t < sum->count; t++) {
            const int32_t at = lines->start[sum->terms[t].column - x->column_count + 1]++;
            lines->index[at] = (int32_t)i;
            lines->value[at] = sum->terms[t].coefficient;
        }
    }
    return true;
}

boucle_error relaxation_add_columns(relaxation *x)
{
    const model *m = x->model;
    if (x->column_count == m->column_count) return BOUCLE_OK;
    arena memory = {0};
    lp_lines lines;
    bool added =
        reserve_columns(x, (size_t)m->column_count) && gather_new_columns(x, &memory, &lines);
    if (added) {
        choose_scale(x);
        const int32_t first_position = count_lp_columns(x);
        for (int32_t i = 0; i < lines.count; i++) {
            const int32_t j = x->column_count++;
            const column c = m->columns[j];
            x->columns[j] = (column_state){first_position + i, c.lower, c.upper, {{0}, {0}}};
            x->values[j] = lines.lower[i] = x->lower[j] = c.lower;
            lines.upper[i] = x->upper[j] = c.upper;
            lines.cost[i] = x->scale * (double)c.cost;
        }
        added = lp_add_columns(x->lp, &lines);
    }
    arena_free(&memory);
    return added ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

/* A basic column stays, or the basis would be spoilt. */
static bool is_spent(const relaxation *x, int32_t j)
{
    const column_state *c = &x->columns[j];
    return c->position != OUTSIDE && c->root_lower == 0 && c->root_upper == 0 &&
           lp_column_place(x->lp, c->position) != LP_BASIC;
}

static void drop_spent_terms(const relaxation *x, term_list *sum)
{
    size_t kept = 0;
    for (size_t t = 0; t < sum->count; t++)
        if (x->columns[sum->terms[t].column].position != OUTSIDE)
            sum->terms[kept++] = sum->terms[t];
    sum->count = kept;
}

boucle_error relaxation_drop_columns(relaxation *x)
{
    int32_t count = 0;
    for (int32_t j = 0; j < x->column_count; j++) count += is_spent(x, j);
    const int32_t in_lp = count_lp_columns(x);
    if (count <= in_lp / 16 || count == in_lp) return BOUCLE_OK;
    int32_t *dropped = alloc_array((size_t)count, sizeof *dropped);
    if (!dropped) return BOUCLE_NO_MEMORY;
    count = 0;
    for (int32_t j = 0; j < x->column_count; j++) {
        int32_t *position = &x->columns[j].position;
        if (is_spent(x, j)) {
            dropped[count++] = *position;
            *position = OUTSIDE;
        } else if (*position != OUTSIDE) {
            *position -= count;
        }
    }
    const bool deleted = lp_delete_columns(x->lp, dropped, count);
    free(dropped);
    for (size_t i = 0; i < x->pool.all.count; i++)
        drop_spent_terms(x, &x->pool.all.rows[i]->row.sum);
    choose_scale(x);
    return deleted ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static void write_row(const relaxation *x, pooled_row *written, lp_lines *lines)
{
    term_list *sum = &written->row.sum;
    drop_spent_terms(x, sum);
    int32_t at = lines->start[lines->count];
    for (size_t t = 0; t < sum->count; t++, at++) {
        lines->index[at] = x->columns[sum->terms[t].column].position;
        lines->value[at] = sum->terms[t].coefficient;
    }
    lines->lower[lines->count] = lp_limit(written->lower);
    lines->upper[lines->count] = lp_limit(written->upper);
    lines->start[++lines->count] = at;
}

boucle_error relaxation_add_rows(relaxation *x, pooled_row *const *rows, size_t count)
{
    const size_t first = x->rows.count;
    size_t entries = 0;
    for (size_t i = 0; i < count; i++) {
        if (rows[i]->position != OUTSIDE) continue;
        if (!pool_complete(&x->pool, rows[i]) || !append_row(&x->rows, rows[i]))
            return BOUCLE_NO_MEMORY;
        rows[i]->position = (int32_t)x->rows.count - 1;
        rows[i]->idle = 0;
        entries += rows[i]->row.sum.count;
    }
    if (first == x->rows.count) return BOUCLE_OK;
    arena memory = {0};
    lp_lines lines;
    bool added = allocate_lines(&memory, x->rows.count - first, entries, &lines);
    for (size_t i = first; added && i < x->rows.count; i++) write_row(x, x->rows.rows[i], &lines);
    added = added && lp_add_rows(x->lp, &lines);
    arena_free(&memory);
    return added ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

boucle_error relaxation_drop_rows(relaxation *x, int32_t idle)
{
    int32_t *dropped = alloc_array(x->rows.count, sizeof *dropped), count = 0;
    if (!dropped) return BOUCLE_NO_MEMORY;
    size_t kept = x->lasting_count;
    for (size_t i = kept; i < x->rows.count; i++) {
        pooled_row *cut = x->rows.rows[i];
        const bool branched_on = cut->lower != cut->row.lower || cut->upper != cut->row.upper;
        if (cut->idle >= idle && !branched_on && lp_row_place(x->lp, (int32_t)i) == LP_BASIC) {
            dropped[count++] = (int32_t)i;
            cut->position = OUTSIDE;
            cut->coarse = 0;
            cut->idle = 0;
        } else {
            cut->position = (int32_t)kept;
            x->rows.rows[kept++] = cut;
        }
    }
    x->rows.count = kept;
    const bool deleted = !count || lp_delete_rows(x->lp, dropped, count);
    free(dropped);
    return deleted ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

void relaxation_bound_column(relaxation *x, int32_t index, int32_t lower, int32_t upper)
{
    if (x->lower[index] == lower && x->upper[index] == upper) return;
    x->lower[index] = lower;
    x->upper[index] = upper;
    if (x->columns[index].position != OUTSIDE)
        lp_set_column_bounds(x->lp, x->columns[index].position, lower, upper);
}

void relaxation_bound_row(relaxation *x, pooled_row *bounded, int32_t lower, int32_t upper)
{
    if (bounded->lower == lower && bounded->upper == upper) return;
    bounded->lower = lower;
    bounded->upper = upper;
    if (bounded->position != OUTSIDE)
        lp_set_row_bounds(x->lp, bounded->position, lp_limit(lower), lp_limit(upper));
}

lp_status relaxation_solve(relaxation *x)
{
    const phase before = run_phase(x->run, PHASE_LP);
    const bool cut_off =
        !x->to_the_end && x->run->cutoff != NO_TOUR && x->scale == 1 && x->coarse_scale == 0;
    lp_set_cutoff(x->lp, cut_off ? objective_to_prune(x) + 0.25 : LP_INFINITY);
    const lp_status status = solve_refined(x);
    run_phase(x->run, before);
    if (status != LP_OPTIMAL) return status;
    const double *values = lp_values(x->lp);
    for (int32_t j = 0; j < x->column_count; j++) {
        const double value = x->columns[j].position == OUTSIDE ? 0 : values[x->columns[j].position];
        x->values[j] = !(value > x->lower[j]) ? x->lower[j]
                       : value < x->upper[j]  ? value
                                              : x->upper[j];
    }
    for (size_t i = x->lasting_count; i < x->rows.count; i++) {
        pooled_row *cut = x->rows.rows[i];
        const bool slack = !cut->coarse && lp_row_place(x->lp, (int32_t)i) == LP_BASIC;
        cut->idle = slack ? cut->idle + 1 : 0;
    }
    x->objective = objective_from_lp(x, lp_objective(x->lp));
    return isfinite(x->objective) ? LP_OPTIMAL : LP_UNFINISHED;
}

boucle_error relaxation_start(relaxation *x, model *m, run *r)
{
    x->model = m;
    x->run = r;
    x->lp = lp_new(r);
    if (!x->lp || !pool_start(&x->pool, m, r)) return BOUCLE_NO_MEMORY;
    row_sink lasting = {.pool = &x->pool};
    boucle_error error = relaxation_add_columns(x);
    if (!error) error = m->lasting_rows(m, &lasting);
    if (!error) error = relaxation_add_rows(x, lasting.offered.rows, lasting.offered.count);
    x->lasting_count = x->rows.count;
    sink_clear(&lasting);
    free(lasting.offered.rows);
    return error;
}

void relaxation_free(relaxation *x)
{
    lp_free(x->lp);
    pool_free(&x->pool);
    free(x->rows.rows);
    free(x->columns);
    free(x->lower);
    free(x->upper);
    free(x->values);
}
