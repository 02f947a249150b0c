#include "search/improve/gaps.h"

enum { FEWEST_MOVES = 20, CITIES_PER_MOVE = 16, SWEEPS_BEFORE_KICK = 8 };

void gap_closer_init(gap_closer *g, arena *memory, int32_t city_count)
{
    *g = (gap_closer){.gaps = ARENA_ARRAY(memory, arc_hint, city_count)};
    g->distance = ARENA_ARRAY(memory, int32_t, city_count);
    g->queue = ARENA_ARRAY(memory, int32_t, city_count);
}

static int32_t list_gaps(gap_closer *g, descent *d, direction way)
{
    int32_t count = 0;
    for (int32_t city = 0; city < d->c->city_count && !run_spend(d->r, 2); city++) {
        const int32_t after = ring_step(&d->tour, city, FORWARD);
        if (network_length(d->c->g, city, after) != NO_ARC) continue;
        g->gaps[count++] = way == FORWARD ? (arc_hint){city, after} : (arc_hint){after, city};
    }
    return count;
}

/* Counts the steps over candidates from the nearest end that stays. */
static void measure_distances(gap_closer *g, descent *d, int32_t gap_count, direction way)
{
    const int32_t n = d->c->city_count;
    for (int32_t city = 0; city < n; city++) g->distance[city] = n;
    int32_t count = 0;
    for (; count < gap_count; count++) g->distance[g->queue[count] = g->gaps[count].from] = 0;
    for (int32_t i = 0; i < count && !run_spend(d->r, d->c->width); i++) {
        const candidate_list list = candidates_of(d->c, g->queue[i], way);
        for (const candidate *k = list.begin; k < list.end; k++) {
            if (g->distance[k->city] < n) continue;
            g->distance[k->city] = g->distance[g->queue[i]] + 1;
            g->queue[count++] = k->city;
        }
    }
}

static void move_gap(descent *d, arc_hint gap, const int32_t *distance, int32_t moves)
{
    const direction way = ring_step(&d->tour, gap.from, FORWARD) == gap.to ? FORWARD : BACKWARD;
    chain h = start_chain(d, gap.from, way);
    if (h.end != gap.to) return;
    h.wanted = GAP_LENGTH / 2;
    h.distance = distance;
    for (move_outcome outcome = MOVE_GOES_ON; outcome == MOVE_GOES_ON && moves-- > 0;) {
        outcome = d->r->over ? NO_MOVE : find_move(&h);
        if (outcome != NO_MOVE) commit_move(d, &h);
    }
}

void sweep_gaps(gap_closer *g, descent *d)
{
    const direction way = random_below(&d->random, 2) ? FORWARD : BACKWARD;
    const int32_t count = list_gaps(g, d, way);
    if (count == 0) return;
    g->idle_sweeps = count == g->fewest_gaps ? g->idle_sweeps + 1 : 0;
    g->fewest_gaps = count;
    measure_distances(g, d, count, way);
    const int32_t moves = FEWEST_MOVES + d->c->city_count / CITIES_PER_MOVE / count;
    for (int32_t i = 0; i < count; i++) move_gap(d, g->gaps[i], g->distance, moves);
    /* Ends can be trapped. A kick frees them, at the price of some new gaps. */
    if (g->idle_sweeps >= SWEEPS_BEFORE_KICK && has_gaps(d->length))
        kick(d, g->gaps[random_below(&d->random, count)].from, 4 * (int128)GAP_LENGTH);
}
