#include "search/improve/gaps.h"

enum {
    FEWEST_MOVES = 20,
    CITIES_PER_MOVE = 16,
    SWEEPS_BEFORE_TURNING = 2,
    SWEEPS_BEFORE_KICK = 8,
    CITIES_PER_FURTHER_SWEEP = 500 /* large networks take longer, though not trapped */
};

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

/* Counts the steps over candidates from the nearest end that stays, of the first few gaps. */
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

static bool all_arcs_go_both_ways(const network *g, run *r)
{
    for (int32_t from = 0; from < g->city_count; from++) {
        const arc_row row =
            g->form == FORM_ROWS ? network_row(g, from, NULL) : (arc_row){.count = g->city_count};
        for (int32_t i = 0; i < row.count; i++) {
            const int32_t to = row.arcs ? row.arcs[i].to : i;
            if (network_length(g, from, to) != NO_ARC && network_length(g, to, from) == NO_ARC)
                return false;
        }
        if (run_spend(r, 1 + 4 * (int64_t)row.count)) return false;
    }
    return true;
}

/* Turning stretches round spoils a directed tour's length, but makes gaps far more mobile. */
static bool should_turn(gap_closer *g, const descent *d)
{
    if (d->c->symmetric || g->idle_sweeps < SWEEPS_BEFORE_TURNING) return d->c->symmetric;
    if (g->arcs == UNKNOWN_WAYS)
        g->arcs =
            !d->c->index && all_arcs_go_both_ways(d->c->g, d->r) ? ALL_BOTH_WAYS : SOME_ONE_WAY;
    return g->arcs == ALL_BOTH_WAYS;
}

static void move_gap(descent *d, arc_hint gap, const int32_t *distance, int32_t moves,
                     bool may_turn)
{
    const direction way = ring_step(&d->tour, gap.from, FORWARD) == gap.to ? FORWARD : BACKWARD;
    chain h = start_chain(d, gap.from, way);
    if (h.end != gap.to) return;
    h.wanted = GAP_LENGTH / 2;
    h.distance = distance;
    h.may_turn = may_turn;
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
    g->idle_sweeps = count == g->last_count ? g->idle_sweeps + 1 : 0;
    g->last_count = count;
    /* A gap may be unable to close alone, as between two white squares of a chessboard. So where
     * nothing has closed, half of the gaps seek the others. */
    const int32_t first_moved = g->idle_sweeps % 4 ? count / 2 : 0;
    for (int32_t i = 0; i < first_moved; i++) {
        arc_hint *other = &g->gaps[i + random_below(&d->random, count - i)];
        const arc_hint gap = *other;
        *other = g->gaps[i];
        g->gaps[i] = gap;
    }
    measure_distances(g, d, first_moved ? first_moved : count, way);
    const int32_t n = d->c->city_count, moves = FEWEST_MOVES + n / CITIES_PER_MOVE / count;
    const bool may_turn = should_turn(g, d);
    for (int32_t i = first_moved; i < count; i++)
        move_gap(d, g->gaps[i], g->distance, moves, may_turn);
    if (may_turn && !d->c->symmetric) descent_measure(d);
    /* Ends can be trapped. A kick frees them, at the price of some new gaps. */
    if (g->idle_sweeps >= SWEEPS_BEFORE_KICK + n / CITIES_PER_FURTHER_SWEEP && has_gaps(d->length))
        kick(d, g->gaps[random_below(&d->random, count)].from, 4 * (int128)GAP_LENGTH);
}
