#include "search/switch_tours.h"

#include "base/heap.h"
#include "base/numbers.h"
#include "base/union_find.h"
#include "search/switch_search.h"

enum { MOST_ROUNDS = 60, FEW_LOOPS = 24, SHORT_LOOP = 16, FEWEST_FREED = 5 };
enum { BRIEF_SEARCH = 30000, BRIEF_SEARCH_PER_EXIT = 30 }; /* work */

int32_t switches_loops(const switches *s, const uint8_t *settings, arena *memory, int32_t *loop_of)
{
    const arena before = *memory;
    int32_t *next = ARENA_ARRAY(memory, int32_t, s->exit_count);
    if (!next) return 0;
    for (int32_t e = 0; e < s->count; e++)
        for (int32_t p = s->first[e]; p < s->first[e + 1]; p++)
            next[p] = switch_successor(s, e, p, settings[e] == FLIP);
    const int32_t count = label_loops(next, s->exit_count, loop_of);
    arena_rewind(memory, before);
    return count;
}

/* Looks briefly for the best way to set the FREE switches. If that gives a tour shorter than
 * `length`, puts it into `tour`. The run itself learns nothing but the work. */
static boucle_error search_the_rest(switch_tours *t, const uint8_t *settings, arena *memory,
                                    uint8_t *tour, int64_t *length)
{
    const arena before = *memory;
    switches rest;
    boucle_error error = BOUCLE_OK;
    if (switches_contract(t->s, settings, memory, &rest)) {
        run side = run_aside(t->run, *length, INT64_MAX);
        tour_view view = {.tour = tour, .size = (size_t)rest.count};
        enter_view(&side.best, &view);
        const int64_t work = BRIEF_SEARCH + BRIEF_SEARCH_PER_EXIT * (int64_t)rest.exit_count;
        error = switch_search(&rest, &side, side.budget.work + work);
        if (view.is_best) switches_expand(settings, t->s->count, rest.count, tour);
        *length = side.cutoff;
        run_rejoin(&side);
    }
    run_spend(t->run, t->s->exit_count);
    arena_rewind(memory, before);
    return memory->failed ? BOUCLE_NO_MEMORY : error;
}

/* The loops under some settings, as they are joined by further changes. */
typedef struct hypertree {
    uint8_t *settings;
    int32_t *loop_of; /* [exit_count] */
    int32_t *parts;   /* disjoint sets of loops */
    int32_t *seen_by; /* for each part, the last count that met it */
    int32_t counts;
    uint8_t *resting; /* for each switch, the rounds until it may freely change again */
    int64_t *weight;  /* of changing each switch */
    heap offers;
} hypertree;

/* The weight for each part that a switch would join, or NO_TOUR. One that touches a part twice may
 * split it, which has to be mended later. */
static int64_t weight_per_part(const switches *s, hypertree *h, int32_t e)
{
    int32_t parts = 0;
    h->counts++;
    for (int32_t p = s->first[e]; p < s->first[e + 1]; p++) {
        int32_t *seen_by = &h->seen_by[sets_find(h->parts, h->loop_of[p])];
        parts += *seen_by != h->counts;
        *seen_by = h->counts;
    }
    if (parts == 1) return NO_TOUR;
    const int64_t weight = h->weight[e] / (parts - 1);
    return parts == switch_size(s, e) ? weight : weight + weight / 4 + 1;
}

/* Changes switches, the lightest first, until they connect all the loops. */
static void join_loops(switch_tours *t, hypertree *h, int32_t loop_count)
{
    const switches *s = t->s;
    sets_reset(h->parts, loop_count);
    memset(h->seen_by, 0, (size_t)loop_count * sizeof *h->seen_by);
    h->counts = 0;
    h->offers.count = 0;
    for (int32_t e = 0; e < s->count && !run_spend(t->run, 2 * (int64_t)switch_size(s, e)); e++) {
        const int64_t weight = weight_per_part(s, h, e);
        if (weight != NO_TOUR) heap_push(&h->offers, weight, e);
    }
    while (h->offers.count && loop_count > 1 && !run_spend(t->run, 30)) {
        const keyed offer = heap_pop(&h->offers);
        const int32_t e = offer.item;
        const int64_t weight = weight_per_part(s, h, e);
        if (weight > offer.key) {
            if (weight != NO_TOUR) heap_push(&h->offers, weight, e);
            continue;
        }
        h->settings[e] = h->settings[e] == KEEP ? FLIP : KEEP;
        h->resting[e] = (uint8_t)(1 + random_below(&t->random, 3));
        for (int32_t p = s->first[e] + 1; p < s->first[e + 1]; p++)
            loop_count -= sets_join(h->parts, h->loop_of[p - 1], h->loop_of[p]);
    }
}

/* Later rounds get ever more noise, and spare the latest changes, or they would undo each other. */
static void weigh_changes(switch_tours *t, hypertree *h, int32_t round)
{
    for (int32_t e = 0; e < t->s->count; e++) {
        const int64_t cost = t->s->cost[e];
        int64_t weight = h->settings[e] == KEEP ? t->reluctance[e] / 2 + cost / 32 : cost / 2;
        if (h->resting[e] && round > 1) weight = BOUCLE_MAX_SUM;
        if (h->resting[e]) h->resting[e]--;
        const int64_t noise = random_below(&t->random, 1 + min32(4 * round * round, 128));
        h->weight[e] = weight / 128 * (128 - noise) + weight % 128;
    }
}

/* Fixes the flips, except at short loops: there they may be what went wrong. */
static void fix_settled_flips(const switches *s, hypertree *h, int32_t loop_count, uint8_t *rest)
{
    int32_t *sizes = memset(h->seen_by, 0, (size_t)loop_count * sizeof *sizes), largest = 0;
    for (int32_t p = 0; p < s->exit_count; p++)
        if (++sizes[h->loop_of[p]] > sizes[largest]) largest = h->loop_of[p];
    for (int32_t e = 0; e < s->count; e++) {
        rest[e] = h->settings[e] == FLIP ? FLIP : FREE;
        for (int32_t p = s->first[e]; p < s->first[e + 1]; p++)
            if (h->loop_of[p] != largest && sizes[h->loop_of[p]] <= SHORT_LOOP) rest[e] = FREE;
    }
}

static boucle_error grow_hypertree(switch_tours *t, arena *memory, uint8_t *tour, int64_t *length)
{
    const switches *s = t->s;
    hypertree h = {.settings = ARENA_ZEROED(memory, uint8_t, s->count)};
    h.resting = ARENA_ZEROED(memory, uint8_t, s->count);
    h.loop_of = ARENA_ARRAY(memory, int32_t, s->exit_count);
    h.parts = ARENA_ARRAY(memory, int32_t, s->exit_count);
    h.seen_by = ARENA_ARRAY(memory, int32_t, s->exit_count);
    h.weight = ARENA_ARRAY(memory, int64_t, s->count);
    h.offers.entries = ARENA_ARRAY(memory, keyed, s->count);
    uint8_t *rest = ARENA_ARRAY(memory, uint8_t, s->count);
    boucle_error error = memory->failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    for (int32_t round = 0; round < MOST_ROUNDS && !error; round++) {
        if (run_spend(t->run, 3 * (int64_t)s->exit_count)) break;
        const int32_t loop_count = switches_loops(s, h.settings, memory, h.loop_of);
        if (memory->failed) return BOUCLE_NO_MEMORY;
        if (round && loop_count <= FEW_LOOPS) {
            fix_settled_flips(s, &h, loop_count, rest);
            error = search_the_rest(t, rest, memory, tour, length);
            if (*length != NO_TOUR) break;
        }
        weigh_changes(t, &h, round);
        join_loops(t, &h, loop_count);
    }
    return error;
}

/* Frees the kept switches, and up to `wanted` flipped ones that are near a random loop, by way of
 * switches that might take their place. */
static void free_nearby(switch_tours *t, const uint8_t *tour, int32_t wanted, heap *near,
                        bool *reached, uint8_t *settings)
{
    const loop_graph *graph = t->graph;
    for (int32_t e = 0; e < t->s->count; e++) settings[e] = tour[e] == FLIP ? FLIP : FREE;
    memset(reached, false, (size_t)graph->loop_count);
    near->count = 0;
    heap_push(near, 0, random_below(&t->random, t->s->count));
    while (near->count && wanted) {
        const int32_t e = heap_pop(near).item;
        wanted -= settings[e] == FLIP;
        settings[e] = FREE;
        for (int32_t touch = graph->first_touch[e]; touch < graph->first_touch[e + 1]; touch++) {
            const int32_t loop = graph->touched[touch];
            if (reached[loop]) continue;
            reached[loop] = true;
            for (int32_t i = graph->first_leaving[loop]; i < graph->first_leaving[loop + 1]; i++) {
                const int32_t other = graph->leaving[i];
                const int64_t scale = tour[other] == FLIP ? 0 : t->reluctance[other] / 64 + 1;
                heap_push(near, scale * (1 + random_below(&t->random, 64)), other);
            }
        }
    }
}

static boucle_error exchange(switch_tours *t, int64_t work, arena *memory, uint8_t *tour,
                             int64_t *length)
{
    const int32_t count = t->s->count;
    heap near = {.entries = ARENA_ARRAY(memory, keyed, t->graph->first_touch[count] + 1)};
    bool *reached = ARENA_ARRAY(memory, bool, t->graph->loop_count);
    uint8_t *settings = ARENA_ARRAY(memory, uint8_t, count);
    boucle_error error = memory->failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    const int64_t last_work = t->run->budget.work + work;
    while (!error && *length != NO_TOUR && !t->run->over && t->run->budget.work < last_work) {
        free_nearby(t, tour, FEWEST_FREED + random_below(&t->random, FEWEST_FREED), &near, reached,
                    settings);
        error = search_the_rest(t, settings, memory, tour, length);
    }
    return error;
}

boucle_error build_switch_tour(switch_tours *t, int64_t work)
{
    arena memory = {0};
    uint8_t *tour = ARENA_ARRAY(&memory, uint8_t, t->s->count);
    int64_t length = NO_TOUR;
    boucle_error error = grow_hypertree(t, &memory, tour, &length);
    if (!error) error = exchange(t, work, &memory, tour, &length);
    if (length < t->length) {
        memcpy(t->tour, tour, (size_t)t->s->count);
        t->length = length;
    }
    arena_free(&memory);
    return error;
}

boucle_error improve_switch_tour(switch_tours *t, int64_t work)
{
    arena memory = {0};
    const boucle_error error = exchange(t, work, &memory, t->tour, &t->length);
    arena_free(&memory);
    return error;
}
