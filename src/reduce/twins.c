#include "reduce/twins.h"

#include <string.h>

enum {
    MOST_ADDRESSES = 2048,
    SLOTS = 2 * MOST_ADDRESSES,
    /* With fewer arcs than one pair in so many, a table of all pairs would be a burden. */
    PAIRS_PER_ARC = 8
};

static uint64_t scrambled(uint64_t bits)
{
    return random_bits(&(rng){bits});
}

/* False if there are too many. */
static bool open_address(twins *t, int32_t city)
{
    if (t->address_count == MOST_ADDRESSES) return false;
    t->first[t->address_count] = city;
    t->inner[t->address_count] = 0;
    t->address_of[city] = t->address_count++;
    return true;
}

static void join_address(twins *t, int32_t city, int32_t twin, int64_t length)
{
    t->address_of[city] = t->address_of[twin];
    t->inner[t->address_of[twin]] = length;
}

/* The slot that holds the first city at this place, or else an empty one. */
static int32_t *slot_of(const network *g, const double *place, int32_t *slots)
{
    uint64_t bits[3];
    memcpy(bits, place, sizeof bits);
    for (uint64_t at = scrambled(bits[0] ^ scrambled(bits[1] ^ scrambled(bits[2])));; at++) {
        int32_t *slot = &slots[at % SLOTS];
        if (*slot == NO_CITY) return slot;
        const double *other = g->place_of(g->rule, *slot);
        if (place[0] == other[0] && place[1] == other[1] && place[2] == other[2]) return slot;
    }
}

static bool group_by_place(const network *g, run *r, arena *memory, twins *t)
{
    int32_t *slots = ARENA_ARRAY(memory, int32_t, SLOTS);
    if (!slots) return false;
    memset(slots, NO_CITY, SLOTS * sizeof *slots);
    for (int32_t city = 0; city < g->city_count; city++) {
        const double *place = g->place_of(g->rule, city);
        int32_t *slot = place ? slot_of(g, place, slots) : NULL;
        if (run_spend(r, 8)) return false;
        if (slot && *slot != NO_CITY)
            join_address(t, city, *slot, network_length(g, city, *slot));
        else if (!open_address(t, city))
            return false;
        else if (slot)
            *slot = city;
    }
    return true;
}

/* A city's lengths out and in, summed with a random weight for each other end. */
typedef struct fingerprint {
    uint64_t weight, out, in;
    int64_t near; /* its second shortest arc; the shortest may be to a hub */
} fingerprint;

static uint64_t digest(int64_t length)
{
    return (uint64_t)length ^ (uint64_t)NO_ARC;
}

static void take_prints(const network *g, run *r, arc *buffer, fingerprint *prints)
{
    for (int32_t city = 0; city < g->city_count; city++)
        prints[city] = (fingerprint){.weight = scrambled((uint64_t)city) | 1};
    for (int32_t city = 0; city < g->city_count && !r->over; city++) {
        const arc_row row = network_row(g, city, buffer);
        const uint64_t weight = prints[city].weight;
        int64_t nearest = NO_ARC, near = NO_ARC;
        uint64_t out = 0;
        for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
            out += prints[a->to].weight * digest(a->length);
            prints[a->to].in += weight * digest(a->length);
            if (a->length >= near) continue;
            near = a->length < nearest ? nearest : a->length;
            if (a->length < nearest) nearest = a->length;
        }
        prints[city].out = out;
        prints[city].near = near;
        run_spend(r, 1 + row.count);
    }
}

/* Twins' sums differ only in their terms for each other. Twins that are far apart are left alone:
 * a tour would pass through each by itself. */
static bool look_alike(const fingerprint *a, const fingerprint *b, int64_t length)
{
    const uint64_t missing = (a->weight - b->weight) * digest(length);
    return b->out - a->out == missing && b->in - a->in == missing && length <= a->near;
}

/* Whether every length is that between the addresses' first cities, or else the inner one. */
static bool addresses_hold(const network *g, run *r, arena *memory, const twins *t)
{
    int64_t *expected = ARENA_ARRAY(memory, int64_t, t->address_count);
    if (!expected) return false;
    for (int32_t from = 0; from < g->city_count; from++) {
        const int32_t own = t->address_of[from];
        for (int32_t a = 0; a < t->address_count; a++)
            expected[a] = a == own ? t->inner[a] : network_length(g, t->first[own], t->first[a]);
        for (int32_t to = 0; to < g->city_count; to++)
            if (to != from && network_length(g, from, to) != expected[t->address_of[to]])
                return false;
        if (run_spend(r, g->city_count + t->address_count)) return false;
    }
    return true;
}

static bool group_by_lengths(const network *g, run *r, arena *memory, twins *t)
{
    fingerprint *prints = ARENA_ARRAY(memory, fingerprint, g->city_count);
    arc *buffer = ARENA_ARRAY(memory, arc, g->city_count);
    if (memory->failed) return false;
    take_prints(g, r, buffer, prints);
    for (int32_t city = 0; city < g->city_count; city++) {
        if (run_spend(r, t->address_count)) return false;
        bool joined = false;
        for (int32_t a = 0; a < t->address_count && !joined; a++) {
            const int32_t twin = t->first[a];
            if (prints[twin].out - prints[city].out != prints[twin].in - prints[city].in) continue;
            const int64_t length = network_length(g, city, twin);
            joined = length != NO_ARC && look_alike(&prints[city], &prints[twin], length);
            if (joined) join_address(t, city, twin, length);
        }
        if (!joined && !open_address(t, city)) return false;
    }
    return t->address_count < g->city_count && addresses_hold(g, r, memory, t);
}

boucle_error find_twins(const network *g, run *r, arena *memory, twins *t)
{
    const int64_t n = g->city_count;
    *t = (twins){.city_count = g->city_count};
    if (network_size(g) < n * n / PAIRS_PER_ARC) return BOUCLE_OK;
    t->address_of = ARENA_ARRAY(memory, int32_t, n);
    t->first = ARENA_ARRAY(memory, int32_t, n);
    t->inner = ARENA_ARRAY(memory, int64_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    const bool grouped = (g->place_of ? group_by_place : group_by_lengths)(g, r, memory, t);
    if (!grouped || t->address_count == n) t->address_count = 0;
    return memory->failed ? BOUCLE_NO_MEMORY : r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

bool part_twins(twins *t, const bool *marked)
{
    const int32_t before = t->address_count;
    for (int32_t city = 0; city < t->city_count; city++) {
        const int32_t a = t->address_of[city];
        if (marked[a] && city != t->first[a] && !open_address(t, city)) return false;
    }
    return before < t->address_count && t->address_count < t->city_count;
}
