#include "solve/merged.h"

#include "network/tour.h"
#include "reduce/merge.h"
#include "search/line.h"

enum {
    MOST_TRIES = 4,
    /* Fewer twins than one city in so many slow no method but that for lines. */
    CITIES_PER_TWIN = 16,
    /* Where stepping stones take longer than this, a short search without them comes first. */
    STONE_WORK_WITHOUT_A_TOUR = 50000000,
    STONE_WORK_PER_TOUR_WORK = 8
};

/* The merged network has a side run, since its tours may not expand at their lengths. */
typedef struct merged_run {
    const network *g;
    plain_solver *solve;
    merger merger;
    bool has_stones;
    run side;
    int32_t *merged_next, *next;
    int64_t *stages;
} merged_run;

static int64_t expand_best(merged_run *m)
{
    if (m->side.best.length == NO_TOUR) return NO_TOUR;
    merger_expand(&m->merger, m->merged_next, m->next);
    return tour_measure(m->g, m->next, m->stages);
}

static int64_t whole_bound(const merged_run *m)
{
    const int64_t bound = m->has_stones ? m->side.bound : NO_BOUND;
    return bound == NO_BOUND || bound == NO_TOUR ? bound : bound + m->merger.offset;
}

static void report_progress(void *merged, double seconds, int64_t length, int64_t bound)
{
    merged_run *m = merged;
    const run_limits *asked = &m->side.main->budget.limits;
    incumbent_surface(&m->side.best);
    const int64_t expanded = expand_best(m), raised = whole_bound(m);
    if (expanded < length) length = expanded;
    if (raised > bound) bound = raised < length ? raised : length;
    asked->progress(asked->progress_user, seconds, length, bound);
}

static void start_side(merged_run *m, int64_t work, run *r)
{
    const int32_t *known = best_tour(&r->best);
    /* One more lets the known tour in, for the search to start from. */
    const int64_t cutoff = r->cutoff == NO_TOUR ? NO_TOUR : r->cutoff - m->merger.offset + !!known;
    m->side = run_aside(r, cutoff, work);
    run_limits *limits = &m->side.budget.limits;
    limits->gap_percent = r->budget.limits.gap_percent;
    if (limits->progress && !r->main) {
        limits->progress = report_progress;
        limits->progress_user = m;
    }
    if (known) merger_project(&m->merger, known, m->merged_next);
    if (!known ||
        !run_offer(&m->side, NULL, tour_measure(&m->merger.merged, m->merged_next, m->stages)))
        m->merged_next[0] = NO_CITY;
}

static boucle_error solve_aside(merged_run *m, int64_t work, run *r)
{
    start_side(m, work, r);
    const boucle_error error = m->solve(&m->merger.merged, &m->side, m->merged_next);
    run_rejoin(&m->side);
    run_offer(r, m->next, expand_best(m));
    run_raise_bound(r, whole_bound(m));
    return error;
}

static boucle_error try_merged(merged_run *m, const twins *t, run *r, arena *memory)
{
    boucle_error error = merge_twins(m->g, t, r, memory, &m->merger);
    const int64_t work = m->merger.stone_work;
    m->has_stones = false;
    if (!error && work > STONE_WORK_WITHOUT_A_TOUR)
        error = solve_aside(m, work / STONE_WORK_PER_TOUR_WORK + STONE_WORK_WITHOUT_A_TOUR, r);
    m->has_stones = !error && !r->over && allow_stones(&m->merger, r);
    return m->has_stones ? solve_aside(m, INT64_MAX, r) : error;
}

/* Twins that have run out are parted, and each is then a city that can be used just once. */
static boucle_error try_until_twins_suffice(merged_run *m, twins *t, run *r, arena *memory)
{
    m->merged_next = ARENA_ARRAY(memory, int32_t, t->city_count);
    m->next = ARENA_ARRAY(memory, int32_t, t->city_count);
    m->stages = ARENA_ARRAY(memory, int64_t, t->city_count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    const arena kept = *memory;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        const boucle_error error = try_merged(m, t, r, memory);
        if (error || r->over || !part_twins(t, m->merger.spent)) return error;
        arena_rewind(memory, kept);
    }
    return BOUCLE_OK;
}

boucle_error solve_merged(const network *g, plain_solver *solve, run *r)
{
    if (r->frontier && r->frontier->no_asides) return BOUCLE_OK;
    arena memory = {0};
    twins t;
    boucle_error error = find_twins(g, r, &memory, &t);
    bool pays =
        t.address_count && g->city_count - t.address_count > g->city_count / CITIES_PER_TWIN;
    if (!error && t.address_count && !pays && g->symmetric) error = is_line(g, &pays);
    if (!error && pays)
        error = try_until_twins_suffice(&(merged_run){.g = g, .solve = solve}, &t, r, &memory);
    if (pays && r->frontier) r->frontier->stopped_aside = r->over;
    arena_free(&memory);
    return error;
}
