#include "cut/arcs/arc_rows.h"

#include "base/memory.h"

enum { THINNING_PASSES = 3 };

static void seat_members(core *c, const recipe *how)
{
    for (const member *m = how->members; m < how->members + how->member_count; m++)
        c->members[m->city] = *m;
}

static void clear_members(core *c, const recipe *how)
{
    for (const member *m = how->members; m < how->members + how->member_count; m++)
        c->members[m->city] = (member){0};
}

static int32_t column_coefficient(const core *c, const recipe *how, int32_t j)
{
    return recipe_coefficient(how, &c->members[c->arcs[j].ends[0]],
                              &c->members[c->arcs[j].ends[1]]);
}

/* A column between two members is taken at its tail. */
static bool is_taken_at(const core *c, int32_t city, int32_t j)
{
    return c->arcs[j].ends[0] == city || !c->members[c->arcs[j].ends[0]].sets;
}

bool extend_row(model *m, row *extended, int32_t first)
{
    core *c = (core *)m;
    const recipe *how = extended->recipe;
    bool added = true;
    seat_members(c, how);
    for (int32_t i = 0; i < how->member_count; i++) {
        const int32_t city = how->members[i].city;
        for (int32_t j = c->newest[city]; j >= first && added; j = older_column(c, city, j)) {
            const int32_t coefficient = is_taken_at(c, city, j) ? column_coefficient(c, how, j) : 0;
            if (coefficient) added = add_term(&extended->sum, j, coefficient);
        }
    }
    clear_members(c, how);
    run_spend(c->run, (first ? 1 : 10) * (int64_t)how->member_count);
    return added;
}

int64_t waiting_part(model *m, const row *summed, const void *tour)
{
    core *c = (core *)m;
    const int32_t *next = tour;
    int64_t sum = 0;
    seat_members(c, summed->recipe);
    for (int32_t city = 0; city < c->network->city_count; city++)
        if (core_find(c, city, next[city]) == NO_COLUMN)
            sum += recipe_coefficient(summed->recipe, &c->members[city], &c->members[next[city]]);
    clear_members(c, summed->recipe);
    return sum;
}

void free_recipe(void *freed)
{
    free(((recipe *)freed)->cut);
    free(freed);
}

static recipe *recipe_new(size_t member_count)
{
    return alloc_zeroed(1, sizeof(recipe) + member_count * sizeof(member));
}

/* A tour leaves and enters each city once, and so gets each offset once. */
static boucle_error add_by_recipe(core *c, row added, recipe *how, row_sink *rows)
{
    added.recipe = how;
    int32_t largest_offset = 0;
    for (const member *m = how->members; m < how->members + how->member_count; m++) {
        added.lower += m->offsets[0] + m->offsets[1];
        largest_offset = max32(largest_offset, abs(m->offsets[0]) + abs(m->offsets[1]));
    }
    added.upper = how->cut ? NO_UPPER : added.lower;
    added.reach = 2 * largest_offset + (how->cut ? how->scale * how->cut->heaviest : 0);
    const bool whole = extend_row(&c->model, &added, 0);
    return sink_add_if(rows, added, whole);
}

boucle_error add_degree_rows(model *m, row_sink *rows)
{
    core *c = (core *)m;
    const int32_t ends = c->network->symmetric ? 1 : 2;
    boucle_error error = BOUCLE_OK;
    for (int32_t i = 0; i < ends * c->network->city_count && !error; i++) {
        recipe *how = recipe_new(1);
        if (!how) return BOUCLE_NO_MEMORY;
        member *only = &how->members[how->member_count++];
        only->city = i / ends;
        only->offsets[0] = i % ends == 0;
        only->offsets[1] = i % ends == ends - 1;
        error = add_by_recipe(c, (row){.hash = 1 + (uint64_t)i}, how, rows);
        if (!error && run_spend(c->run, 100)) error = BOUCLE_CANCELLED;
    }
    return error;
}

/* The cut as it stands, on the arcs within its sets. NULL without memory. */
static recipe *recipe_of_cut(core *c, cut *said)
{
    size_t count = 0;
    cut_mark(said, c->marks);
    for (int32_t i = 0; i < said->set_count; i++)
        for (int32_t k = 0; k < said->sets[i].count; k++)
            count += __builtin_ctzll(c->marks[said->sets[i].cities[k]]) == i;
    recipe *how = recipe_new(count);
    for (int32_t i = 0; how && i < said->set_count; i++)
        for (int32_t k = 0; k < said->sets[i].count; k++) {
            const int32_t city = said->sets[i].cities[k];
            if (__builtin_ctzll(c->marks[city]) == i)
                how->members[how->member_count++] = (member){c->marks[city], city, {0, 0}};
        }
    cut_unmark(said, c->marks);
    if (!how) return NULL;
    how->cut = said;
    how->scale = 1;
    return how;
}

/* Writes these sets by the arcs that cross them or, if directed, leave them. */
static void write_across(const core *c, recipe *how, uint64_t sets)
{
    const cut_family *family = how->cut->family;
    const bool symmetric = c->network->symmetric;
    how->scale = sets ? family->divisor * (symmetric ? 2 : 1) : 1;
    for (member *m = how->members; m < how->members + how->member_count; m++) {
        const uint64_t entered = symmetric ? UINT64_MAX : family->by_head;
        m->offsets[0] = (int16_t)count_bits(m->sets & sets & (symmetric ? entered : ~entered));
        m->offsets[1] = (int16_t)count_bits(m->sets & sets & entered);
    }
}

static int64_t count_terms(core *c, const recipe *how)
{
    int64_t count = 0;
    seat_members(c, how);
    for (const member *m = how->members; m < how->members + how->member_count; m++)
        for (int32_t j = c->newest[m->city]; j != NO_COLUMN; j = older_column(c, m->city, j))
            count += is_taken_at(c, m->city, j) && column_coefficient(c, how, j);
    clear_members(c, how);
    run_spend(c->run, 10 * (int64_t)how->member_count);
    return count;
}

static uint64_t sets_with_fewer_arcs_across(core *c, const cut *said)
{
    uint64_t sets = 0;
    cut_mark(said, c->marks);
    for (int32_t i = 0; i < said->set_count; i++) {
        int64_t inner_ends = 0, crossing = 0;
        for (int32_t k = 0; k < said->sets[i].count; k++) {
            const int32_t city = said->sets[i].cities[k];
            for (int32_t j = c->newest[city]; j != NO_COLUMN; j = older_column(c, city, j)) {
                const bool inner =
                    (c->marks[c->arcs[j].ends[0]] & c->marks[c->arcs[j].ends[1]]) >> i & 1;
                inner_ends += inner;
                crossing += !inner;
            }
        }
        sets |= (uint64_t)(inner_ends > (c->network->symmetric ? 2 : 1) * crossing) << i;
    }
    cut_unmark(said, c->marks);
    return sets;
}

/* A plain sum of sets is chosen for set by set. A rounded one loses terms only as a whole. */
static void choose_offsets(core *c, recipe *how)
{
    const int32_t divisor = how->cut->family->divisor;
    if (divisor == 1) write_across(c, how, sets_with_fewer_arcs_across(c, how->cut));
    if (divisor <= 1) return;
    const int64_t within = count_terms(c, how);
    write_across(c, how, UINT64_MAX);
    if (within <= count_terms(c, how)) write_across(c, how, 0);
}

/* The coefficient that most columns at one end of a city have, or 0 if none beats that. */
static int32_t commonest_coefficient(const core *c, const recipe *how, int32_t city, int end)
{
    enum { MOST_KINDS = 16 };
    int32_t coefficients[MOST_KINDS] = {0}, counts[MOST_KINDS] = {0}, kinds = 1, best = 0;
    for (int32_t j = c->newest[city]; j != NO_COLUMN; j = older_column(c, city, j)) {
        if (!c->network->symmetric && c->arcs[j].ends[end] != city) continue;
        const int32_t coefficient = column_coefficient(c, how, j);
        int32_t kind = 0;
        while (kind < kinds && coefficients[kind] != coefficient) kind++;
        if (kind == MOST_KINDS) continue;
        kinds += kind == kinds;
        coefficients[kind] = coefficient;
        counts[kind]++;
    }
    for (int32_t kind = 1; kind < kinds; kind++) best = counts[kind] > counts[best] ? kind : best;
    return coefficients[best];
}

/* Takes each degree equation off the row as often as that leaves the fewest terms. */
static void thin_out(core *c, recipe *how)
{
    const bool symmetric = c->network->symmetric;
    seat_members(c, how);
    bool changed = true;
    for (int pass = 0; changed && pass < THINNING_PASSES; pass++) {
        changed = false;
        for (int end = 0; end < (symmetric ? 1 : 2); end++)
            for (member *m = how->members; m < how->members + how->member_count; m++) {
                const int32_t common = commonest_coefficient(c, how, m->city, end);
                m->offsets[end] = (int16_t)(m->offsets[end] - common);
                if (symmetric) m->offsets[1] = m->offsets[0];
                c->members[m->city] = *m;
                changed |= common != 0;
            }
        run_spend(c->run, 20 * (int64_t)how->member_count);
    }
    clear_members(c, how);
}

boucle_error add_cut_row(core *c, cut *added, row_sink *rows)
{
    recipe *how = added ? recipe_of_cut(c, added) : NULL;
    if (!how) {
        free(added);
        return BOUCLE_NO_MEMORY;
    }
    choose_offsets(c, how);
    thin_out(c, how);
    const row inequality = {.lower = -how->scale * added->most,
                            .step = added->kind == CUT_SUBTOUR ? how->scale : 0,
                            .kind = added->kind,
                            .hash = added->hash};
    return add_by_recipe(c, inequality, how, rows);
}
