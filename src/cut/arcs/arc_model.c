#include "cut/arcs/arc_model.h"

#include "base/memory.h"
#include "base/sort.h"
#include "cut/arcs/arc_proof.h"
#include "cut/arcs/arc_rows.h"
#include "cut/arcs/packing.h"
#include "cut/arcs/pricing.h"
#include "cut/arcs/side_searches.h"
#include "cut/policy.h"
#include "cut/separate/separate.h"

#include <math.h>
#include <string.h>

typedef struct arc_model {
    pricer pricer;
    side_searches searches;
    network *left;
} arc_model;

/* The arcs are in the core's memory. */
static bool find_support(core *c, const double *values, support *x)
{
    valued_arc *arcs = ARENA_ARRAY(&c->memory, valued_arc, c->model.column_count);
    *x = (support){c->network->city_count, c->network->symmetric, arcs, 0};
    for (int32_t j = 0; arcs && j < c->model.column_count; j++)
        if (values[j] > LEAST_VALUE)
            arcs[x->arc_count++] = (valued_arc){c->arcs[j].ends[0], c->arcs[j].ends[1], values[j]};
    return arcs;
}

/* The columns at 0 with the least reduced costs. They too are in the core's memory. */
static bool find_spare_arcs(core *c, const lp_point *point, separation_request *request)
{
    const size_t most = SPARE_ARCS_PER_PAIR * (size_t)c->network->city_count / 2;
    keyed *order = ARENA_ARRAY(&c->memory, keyed, 2 * c->model.column_count);
    valued_arc *spare = ARENA_ARRAY(&c->memory, valued_arc, most);
    if (c->memory.failed) return false;
    size_t count = 0;
    for (int32_t j = 0; j < c->model.column_count; j++)
        if (point->values[j] <= LEAST_VALUE && point->upper[j])
            order[count++] = (keyed){rough_reduced_cost(point, j), j};
    sort_keyed(order, order + count, count);
    for (size_t i = 0; i < count && i < most; i++) {
        const int32_t *ends = c->arcs[order[i].item].ends;
        spare[request->spare_count++] = (valued_arc){ends[0], ends[1], 0};
    }
    request->spare = spare;
    return true;
}

static boucle_error add_cut_rows(core *c, boucle_error error, cut_list *found, row_sink *rows)
{
    for (size_t i = 0; i < found->count && !error && !c->run->over; i++) {
        error = add_cut_row(c, found->cuts[i], rows);
        found->cuts[i] = NULL;
    }
    cut_list_free(found);
    return error;
}

static boucle_error find_cuts(model *self, const lp_point *point, row_sink *cuts)
{
    core *c = (core *)self;
    const arena before = c->memory;
    const cut **known = ARENA_ARRAY(&c->memory, const cut *, point->row_count);
    separation_request request = {.effort = point->integral  ? SEPARATE_SUBTOURS
                                            : point->slowing ? SEPARATE_ALL
                                                             : SEPARATE_QUICK,
                                  .known = known,
                                  .known_count = point->row_count,
                                  .most = FEWEST_CUTS + c->network->city_count / CITIES_PER_CUT};
    if (!known || !find_support(c, point->values, &request.x)) return BOUCLE_NO_MEMORY;
    if (request.effort == SEPARATE_ALL && !find_spare_arcs(c, point, &request))
        return BOUCLE_NO_MEMORY;
    int32_t ruled = 0;
    for (int32_t i = 0; i < point->row_count; i++) {
        known[i] = ((const recipe *)point->rows[i]->recipe)->cut;
        ruled += known[i]->kind >= CUT_ORDER;
    }
    cut_list found = {0}, by_rules = {0};
    boucle_error error =
        c->rules ? c->rules->separate(c->rules->context, &request.x, c->run, &by_rules) : BOUCLE_OK;
    if (request.effort == SEPARATE_ALL &&
        (by_rules.count >= ENOUGH_RULED_CUTS || (point->depth && 3 * ruled > point->row_count)))
        request.effort = SEPARATE_QUICK;
    if (!error) error = separate(&request, c->run, &found);
    arena_rewind(&c->memory, before);
    error = add_cut_rows(c, error, &by_rules, cuts);
    return add_cut_rows(c, error, &found, cuts);
}

static boucle_error separate_arcs(model *self, const lp_point *point, row_sink *cuts)
{
    side_searches *searches = &((arc_model *)self)->searches;
    boucle_error error = side_searches_before_cuts(searches);
    if (error) return error;
    error = find_cuts(self, point, cuts);
    side_searches_after_cuts(searches);
    return error ? error : give_clauses_a_turn(searches);
}

static bool is_fractional(double value)
{
    return value > 0.1 && value < 0.9;
}

/* Where lengths are nearly symmetric, forbidding an arc only makes the LP take its reverse. */
static boucle_error propose_pairs(core *c, const double *values, row_sink *branches)
{
    boucle_error error = BOUCLE_OK;
    for (int32_t j = 0; j < c->model.column_count && !error; j++) {
        if (values[j] <= LEAST_VALUE || values[j] >= 1 - LEAST_VALUE) continue;
        const int32_t *ends = c->arcs[j].ends;
        const int32_t back = core_find(c, ends[1], ends[0]);
        if (back != NO_COLUMN && is_fractional(values[j] + values[back]))
            error = add_cut_row(
                c, cut_of_path(&(city_set){ends, 2}, 0, 1, 1, c->network->city_count), branches);
    }
    return error;
}

static boucle_error propose_sets(model *self, const lp_point *point, row_sink *branches)
{
    core *c = (core *)self;
    const arena before = c->memory;
    support x;
    if (!find_support(c, point->values, &x)) return BOUCLE_NO_MEMORY;
    cut_list found = {0};
    boucle_error error = find_branching_sets(&x, BRANCHING_SETS, c->run, &found);
    arena_rewind(&c->memory, before);
    error = add_cut_rows(c, error, &found, branches);
    return error || x.symmetric ? error : propose_pairs(c, point->values, branches);
}

/* Follows the columns at 1 from city 0. Returns the length, or NO_TOUR unless they are a tour. */
static int64_t trace_tour(const core *c, const double *values, int32_t *next)
{
    const int32_t n = c->network->city_count;
    memset(next, NO_CITY, (size_t)n * sizeof *next);
    int64_t length = 0;
    int32_t city = 0;
    for (int32_t step = 0, came_by = NO_COLUMN; step < n; step++) {
        int32_t j = c->newest[city];
        while (j != NO_COLUMN && (j == came_by || values[j] < 0.5 ||
                                  (!c->network->symmetric && c->arcs[j].ends[0] != city)))
            j = older_column(c, city, j);
        if (j == NO_COLUMN || next[city] != NO_CITY) return NO_TOUR;
        next[city] = c->arcs[j].ends[c->arcs[j].ends[0] == city];
        length += network_length(c->network, city, next[city]);
        city = next[city];
        came_by = j;
    }
    return city == 0 ? length : NO_TOUR;
}

static boucle_error accept(model *self, const double *values)
{
    core *c = (core *)self;
    const int32_t n = c->network->city_count;
    const arena before = c->memory;
    int32_t *next = ARENA_ARRAY(&c->memory, int32_t, 2 * n);
    if (!next) return BOUCLE_NO_MEMORY;
    const int64_t length = trace_tour(c, values, next);
    /* A worker's run has no gate of its own. */
    if (length != NO_TOUR && (!c->rules || c->rules->admits(c->rules->context, next, next + n)))
        run_offer(c->run, next, length);
    arena_rewind(&c->memory, before);
    return BOUCLE_OK;
}

static boucle_error round_arcs(model *self, const lp_point *point)
{
    return side_searches_take_turns(&((arc_model *)self)->searches, point);
}

static boucle_error list_arcs_left(const arc_model *m, const lp_point *point, network *left)
{
    const core *c = &m->pricer.core;
    const network *listed = &m->pricer.listed;
    left->city_count = c->network->city_count;
    boucle_error error = BOUCLE_OK;
    for (int32_t j = 0; j < c->model.column_count && !error; j++) {
        const int32_t from = c->arcs[j].ends[0], to = c->arcs[j].ends[1];
        if (point->upper[j])
            error = network_add_arc(left, from, to, network_length(c->network, from, to));
    }
    for (const arc *a = listed->arcs; a < listed->arcs + listed->arc_count && !error; a++)
        error = network_add_arc(left, a->from, a->to, a->length);
    return error;
}

static boucle_error narrow(model *self, const duals *d, fixed bound, const lp_point *point)
{
    arc_model *m = (arc_model *)self;
    pricer *p = &m->pricer;
    const network *g = p->core.network;
    boucle_error error = narrow_arcs(p, d, bound);
    if (error || !p->least_lengths || p->core.run->ledger || p->core.rules) return error;
    int64_t left = (int64_t)p->listed.arc_count;
    for (int32_t j = 0; j < self->column_count; j++) left += point->upper[j];
    const bool far_fewer = 4 * (left + g->city_count) < 3 * network_size(g);
    self->withdrawn = !g->symmetric && far_fewer && left <= 2 * (int64_t)g->city_count;
    if (self->withdrawn) return list_arcs_left(m, point, m->left);
    if (!sweeper_wants(&m->searches.sweeper, left)) return BOUCLE_OK;
    network edges = {0};
    error = list_arcs_left(m, point, &edges);
    if (!error) error = sweeper_take_edges(&m->searches.sweeper, &edges);
    network_free(&edges);
    return error;
}

static void free_replica(model *self)
{
    arc_model *m = (arc_model *)self;
    side_searches_free(&m->searches);
    pricer_free(&m->pricer);
    free(m);
}

static model *replicate(const model *self, run *r)
{
    const arc_model *original = (const arc_model *)self;
    arc_model *m = alloc_zeroed(1, sizeof *m);
    if (!m) return NULL;
    core *c = &m->pricer.core;
    if (pricer_replicate(&m->pricer, &original->pricer, r) &&
        side_searches_replicate(&m->searches, c))
        return &c->model;
    free_replica(&c->model);
    return NULL;
}

static boucle_error search_arcs(const network *g, const assignment *cover, const arc_rules *rules,
                                run *r, network *left)
{
    static const pricing_hooks pricing = {extend_row, free_recipe,  price_arcs, admit_arcs,
                                          narrow,     waiting_part, pack_arc,   unpack_arc,
                                          pack_cut,   unpack_cut};
    arc_model m = {.pricer.core = {.network = g, .rules = rules, .run = r}, .left = left};
    core *c = &m.pricer.core;
    c->model = (model){.lasting_rows = add_degree_rows,
                       .separate = separate_arcs,
                       .accept = accept,
                       .round = round_arcs,
                       .propose = propose_sets,
                       .locate = locate_arcs,
                       .branches_on = g->symmetric ? ON_EDGE : ON_ARC,
                       .subject_of = subject_of_arcs,
                       .find_subject = find_arcs,
                       .record_sum = record_arc_sum,
                       .split_of = split_of_arcs,
                       .replicate = replicate,
                       .free_replica = free_replica,
                       .pricing = &pricing};
    run_phase(r, PHASE_TOURS);
    boucle_error error = side_searches_start(&m.searches, c);
    run_phase(r, PHASE_PRICING);
    if (!error && !r->over) error = core_start(c, cover, best_tour(&r->best));
    if (!error && !r->over)
        error = pricer_start(&m.pricer) ? branch_and_cut(&c->model, r) : BOUCLE_NO_MEMORY;
    side_searches_free(&m.searches);
    pricer_free(&m.pricer);
    return error;
}

boucle_error arc_branch_and_cut(const network *g, const assignment *cover, run *r, network *left)
{
    *left = (network){0};
    return search_arcs(g, cover, NULL, r, left);
}

boucle_error ruled_branch_and_cut(const network *g, const assignment *cover, const arc_rules *rules,
                                  run *r)
{
    return search_arcs(g, cover, rules, r, NULL);
}
