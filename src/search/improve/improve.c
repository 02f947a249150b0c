#include "search/improve.h"

#include "base/memory.h"
#include "network/tour.h"
#include "search/improve/gaps.h"
#include "search/improve/greedy.h"

#include <string.h>

/* Handing over a tour walks all of it: wait until this much more was spent on each city. */
enum { WORK_BETWEEN_REPORTS = 50 };

struct improver {
    const network *g;
    run *r;
    arena memory;
    candidates c;
    descent d;
    gap_closer closer;
    int32_t *order; /* [city_count]; NULL before the first run */
    int64_t known_length, next_report;

    arc_hint *hints; /* that wait for the next run */
    size_t hint_count;
};

improver *improver_new(const network *g, run *r)
{
    improver *m = alloc_array(1, sizeof *m);
    if (m) *m = (improver){.g = g, .r = r, .known_length = NO_TOUR};
    return m;
}

void improver_free(improver *m)
{
    if (!m) return;
    arena_free(&m->memory);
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
    return BOUCLE_OK;
}

static void report(improver *m, int32_t *next)
{
    if (has_gaps(m->d.length) || m->d.length >= m->r->length) return;
    for (int32_t city = 0; city < m->g->city_count; city++)
        next[city] = ring_step(&m->d.tour, city, FORWARD);
    m->known_length = (int64_t)m->d.length;
    run_found_tour(m->r, m->known_length);
    m->next_report = m->r->work + WORK_BETWEEN_REPORTS * (int64_t)m->g->city_count;
}

static boucle_error prepare(improver *m)
{
    const int32_t n = m->g->city_count;
    m->order = ARENA_ARRAY(&m->memory, int32_t, n);
    const boucle_error error = candidates_choose(&m->c, &m->memory, m->g, m->r);
    if (error) return error;
    descent_init(&m->d, &m->memory, &m->c, m->r);
    gap_closer_init(&m->closer, &m->memory, n);
    return m->memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

static void descend_from_order(improver *m)
{
    descent_set(&m->d, m->order);
    for (int32_t i = 0; i < m->g->city_count; i++) descent_queue(&m->d, m->order[i]);
    descend(&m->d);
}

static boucle_error start_afresh(improver *m)
{
    if (m->hints && !candidates_prefer(&m->c, m->hints, m->hint_count)) return BOUCLE_NO_MEMORY;
    if (!greedy_order(&m->c, (greedy_recipe){m->hints, m->hint_count, NULL}, m->r, m->order))
        return BOUCLE_NO_MEMORY;
    free(m->hints);
    m->hints = NULL;
    m->hint_count = 0;
    descend_from_order(m);
    return BOUCLE_OK;
}

boucle_error improver_run(improver *m, int64_t work, int32_t *next)
{
    run *r = m->r;
    const int32_t n = m->g->city_count;
    if (r->over || n < 2) return BOUCLE_OK;
    const int64_t started = r->work;
    const bool first = !m->order, fresh = first || m->hints;
    boucle_error error = first ? prepare(m) : BOUCLE_OK;
    if (!error && fresh) error = start_afresh(m);
    if (error) return error;
    if (!fresh && r->length < m->known_length && next[0] != NO_CITY) {
        m->known_length = r->length;
        tour_order(next, n, 0, m->order);
        descend_from_order(m);
    }
    while (n >= 4 && !r->over && r->work - started < work) {
        if (r->work >= m->next_report) report(m, next);
        if (has_gaps(m->d.length))
            sweep_gaps(&m->closer, &m->d);
        else if (m->d.queue_count > 0)
            descend(&m->d);
        else
            kick(&m->d, random_below(&m->d.random, n), 0);
    }
    report(m, next);
    return BOUCLE_OK;
}
