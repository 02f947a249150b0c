/* Switches change one at a time, and the settings need not be a tour: each loop pays a fine. Where
 * switches are large, tours lie too far apart to be reached by exchanges among tours. A loop of
 * the loop graph that no flip touches also pays a toll, which rises for as long as that lasts. */
#include "search/switch_annealing.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* In units of what the best tour pays for each loop that it joins. */
#define HEAT 0.3
#define FINE 0.8
#define TOLL_RISE 0.1
#define TOLL_KEPT 0.998 /* from one pass over the switches to the next */

enum { LARGEST_SWITCH = 16 /* larger ones stay as they are */ };

typedef struct annealer {
    const switches *s;
    const loop_graph *graph;
    int32_t *flips_at; /* [loop of the graph] */
    double *tolls;     /* likewise */
    uint8_t *settings;
    int32_t *next; /* [exit_count] */
    /* [exit_count]: the exit at which its loop was entered, then 32 bits of distance from there */
    int64_t *place;
    int32_t loop_count;
    int64_t length, work;
} annealer;

static void label_loop(annealer *a, int32_t start)
{
    int64_t place = (int64_t)start << 32;
    int32_t p = start;
    do {
        a->place[p] = place++;
        p = a->next[p];
    } while (p != start);
    a->work += (int32_t)(place & INT32_MAX) / 3;
}

/* How many more loops a change of the switch leaves. */
static int32_t loops_added(annealer *a, int32_t e)
{
    const int32_t size = switch_size(a->s, e);
    const int64_t *place = a->place + a->s->first[e];
    int32_t sorted[LARGEST_SWITCH], onward[LARGEST_SWITCH], added = 0;
    for (int32_t i = 0; i < size; i++) {
        int32_t rank = 0;
        for (int32_t j = 0; j < size; j++) rank += place[j] < place[i];
        sorted[rank] = i;
    }
    for (int32_t i = 0, begin = 0; i < size; i++) {
        const bool ends_loop =
            i + 1 == size || place[sorted[i + 1]] >> 32 != place[sorted[i]] >> 32;
        onward[sorted[i]] = sorted[ends_loop ? begin : i + 1];
        if (ends_loop) begin = i + 1;
        added -= ends_loop;
    }
    const int32_t shift = a->settings[e] == KEEP ? 1 : size - 1;
    uint32_t seen = 0;
    for (int32_t start = 0; start < size; start++) {
        added += !(seen >> start & 1);
        for (int32_t i = start; !(seen >> i & 1);
             i = onward[i + shift - (i + shift < size ? 0 : size)])
            seen |= 1u << i;
    }
    a->work += 3 * size;
    return added;
}

static void count_flip(annealer *a, int32_t e, int32_t more)
{
    for (int32_t t = a->graph->first_touch[e]; t < a->graph->first_touch[e + 1]; t++)
        a->flips_at[a->graph->touched[t]] += more;
}

/* What a change of the switch adds in length and tolls. */
static double price_of(const annealer *a, int32_t e)
{
    const bool is_flipped = a->settings[e] == FLIP;
    double price = (double)a->s->cost[e];
    for (int32_t t = a->graph->first_touch[e]; t < a->graph->first_touch[e + 1]; t++)
        if (a->flips_at[a->graph->touched[t]] == is_flipped)
            price -= a->tolls[a->graph->touched[t]];
    return is_flipped ? -price : price;
}

static void change(annealer *a, int32_t e, int32_t added)
{
    const switches *s = a->s;
    const bool flipped = a->settings[e] == KEEP;
    a->loop_count += added;
    count_flip(a, e, flipped ? 1 : -1);
    a->settings[e] = flipped ? FLIP : KEEP;
    a->length += flipped ? s->cost[e] : -s->cost[e];
    for (int32_t p = s->first[e]; p < s->first[e + 1]; p++) {
        a->next[p] = switch_successor(s, e, p, flipped);
        a->place[p] = -1;
    }
    for (int32_t p = s->first[e]; p < s->first[e + 1]; p++)
        if (a->place[p] < 0) label_loop(a, p);
}

static void pass_over_switches(annealer *a, switch_tours *t, double unit)
{
    for (int32_t loop = 0; loop < a->graph->loop_count; loop++)
        a->tolls[loop] = TOLL_KEPT * a->tolls[loop] + (a->flips_at[loop] ? 0 : TOLL_RISE * unit);
    for (int32_t e = 0; e < a->s->count && !run_spend(t->run, 7 + a->work); e++) {
        a->work = 0;
        const int32_t size = switch_size(a->s, e);
        const double chance = (1 + random_below(&t->random, 1 << 30)) / (double)(1 << 30);
        const double loops_allowed = (-HEAT * log(chance) - price_of(a, e) / unit) / FINE;
        if (size > LARGEST_SWITCH || loops_allowed < 1 - min32(size, a->loop_count)) continue;
        const int32_t added = loops_added(a, e);
        if (added > loops_allowed) continue;
        change(a, e, added);
        if (a->loop_count > 1 || a->length >= t->length) continue;
        t->length = a->length;
        memcpy(t->tour, a->settings, (size_t)a->s->count);
    }
}

boucle_error anneal_switch_tour(switch_tours *t, int64_t work)
{
    const switches *s = t->s;
    if (t->length == NO_TOUR || t->length == s->base) return BOUCLE_OK;
    arena memory = {0};
    annealer a = {.s = s, .graph = t->graph, .loop_count = 1, .length = t->length};
    a.flips_at = ARENA_ZEROED(&memory, int32_t, t->graph->loop_count);
    a.tolls = ARENA_ZEROED(&memory, double, t->graph->loop_count);
    a.settings = ARENA_ARRAY(&memory, uint8_t, s->count);
    a.next = ARENA_ARRAY(&memory, int32_t, s->exit_count);
    a.place = ARENA_ARRAY(&memory, int64_t, s->exit_count);
    const boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    for (int32_t e = 0; e < s->count && !error; e++) {
        a.settings[e] = t->tour[e];
        count_flip(&a, e, t->tour[e] == FLIP);
        for (int32_t p = s->first[e]; p < s->first[e + 1]; p++)
            a.next[p] = switch_successor(s, e, p, t->tour[e] == FLIP);
    }
    if (!error) label_loop(&a, 0);
    const double unit = (double)(t->length - s->base) / t->graph->loop_count;
    const int64_t last_work = t->run->budget.work + work;
    while (!error && !t->run->over && t->run->budget.work < last_work)
        pass_over_switches(&a, t, unit);
    arena_free(&memory);
    return error;
}
