#include "rules/ruled_cut.h"

#include "base/memory.h"
#include "cut/arcs/arc_model.h"
#include "cut/arcs/arc_proof.h"
#include "reduce/plain_reasons.h"
#include "rules/late_paths.h"
#include "rules/order_cuts.h"
#include "rules/ruled_moves.h"

enum { FIRST_HELPING = 20000 }; /* of local search for each city, if there is no tour yet */

typedef struct ruled_arcs {
    const network *whole;
    const rules *given;
    rules implied;  /* with the order that follows from the hours */
    course hours;   /* if there are any */
    int32_t *node;  /* of each city, in that course */
    int32_t *place; /* scratch for the gate */
    precedence order;
    network sieve;
    indexed_network left; /* the arcs that the rules allow */
    arena memory;
} ruled_arcs;

static bool admits(const void *context, const int32_t *next, int32_t *scratch)
{
    return time_of_tour(((const ruled_arcs *)context)->given, next, scratch) != NO_TIME;
}

static bool gate(const void *context, const void *tour)
{
    return admits(context, tour, ((const ruled_arcs *)context)->place);
}

static boucle_error improve(const void *context, run *r, const int32_t *start, int64_t work)
{
    const ruled_arcs *a = context;
    return improve_with_rules(a->whole, &a->implied, r, start, work);
}

/* Only one of two neighbours is followed by some other city. */
static bool join_neighbours(city_pair pair, const support *x, int32_t *cities, cut_list *found)
{
    double value = 0;
    for (const valued_arc *a = x->arcs; a < x->arcs + x->arc_count; a++)
        if ((a->from == pair.from && a->to == pair.to) ||
            (a->from == pair.to && a->to == pair.from))
            value += a->value;
    if (value > 0.99) return true;
    int32_t count = 0;
    for (int32_t city = 0; city < x->city_count; city++)
        if (city != pair.from && city != pair.to) cities[count++] = city;
    const city_set sets[] = {{(int32_t[]){pair.from, pair.to}, 2}, {cities, count}};
    return cut_list_add(
        found, cut_of_table(CUT_NEIGHBOURS, sets, 2, (uint8_t[]){0, 1, 0, 0}, 1, x->city_count));
}

/* The last resort against a tour that is late only on its return. `cities` has room for two. */
static bool rule_out_tour(const ruled_arcs *a, const support *x, int32_t *cities, cut_list *found)
{
    const int32_t n = x->city_count, origin = a->given->origin;
    int32_t *next = cities + n, count = 0;
    for (int32_t city = 0; city < n; city++) next[city] = NO_CITY;
    for (int32_t i = 0; i < x->arc_count; i++)
        if (x->arcs[i].value > 0.999) next[x->arcs[i].from] = x->arcs[i].to;
    int32_t city = origin;
    do city = next[city];
    while (++count < n && city != NO_CITY && city != origin);
    if (count < n || city != origin || admits(a, next, cities)) return true;
    for (int32_t i = 0; i < n; i++, city = next[city]) cities[i] = city;
    return cut_list_add(found, cut_against_path(cities, n, n));
}

static boucle_error find_cuts(const void *context, const support *x, run *r, cut_list *found)
{
    const ruled_arcs *a = context;
    const rules *given = a->given;
    boucle_error error = find_order_cuts(&a->order, x, r, found);
    if (!error && given->times) error = find_late_paths(&a->hours, x, r, found);
    if (error) return error;
    int32_t *cities = alloc_array(2 * (size_t)x->city_count, sizeof *cities);
    bool fine = cities;
    for (size_t i = 0; fine && i < given->neighbour_count && !run_spend(r, x->arc_count); i++)
        fine = join_neighbours(given->neighbours[i], x, cities, found);
    if (fine && given->times && !found->count) fine = rule_out_tour(a, x, cities, found);
    free(cities);
    return fine ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

static boucle_error derive_order(ruled_arcs *a, run *r)
{
    course *c = &a->hours;
    const boucle_error error = course_lay_out(a->whole, a->given, false, r, c);
    if (!error && !r->over) course_tighten(c, r);
    if (error || r->over) return error;
    size_t most = 0, count = 0;
    for (int32_t node = 1; node < c->last; node++)
        most += (size_t)set_size(set_of(c, c->after, node), c->words);
    city_pair *pairs = ARENA_ARRAY(&a->memory, city_pair, most);
    a->node = ARENA_ARRAY(&a->memory, int32_t, c->last);
    if (a->memory.failed) return BOUCLE_NO_MEMORY;
    for (int32_t node = 0; node < c->last; node++) {
        a->node[c->city[node]] = node;
        FOR_MEMBERS (later, set_of(c, c->after, node), c->words)
            if (node && later != c->last)
                pairs[count++] = (city_pair){c->city[node], c->city[later]};
    }
    a->implied.order = pairs;
    a->implied.order_count = count;
    return BOUCLE_OK;
}

static bool allows(const ruled_arcs *a, int32_t from, int32_t to)
{
    if (!a->given->times) return !order_bars_arc(&a->order, from, to);
    return course_has_arc(&a->hours, a->node[from], a->node[to] ? a->node[to] : a->hours.last);
}

static int64_t allowed_length(const void *context, int32_t from, int32_t to)
{
    const ruled_arcs *a = context;
    return allows(a, from, to) ? dense_length(a->whole, from, to) : NO_ARC;
}

static boucle_error drop_arcs(ruled_arcs *a, run *r)
{
    const network *g = a->whole;
    a->sieve = (network){.city_count = g->city_count};
    if (g->form != FORM_ROWS) {
        a->sieve.form = FORM_COMPUTED;
        a->sieve.compute = allowed_length;
        a->sieve.rule = a;
    }
    boucle_error error = BOUCLE_OK;
    for (size_t i = 0; g->form == FORM_ROWS && i < g->arc_count && !error; i++) {
        const arc kept = g->arcs[i];
        if (allows(a, kept.from, kept.to))
            error = network_add_arc(&a->sieve, kept.from, kept.to, kept.length);
        if (run_spend(r, 2)) error = BOUCLE_CANCELLED;
    }
    if (!error) error = network_index(&a->sieve, r, &a->left);
    a->left.view.symmetric = false; /* rules tell a tour from its reverse */
    return error;
}

static boucle_error search(ruled_arcs *a, run *r)
{
    boucle_error error = a->given->times ? derive_order(a, r) : BOUCLE_OK;
    if (!error && !r->over) error = precedence_build(&a->order, &a->implied, r, &a->memory);
    if (!error && !r->over && r->ledger) error = record_order(&a->order, r);
    if (!error && a->order.circular) run_raise_bound(r, NO_TOUR);
    if (!error && !r->over) error = drop_arcs(a, r);
    const network *g = &a->left.view;
    if (!error && !r->over && r->best.length == NO_TOUR && !r->has_best)
        error = improve(a, r, NULL, (int64_t)FIRST_HELPING * g->city_count);
    if (!error && !r->over && r->best.length == NO_TOUR && r->ledger)
        error = record_plain_reason(g, r);
    if (error || r->over) return error;

    assignment cover;
    if ((error = assignment_solve(g, r, &a->memory, &cover))) return error;
    if (r->ledger) record_cover(&cover, r);
    run_raise_bound(r, cover.length);
    const arc_rules hooks = {a, a->whole, admits, find_cuts, improve};
    return r->over ? BOUCLE_OK : ruled_branch_and_cut(g, &cover, &hooks, r);
}

boucle_error cut_with_rules(const network *g, const rules *x, run *r)
{
    ruled_arcs a = {.whole = g, .given = x, .implied = *x};
    a.place = ARENA_ARRAY(&a.memory, int32_t, g->city_count);
    tour_view gated = *r->best.view;
    gated.lift = NULL;
    gated.admits = gate;
    gated.context = &a;
    enter_view(&r->best, &gated);
    const boucle_error error = a.place ? search(&a, r) : BOUCLE_NO_MEMORY;
    leave_view(&r->best);
    network_free(&a.left.owned);
    network_free(&a.sieve);
    arena_free(&a.hours.memory);
    arena_free(&a.memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
