/* One tour is kicked for as long as that pays. Then populations of growing size are bred, and the
 * best tour takes from them what it can. */
#include "search/improve.h"

#include "base/memory.h"
#include "network/tour.h"
#include "search/improve/choose.h"
#include "search/improve/gaps.h"
#include "search/improve/greedy.h"
#include "search/improve/population.h"

#include <string.h>

enum {
    WORK_BETWEEN_REPORTS = 50, /* for each city, since a report walks the whole tour */
    CITIES_PER_KICK = 4,       /* of patience */
    CITIES_PER_SWEEP = 64,     /* a sweep uses up patience like a kick for so many cities */
    IDLE_SWEEPS = 4,
    SMALLEST_POPULATION = 16,
    MOVES_FOR_POPULATION = 2, /* in a chain: breeding does the rest for less */
    POLISHING_PERCENT = 30,   /* of the work, beyond which hints start no tour of their own */
    MOST_CITIES_TO_BREED = 20000
};

struct improver {
    const network *g;
    run *r;
    arena memory;
    candidates c;
    descent d;
    gap_closer closer;
    int32_t *order, *next; /* scratch; NULL before the first run */
    int32_t patience;      /* kicks that may still fail before the descent's tour is set aside */
    int64_t known_length, next_report;

    crossover *x;      /* NULL until a tour is first set aside */
    ordered_tour best; /* of those set aside */
    population p;

    int64_t polishing_work, breeding_work;

    arc_hint *hints; /* the latest */
    size_t hint_count;
    bool has_new_hints;
};

improver *improver_new(const network *g, run *r)
{
    improver *m = alloc_array(1, sizeof *m);
    if (m) *m = (improver){.g = g, .r = r, .known_length = NO_TOUR, .p.random = run_random(r)};
    return m;
}

void improver_free(improver *m)
{
    if (!m) return;
    arena_free(&m->memory);
    population_free(&m->p);
    free(m->hints);
    free(m);
}

boucle_error improver_guide(improver *m, const arc_hint *hints, size_t count)
{
    free(m->hints);
    m->hints = alloc_array(count, sizeof *hints);
    if (!m->hints) return BOUCLE_NO_MEMORY;
    if (count) memcpy(m->hints, hints, count * sizeof *hints);
    m->hint_count = count;
    m->has_new_hints = true;
    return BOUCLE_OK;
}

static void report(improver *m, ordered_tour tour)
{
    const int32_t n = m->g->city_count;
    if (has_gaps(tour.length) || tour.length >= m->r->cutoff) return;
    for (int32_t i = 0, from = tour.order[n - 1]; i < n; from = tour.order[i++])
        m->next[from] = tour.order[i];
    m->known_length = (int64_t)tour.length;
    run_offer(m->r, m->next, m->known_length);
    m->next_report = m->r->budget.work + WORK_BETWEEN_REPORTS * (int64_t)n;
}

/* Lasts until `order` is next used. */
static ordered_tour current_tour(improver *m)
{
    descent_get(&m->d, m->order);
    return (ordered_tour){m->order, m->d.length};
}

static void report_current(improver *m)
{
    if (!has_gaps(m->d.length) && m->d.length < m->r->cutoff) report(m, current_tour(m));
}

/* For a run that ends before there are candidates: any tour is better than none. */
static void report_cities_in_order(improver *m)
{
    const int32_t n = m->g->city_count;
    ordered_tour tour = {m->order, 0};
    const point_index *x = m->c.index;
    for (int32_t i = 0; i < n; i++) tour.order[i] = x && i < x->count ? x->city_in[i] : i;
    for (int32_t i = 0; i < n; i++)
        tour.length +=
            min64(network_length(m->g, tour.order[i], tour.order[(i + 1) % n]), GAP_LENGTH);
    report(m, tour);
}

static void queue_tour(improver *m, const int32_t *order)
{
    descent_set(&m->d, order);
    for (int32_t i = 0; i < m->g->city_count; i++) descent_queue(&m->d, order[i]);
}

static void renew_patience(improver *m)
{
    m->patience = 1 + m->g->city_count / CITIES_PER_KICK;
}

/* A greedy tour, with the gaps closed that close readily, at a local optimum. */
static boucle_error build_tour(improver *m, greedy_recipe recipe)
{
    if (!greedy_order(&m->c, recipe, m->r, m->order)) return BOUCLE_NO_MEMORY;
    queue_tour(m, m->order);
    /* Descending first ends a little shorter, but keeps a huge network long without a tour. */
    if (m->g->city_count <= MOST_CITIES_TO_BREED) descend(&m->d);
    for (int idle = 0; idle < IDLE_SWEEPS && has_gaps(m->d.length) && !m->r->over; idle++) {
        const int128 before = m->d.length;
        sweep_gaps(&m->closer, &m->d);
        if (has_gaps(before - m->d.length)) idle = 0;
    }
    /* So many points get their first bound before they wait for the descent. */
    if (!m->c.index || m->g->city_count <= MOST_CITIES_TO_BREED) descend(&m->d);
    return BOUCLE_OK;
}

static boucle_error start_afresh(improver *m)
{
    renew_patience(m);
    return build_tour(m, (greedy_recipe){m->hints, m->hint_count, NULL});
}

/* False if memory ran out. */
static bool prefer_new_hints(improver *m)
{
    const bool are_new = m->has_new_hints;
    m->has_new_hints = false;
    return !are_new || candidates_prefer(&m->c, m->hints, m->hint_count);
}

static boucle_error prepare(improver *m)
{
    const int32_t n = m->g->city_count;
    m->order = ARENA_ARRAY(&m->memory, int32_t, n);
    m->next = ARENA_ARRAY(&m->memory, int32_t, n);
    if (m->memory.failed) return BOUCLE_NO_MEMORY;
    const boucle_error error = candidates_choose(&m->c, &m->memory, m->g, m->r);
    if (error == BOUCLE_CANCELLED) report_cities_in_order(m);
    if (error) return error;
    descent_init(&m->d, &m->memory, &m->c, m->r);
    gap_closer_init(&m->closer, &m->memory, n);
    return m->memory.failed || !prefer_new_hints(m) ? BOUCLE_NO_MEMORY : start_afresh(m);
}

static void take_up(improver *m)
{
    m->known_length = m->r->cutoff;
    tour_order(best_tour(&m->r->best), m->g->city_count, 0, m->order);
    queue_tour(m, m->order);
    renew_patience(m);
}

static bool can_breed(const improver *m)
{
    return m->g->city_count >= 4 && m->g->city_count <= MOST_CITIES_TO_BREED;
}

static void copy_to_best(improver *m, ordered_tour tour)
{
    memcpy(m->best.order, tour.order, (size_t)m->g->city_count * sizeof *tour.order);
    m->best.length = tour.length;
}

/* The best tour takes what it can from another. */
static void challenge_best(improver *m, ordered_tour tour)
{
    while (cross(m->x, &m->best, tour.order, NULL, BY_CYCLES) ||
           cross(m->x, &m->best, tour.order, NULL, BY_BLOCKS)) {
    }
    if (tour.length < m->best.length) copy_to_best(m, tour);
    report(m, m->best);
}

static boucle_error set_aside(improver *m)
{
    const int32_t n = m->g->city_count;
    if (!m->x) {
        m->x = crossover_new(&m->memory, &m->c, m->r);
        m->best.order = ARENA_ARRAY(&m->memory, int32_t, n);
        if (m->memory.failed || !population_reset(&m->p, n, SMALLEST_POPULATION))
            return BOUCLE_NO_MEMORY;
        copy_to_best(m, current_tour(m));
    }
    challenge_best(m, current_tour(m));
    return BOUCLE_OK;
}

static boucle_error polish(improver *m)
{
    descent *d = &m->d;
    const int32_t n = m->g->city_count;
    const int128 before = d->length;
    if (has_gaps(d->length)) {
        sweep_gaps(&m->closer, d);
        m->patience -= n / CITIES_PER_SWEEP;
    } else if (d->queue_count > 0) {
        descend(d);
    } else {
        kick(d, random_below(&d->random, n), 0);
    }
    const bool has_tour = m->r->cutoff != NO_TOUR,
               gained = !has_gaps(d->length) && d->length < before;
    m->patience--;
    if (gained || !has_tour || !can_breed(m)) renew_patience(m);
    if (m->r->budget.work >= m->next_report) report_current(m);
    return m->patience > 0 ? BOUCLE_OK : set_aside(m);
}

static boucle_error breed(improver *m)
{
    population *p = &m->p;
    if (p->count < p->size) {
        m->d.deepest = MOVES_FOR_POPULATION;
        const boucle_error error =
            build_tour(m, (greedy_recipe){m->hints, m->hint_count, &p->random});
        m->d.deepest = DEEPEST_CHAIN;
        if (!error) population_add(p, current_tour(m));
        return error;
    }
    const ordered_tour *bred = population_breed(p, m->x);
    if (p->turn == 0 || bred->length < m->best.length) challenge_best(m, *bred);
    if (!population_has_settled(p)) return BOUCLE_OK;
    queue_tour(m, m->best.order);
    renew_patience(m);
    const int32_t size = min32(2 * p->size, LARGEST_POPULATION);
    return population_reset(p, p->city_count, size) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

/* Hints come before another method's tour, which can wait for the next call. */
static boucle_error follow_news(improver *m)
{
    const bool has_new_tour = m->r->cutoff < m->known_length && best_tour(&m->r->best);
    const bool restarts =
        m->has_new_hints && (!m->x || m->polishing_work / POLISHING_PERCENT <=
                                          (m->polishing_work + m->breeding_work) / 100);
    if (!prefer_new_hints(m)) return BOUCLE_NO_MEMORY;
    if (!restarts && !has_new_tour) return BOUCLE_OK;
    const boucle_error error = m->patience > 0 && can_breed(m) ? set_aside(m) : BOUCLE_OK;
    if (error || restarts) return error ? error : start_afresh(m);
    take_up(m);
    return BOUCLE_OK;
}

boucle_error improver_run(improver *m, int64_t work)
{
    run *r = m->r;
    if (r->over || m->g->city_count < 2) return BOUCLE_OK;
    const int64_t started = r->budget.work;
    boucle_error error = m->order ? follow_news(m) : prepare(m);
    if (error) return error;
    report_current(m);
    while (!error && m->g->city_count >= 4 && !r->over && r->budget.work - started < work) {
        const int64_t before = r->budget.work;
        int64_t *account = m->patience > 0 ? &m->polishing_work : &m->breeding_work;
        error = m->patience > 0 ? polish(m) : breed(m);
        *account += r->budget.work - before;
    }
    report_current(m);
    return error;
}
