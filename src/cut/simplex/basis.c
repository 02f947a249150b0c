#include "cut/simplex/basis.h"

#include <math.h>
#include <string.h>

/* A column goes to its other bound for a reduced cost that is wrong by more. */
#define WORTH_A_FLIP 1e-5

#define FOR_COLUMN(at, p, j) \
    for (int32_t at = (p)->start[j], at##_end = (at) + (p)->length[j]; (at) < at##_end; (at)++)

static bool allocate(simplex *s, size_t entries)
{
    const size_t m = (size_t)s->problem.row_count, all = (size_t)s->variable_count;
    const size_t slots = m + MOST_UPDATES;
    arena *memory = &s->memory;
    s->factors.slot_of_row = ARENA_ARRAY(memory, int32_t, m);
    s->factors.column_in = ARENA_ARRAY(memory, int32_t, m);
    s->factors.inverse = ARENA_ARRAY(memory, double, slots);
    s->row_start = ARENA_ZEROED(memory, int32_t, m + 1);
    s->values = ARENA_ARRAY(memory, double, all);
    s->multipliers = ARENA_ARRAY(memory, double, m);
    s->row = ARENA_ARRAY(memory, double, slots);
    s->rates = ARENA_ZEROED(memory, double, all);
    s->column = ARENA_ARRAY(memory, pair, slots);
    s->candidates = ARENA_ARRAY(memory, candidate, all + 1);
    s->touched = ARENA_ARRAY(memory, int32_t, all + 1);
    position *now = &s->now;
    now->bytes = slots * sizeof(basic) + (3 * all + entries) * sizeof(double) +
                 (entries + m) * sizeof(int32_t) + all;
    now->basics = arena_alloc(memory, now->bytes, 1);
    if (memory->failed) return false;
    now->cost = (double *)(now->basics + slots);
    now->reduced = now->cost + all;
    now->way = now->reduced + all;
    now->row_value = now->way + all;
    now->row_index = (int32_t *)(now->row_value + entries);
    now->row_split = now->row_index + entries;
    now->places = (uint8_t *)(now->row_split + m);
    return true;
}

static void list_by_row(simplex *s)
{
    const simplex_problem *p = &s->problem;
    position *now = &s->now;
    for (int32_t j = 0; j < p->column_count; j++)
        if (p->lower[j] < p->upper[j]) FOR_COLUMN(at, p, j) s->row_start[p->index[at] + 1]++;
    int32_t *back = s->touched;
    for (int32_t i = 0; i < p->row_count; i++) {
        now->row_split[i] = s->row_start[i];
        back[i] = s->row_start[i + 1] += s->row_start[i];
    }
    for (int32_t j = 0; j < p->column_count; j++) {
        if (p->lower[j] == p->upper[j]) continue;
        FOR_COLUMN(at, p, j)
        {
            const int32_t i = p->index[at];
            const int32_t to = now->places[j] == LP_BASIC ? --back[i] : now->row_split[i]++;
            now->row_index[to] = j;
            now->row_value[to] = p->value[at];
        }
    }
}

static double way_at(const simplex_problem *p, int32_t variable, lp_place place)
{
    if (place == LP_BASIC || p->lower[variable] == p->upper[variable]) return 0;
    return place == LP_AT_LOWER ? 1 : -1;
}

bool load_problem(simplex *s, const simplex_problem *p)
{
    s->problem = *p;
    s->variable_count = p->column_count + p->row_count;
    s->factors.row_count = p->row_count;
    s->factors.slot_count = 0;
    size_t entries = 0;
    for (int32_t j = 0; j < p->column_count; j++) entries += (size_t)p->length[j];
    arena_free(&s->memory);
    if (!allocate(s, entries)) return false;
    for (int32_t v = 0; v < s->variable_count; v++) {
        lp_place place = p->places[v];
        if (place != LP_BASIC && p->upper[v] >= LP_FAR) place = LP_AT_LOWER;
        if (place != LP_BASIC && p->lower[v] <= -LP_FAR) place = LP_AT_UPPER;
        s->now.places[v] = (uint8_t)place;
        s->now.way[v] = way_at(p, v, place);
        s->now.cost[v] = v < p->column_count ? p->cost[v] + p->nudge[v] : 0;
    }
    list_by_row(s);
    run_spend(s->run, 500 + (int64_t)entries + 2 * (int64_t)s->variable_count);
    return true;
}

/* Moves a column's entries to the other part of their rows. */
static void move_across(simplex *s, int32_t j, bool entering)
{
    position *now = &s->now;
    FOR_COLUMN(at, &s->problem, j)
    {
        const int32_t i = s->problem.index[at];
        int32_t from = entering ? s->row_start[i] : now->row_split[i];
        while (now->row_index[from] != j) from++;
        const int32_t to = entering ? --now->row_split[i] : now->row_split[i]++;
        now->row_index[from] = now->row_index[to];
        now->row_value[from] = now->row_value[to];
        now->row_index[to] = j;
        now->row_value[to] = s->problem.value[at];
    }
}

void set_place(simplex *s, int32_t v, lp_place place)
{
    const simplex_problem *p = &s->problem;
    const bool crosses = (place == LP_BASIC) != (s->now.places[v] == LP_BASIC);
    if (crosses && v < p->column_count && p->lower[v] < p->upper[v])
        move_across(s, v, place == LP_BASIC);
    s->now.places[v] = (uint8_t)place;
    s->now.way[v] = way_at(p, v, place);
}

void add_column(simplex *s, int32_t v, double times, int which)
{
    const simplex_problem *p = &s->problem;
    const int32_t *slot_of_row = s->factors.slot_of_row;
    if (v >= p->column_count)
        s->column[slot_of_row[v - p->column_count]][which] -= times;
    else
        FOR_COLUMN(at, p, v) s->column[slot_of_row[p->index[at]]][which] += times * p->value[at];
}

void find_multipliers(simplex *s, const double *costs, int32_t cost_count)
{
    for (int32_t k = 0; k < s->factors.slot_count; k++) {
        const int32_t v = s->now.basics[k].variable;
        s->row[k] = v >= 0 && v < cost_count ? costs[v] : 0;
    }
    solve_rows(&s->factors, s->row, -1);
    for (int32_t i = 0; i < s->problem.row_count; i++)
        s->multipliers[i] = s->row[s->factors.slot_of_row[i]];
}

double reduced_cost(const simplex *s, int32_t v, double cost)
{
    const simplex_problem *p = &s->problem;
    if (v >= p->column_count) return cost + s->multipliers[v - p->column_count];
    FOR_COLUMN(at, p, v) cost -= s->multipliers[p->index[at]] * p->value[at];
    return cost;
}

static bool list_basic_columns(simplex *s, int32_t *variables)
{
    const simplex_problem *p = &s->problem;
    lines *columns = &s->basic_columns;
    if (!lines_restart(columns, s->variable_count)) return false;
    for (int32_t v = 0; v < s->variable_count; v++) {
        if (s->now.places[v] != LP_BASIC) continue;
        if (!lines_reserve(columns, v < p->column_count ? (size_t)p->length[v] : 1)) return false;
        if (v >= p->column_count)
            lines_add(columns, v - p->column_count, -1);
        else
            FOR_COLUMN(at, p, v) lines_add(columns, p->index[at], p->value[at]);
        variables[columns->count] = v;
        lines_end_line(columns);
    }
    return true;
}

static bool factorise_basis(simplex *s)
{
    const simplex_problem *p = &s->problem;
    basic *basics = s->now.basics;
    for (int32_t k = 0; k < s->factors.slot_count; k++)
        if (basics[k].variable >= 0) p->weights[basics[k].variable] = basics[k].weight;
    int32_t *variables = s->touched;
    int64_t work;
    const arena before = s->memory;
    if (!list_basic_columns(s, variables) ||
        !factorise(&s->factors, &s->basic_columns, &s->memory, &work))
        return false;
    arena_rewind(&s->memory, before);
    run_spend(s->run, work);
    for (int32_t k = 0; k < p->row_count; k++) {
        const int32_t in = s->factors.column_in[k];
        const int32_t v = in < 0 ? p->column_count - 1 - in : variables[in];
        basics[k] = (basic){0, p->lower[v], p->upper[v], p->weights[v], v};
        if (in >= 0) variables[in] = -1;
    }
    for (int32_t i = 0; i < s->basic_columns.count; i++) {
        const int32_t v = variables[i];
        if (v >= 0) set_place(s, v, p->lower[v] > -LP_FAR ? LP_AT_LOWER : LP_AT_UPPER);
    }
    for (int32_t k = 0; k < p->row_count; k++) set_place(s, basics[k].variable, LP_BASIC);
    return true;
}

bool refresh(simplex *s)
{
    const simplex_problem *p = &s->problem;
    position *now = &s->now;
    if (!factorise_basis(s)) return false;
    find_multipliers(s, now->cost, s->variable_count);
    memset(s->column, 0, (size_t)p->row_count * sizeof *s->column);
    s->objective = 0;
    for (int32_t v = 0; v < s->variable_count; v++) {
        now->reduced[v] = now->way[v] != 0 ? reduced_cost(s, v, now->cost[v]) : 0;
        if (now->places[v] == LP_BASIC) continue;
        const double wrong_by = -now->reduced[v] * now->way[v];
        if (wrong_by > WORTH_A_FLIP && p->upper[v] - p->lower[v] < LP_FAR / 2) {
            set_place(s, v, now->way[v] > 0 ? LP_AT_UPPER : LP_AT_LOWER);
        } else if (wrong_by > DUAL_TOLERANCE) {
            now->cost[v] -= now->reduced[v];
            now->reduced[v] = 0;
        }
        const double value = now->places[v] == LP_AT_UPPER ? p->upper[v] : p->lower[v];
        if (value != 0) add_column(s, v, -value, 0);
        s->objective += value * now->cost[v];
    }
    solve_columns(&s->factors, s->column, false);
    for (int32_t k = 0; k < p->row_count; k++) {
        now->basics[k].value = s->column[k][0];
        s->objective += s->column[k][0] * now->cost[now->basics[k].variable];
    }
    return true;
}
