/* The library tells only the length of its best tour, so the linker routes three of its calls
 * through here. Nothing of the search is changed. */
#include "watch.h"

#include "network/tour.h"
#include "platform/platform.h"
#include "question/posed.h"
#include "reduce/merge.h"
#include "report.h"

#include <math.h>

/* Between two tours, for the page to draw the first. */
#define PAUSE_SECONDS 0.4
#define PAUSE_SECONDS_PER_CITY 5e-5

static const boucle_network *watched;
static const posed *posing; /* NULL if the network is searched as it is */
static int64_t shown_length = NO_TOUR;
static double looked_at;
static bool is_due;

void watch_search(const boucle_network *net)
{
    if (net->x) watched = net; /* only a map has use for it */
}

static const network *searched(void)
{
    return posing ? &posing->g : &watched->arcs;
}

/* Reports these successors if they are a tour, and shorter than the last. */
static void consider(const int32_t *next)
{
    looked_at = clock_seconds();
    const int32_t n = searched()->city_count;
    arena memory = {0};
    int32_t *cities = ARENA_ARRAY(&memory, int32_t, n);
    int64_t *stages = ARENA_ARRAY(&memory, int64_t, n);
    const bool is_loop = !memory.failed && (posing ? posed_answer(posing, next, cities)
                                                   : tour_order(next, n, 0, cities));
    const int64_t length = is_loop ? tour_measure(searched(), next, stages) : NO_TOUR;
    if (length < shown_length) {
        shown_length = length;
        report_draft(watched, cities, (size_t)(posing ? posing->q->stop_count : n),
                     !posing || posing->q->closed, length);
    }
    arena_free(&memory);
}

static void consider_best(const run *r)
{
    while (r->main) r = r->main;
    incumbent best = r->best;
    while (best.view && !best.view->is_best) best.view = best.view->outer;
    if (!best.view || best.length >= shown_length) return;
    arena memory = {0};
    int32_t *next = ARENA_ARRAY(&memory, int32_t, searched()->city_count);
    if (next && lift_to_outermost(&best, best.view->tour, &memory, next)) consider(next);
    arena_free(&memory);
}

__typeof__(pose_question) __real_pose_question, __wrap_pose_question;
__typeof__(budget_report) __real_budget_report, __wrap_budget_report;
__typeof__(merger_expand) __real_merger_expand, __wrap_merger_expand;

boucle_error __wrap_pose_question(const question *q, const shortest_paths *paths, bool one_way,
                                  run *r, posed *p)
{
    if (!posing) posing = p; /* any later one serves to explain why there is no tour */
    return __real_pose_question(q, paths, one_way, r, p);
}

void __wrap_budget_report(budget *b, int64_t length, int64_t bound)
{
    _Static_assert(offsetof(run, budget) == 0, "a budget's address is its run's");
    is_due = watched && b->limits.progress &&
             b->last_report - fmax(looked_at, b->started) >
                 PAUSE_SECONDS + PAUSE_SECONDS_PER_CITY * watched->arcs.city_count;
    __real_budget_report(b, length, bound);
    if (is_due) consider_best((const run *)b);
    is_due = false;
}

/* Where cities share a place, the search is on the side, and expands its tour for each report. */
void __wrap_merger_expand(const merger *m, const int32_t *merged_next, int32_t *next)
{
    __real_merger_expand(m, merged_next, next);
    if (is_due && m->twins->city_count == searched()->city_count) consider(next);
}
