#include "reduce/two_way.h"

#include "base/numbers.h"

#include <string.h>

enum { NONE = -1, BATCH = 16384 /* steps between two looks at the run */ };

/* The arcs that leave city c have the numbers 2c and 2c + 1, so a ^ 1 shares its tail with a. */
typedef struct paired_arcs {
    int32_t *head;      /* [2 * city_count], or NONE where there is no such arc */
    int32_t *rival;     /* the other arc with the same head, or NONE; rival[NONE] may be written */
    int64_t *length;    /* [2 * city_count] */
    const int32_t *far; /* see look_far_ahead, or NULL */
    int32_t *entering;  /* [city_count]: the last arc that was found to enter it, or NONE */
} paired_arcs;

/* In a network beyond the cache every step waits for memory, so the loops below fetch ahead. GCC
 * drops a call that only fetches, unless it is inlined first. */
#define FETCHING static inline __attribute__((always_inline))

FETCHING void fetch_arc(paired_arcs pairs, int32_t a)
{
    __builtin_prefetch(&pairs.head[a]);
    __builtin_prefetch(&pairs.rival[a]);
    __builtin_prefetch(&pairs.length[a]);
}

FETCHING void fetch_for_pairing(paired_arcs pairs, const arc *soon)
{
    fetch_arc(pairs, 2 * soon[LANES].from);
    __builtin_prefetch(&pairs.entering[soon[LANES].to]);
    __builtin_prefetch(&pairs.rival[pairs.entering[soon[LANES / 2].to]]);
}

/* The first steps of the switches through the cities to come. */
FETCHING void fetch_for_switches(paired_arcs pairs, const two_way *w, int32_t city)
{
    for (int32_t steps = 1; steps <= 3; steps++) {
        const int32_t coming = city + LANES / steps;
        if (w->cover[coming] != NONE) continue;
        int32_t a = 2 * coming;
        for (int32_t i = 0; i < steps; i++) a = pairs.rival[a] ^ 1;
        fetch_arc(pairs, a);
        __builtin_prefetch(&w->cover[a / 2]);
    }
}

/* Whether most of a few sampled cities lie on one. */
static bool has_long_switches(paired_arcs pairs, const two_way *w)
{
    int32_t votes = 0;
    for (int32_t sample = 0; sample < 16; sample++) {
        const int32_t city = w->city_count / 16 * sample;
        int32_t steps = 1;
        if (w->cover[city] != NONE) continue;
        for (int32_t a = pairs.rival[2 * city] ^ 1; a != 2 * city && steps < 256; steps++)
            a = pairs.rival[a] ^ 1;
        votes += steps == 256;
    }
    return votes > 8;
}

/* For each arc of a switch, the one that a walk reaches 16 steps later, by doubling. NULL without
 * memory, which only costs time. */
static int32_t *look_far_ahead(paired_arcs pairs, const two_way *w, run *r, arena *memory)
{
    const int32_t count = 2 * w->city_count;
    int32_t *far = ARENA_ARRAY(memory, int32_t, count), *half = ARENA_ARRAY(memory, int32_t, count);
    if (memory->failed) return NULL;
    for (int32_t a = 0; a < count; a++) far[a] = w->cover[a / 2] == NONE ? pairs.rival[a] ^ 1 : 0;
    for (int round = 0; round < 2 && !run_spend(r, w->city_count); round++) {
        for (int32_t a = 0; a < count; a++) half[a] = far[far[a]];
        for (int32_t a = 0; a < count; a++) far[a] = half[half[a]];
    }
    return far;
}

/* False if the arc is a third one out of its tail or into its head. */
static inline bool pair_arc(paired_arcs pairs, arc given)
{
    const int32_t *heads = pairs.head + 2 * (ptrdiff_t)given.from;
    if (heads[0] == given.to || heads[1] == given.to) {
        int64_t *parallel = &pairs.length[2 * given.from + (heads[1] == given.to)];
        *parallel = min64(*parallel, given.length);
        return true;
    }
    const int32_t a = 2 * given.from + (heads[0] != NONE), rival = pairs.entering[given.to];
    pairs.rival[NONE] = NONE;
    if (heads[1] != NONE || pairs.rival[rival] != NONE) return false;
    pairs.head[a] = given.to;
    pairs.length[a] = given.length;
    pairs.rival[a] = rival;
    pairs.rival[rival] = pairs.entering[given.to] = a;
    return true;
}

static bool pair_all_arcs(const network *g, run *r, paired_arcs pairs)
{
    for (size_t i = 0; i < g->arc_count; i++) {
        if (g->city_count > FITS_IN_CACHE && i + LANES < g->arc_count)
            fetch_for_pairing(pairs, g->arcs + i);
        if (!pair_arc(pairs, g->arcs[i]) || (i % BATCH == BATCH - 1 && run_spend(r, BATCH)))
            return false;
    }
    for (int32_t from = 0; g->form > FORM_ROWS && from < g->city_count; from++) {
        for (int32_t to = 0; to < g->city_count; to++) {
            const arc a = {from, to, dense_length(g, from, to)};
            if (a.length != NO_ARC && !pair_arc(pairs, a)) return false;
        }
        if (run_spend(r, g->city_count)) return false;
    }
    return true;
}

/* A city with one arc left must take it, so that arc's rival goes, and so on along the path.
 * False if that leaves a city with no arc, or the run is over. */
static bool force_paths(paired_arcs pairs, run *r, two_way *w)
{
    for (int32_t city = 0; city < w->city_count; city++) {
        if (pairs.head[2 * city + 1] != NONE) continue;
        for (int32_t a = 2 * city;; a = pairs.rival[a] ^ 1) {
            if (pairs.head[a] == NONE || run_spend(r, 2)) return false;
            w->cover[a / 2] = pairs.head[a];
            w->switches.base += pairs.length[a];
            if (pairs.rival[a] == NONE) break;
        }
    }
    return true;
}

/* Adds the switch through a city that has no successor yet. */
static void add_switch(paired_arcs pairs, int32_t city, run *r, two_way *w)
{
    switches *s = &w->switches;
    int32_t *exits = w->city_of + s->exit_count, size = 0, a = 2 * city;
    int64_t walked = 0, others = 0;
    do {
        if (pairs.far) {
            fetch_arc(pairs, pairs.far[a]);
            __builtin_prefetch(&pairs.far[pairs.far[a]]);
        }
        exits[size++] = a;
        walked += pairs.length[a];
        others += pairs.length[a ^ 1];
        a = pairs.rival[a] ^ 1;
        if (size % BATCH == 0 && run_spend(r, BATCH)) return;
    } while (a != 2 * city);

    /* Each walked arc leads where the next city's other arc does, as a flipped exit must. */
    const bool keep_others = others <= walked;
    for (int32_t i = 0; i < size; i++) {
        const int32_t kept = exits[i] ^ keep_others;
        exits[i] = kept / 2;
        w->cover[kept / 2] = pairs.head[kept];
    }
    if (!keep_others) reverse_items(exits, size);
    s->base += min64(walked, others);
    s->cost[s->count] = max64(walked, others) - min64(walked, others);
    s->first[++s->count] = s->exit_count += size;
    run_spend(r, size % BATCH);
}

/* Skips the forced arcs between one exit and the next. False if some form a short loop. */
static bool connect_exits(two_way *w, int32_t *link, int32_t *scratch)
{
    switches *s = &w->switches;
    if (s->count == 0) return label_loops(w->cover, w->city_count, scratch) == 1;
    memcpy(link, w->cover, (size_t)w->city_count * sizeof *link);
    for (int32_t p = 0; p < s->exit_count; p++) {
        s->next[p] = link[w->city_of[p]];
        link[w->city_of[p]] = ~p;
    }
    return follow_links(link, s->next, s->exit_count, scratch) + s->exit_count == w->city_count;
}

static two_way_kind find_switches(const network *g, paired_arcs pairs, run *r, two_way *w)
{
    const size_t n = (size_t)g->city_count;
    memset(pairs.head, NONE, 2 * n * sizeof *pairs.head);
    memset(pairs.entering, NONE, n * sizeof *pairs.entering);
    if (!pair_all_arcs(g, r, pairs)) return NOT_TWO_WAY;
    memset(w->cover, NONE, n * sizeof *w->cover);
    /* Exits and entrances are as many, so if each exit finds an entrance, none is left over. */
    if (!force_paths(pairs, r, w)) return TWO_WAY_NO_COVER;
    w->switches.first[0] = 0;
    arena aid = {0};
    if (n > 8 * FITS_IN_CACHE && has_long_switches(pairs, w))
        pairs.far = look_far_ahead(pairs, w, r, &aid);
    for (int32_t city = 0; city < g->city_count && !r->over; city++) {
        if (n > FITS_IN_CACHE && city + LANES < g->city_count) fetch_for_switches(pairs, w, city);
        if (w->cover[city] == NONE) add_switch(pairs, city, r, w);
    }
    arena_free(&aid);
    if (r->over) return NOT_TWO_WAY;
    return connect_exits(w, pairs.entering, pairs.head) ? TWO_WAY_SWITCHES : TWO_WAY_FORCED_LOOP;
}

boucle_error two_way_from_network(const network *g, run *r, arena *memory, two_way *found)
{
    const int32_t n = g->city_count;
    *found = (two_way){.kind = NOT_TWO_WAY, .city_count = n};
    if (g->form == FORM_ROWS && g->arc_count > 2 * (size_t)n) return BOUCLE_OK;
    found->cover = ARENA_ARRAY(memory, int32_t, n);
    found->city_of = ARENA_ARRAY(memory, int32_t, n);
    found->switches.first = ARENA_ARRAY(memory, int32_t, n / 2 + 1);
    found->switches.next = ARENA_ARRAY(memory, int32_t, n);
    found->switches.cost = ARENA_ARRAY(memory, int64_t, n / 2);
    const arena kept = *memory;
    paired_arcs pairs = {.head = ARENA_ARRAY(memory, int32_t, 2 * n)};
    pairs.rival = ARENA_ARRAY(memory, int32_t, 2 * n + 1);
    pairs.length = ARENA_ARRAY(memory, int64_t, 2 * n);
    pairs.entering = ARENA_ARRAY(memory, int32_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    pairs.rival++;
    found->kind = find_switches(g, pairs, r, found);
    arena_rewind(memory, kept);
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

static void lift_settings(const void *context, const void *tour, void *outer_tour)
{
    const two_way *w = context;
    const uint8_t *settings = tour;
    int32_t *next = outer_tour;
    const switches *s = &w->switches;
    memcpy(next, w->cover, (size_t)w->city_count * sizeof *next);
    for (int32_t e = 0; e < s->count; e++) {
        if (settings[e] == KEEP) continue;
        for (int32_t p = s->first[e], before = s->first[e + 1] - 1; p < s->first[e + 1];
             before = p++)
            next[w->city_of[before]] = w->cover[w->city_of[p]];
    }
}

tour_view view_of_switches(const two_way *w, arena *memory)
{
    const size_t count = (size_t)w->switches.count;
    return (tour_view){.tour = ARENA_ARRAY(memory, uint8_t, count),
                       .size = count,
                       .lift = lift_settings,
                       .context = w};
}
