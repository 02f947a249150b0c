#include "rules/labels.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "network/rows.h"
#include "rules/labels/beam.h"
#include "rules/labels/ng_paths.h"
#include "rules/ruled_moves.h"

#include <math.h>

/* Each aid begins only once the beam is wide enough to need it. */
enum {
    FIRST_WIDTH = 8,
    WIDTH_FOR_TREES = 128,
    WIDTH_FOR_MOVES = 256,
    WIDTH_FOR_NG_PATHS = 512,
    WIDTH_FOR_REVERSAL = 2048,
    WIDTH_PER_PROBE = 16, /* a beam so many times narrower tells which direction is better */
    MOST_NODES_FOR_TREES = 1000,
    MOST_NODES_FOR_NG_PATHS = 500,
    WORK_FOR_FARES = 500, /* of the beams, for each pair of nodes */
    /* Beside the work of the beams: */
    NG_PERCENT = 150,
    SLOW_NG_PERCENT = 50, /* after tuning has closed less than SLOW_GAIN of the gap */
    MOVES_PERCENT = 25
};

#define SLOW_GAIN 0.04

typedef enum pricing { BY_CHEAPEST_ARCS, BY_TREES, WITH_FARES } pricing;

typedef struct direction {
    course course;
    prices prices;
    fares fares;
    pricing priced;
    ng_paths *ng;
} direction;

struct labels {
    const network *g;
    const rules *x;
    direction forward, backward;
    int32_t width;
    int64_t beam_work;
    int64_t ng_paid, moves_paid; /* the work of the beams that these have had their share of */
    bool ng_is_slow;
    int64_t old_cutoff;   /* when the last round began */
    int64_t tuned_cutoff; /* when arcs were last dropped */
    int32_t *path, *next, *place;
};

labels *labels_new(const network *g, const rules *x)
{
    const size_t size = (size_t)g->city_count + 1;
    labels *l = alloc_array(1, sizeof *l);
    int32_t *path = alloc_array(3 * size, sizeof *path);
    if (l && path) {
        *l = (labels){.g = g,
                      .x = x,
                      .width = FIRST_WIDTH,
                      .tuned_cutoff = NO_TOUR,
                      .path = path,
                      .next = path + size,
                      .place = path + 2 * size};
        return l;
    }
    free(l);
    free(path);
    return NULL;
}

void labels_free(labels *l)
{
    if (!l) return;
    ng_free(l->forward.ng);
    ng_free(l->backward.ng);
    arena_free(&l->forward.course.memory);
    arena_free(&l->backward.course.memory);
    arena_free(&l->forward.fares.memory);
    arena_free(&l->backward.fares.memory);
    free(l->path);
    free(l);
}

static boucle_error offer_path(labels *l, const course *c, run *r)
{
    int64_t length = 0;
    for (int32_t i = 0; i < c->last; i++) {
        const int32_t from = c->city[l->path[i + c->reversed]];
        const int32_t to = c->city[l->path[i + !c->reversed]];
        l->next[from] = to;
        length += network_length(l->g, from, to);
    }
    const int64_t finish = time_of_tour(l->x, l->next, l->place);
    if (finish == NO_TIME) return BOUCLE_INTERNAL;
    run_offer(r, l->next, c->by_finish ? finish : length);
    return BOUCLE_OK;
}

/* Sets `reached` to the bound of this beam alone, as a length. */
static boucle_error send_beam(labels *l, const direction *d, beam b, run *r, double *reached)
{
    if (r->over) return BOUCLE_OK;
    b.table = ng_table_of(d->ng);
    b.path = l->path;
    const prices *p = b.table ? ng_prices(d->ng) : &d->prices;
    const int64_t before = r->budget.work;
    boucle_error error = beam_pass(&d->course, p, r, &b);
    l->beam_work += r->budget.work - before;
    if (!error && b.found) error = offer_path(l, &d->course, r);
    if (!error) raise_bound_to_cost(&d->course, p, r, b.least_dropped);
    if (reached) *reached = ldexp((double)b.least_dropped, -p->shift);
    return error;
}

/* Lays out the course if that is still to do, or else narrows its hours. */
static boucle_error prepare(const labels *l, direction *d, run *r)
{
    course *c = &d->course;
    boucle_error error = BOUCLE_OK;
    if (!c->size) {
        error = course_lay_out(l->g, l->x, d == &l->backward, r, c);
        if (!error && !r->over) course_tighten(c, r);
        if (!error && !r->over) error = prices_start(c, &d->fares, r, &d->prices);
    } else if (c->by_finish && r->cutoff <= c->depart + c->latest[c->last]) {
        course_tighten(c, r);
    }
    return error;
}

/* Under hours the ng-paths know more of the order than fares do, and fares hamper them. */
static pricing pricing_due(const labels *l)
{
    const course *c = &l->forward.course;
    if (l->width < WIDTH_FOR_TREES || c->size > MOST_NODES_FOR_TREES) return BY_CHEAPEST_ARCS;
    return l->beam_work >= WORK_FOR_FARES * (int64_t)c->size * c->size &&
                   l->width >= WIDTH_FOR_NG_PATHS && !c->timed
               ? WITH_FARES
               : BY_TREES;
}

static boucle_error find_prices(const labels *l, direction *d, run *r)
{
    if (r->over || pricing_due(l) <= d->priced) return BOUCLE_OK;
    d->priced = pricing_due(l);
    ng_free(d->ng);
    d->ng = NULL;
    return price_by_trees(&d->course, d->priced == WITH_FARES, r, &d->prices);
}

static boucle_error tune_ng_paths(labels *l, run *r)
{
    direction *d = &l->forward;
    if (r->over || l->width < WIDTH_FOR_NG_PATHS || d->course.size > MOST_NODES_FOR_NG_PATHS)
        return BOUCLE_OK;
    if (!d->ng) d->ng = ng_new(&d->course, &d->prices);
    if (!d->ng) return BOUCLE_NO_MEMORY;
    const int64_t percent = l->ng_is_slow ? SLOW_NG_PERCENT : NG_PERCENT;
    const int64_t before = r->budget.work, due = (l->beam_work - l->ng_paid) * percent / 100;
    if (due <= 0 || (ng_is_settled(d->ng) && r->cutoff == l->tuned_cutoff)) return BOUCLE_OK;
    l->tuned_cutoff = r->cutoff;
    l->ng_is_slow = ng_tune(d->ng, &d->course, r, due) < SLOW_GAIN;
    l->ng_paid += (r->budget.work - before) * 100 / percent;
    return BOUCLE_OK;
}

static boucle_error prepare_backward(labels *l, run *r)
{
    direction *d = &l->backward;
    const boucle_error error = prepare(l, d, r);
    if (!error && !r->over) course_mirror(&d->course, &l->forward.course, r);
    if (error || r->over) return error;
    if (!ng_table_of(l->forward.ng)) return find_prices(l, d, r);
    if (!d->ng) d->ng = ng_new(&d->course, &d->prices);
    if (!d->ng || !ng_mirror(d->ng, &d->course, l->forward.ng, &l->forward.course, r))
        return BOUCLE_NO_MEMORY;
    return ng_table_of(d->ng) ? BOUCLE_OK : find_prices(l, d, r);
}

/* The time of return depends on all waits before it, so that goal has only one direction. */
static bool has_probes(const labels *l)
{
    const course *c = &l->forward.course;
    return l->width >= WIDTH_FOR_REVERSAL && !c->by_finish && c->size <= MOST_NODES_FOR_TREES;
}

static boucle_error choose_direction(labels *l, run *r, const direction **chosen)
{
    *chosen = &l->forward;
    if (r->over || !has_probes(l)) return BOUCLE_OK;
    const beam probe = {.width = l->width / WIDTH_PER_PROBE};
    double forward = 0, backward = 0;
    boucle_error error = prepare_backward(l, r);
    if (!error) error = send_beam(l, &l->forward, probe, r, &forward);
    if (!error) error = send_beam(l, &l->backward, probe, r, &backward);
    if (backward > forward) *chosen = &l->backward;
    return error;
}

static boucle_error move_cities(labels *l, run *r)
{
    const int64_t due = (l->beam_work - l->moves_paid) * MOVES_PERCENT / 100;
    if (r->over || l->width < WIDTH_FOR_MOVES) return BOUCLE_OK;
    l->moves_paid = l->beam_work;
    return improve_with_rules(l->g, l->x, r, NULL, due);
}

boucle_error labels_round(labels *l, run *r)
{
    const direction *d = NULL;
    /* While the best tour stands, the probes are enough to look for a better one. */
    const bool for_bound = r->cutoff != NO_TOUR && r->cutoff == l->old_cutoff && has_probes(l);
    l->old_cutoff = r->cutoff;
    boucle_error error = prepare(l, &l->forward, r);
    if (!error) error = find_prices(l, &l->forward, r);
    if (!error) error = tune_ng_paths(l, r);
    if (!error) error = choose_direction(l, r, &d);
    if (!error) error = send_beam(l, d, (beam){.width = l->width, .for_bound = for_bound}, r, NULL);
    if (!error && r->cutoff == NO_TOUR && l->x->times)
        error = send_beam(l, d, (beam){.width = l->width, .hurried = true}, r, NULL);
    if (!error) error = move_cities(l, r);
    if (l->width < INT32_MAX / 8) l->width *= for_bound ? 3 : 2;
    return error;
}

bool labels_are_loose(const labels *l)
{
    const course *c = &l->forward.course;
    const int64_t pairs = (int64_t)c->size * c->last / 2;
    int64_t ordered = 0;
    for (int32_t node = 0; node < c->size; node++)
        ordered += set_size(set_of(c, c->before, node), c->words);
    return 2 * ordered <= pairs;
}
