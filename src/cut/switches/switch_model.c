#include "cut/switches/switch_model.h"

#include "base/memory.h"
#include "cut/policy.h"
#include "cut/switches/partitions.h"
#include "cut/switches/switch_proof.h"
#include "search/dual_ascent.h"
#include "search/pair_rule.h"
#include "search/switch_annealing.h"
#include "search/switch_tours.h"

#include <math.h>
#include <string.h>

typedef struct switch_model {
    model model;
    switch_layout layout;
    run *run;
    arena memory;
    switch_tours tours;
    uint8_t *settings;                 /* scratch */
    int32_t *loop_of;                  /* scratch */
    int32_t genus_column, even_column; /* or 0 */
    int64_t tour_work;                 /* spent on looking for tours */
} switch_model;

static void report_tour(switch_model *m)
{
    run_offer(m->run, m->tours.tour, m->tours.length);
}

/* A flip of size k changes the number of loops by k - 1, less an even number. So the flips of a
 * tour have sizes with sum(k - 1) = loops - 1 + 2 * genus. Taken modulo 2, that speaks of the even
 * switches alone, and so binds where they are few. */
static boucle_error add_parity_row(const switch_model *m, bool modulo_two, row_sink *rows)
{
    const switches *s = m->layout.s;
    const int32_t mask = modulo_two ? 1 : INT32_MAX;
    const int32_t joins = (m->layout.graph.loop_count - 1) & mask;
    row parity = {.lower = joins, .upper = joins};
    bool whole = add_term(&parity.sum, modulo_two ? m->even_column : m->genus_column, -2);
    for (int32_t e = 0; e < s->count && whole; e++) {
        const int32_t coefficient = (switch_size(s, e) - 1) & mask;
        if (coefficient) whole = add_flip(&m->layout, e, coefficient, &parity.sum);
    }
    return sink_add_if(rows, parity, whole);
}

static int32_t count_even(const switches *s)
{
    int32_t count = 0;
    for (int32_t e = 0; e < s->count; e++) count += switch_size(s, e) % 2 == 0;
    return count;
}

/* What a checker knows of that: to join an even number of loops, a tour flips an even switch. */
static boucle_error add_even_row(const switch_layout *layout, row_sink *rows)
{
    if (layout->graph.loop_count % 2 || count_even(layout->s) > LONGEST_PARITY_ROW)
        return BOUCLE_OK;
    row even = {.lower = 1, .upper = NO_UPPER};
    bool whole = true;
    for (int32_t e = 0; e < layout->s->count && whole; e++)
        if (switch_size(layout->s, e) % 2 == 0) whole = add_flip(layout, e, 1, &even.sum);
    return sink_add_if(rows, even, whole);
}

static boucle_error lasting_rows(model *self, row_sink *rows)
{
    switch_model *m = (switch_model *)self;
    if (m->layout.names) return add_even_row(&m->layout, rows);
    boucle_error error = m->genus_column ? add_parity_row(m, false, rows) : BOUCLE_OK;
    if (!error && m->even_column) error = add_parity_row(m, true, rows);
    return error;
}

static boucle_error separate_switches(model *self, const lp_point *point, row_sink *cuts)
{
    switch_model *m = (switch_model *)self;
    sum_flips(&m->layout, point->values);
    boucle_error error = m->layout.has_steps ? separate_connections(&m->layout, point, m->run, cuts)
                                             : separate_partitions(&m->layout, m->run, cuts);
    for (int32_t e = 0; e < m->layout.s->count && !error; e++)
        if (m->layout.flips[e] > 1 + 1e-3) error = add_flip_row(&m->layout, e, cuts);
    return error ? error : separate_clauses(&m->layout, point, m->run, cuts);
}

/* A flip that is one column needs no row, except to be named in a frontier. */
static bool branches_on_columns(const switch_model *m)
{
    return !m->layout.has_steps && !m->run->frontier;
}

static boucle_error propose_flips(model *self, const lp_point *point, row_sink *branches)
{
    switch_model *m = (switch_model *)self;
    sum_flips(&m->layout, point->values);
    boucle_error error = BOUCLE_OK;
    /* The columns tell, since the run of a replica has no frontier. */
    for (int32_t e = 0; !self->columns[0].worth_a_branch && e < m->layout.s->count && !error; e++)
        if (fabs(m->layout.flips[e] - 0.5) < 0.5 - 1e-6)
            error = add_flip_row(&m->layout, e, branches);
    return error;
}

static boucle_error deciding_rows(model *self, row_sink *rows)
{
    const switch_model *m = (switch_model *)self;
    boucle_error error = BOUCLE_OK;
    for (int32_t e = 0; e < m->layout.s->count && !error; e++)
        error = run_spend(m->run, 50) ? BOUCLE_CANCELLED : add_flip_row(&m->layout, e, rows);
    return error;
}

static boucle_error accept(model *self, const double *values)
{
    switch_model *m = (switch_model *)self;
    const switches *s = m->layout.s;
    sum_flips(&m->layout, values);
    int64_t length = s->base;
    for (int32_t e = 0; e < s->count; e++) {
        m->settings[e] = m->layout.flips[e] > 0.5 ? FLIP : KEEP;
        length += m->settings[e] == FLIP ? s->cost[e] : 0;
    }
    if (length < m->tours.length && switches_loops(s, m->settings, &m->memory, m->loop_of) == 1) {
        memcpy(m->tours.tour, m->settings, (size_t)s->count);
        m->tours.length = length;
        report_tour(m);
    }
    return m->memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

static boucle_error anneal_if_due(switch_model *m)
{
    const int64_t before = m->run->budget.work,
                  helping = (int64_t)ANNEALING_HELPING * m->layout.s->exit_count;
    if (before / 100 * ANNEALING_PERCENT - m->tour_work < helping) return BOUCLE_OK;
    const boucle_error error = anneal_switch_tour(&m->tours, helping);
    report_tour(m);
    m->tour_work += m->run->budget.work - before;
    return error;
}

static boucle_error round_switches(model *self, const lp_point *point)
{
    switch_model *m = (switch_model *)self;
    const switches *s = m->layout.s;
    const int64_t before = m->run->budget.work,
                  allowed = before / 100 * SWITCH_TOUR_PERCENT - m->tour_work;
    boucle_error error =
        accept(self, point->values); /* the flips may be whole where steps are not */
    if (!error && !m->layout.has_steps && allowed < 0) error = anneal_if_due(m);
    if (error || allowed < 0) return error;
    const incumbent *best = &m->run->best;
    if (m->run->team && best->length < m->tours.length && best_tour(best)) { /* another worker's */
        memcpy(m->tours.tour, best_tour(best), (size_t)s->count);
        m->tours.length = best->length;
    }
    for (int32_t e = 0; e < s->count; e++)
        m->tours.reluctance[e] = (int64_t)(fmax(1 - m->layout.flips[e], 0) * (double)s->cost[e]);
    error = build_switch_tour(&m->tours, allowed / 2);
    if (!error) error = improve_switch_tour(&m->tours, allowed / 2);
    report_tour(m);
    m->tour_work += m->run->budget.work - before;
    return error;
}

static bool locate(model *self, const void *tour, int32_t *values)
{
    const switch_model *m = (switch_model *)self;
    const uint8_t *settings = tour;
    const int32_t joins = m->layout.graph.loop_count - 1;
    int32_t sum = 0, even_count = 0;
    for (int32_t e = 0; e < m->layout.s->count; e++) {
        const int32_t change = settings[e] == FLIP ? switch_size(m->layout.s, e) - 1 : 0;
        sum += change;
        even_count += change % 2;
    }
    if (m->genus_column) values[m->genus_column] = (sum - joins) / 2;
    if (m->even_column) values[m->even_column] = even_count / 2;
    return locate_flips(&m->layout, settings, values);
}

static subject subject_of_flip(const model *self, const row *summed, int32_t j, int32_t room[2])
{
    (void)self, (void)j;
    if (summed) room[0] = switch_of_flip_row(summed);
    return (subject){ON_FLIP, summed != NULL, room};
}

static boucle_error find_flip(model *self, subject s, row_sink *rows, int32_t *j)
{
    *j = 0;
    return add_flip_row(&((switch_model *)self)->layout, s.units[0], rows);
}

static boucle_error record_sum(model *self, const duals *d)
{
    const switch_model *m = (switch_model *)self;
    put_switch_sum(&m->layout, m->run->ledger, d);
    return BOUCLE_OK;
}

static ledger_split split_of(model *self, const row *summed, int32_t j, int32_t below, bool *turned)
{
    (void)below;
    *turned = false;
    return split_of_switch(&((switch_model *)self)->layout,
                           summed ? switch_of_flip_row(summed) : j);
}

static void level_costs(const model *self, fixed *reduced)
{
    level_reduced_costs(&((const switch_model *)self)->layout, reduced);
}

static bool allocate_scratch(switch_model *m)
{
    const switches *s = m->layout.s;
    m->tours = (switch_tours){.s = s,
                              .graph = &m->layout.graph,
                              .run = m->run,
                              .random = run_random(m->run),
                              .length = NO_TOUR};
    m->tours.reluctance = ARENA_ARRAY(&m->memory, int64_t, s->count);
    m->tours.tour = ARENA_ARRAY(&m->memory, uint8_t, s->count);
    m->settings = ARENA_ARRAY(&m->memory, uint8_t, s->count);
    m->layout.flips = ARENA_ARRAY(&m->memory, double, s->count);
    m->loop_of = ARENA_ARRAY(&m->memory, int32_t, s->exit_count);
    return !m->memory.failed;
}

static void free_replica(model *self)
{
    arena_free(&((switch_model *)self)->memory);
    free(self);
}

/* The columns and the graph of loops never change, so they stay the original's. */
static model *replicate(const model *self, run *r)
{
    switch_model *m = copy_array(self, 1, sizeof *m);
    if (!m) return NULL;
    m->run = r;
    m->memory = (arena){0};
    m->tour_work = r->budget.work / 100 * SWITCH_TOUR_PERCENT;
    if (allocate_scratch(m)) return &m->model;
    free_replica(&m->model);
    return NULL;
}

static boucle_error lay_out_columns(switch_model *m)
{
    const switches *s = m->layout.s;
    const loop_graph *graph = &m->layout.graph;
    const switch_names *names = m->layout.names;
    m->layout.has_steps = s->count > MOST_SWITCHES_WITHOUT_STEPS ||
                          graph->first_touch[s->count] < TOUCHES_WITHOUT_STEPS * s->count;
    int32_t count = spare_column(&m->layout, s->count);
    column *columns = ARENA_ARRAY(&m->memory, column, count + 2);
    if (!columns) return BOUCLE_NO_MEMORY;
    for (int32_t e = 0; e < s->count; e++) {
        const column part = columns[spare_column(&m->layout, e)] =
            (column){s->cost[e], 0, 1, branches_on_columns(m)};
        for (int32_t t = first_step(&m->layout, e); t < first_step(&m->layout, e + 1); t++)
            columns[t] = part;
    }
    const bool branch_on_parity = !m->run->frontier; /* which has no terms for that */
    if (!names && s->count <= LONGEST_PARITY_ROW) {
        m->genus_column = count;
        columns[count++] = (column){0, 0, s->exit_count / 2, branch_on_parity};
    }
    if (!names && count_even(s) <= LONGEST_PARITY_ROW) {
        m->even_column = count;
        columns[count++] = (column){0, 0, s->count / 2, branch_on_parity};
    }
    uint64_t step = 0;
    for (int32_t e = 0; e < s->count && step != 1; e++)
        step = greatest_common_divisor(step, (uint64_t)s->cost[e]);
    m->model = (model){.base = s->base,
                       .step = names  ? names->step
                               : step ? (int64_t)step
                                      : 1,
                       .columns = columns,
                       .column_count = count,
                       .lasting_rows = lasting_rows,
                       .separate = separate_switches,
                       .accept = accept,
                       .round = round_switches,
                       .propose = propose_flips,
                       .deciding_rows = deciding_rows,
                       .replicate = replicate,
                       .free_replica = free_replica,
                       .locate = locate,
                       .branches_on = ON_FLIP,
                       .subject_of = subject_of_flip,
                       .find_subject = find_flip,
                       .record_sum = record_sum,
                       .split_of = split_of,
                       .level_costs = names ? level_costs : NULL};
    return BOUCLE_OK;
}

static void lift_the_rest(const void *context, const void *tour, void *outer_tour)
{
    const switch_model *m = context;
    const uint8_t *of_the_free = tour;
    uint8_t *all = outer_tour;
    for (int32_t e = 0; e < m->layout.s->count; e++)
        all[e] = m->settings[e] == FREE ? *of_the_free++ : m->settings[e];
}

/* The witness among the free switches. NULL if there is none, or the pair rule has chosen its tie.
 */
static const uint8_t *witness_of_the_rest(switch_model *m, int32_t free_count)
{
    const uint8_t *all = m->run->best.view->witness;
    uint8_t *of_the_free = all ? ARENA_ARRAY(&m->memory, uint8_t, free_count) : NULL;
    for (int32_t e = 0, count = 0; of_the_free && e < m->layout.s->count; e++) {
        if (m->settings[e] == FREE)
            of_the_free[count++] = all[e];
        else if (m->settings[e] != all[e])
            return NULL;
    }
    return of_the_free;
}

/* NULL if there are no names, or no memory. */
static const switch_names *names_of_the_rest(switch_model *m, int32_t exit_count)
{
    const switches *s = m->layout.s;
    if (!m->layout.names) return NULL;
    switch_names *names = ARENA_ARRAY(&m->memory, switch_names, 1);
    int32_t *city_of = ARENA_ARRAY(&m->memory, int32_t, exit_count);
    if (m->memory.failed) return NULL;
    *names = *m->layout.names;
    names->city_of = city_of;
    for (int32_t e = 0; e < s->count; e++)
        for (int32_t p = s->first[e]; m->settings[e] == FREE && p < s->first[e + 1]; p++)
            *city_of++ = m->layout.names->city_of[p];
    return names;
}

static boucle_error solve_the_rest(switch_model *m)
{
    switches rest;
    if (!switches_contract(m->layout.s, m->settings, &m->memory, &rest)) {
        if (!m->memory.failed) run_raise_bound(m->run, NO_TOUR);
        return BOUCLE_OK;
    }
    const switch_names *names = names_of_the_rest(m, rest.exit_count);
    if (m->memory.failed) return BOUCLE_NO_MEMORY;
    tour_view view = {.tour = m->tours.tour,
                      .size = (size_t)rest.count,
                      .lift = lift_the_rest,
                      .context = m,
                      .witness = witness_of_the_rest(m, rest.count),
                      .witness_length = m->run->best.view->witness_length};
    enter_view(&m->run->best, &view);
    const boucle_error error = named_branch_and_cut(&rest, names, m->run);
    leave_view(&m->run->best);
    return error;
}

/* It is built by the switches' own costs, and improved by their reluctance. */
static boucle_error find_first_tour(switch_model *m)
{
    const switches *s = m->layout.s;
    int64_t *reduced = m->tours.reluctance;
    m->tours.reluctance = s->cost;
    boucle_error error = build_switch_tour(&m->tours, 0);
    m->tours.reluctance = reduced;
    report_tour(m);
    if (!error) error = improve_switch_tour(&m->tours, INT64_C(50) * min32(s->exit_count, 10000));
    report_tour(m);
    return error;
}

static void record_price(void *user, const int32_t *loops, int32_t count, int64_t price)
{
    const switch_model *m = user;
    put_reach(&m->layout, m->run->ledger, loops, count, price);
}

/* By the sum at hand, if the run is on record. */
static void raise_bound(const switch_model *m, int64_t scale, int64_t bound)
{
    if (m->layout.names) {
        ledger_end_sum(m->run->ledger, 0, scale, bound);
        ledger_rely(m->run->ledger, 0);
    }
    run_raise_bound(m->run, bound);
}

/* Finds a first tour, and keeps the switches that dual ascent shows no shorter one to flip. Gives
 * how many those are. */
static boucle_error keep_dear_switches(switch_model *m, int32_t *kept)
{
    const switches *s = m->layout.s;
    int64_t *reduced = m->tours.reluctance;
    const price_listener listener = {m->layout.names ? record_price : NULL, m};
    const int64_t joining = dual_ascent(s, &m->layout.graph, m->run, &m->memory, reduced, listener);
    if (m->memory.failed) return BOUCLE_NO_MEMORY;
    raise_bound(m, 1, joining == NO_TOUR ? NO_TOUR : s->base + joining);
    if (m->run->over) return BOUCLE_OK;
    const boucle_error error = m->run->has_best ? BOUCLE_OK : find_first_tour(m);
    for (int32_t e = 0; e < s->count; e++) {
        m->settings[e] = s->base + joining + reduced[e] >= m->run->cutoff ? KEEP : FREE;
        *kept += m->settings[e] == KEEP;
    }
    return error;
}

static boucle_error shrink_and_solve(switch_model *m)
{
    const switches *s = m->layout.s;
    loop_graph *graph = &m->layout.graph;
    const bool on_record = m->layout.names;
    m->layout.root = busiest_loop(graph);
    if (on_record && !name_loops(&m->layout, &m->memory)) return BOUCLE_NO_MEMORY;
    if (on_record) put_fold(&m->layout, m->run->ledger);
    if (graph->loop_count <= 1) {
        memset(m->tours.tour, KEEP, (size_t)s->count);
        m->tours.length = s->base;
        report_tour(m);
        raise_bound(m, 1, s->base);
        return BOUCLE_OK;
    }
    if (on_record && graph->loop_count % 2 == 0 && !count_even(s)) {
        ledger_put(m->run->ledger, "parity 1\n");
        raise_bound(m, 0, NO_TOUR);
        return BOUCLE_OK;
    }
    /* The rule may exchange a tour within the branches for one outside them. */
    if (!on_record && pair_rule_pays(s) && !has_branches(m->run->frontier)) {
        memset(m->settings, FREE, (size_t)s->count);
        apply_pair_rule(s, graph, &m->memory, m->settings);
        return solve_the_rest(m);
    }
    int32_t kept = 0;
    boucle_error error = keep_dear_switches(m, &kept);
    if (error || m->run->over) return error;
    if (kept > s->count / 4) return solve_the_rest(m);
    error = lay_out_columns(m);
    return error ? error : branch_and_cut(&m->model, m->run);
}

boucle_error switch_branch_and_cut(const switches *s, run *r)
{
    return named_branch_and_cut(s, NULL, r);
}

boucle_error named_branch_and_cut(const switches *s, const switch_names *names, run *r)
{
    switch_model m = {.layout = {.s = s, .names = names}, .run = r};
    run_phase(r, PHASE_TOURS);
    boucle_error error = BOUCLE_OK;
    if (allocate_scratch(&m) && loop_graph_label(s, &m.memory, &m.layout.graph) &&
        loop_graph_connect(s, &m.memory, &m.layout.graph) &&
        !run_spend(r, 4 * (int64_t)s->exit_count))
        error = shrink_and_solve(&m);
    arena_free(&m.memory);
    return m.memory.failed ? BOUCLE_NO_MEMORY : error;
}
