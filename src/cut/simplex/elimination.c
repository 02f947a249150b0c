#include "cut/simplex/elimination.h"

#include <math.h>
#include <string.h>

#define ZERO 1e-12
#define LEAST_PIVOT 1e-8
#define LEAST_SHARE 0.1 /* a pivot's, of the largest entry in its row */

enum { NONE = -1, LINES_TO_SEARCH = 3 };

/* What is left of a row or a column. Those of one length are chained. */
typedef struct rest {
    int32_t *index;
    double *value;  /* rows only */
    double largest; /* likewise, or 0 if it is not known */
    int32_t length; /* NONE once it has had its pivot */
    int32_t listed; /* a column still lists the rows that have had theirs */
    int32_t room, before, after;
} rest;

typedef struct side {
    rest *lines;
    int32_t *first_of_length;
} side;

typedef struct eliminator {
    side rows, columns;
    int32_t longest;
    double *in_pivot_row; /* by column */
    int32_t *updated_in;  /* by column: the last row that had an entry there */
    arena *memory;
    elimination *done;
} eliminator;

static void chain(side *s, int32_t i)
{
    rest *line = &s->lines[i];
    line->before = NONE;
    line->after = s->first_of_length[line->length];
    if (line->after != NONE) s->lines[line->after].before = i;
    s->first_of_length[line->length] = i;
}

static void unchain(side *s, int32_t i)
{
    const rest *line = &s->lines[i];
    if (line->after != NONE) s->lines[line->after].before = line->before;
    *(line->before == NONE ? &s->first_of_length[line->length] : &s->lines[line->before].after) =
        line->after;
}

static bool make_room(arena *memory, rest *line, int32_t room, bool with_values)
{
    int32_t *index = ARENA_ARRAY(memory, int32_t, room);
    double *value = with_values ? ARENA_ARRAY(memory, double, room) : NULL;
    if (memory->failed) return false;
    for (int32_t at = 0; at < (with_values ? line->length : line->listed); at++) {
        index[at] = line->index[at];
        if (with_values) value[at] = line->value[at];
    }
    line->index = index;
    line->value = value;
    line->room = room;
    return true;
}

static bool load(eliminator *e, const lines *columns, int32_t row_count)
{
    arena *memory = e->memory;
    e->longest = row_count > columns->count ? row_count : columns->count;
    rest *rows = e->rows.lines = ARENA_ZEROED(memory, rest, row_count);
    e->columns.lines = ARENA_ZEROED(memory, rest, columns->count);
    e->rows.first_of_length = ARENA_ARRAY(memory, int32_t, 2 * e->longest + 2);
    e->in_pivot_row = ARENA_ZEROED(memory, double, columns->count);
    e->updated_in = ARENA_ARRAY(memory, int32_t, columns->count);
    if (memory->failed) return false;
    e->columns.first_of_length = e->rows.first_of_length + e->longest + 1;
    memset(e->rows.first_of_length, NONE, (2 * (size_t)e->longest + 2) * sizeof(int32_t));
    for (int32_t at = 0; at < columns->size; at++) rows[columns->index[at]].room++;
    for (int32_t i = 0; i < row_count; i++)
        if (!make_room(memory, &rows[i], rows[i].room + 4, true)) return false;
    for (int32_t j = 0; j < columns->count; j++) {
        rest *column = &e->columns.lines[j];
        if (!make_room(memory, column, columns->start[j + 1] - columns->start[j] + 8, false))
            return false;
        FOR_ENTRIES(at, columns, j)
        {
            rest *row = &rows[column->index[column->listed++] = columns->index[at]];
            row->index[row->length] = j;
            row->value[row->length++] = columns->value[at];
        }
        column->length = column->listed;
        chain(&e->columns, j);
    }
    for (int32_t i = 0; i < row_count; i++) chain(&e->rows, i);
    return true;
}

static int32_t place_in(const rest *line, int32_t index)
{
    int32_t at = 0;
    while (line->index[at] != index) at++;
    return at;
}

typedef struct choice {
    int32_t row, column;
    int64_t fill; /* at worst */
} choice;

static void consider(eliminator *e, int32_t i, int32_t j, choice *best)
{
    rest *row = &e->rows.lines[i];
    const int64_t fill = (int64_t)(row->length - 1) * (e->columns.lines[j].length - 1);
    if (row->length == NONE || fill >= best->fill) return;
    const double size = fabs(row->value[place_in(row, j)]);
    const bool alone = e->columns.lines[j].length == 1;
    if (!alone && row->largest == 0)
        for (int32_t at = 0; at < row->length; at++)
            if (fabs(row->value[at]) > row->largest) row->largest = fabs(row->value[at]);
    if (size > LEAST_PIVOT && (alone || size >= LEAST_SHARE * row->largest))
        *best = (choice){i, j, fill};
}

/* Its row is NONE if the rest is singular. */
static choice choose_pivot(eliminator *e)
{
    choice best = {NONE, NONE, INT64_MAX};
    int32_t searched = 0;
    for (int64_t length = 1; length <= e->longest; length++) {
        const int64_t least = (length - 1) * (length - 1);
        for (int by_row = 0; by_row < 2; by_row++) {
            const side *s = by_row ? &e->rows : &e->columns;
            for (int32_t k = s->first_of_length[length]; k != NONE; k = s->lines[k].after) {
                const rest *line = &s->lines[k];
                for (int32_t at = 0; at < (by_row ? line->length : line->listed); at++)
                    consider(e, by_row ? k : line->index[at], by_row ? line->index[at] : k, &best);
                if (best.row != NONE && (best.fill <= least || ++searched >= LINES_TO_SEARCH))
                    return best;
            }
        }
    }
    return best;
}

static double take_entry(rest *row, int32_t at)
{
    const double value = row->value[at];
    row->index[at] = row->index[--row->length];
    row->value[at] = row->value[row->length];
    return value;
}

static bool subtract_row(eliminator *e, int32_t i, const rest *pivot_row, double times)
{
    rest *row = &e->rows.lines[i];
    int32_t missing = pivot_row->length;
    e->done->work += row->length + pivot_row->length;
    for (int32_t at = 0; at < pivot_row->length; at++) e->updated_in[pivot_row->index[at]] = NONE;
    for (int32_t at = row->length - 1; at >= 0; at--) {
        const int32_t j = row->index[at];
        missing -= e->in_pivot_row[j] != 0;
        e->updated_in[j] = i;
        if (fabs(row->value[at] -= times * e->in_pivot_row[j]) > ZERO || e->in_pivot_row[j] == 0)
            continue;
        rest *column = &e->columns.lines[j];
        const int32_t place = place_in(column, i);
        column->index[place] = column->index[--column->listed];
        column->length--;
        take_entry(row, at);
    }
    if (row->length + missing > row->room &&
        !make_room(e->memory, row, 2 * (row->length + missing), true))
        return false;
    for (int32_t at = 0; missing; at++) {
        const int32_t j = pivot_row->index[at];
        if (e->updated_in[j] == i) continue;
        rest *column = &e->columns.lines[j];
        if (column->listed == column->room &&
            !make_room(e->memory, column, 2 * column->room, false))
            return false;
        column->index[column->listed++] = i;
        column->length++;
        row->index[row->length] = j;
        row->value[row->length++] = -times * pivot_row->value[at];
        missing--;
    }
    return true;
}

static bool pivot_on(eliminator *e, choice chosen)
{
    elimination *done = e->done;
    rest *column = &e->columns.lines[chosen.column];
    if (!lines_reserve(done->upper, (size_t)e->rows.lines[chosen.row].length) ||
        !lines_reserve(done->lower, (size_t)column->length))
        return false;
    unchain(&e->rows, chosen.row);
    unchain(&e->columns, chosen.column);
    rest row = e->rows.lines[chosen.row];
    e->rows.lines[chosen.row].length = column->length = NONE;
    done->rows[done->rank] = chosen.row;
    done->columns[done->rank] = chosen.column;
    const double pivot = done->pivots[done->rank++] =
        take_entry(&row, place_in(&row, chosen.column));
    for (int32_t at = 0; at < row.length; at++) {
        const int32_t j = row.index[at];
        lines_add(done->upper, j, e->in_pivot_row[j] = row.value[at]);
        unchain(&e->columns, j);
        e->columns.lines[j].length--;
    }
    for (int32_t at = 0; at < column->listed; at++) {
        const int32_t i = column->index[at];
        rest *other = &e->rows.lines[i];
        if (other->length == NONE) continue;
        unchain(&e->rows, i);
        const double times = take_entry(other, place_in(other, chosen.column)) / pivot;
        lines_add(done->lower, i, times);
        if (row.length && !subtract_row(e, i, &row, times)) return false;
        other->largest = 0;
        chain(&e->rows, i);
    }
    for (int32_t at = 0; at < row.length; at++) {
        e->in_pivot_row[row.index[at]] = 0;
        chain(&e->columns, row.index[at]);
    }
    lines_end_line(done->upper);
    lines_end_line(done->lower);
    return true;
}

bool eliminate(const lines *columns, int32_t row_count, arena *memory, elimination *done)
{
    eliminator e = {.memory = memory, .done = done};
    if (!load(&e, columns, row_count)) return false;
    for (choice next = choose_pivot(&e); next.row != NONE; next = choose_pivot(&e))
        if (!pivot_on(&e, next)) return false;
    return true;
}
