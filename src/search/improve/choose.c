/* Candidates are the cheapest arcs of each city, and a few that lead in other directions, which is
 * what links clusters. Where all cities want the same few neighbours, offsets even that out. */
#include "search/improve/choose.h"

#include "search/improve/bridges.h"
#include "search/improve/nearby.h"

#include <string.h>

enum {
    MOST_CITIES_TO_TABULATE = 1024,
    DENSE_WIDTH = 8,
    MOST_DIRECTIONS = 4,
    SAMPLED_ARCS = 700,
    HUB_POPULARITY = 4 * DENSE_WIDTH,
    MOST_BALANCINGS = 2,
    MOST_BRIDGINGS = 6
};

typedef struct chooser {
    candidates *c;
    run *r;
    arc *row, *open; /* [city_count] */
    bool *is_hub;
    int32_t *popularity; /* [city]: how many lists it is in */
} chooser;

static inline void offer(candidates *c, int32_t city, direction side, int32_t other, int64_t cost)
{
    if (c->counts[side][city] < c->width ||
        cost <= candidates_of(c, city, side).begin[c->width - 1].cost)
        candidates_insert(c, city, side, other, cost);
}

/* Keeps every cost within 64 bits. */
static int64_t limit_offset(int64_t offset)
{
    return max64(-BOUCLE_MAX_SUM, min64(offset, BOUCLE_MAX_SUM));
}

/* Moves a city's offset so that its middle candidate costs nothing. */
static void centre(candidates *c, int32_t city, direction side)
{
    if (!c->counts[side][city]) return;
    const int64_t offset =
        c->offsets[side][city] + candidates_of(c, city, side).begin[c->counts[side][city] / 2].cost;
    c->offsets[side][city] = limit_offset(offset);
}

/* A dense symmetric network needs only half a walk. */
static void list_cheapest_edges(chooser *h)
{
    candidates *c = h->c;
    for (int32_t from = 0; from < c->city_count && !run_spend(h->r, 20 + 2 * from); from++) {
        for (int32_t to = 0; to < from; to++) {
            const arc edge = {from, to, dense_length(c->g, from, to)};
            if (edge.length == NO_ARC) continue;
            offer(c, from, FORWARD, to, cost_of(c, edge));
            offer(c, to, FORWARD, from, cost_of(c, edge));
        }
    }
}

typedef enum walk_kind {
    KEEP_OFFSETS,
    CENTRE_OFFSETS,
    /* Like centring, but each city is first measured against city 0. Centring alone can stick at a
     * clique of hubs that list each other. */
    START_OFFSETS
} walk_kind;

/* One walk. One that moves the offsets leaves the lists out of date. */
static void list_cheapest(chooser *h, walk_kind kind)
{
    candidates *c = h->c;
    const bool centring = kind != KEEP_OFFSETS;
    memset(c->counts[FORWARD], 0, (size_t)c->city_count);
    memset(c->counts[BACKWARD], 0, (size_t)c->city_count);
    if (!centring && c->symmetric && c->g->form != FORM_ROWS) {
        list_cheapest_edges(h);
        return;
    }
    for (int32_t from = 0; from < c->city_count; from++) {
        const arc_row row = network_row(c->g, from, h->row);
        for (int32_t i = 0; i < row.count; i++)
            offer(c, from, FORWARD, row.arcs[i].to, cost_of(c, row.arcs[i]));
        if (kind == START_OFFSETS && row.count > 0 && row.arcs->to == 0)
            c->offsets[FORWARD][from] = row.arcs->length;
        else if (centring)
            centre(c, from, FORWARD);
        for (int32_t i = 0; (centring || !c->symmetric) && i < row.count; i++)
            offer(c, row.arcs[i].to, BACKWARD, from, cost_of(c, row.arcs[i]));
        if (run_spend(h->r, 20 + 2 * (c->g->form == FORM_ROWS ? row.count : c->city_count))) return;
    }
    for (int32_t city = 0; centring && city < c->city_count; city++) centre(c, city, BACKWARD);
}

/* Half of what leaving a city costs more than entering it. Measured against city 0, which is exact
 * where lengths are symmetric but for offsets. */
static int64_t skew_of(const network *g, int32_t city)
{
    const int64_t there = network_length(g, city, 0), back = network_length(g, 0, city);
    return there == NO_ARC || back == NO_ARC ? 0 : (there - back) / 2;
}

/* Centring alone can leave a slope across the network, on which all lists point downhill. */
static void level_offsets(chooser *h)
{
    int64_t *leaving = h->c->offsets[FORWARD], *entering = h->c->offsets[BACKWARD];
    for (int32_t city = 0; city < h->c->city_count; city++) {
        const int64_t mean = (leaving[city] + entering[city]) / 2, skew = skew_of(h->c->g, city);
        leaving[city] = limit_offset(mean + skew);
        entering[city] = limit_offset(mean - skew);
    }
}

/* Whether a few hubs fill much of the lists on one side. */
static bool is_lopsided(chooser *h, direction side)
{
    const candidates *c = h->c;
    memset(h->popularity, 0, (size_t)c->city_count * sizeof *h->popularity);
    int64_t entries = 0, wasted = 0;
    for (int32_t city = 0; city < c->city_count; city++) {
        const candidate_list list = candidates_of(c, city, side);
        for (const candidate *k = list.begin; k < list.end; k++, entries++)
            wasted += ++h->popularity[k->city] > HUB_POPULARITY / 2;
    }
    return 5 * wasted > entries;
}

static void balance(chooser *h)
{
    for (int round = 0; !h->r->over; round++) {
        const bool lopsided = is_lopsided(h, BACKWARD);
        if (!(is_lopsided(h, FORWARD) || lopsided) || round == MOST_BALANCINGS) return;
        list_cheapest(h, round == 0 ? START_OFFSETS : CENTRE_OFFSETS);
        list_cheapest(h, CENTRE_OFFSETS);
        if (round == 0 || h->c->symmetric) level_offsets(h);
        list_cheapest(h, KEEP_OFFSETS);
    }
}

/* The arcs that leave a city or, where they are thousands, its candidates and a sample of them. */
static arc_row sample_row(chooser *h, int32_t from)
{
    const candidates *c = h->c;
    const int32_t stride = c->city_count / SAMPLED_ARCS;
    if (c->g->form == FORM_ROWS || stride < 2) return network_row(c->g, from, h->row);
    int32_t count = 0;
    const candidate_list list = candidates_of(c, from, FORWARD);
    for (const candidate *k = list.begin; k < list.end; k++)
        h->row[count++] = (arc){from, k->city, dense_length(c->g, from, k->city)};
    for (int32_t to = from % stride; to < c->city_count && list.end - list.begin == c->width;
         to += stride) {
        h->row[count] = (arc){from, to, dense_length(c->g, from, to)};
        count += h->row[count].length != NO_ARC;
    }
    return (arc_row){h->row, count};
}

/* Picks the cheapest arc, drops those whose heads are nearer to its head than to `from`, and goes
 * on so. A hub is near to everything, and drops nothing. */
static void pick_directions(chooser *h, int32_t from, arc_hint *picks)
{
    const candidates *c = h->c;
    arc_row open = sample_row(h, from);
    const bool take_all = open.count <= MOST_DIRECTIONS;
    for (int32_t i = 0; i < MOST_DIRECTIONS && open.count > 0; i++) {
        arc best = open.arcs[0];
        if (i == 0 && !take_all) best.to = candidates_of(c, from, FORWARD).begin->city;
        for (int32_t j = 1; i > 0 && j < open.count; j++)
            if (cost_of(c, open.arcs[j]) < cost_of(c, best)) best = open.arcs[j];
        picks[(size_t)i * (size_t)c->city_count] = (arc_hint){from, best.to};
        const int64_t best_cost = arc_cost(c, from, best.to);
        const bool is_hub = h->is_hub[best.to];
        int32_t kept = 0;
        for (int32_t j = 0; j < open.count; j++) {
            const arc a = open.arcs[j];
            const int64_t cost = cost_of(c, a);
            h->open[kept] = a;
            kept += take_all ? a.to != best.to
                             : cost > best_cost && (is_hub || arc_cost(c, best.to, a.to) >= cost);
        }
        if (run_spend(h->r, 2 * (int64_t)open.count)) return;
        open = (arc_row){h->open, kept};
    }
}

/* Directions nearly always link all cities. Each round of bridges halves the groups that remain. */
static bool add_directions(chooser *h, arena *scratch)
{
    const size_t n = (size_t)h->c->city_count;
    arc_hint *picks = ARENA_ZEROED(scratch, arc_hint, (MOST_DIRECTIONS + 2) * n);
    h->is_hub = ARENA_ARRAY(scratch, bool, n);
    if (scratch->failed) return false;
    for (size_t city = 0; city < n; city++) h->is_hub[city] = h->popularity[city] > HUB_POPULARITY;
    for (size_t city = 0; city < n && !h->r->over; city++)
        pick_directions(h, (int32_t)city, picks + city);
    size_t count = 0;
    for (size_t i = 0; i < MOST_DIRECTIONS * n; i++)
        if (picks[i].from != picks[i].to) picks[count++] = picks[i];
    for (int round = 0; !h->r->over; round++) {
        if (!candidates_prefer(h->c, picks, count)) return false;
        if (round == MOST_BRIDGINGS || count > (MOST_DIRECTIONS + 1) * n) break;
        const arena before = *scratch;
        const size_t added = find_bridges(h->c, h->is_hub, scratch, h->r, picks + count);
        if (!added) break;
        arena_rewind(scratch, before);
        count += added;
    }
    return !scratch->failed;
}

static void tabulate(candidates *c, int64_t *table)
{
    const int32_t n = c->city_count;
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = 0; to < n; to++) table[from * n + to] = arc_cost(c, from, to);
    c->table = table;
}

/* The most arcs that leave or enter a city. `tally` is all 0. */
static int32_t highest_degree(const network *g, int32_t *tally)
{
    if (g->form != FORM_ROWS) return g->city_count - 1;
    int32_t highest = 1;
    for (int32_t city = 0; city < g->city_count; city++)
        highest = max32(highest, g->row_start[city + 1] - g->row_start[city]);
    for (size_t i = 0; i < g->arc_count; i++) highest = max32(highest, ++tally[g->arcs[i].to]);
    return highest;
}

static bool choose(chooser *h, arena *memory, arena *scratch)
{
    candidates *c = h->c;
    const int32_t n = c->city_count, degree = highest_degree(c->g, h->popularity);
    c->width = min32(degree, c->g->form == FORM_ROWS ? MOST_CANDIDATES : DENSE_WIDTH);
    for (int side = FORWARD; side <= BACKWARD; side++) {
        arena *home = side == BACKWARD && c->symmetric ? scratch : memory;
        c->offsets[side] = ARENA_ZEROED(memory, int64_t, n);
        c->lists[side] = ARENA_ARRAY(home, candidate, (size_t)n * (size_t)c->width);
        c->counts[side] = ARENA_ZEROED(home, uint8_t, n);
    }
    int64_t *table = n <= MOST_CITIES_TO_TABULATE ? ARENA_ARRAY(memory, int64_t, n * n) : NULL;
    if (memory->failed || scratch->failed) return false;
    if (!c->g->placing.space) {
        list_cheapest(h, KEEP_OFFSETS);
        balance(h);
    }
    if (c->symmetric) {
        c->lists[BACKWARD] = c->lists[FORWARD];
        c->counts[BACKWARD] = c->counts[FORWARD];
    }
    if (table && !run_spend(h->r, n * n / 2)) tabulate(c, table);
    if (c->g->placing.space) return list_nearby(c, memory, h->r) != BOUCLE_NO_MEMORY;
    return degree == c->width || add_directions(h, scratch);
}

boucle_error candidates_choose(candidates *c, arena *memory, const network *g, run *r)
{
    *c = (candidates){.g = g, .city_count = g->city_count, .symmetric = g->symmetric};
    arena scratch = {0};
    chooser h = {.c = c, .r = r};
    h.row = ARENA_ARRAY(&scratch, arc, g->city_count);
    h.open = ARENA_ARRAY(&scratch, arc, g->city_count);
    h.popularity = ARENA_ZEROED(&scratch, int32_t, g->city_count);
    const bool chosen = !scratch.failed && choose(&h, memory, &scratch);
    arena_free(&scratch);
    return !chosen ? BOUCLE_NO_MEMORY : r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}
