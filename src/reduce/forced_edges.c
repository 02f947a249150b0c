#include "base/arena.h"
#include "reduce/marks.h"

typedef struct forcing {
    const network *g;
    arc_marks *marks;
    int32_t *loop;      /* see marks.h */
    int32_t *twin;      /* each arc's reverse */
    int32_t *degree;    /* of each city, without dropped edges */
    int32_t *pending;   /* cities with two edges left */
    int32_t *other_end; /* of the forced path that ends at a city */
    int32_t pending_count, forced_count;
} forcing;

/* Rows are sorted, so the reverses of the arcs into a city turn up in the order of its row. */
static bool pair_twins(forcing *f, run *r, int32_t *paired)
{
    const network *g = f->g;
    for (int32_t a = 0; a < (int32_t)g->arc_count; a++) {
        const int32_t head = g->arcs[a].to, twin = g->row_start[head] + paired[head]++;
        if (twin == g->row_start[head + 1] || g->arcs[twin].to != g->arcs[a].from ||
            f->marks->of[twin] != f->marks->of[a] || run_spend(r, 3))
            return false;
        f->twin[a] = twin;
        f->degree[g->arcs[a].from] += f->marks->of[a] != ARC_DROPPED;
    }
    return true;
}

static void look_at_city(forcing *f, int32_t city)
{
    if (f->degree[city] < 2) f->marks->no_tour = true;
    if (f->degree[city] == 2) f->pending[f->pending_count++] = city;
}

static void drop_if_open(forcing *f, int32_t a)
{
    if (f->marks->of[a] != ARC_OPEN) return;
    const int32_t both[] = {a, f->twin[a]};
    for (int side = 0; side < 2; side++) {
        f->marks->of[both[side]] = ARC_DROPPED;
        f->marks->changes++;
        f->degree[f->g->arcs[both[side]].from]--;
        look_at_city(f, f->g->arcs[both[side]].from);
    }
}

/* A tour has two edges at each city, so it has no use for a third beside two forced ones. Nor does
 * it close a forced path that leaves out a city. */
static void force(forcing *f, int32_t a, run *r)
{
    const network *g = f->g;
    const int32_t cities[] = {g->arcs[a].from, g->arcs[a].to};
    const int32_t ends[] = {f->other_end[cities[0]], f->other_end[cities[1]]};
    f->marks->of[a] = f->marks->of[f->twin[a]] = ARC_FORCED;
    if (++f->forced_count < g->city_count && ends[0] == cities[1]) {
        f->marks->no_tour = true;
        if (f->loop) *f->loop = cities[0];
        return;
    }
    for (int side = 0; side < 2; side++) {
        f->other_end[ends[side]] = ends[1 - side];
        if (ends[side] == cities[side]) continue; /* this is its first forced edge */
        const int32_t *row = g->row_start + cities[side];
        for (int32_t i = row[0]; i < row[1] && !run_spend(r, 4); i++) drop_if_open(f, i);
    }
    const arc *closing = find_arc(g, ends[0], ends[1]);
    if (closing && !f->loop && f->forced_count < g->city_count - 1)
        drop_if_open(f, (int32_t)(closing - g->arcs));
}

static void force_all(forcing *f, run *r)
{
    const network *g = f->g;
    for (int32_t city = 0; city < g->city_count; city++) {
        f->other_end[city] = city;
        look_at_city(f, city);
    }
    while (f->pending_count && !f->marks->no_tour && !run_spend(r, 4)) {
        const int32_t *row = g->row_start + f->pending[--f->pending_count];
        for (int32_t a = row[0]; a < row[1] && !f->marks->no_tour; a++)
            if (f->marks->of[a] == ARC_OPEN) force(f, a, r);
    }
    for (size_t a = 0; !f->loop && f->forced_count && a < g->arc_count; a++)
        if (f->marks->of[a] == ARC_FORCED) f->marks->of[a] = ARC_OPEN;
}

boucle_error force_edges(const network *g, run *r, arc_marks *marks, int32_t *loop)
{
    if (loop) *loop = NO_CITY;
    if (g->city_count < 3) return BOUCLE_OK; /* a tour of two cities rides one edge twice */
    arena memory = {0};
    forcing f = {.g = g, .marks = marks, .loop = loop};
    f.twin = ARENA_ARRAY(&memory, int32_t, g->arc_count);
    f.degree = ARENA_ZEROED(&memory, int32_t, g->city_count);
    f.pending = ARENA_ARRAY(&memory, int32_t, g->city_count);
    f.other_end = ARENA_ZEROED(&memory, int32_t, g->city_count);
    const bool failed = memory.failed;
    if (!failed && pair_twins(&f, r, f.other_end)) force_all(&f, r);
    arena_free(&memory);
    if (failed) return BOUCLE_NO_MEMORY;
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}
