#include "cut/arcs/arc_rows.h"

#include "base/memory.h"

static int32_t set_coefficient(const core *c, const recipe *how, uint64_t tail, uint64_t head)
{
    if (how->cut->by_parity)
        return how->inner_sets ? -(parity_count(tail, head) / 2) : parity_coefficient(tail, head);
    const uint64_t crossed = c->network->symmetric ? tail ^ head : tail & ~head;
    return count_bits(crossed & ~how->inner_sets) -
           how->inner_weight * count_bits(tail & head & how->inner_sets);
}

/* A column with both ends in the cut is taken at its tail. */
static bool add_set_terms(core *c, const recipe *how, int32_t city, int32_t first, term_list *sum)
{
    for (int32_t j = c->newest[city]; j >= first; j = older_column(c, city, j)) {
        const int32_t *ends = c->arcs[j].ends;
        if (ends[0] != city && c->marks[ends[0]]) continue;
        const int32_t coefficient = set_coefficient(c, how, c->marks[ends[0]], c->marks[ends[1]]);
        if (coefficient && !add_term(sum, j, coefficient)) return false;
    }
    return true;
}

/* A city in several sets is taken with the first of them. */
static bool extend_by_sets(core *c, const recipe *how, int32_t first, term_list *sum)
{
    const cut *whole = how->cut;
    cut_mark(whole, c->marks);
    bool added = true;
    for (int32_t i = 0; i < whole->set_count; i++) {
        const uint64_t earlier = (UINT64_C(1) << i) - 1;
        for (int32_t k = 0; k < whole->sets[i].count && added; k++)
            if (!(c->marks[whole->sets[i].cities[k]] & earlier))
                added = add_set_terms(c, how, whole->sets[i].cities[k], first, sum);
        run_spend(c->run, (first ? 1 : 8) * (int64_t)whole->sets[i].count);
    }
    cut_unmark(whole, c->marks);
    return added;
}

static bool extend_by_arcs(const core *c, const cut *whole, int32_t first, term_list *sum)
{
    for (int32_t i = 0; i < whole->arc_count; i++) {
        const cut_arc listed = whole->arcs[i];
        for (int32_t j = c->newest[listed.from]; j >= first; j = older_column(c, listed.from, j))
            if (c->arcs[j].ends[1] == listed.to && !add_term(sum, j, listed.coefficient))
                return false;
    }
    return true;
}

bool extend_row(model *m, row *extended, int32_t first)
{
    core *c = (core *)m;
    const recipe *how = extended->recipe;
    if (how->cut)
        return how->cut->arc_count ? extend_by_arcs(c, how->cut, first, &extended->sum)
                                   : extend_by_sets(c, how, first, &extended->sum);
    for (int32_t j = c->newest[how->city]; j >= first; j = older_column(c, how->city, j))
        if ((c->network->symmetric || c->arcs[j].ends[how->end] == how->city) &&
            !add_term(&extended->sum, j, 1))
            return false;
    return true;
}

void free_recipe(void *freed)
{
    free(((recipe *)freed)->cut);
    free(freed);
}

static boucle_error add_by_recipe(core *c, row added, recipe how, row_sink *rows)
{
    added.recipe = alloc_array(1, sizeof how);
    if (!added.recipe) {
        free(how.cut);
        return BOUCLE_NO_MEMORY;
    }
    *(recipe *)added.recipe = how;
    const bool whole = extend_row(&c->model, &added, 0);
    return sink_add_if(rows, added, whole);
}

boucle_error add_degree_rows(model *m, row_sink *rows)
{
    core *c = (core *)m;
    const int32_t ends = c->network->symmetric ? 1 : 2, degree = 2 / ends;
    boucle_error error = BOUCLE_OK;
    for (int32_t i = 0; i < ends * c->network->city_count && !error; i++) {
        const row equation = {.lower = degree, .upper = degree, .hash = 1 + (uint64_t)i};
        error = add_by_recipe(c, equation, (recipe){.city = i / ends, .end = i % ends}, rows);
        if (!error && run_spend(c->run, 100)) error = BOUCLE_CANCELLED;
    }
    return error;
}

static bool has_fewer_inner_terms(const core *c, city_set set, uint64_t bit)
{
    int64_t inner_ends = 0, crossing = 0;
    for (int32_t k = 0; k < set.count; k++)
        for (int32_t j = c->newest[set.cities[k]]; j != NO_COLUMN;
             j = older_column(c, set.cities[k], j)) {
            const bool inner = c->marks[c->arcs[j].ends[0]] & c->marks[c->arcs[j].ends[1]] & bit;
            inner_ends += inner;
            crossing += !inner;
        }
    return inner_ends <= (c->network->symmetric ? 2 : 1) * crossing;
}

static boucle_error add_parity_row(core *c, cut *added, row_sink *rows)
{
    int64_t inner_less_crossing = 0;
    cut_mark(added, c->marks);
    for (int32_t j = 0; j < c->model.column_count; j++) {
        const uint64_t tail = c->marks[c->arcs[j].ends[0]], head = c->marks[c->arcs[j].ends[1]];
        if (tail | head)
            inner_less_crossing +=
                (parity_count(tail, head) > 1) - (parity_coefficient(tail, head) > 0);
    }
    cut_unmark(added, c->marks);
    run_spend(c->run, c->model.column_count);
    row inequality = {.lower = added->least, .upper = NO_UPPER, .hash = added->hash};
    if (inner_less_crossing > 0)
        return add_by_recipe(c, inequality, (recipe){.cut = added, .inner_weight = 4}, rows);
    for (int32_t i = 0; i < added->set_count; i++) inequality.lower -= 2 * added->sets[i].count;
    inequality.lower /= 4;
    return add_by_recipe(c, inequality,
                         (recipe){.cut = added, .inner_sets = UINT64_MAX, .inner_weight = 1}, rows);
}

/* A tour crosses a set 2 * (cities - inner arcs) times, and half of those leave it. */
boucle_error add_cut_row(core *c, cut *added, row_sink *rows)
{
    if (!added) return BOUCLE_NO_MEMORY;
    if (added->by_parity) return add_parity_row(c, added, rows);
    recipe how = {.cut = added, .inner_weight = 2};
    row inequality = {.lower = added->least, .upper = NO_UPPER, .hash = added->hash};
    cut_mark(added, c->marks);
    for (int32_t i = 0; i < added->set_count; i++) {
        if (!has_fewer_inner_terms(c, added->sets[i], UINT64_C(1) << i)) continue;
        how.inner_sets |= UINT64_C(1) << i;
        inequality.lower -= 2 * added->sets[i].count;
    }
    cut_unmark(added, c->marks);
    if (added->set_count &&
        (!c->network->symmetric || count_bits(how.inner_sets) == added->set_count)) {
        how.inner_weight = 1;
        inequality.lower = (inequality.lower + (inequality.lower & 1)) / 2;
    }
    if (added->set_count == 1 && added->least == 2) inequality.step = how.inner_weight;
    return add_by_recipe(c, inequality, how, rows);
}
