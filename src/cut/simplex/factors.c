#include "cut/simplex/factors.h"

#include "cut/simplex/elimination.h"

#include <math.h>
#include <string.h>

#define ZERO 1e-13

static bool transpose(const lines *from, lines *to)
{
    if (!lines_restart(to, from->count) || !lines_reserve(to, (size_t)from->size)) return false;
    to->count = from->count;
    to->size = from->size;
    memset(to->start, 0, ((size_t)to->count + 2) * sizeof *to->start);
    for (int32_t at = 0; at < from->size; at++) to->start[from->index[at] + 2]++;
    for (int32_t k = 0; k < to->count; k++) to->start[k + 2] += to->start[k + 1];
    for (int32_t k = 0; k < from->count; k++) FOR_ENTRIES(at, from, k)
        {
            const int32_t place = to->start[from->index[at] + 1]++;
            to->index[place] = k;
            to->value[place] = from->value[at];
        }
    return true;
}

/* Gives each entry its slot, and drops those that have none. */
static void renumber(lines *l, const int32_t *slot_of)
{
    l->size = 0;
    for (int32_t k = 0, at = 0; k < l->count; l->start[++k] = l->size)
        for (; at < l->start[k + 1]; at++)
            if (slot_of[l->index[at]] >= 0) lines_add(l, slot_of[l->index[at]], l->value[at]);
}

bool factorise(factors *f, const lines *columns, arena *scratch, int64_t *work)
{
    const int32_t m = f->slot_count = f->row_count;
    elimination done = {.rows = ARENA_ARRAY(scratch, int32_t, m),
                        .columns = f->column_in,
                        .pivots = f->inverse,
                        .lower = &f->lower,
                        .upper = &f->upper_rows};
    int32_t *slot_of_column = ARENA_ARRAY(scratch, int32_t, columns->count);
    if (scratch->failed || !lines_restart(done.lower, m) || !lines_restart(done.upper, m) ||
        !lines_restart(&f->spikes, MOST_UPDATES) || !lines_restart(&f->repairs, MOST_UPDATES) ||
        !eliminate(columns, m, scratch, &done))
        return false;
    memset(f->slot_of_row, -1, (size_t)m * sizeof *f->slot_of_row);
    memset(slot_of_column, -1, (size_t)columns->count * sizeof *slot_of_column);
    for (int32_t k = 0; k < done.rank; k++) {
        f->slot_of_row[done.rows[k]] = slot_of_column[done.columns[k]] = k;
        f->inverse[k] = 1 / done.pivots[k];
    }
    for (int32_t i = 0; i < m; i++) {
        if (f->slot_of_row[i] >= 0) continue;
        f->column_in[done.rank] = -1 - i;
        f->inverse[f->slot_of_row[i] = done.rank++] = -1;
        lines_end_line(done.lower);
        lines_end_line(done.upper);
    }
    renumber(done.lower, f->slot_of_row);
    renumber(done.upper, slot_of_column);
    *work = done.work / 2 + 3 * factors_size(f) + 20 * (int64_t)m;
    return transpose(&f->lower, &f->lower_rows) && transpose(&f->upper_rows, &f->upper);
}

void factors_free(factors *f)
{
    lines *const all[] = {&f->lower,      &f->lower_rows, &f->upper,
                          &f->upper_rows, &f->spikes,     &f->repairs};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) lines_free(all[i]);
}

static inline bool counts(pair x)
{
    return fabs(x[0]) + fabs(x[1]) > ZERO;
}

static inline void subtract_pairs(pair *x, const lines *l, int32_t line, pair times)
{
    const int32_t *index = l->index;
    const double *value = l->value;
    FOR_ENTRIES(at, l, line) x[index[at]] -= value[at] * times;
}

static inline void subtract(double *y, const lines *l, int32_t line, double times)
{
    const int32_t *index = l->index;
    const double *value = l->value;
    FOR_ENTRIES(at, l, line) y[index[at]] -= value[at] * times;
}

/* Two sums each, so that one addition need not wait for the other. */
#define DOT(sum, x, l, line)                                                            \
    do {                                                                                \
        __typeof__(sum) other = {0};                                                    \
        int32_t at = (l)->start[line];                                                  \
        for (; at + 1 < (l)->start[(line) + 1]; at += 2) {                              \
            (sum) -= (l)->value[at] * (x)[(l)->index[at]];                              \
            other -= (l)->value[at + 1] * (x)[(l)->index[at + 1]];                      \
        }                                                                               \
        if (at < (l)->start[(line) + 1]) other -= (l)->value[at] * (x)[(l)->index[at]]; \
        (sum) += other;                                                                 \
    } while (0)

void solve_columns(factors *f, pair *x, bool entering)
{
    const int32_t m = f->row_count;
    for (int32_t k = 0; k < m; k++)
        if (f->lower.start[k] < f->lower.start[k + 1] && counts(x[k]))
            subtract_pairs(x, &f->lower, k, x[k]);
    for (int32_t u = 0; u < f->repairs.count; u++) {
        pair sum = x[f->replaced[u]];
        x[f->replaced[u]] = (pair){0};
        DOT(sum, x, &f->repairs, u);
        x[m + u] = sum;
    }
    if (entering) {
        lines *spikes = &f->spikes;
        int32_t size = spikes->start[spikes->count];
        for (int32_t k = 0; k < f->slot_count; k++) {
            spikes->index[size] = k;
            spikes->value[size] = x[k][0];
            size += fabs(x[k][0]) > ZERO;
        }
        spikes->size = size;
    }
    for (int32_t k = f->slot_count - 1; k >= 0; k--) {
        const pair share = x[k] * f->inverse[k];
        x[k] = share;
        if (counts(share))
            subtract_pairs(x, k < m ? &f->upper : &f->spikes, k < m ? k : k - m, share);
    }
}

void solve_rows(factors *f, double *y, int32_t leaving)
{
    const int32_t m = f->row_count;
    for (int32_t k = leaving < 0 ? 0 : leaving; k < m; k++) {
        const double share = y[k] *= f->inverse[k];
        if (fabs(share) > ZERO) subtract(y, &f->upper_rows, k, share);
    }
    for (int32_t k = leaving < m ? m : leaving; k < f->slot_count; k++) {
        double sum = y[k];
        if (f->inverse[k] != 0) DOT(sum, y, &f->spikes, k - m);
        y[k] = sum * f->inverse[k];
    }
    if (leaving >= 0) {
        lines *repairs = &f->repairs;
        const double pivot = 1 / f->inverse[leaving];
        int32_t size = repairs->start[repairs->count];
        for (int32_t k = leaving + 1; k < f->slot_count; k++) {
            repairs->index[size] = k;
            repairs->value[size] = -y[k] * pivot;
            size += fabs(y[k]) > ZERO;
        }
        repairs->size = size;
    }
    for (int32_t u = f->repairs.count - 1; u >= 0; u--) {
        const double share = y[f->replaced[u]] = y[m + u];
        if (fabs(share) > ZERO) subtract(y, &f->repairs, u, share);
    }
    for (int32_t k = m - 1; k > 0; k--)
        if (f->lower_rows.start[k] < f->lower_rows.start[k + 1] && fabs(y[k]) > ZERO)
            subtract(y, &f->lower_rows, k, y[k]);
}

bool reserve_update(factors *f)
{
    return lines_reserve(&f->spikes, (size_t)f->slot_count) &&
           lines_reserve(&f->repairs, (size_t)f->slot_count);
}

void update_factors(factors *f, int32_t leaving, double share)
{
    f->replaced[f->spikes.count] = leaving;
    f->replaced_inverse[f->spikes.count] = f->inverse[leaving];
    f->inverse[f->slot_count++] = f->inverse[leaving] / share;
    f->inverse[leaving] = 0;
    lines_end_line(&f->spikes);
    lines_end_line(&f->repairs);
}

void rewind_factors(factors *f, int32_t slot_count)
{
    for (; f->slot_count > slot_count; f->slot_count--) {
        const int32_t u = f->repairs.count = --f->spikes.count;
        f->inverse[f->replaced[u]] = f->replaced_inverse[u];
        f->spikes.size = f->spikes.start[u];
        f->repairs.size = f->repairs.start[u];
    }
}
