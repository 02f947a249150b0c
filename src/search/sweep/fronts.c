#include "search/sweep/fronts.h"

#include "base/memory.h"
#include "search/sweep/shortcut.h"

#include <string.h>

/* Together about 1 GB at most. */
enum { MOST_STATES_AT_ONCE = 1 << 21, MOST_STATES = 1 << 26 };
enum { WORK_PER_STATE = 12 };

/* A seat is UNTOUCHED, or DONE if its city can take no further edge, or else holds a piece of the
 * round: 2 * (1 + the first seat of that piece), plus 1 if the city has an odd number of edges. */
enum { UNTOUCHED = 0, DONE = 1 };

typedef struct front {
    uint8_t seats[WIDEST_FRONT];
} front;

typedef struct state {
    front front;
    int64_t length, excess;
} state;

typedef struct layer {
    state *states;
    size_t count, capacity;
} layer;

/* How a state came about: 4 * the number of the one before it + the times its edge is ridden. */
typedef uint32_t origin;

struct sweep {
    const network *g;
    run *r;
    plan plan;
    arena memory;
    size_t done; /* turns */
    layer now, next;
    uint32_t *table; /* 1 + a state's number in `next`, by hash */
    size_t table_capacity;
    origin **origins; /* [turn][state after it] */
    size_t state_count;

    int64_t best_length; /* of a whole round, or NO_TOUR */
    size_t best_turn;
    origin best_origin;
};

static uint8_t piece_of(int seat)
{
    return (uint8_t)(2 + 2 * seat);
}

static void rename_piece(front *f, uint8_t old, uint8_t new)
{
    for (int i = 0; i < WIDEST_FRONT; i++)
        f->seats[i] = (f->seats[i] & ~1) == old ? (uint8_t)(new | (f->seats[i] & 1)) : f->seats[i];
}

/* Takes a city out of its piece. True if nothing of that is left on the front. */
static bool leave_piece(front *f, int seat)
{
    const uint8_t piece = f->seats[seat];
    f->seats[seat] = DONE;
    if (piece != piece_of(seat)) return false;
    while (++seat < WIDEST_FRONT && (f->seats[seat] & ~1) != piece) {
    }
    if (seat < WIDEST_FRONT) rename_piece(f, piece, piece_of(seat));
    return seat == WIDEST_FRONT;
}

/* False if a city would have more edges than it may. */
static bool ride(const turn *t, int times, state *s)
{
    uint8_t pieces[2];
    for (int k = 0; k < 2; k++) {
        const end *e = &t->ends[k];
        uint8_t *seat = &s->front.seats[e->seat];
        if (*seat == DONE) return false;
        if (*seat == UNTOUCHED) {
            *seat = piece_of(e->seat);
        } else if (times == 2 || *seat % 2 == 0) {
            if (!e->passable) return false;
            s->excess += e->per_visit;
        }
        *seat ^= (uint8_t)(times % 2);
        pieces[k] = *seat & (uint8_t)~1;
    }
    const bool first_stays = pieces[0] < pieces[1];
    rename_piece(&s->front, pieces[first_stays], pieces[!first_stays]);
    s->length += times * t->length;
    s->excess += times * t->excess;
    return true;
}

typedef enum outcome { DEAD_END, OPEN, WHOLE } outcome;

/* A piece that leaves the front can never be joined again, so it must be the whole round. */
static outcome settle(const turn *t, front *f)
{
    int closed = 0;
    for (const end *e = t->ends; e < t->ends + 2; e++) {
        const uint8_t seat = f->seats[e->seat];
        const bool is_even = seat > DONE && seat % 2 == 0;
        if (e->is_last && !is_even && seat != DONE) return DEAD_END;
        if (is_even && (e->is_last || !e->passable)) closed += leave_piece(f, e->seat);
        if (e->is_last) f->seats[e->seat] = UNTOUCHED;
    }
    if (!closed) return OPEN;
    for (int i = 0; i < WIDEST_FRONT; i++)
        if (t->taken >> i & 1 && f->seats[i] != DONE) return DEAD_END;
    return closed == 1 && t->all_reached ? WHOLE : DEAD_END;
}

/* What the next moat costs at least: each edge so far at a city beyond it has crossed it, and a
 * round crosses an even number of times. */
static int64_t toll(const turn *t, const front *f)
{
    int crossings = 0;
    for (uint64_t seats = t->moat ? t->beyond : 0; seats; seats &= seats - 1) {
        const uint8_t seat = f->seats[__builtin_ctzll(seats)];
        crossings += seat == UNTOUCHED ? 0 : seat > DONE && seat % 2 ? 1 : 2;
    }
    return crossings > 2 ? t->moat * (crossings + crossings % 2 - 2) : 0;
}

static size_t hash_of(const front *f)
{
    uint64_t words[WIDEST_FRONT / 8], hash = 0;
    memcpy(words, f, sizeof words);
    for (int i = 0; i < WIDEST_FRONT / 8; i++) {
        hash = (hash ^ words[i]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return (size_t)hash;
}

/* What completes the longer of two states with one front completes the shorter too. */
static void keep_shorter(sweep *s, const state *reached, origin from, size_t mask)
{
    size_t at = hash_of(&reached->front) & mask;
    while (s->table[at] &&
           memcmp(&s->next.states[s->table[at] - 1].front, &reached->front, sizeof(front)) != 0)
        at = (at + 1) & mask;
    if (!s->table[at])
        s->table[at] = (uint32_t)++s->next.count;
    else if (s->next.states[s->table[at] - 1].length <= reached->length)
        return;
    s->next.states[s->table[at] - 1] = *reached;
    s->origins[s->done][s->table[at] - 1] = from;
}

/* A state with this excess leads to no round shorter than the cutoff. */
static int64_t too_much_excess(const sweep *s)
{
    const int128 excess = 2 * (min64(s->r->cutoff, BOUCLE_MAX_SUM + 1) - s->plan.base);
    return excess < 0 ? 0 : (int64_t)excess;
}

static boucle_error take_turn(sweep *s)
{
    const turn *t = &s->plan.turns[s->done];
    const int choices = t->ends[0].passable || t->ends[1].passable ? 3 : 2;
    const size_t room = (size_t)choices * s->now.count;
    size_t size = 16;
    while (size < room + room / 4) size *= 2;
    s->origins[s->done] = alloc_array(room, sizeof(origin));
    if (!s->origins[s->done] || !RESERVE(s->next.states, s->next.capacity, room) ||
        !RESERVE(s->table, s->table_capacity, size))
        return BOUCLE_NO_MEMORY;
    memset(s->table, 0, size * sizeof *s->table);
    s->next.count = 0;
    const int64_t too_much = too_much_excess(s);
    for (size_t i = 0; i < s->now.count; i++) {
        if (run_spend(s->r, WORK_PER_STATE)) return BOUCLE_CANCELLED;
        for (int times = 0;
             times < choices && s->now.states[i].excess + times * t->excess < too_much; times++) {
            state reached = s->now.states[i];
            if ((times && !ride(t, times, &reached)) || reached.length > BOUCLE_MAX_SUM) break;
            const outcome what = settle(t, &reached.front);
            const int64_t ahead =
                what == OPEN && (times || t->at_moat) ? toll(t, &reached.front) : 0;
            if (reached.excess + ahead >= too_much) continue;
            reached.excess += t->at_moat ? ahead : 0;
            const origin from = (origin)(4 * i) + (origin)times;
            if (what == OPEN) keep_shorter(s, &reached, from, size - 1);
            if (what != WHOLE || reached.length >= s->best_length) continue;
            s->best_length = reached.length;
            s->best_turn = s->done;
            s->best_origin = from;
        }
    }
    origin *fitted = realloc(s->origins[s->done], (s->next.count + 1) * sizeof(origin));
    if (fitted) s->origins[s->done] = fitted;
    const layer before = s->now;
    s->now = s->next;
    s->next = before;
    s->state_count += s->now.count;
    s->done++;
    return BOUCLE_OK;
}

static boucle_error offer_best(sweep *s)
{
    arc *rides = ARENA_ARRAY(&s->memory, arc, 2 * s->plan.count);
    if (!rides) return BOUCLE_NO_MEMORY;
    int32_t count = 0;
    origin from = s->best_origin;
    for (size_t at = s->best_turn + 1; at-- > 0;) {
        const turn *t = &s->plan.turns[at];
        for (origin i = 0; i < from % 4; i++)
            rides[count++] = (arc){t->ends[0].city, t->ends[1].city, t->length};
        if (at) from = s->origins[at - 1][from / 4];
    }
    return offer_round(s->g, rides, count, s->r);
}

boucle_error sweep_new(const network *g, const street_map *map, order_style style, run *r,
                       sweep **made)
{
    sweep *s = *made = alloc_array(1, sizeof *s);
    if (!s) return BOUCLE_NO_MEMORY;
    *s = (sweep){.g = g, .r = r, .best_length = NO_TOUR};
    const bool planned = make_plan(map, style, r, &s->memory, &s->plan);
    s->origins = ARENA_ZEROED(&s->memory, origin *, s->plan.count);
    const bool failed = s->memory.failed || !RESERVE(s->now.states, s->now.capacity, 1);
    if (!failed) s->now.states[s->now.count++] = (state){0};
    if (planned && !failed) return BOUCLE_OK;
    sweep_free(s);
    *made = NULL;
    return failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

void sweep_free(sweep *s)
{
    if (!s) return;
    for (size_t i = 0; s->origins && i < s->plan.count; i++) free(s->origins[i]);
    free(s->now.states);
    free(s->next.states);
    free(s->table);
    arena_free(&s->memory);
    free(s);
}

boucle_error sweep_run(sweep **running, int64_t work)
{
    sweep *s = *running;
    boucle_error error = BOUCLE_OK;
    while (!error && s->done < s->plan.count && s->now.count <= MOST_STATES_AT_ONCE &&
           s->state_count <= MOST_STATES) {
        if ((int64_t)(s->now.count * (s->plan.count - s->done)) > work / WORK_PER_STATE)
            return BOUCLE_OK;
        error = take_turn(s);
    }
    if (!error && s->done == s->plan.count) {
        if (s->best_length < s->r->cutoff) error = offer_best(s);
        run_raise_bound(s->r, s->best_length);
    }
    sweep_free(s);
    *running = NULL;
    return error;
}
