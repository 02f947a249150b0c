#include "base/arena.h"
#include "reduce/marks.h"

/* Gate 2c is the exit of city c, and gate 2c + 1 its entrance. */
typedef struct forcing {
    const network *g;
    arc_marks *marks;
    int32_t *degree;            /* of each gate, without dropped arcs */
    int32_t *pending;           /* gates with one arc left */
    int32_t *in_start, *in_arc; /* the arcs by head */
    int32_t *other_end;         /* of the forced path that begins or ends at a city */
    int32_t pending_count, path_count;
} forcing;

typedef struct gate_arcs {
    const int32_t *listed; /* NULL if the arcs' numbers are the range itself */
    int32_t begin, end;
} gate_arcs;

static gate_arcs arcs_at(const forcing *f, int32_t gate)
{
    const int32_t *start = (gate % 2 ? f->in_start : f->g->row_start) + gate / 2;
    return (gate_arcs){gate % 2 ? f->in_arc : NULL, start[0], start[1]};
}

static void look_at_gate(forcing *f, int32_t gate)
{
    if (f->degree[gate] == 0) f->marks->no_tour = true;
    if (f->degree[gate] == 1) f->pending[f->pending_count++] = gate;
}

static void drop_if_open(forcing *f, int32_t a)
{
    if (f->marks->of[a] != ARC_OPEN) return;
    f->marks->of[a] = ARC_DROPPED;
    f->marks->changes++;
    const int32_t gates[] = {2 * f->g->arcs[a].from, 2 * f->g->arcs[a].to + 1};
    for (int side = 0; side < 2; side++) {
        f->degree[gates[side]]--;
        look_at_gate(f, gates[side]);
    }
}

/* A tour passes each gate once, so it has no use for a forced arc's rivals. Nor does it close a
 * forced path that leaves out a city. */
static void force(forcing *f, int32_t a, run *r)
{
    const arc forced = f->g->arcs[a];
    f->marks->of[a] = ARC_FORCED;
    f->marks->changes++;
    for (int side = 0; side < 2; side++) {
        const gate_arcs rivals = arcs_at(f, side ? 2 * forced.to + 1 : 2 * forced.from);
        for (int32_t i = rivals.begin; i < rivals.end && !run_spend(r, 4); i++)
            drop_if_open(f, rivals.listed ? rivals.listed[i] : i);
    }
    const int32_t first = f->other_end[forced.from], last = f->other_end[forced.to];
    f->other_end[first] = last;
    f->other_end[last] = first;
    f->path_count--;
    const arc *closing = find_arc(f->g, last, first);
    if (closing) drop_if_open(f, (int32_t)(closing - f->g->arcs));
}

static void force_pending(forcing *f, run *r)
{
    while (f->pending_count && f->path_count > 2 && !f->marks->no_tour && !run_spend(r, 2)) {
        const gate_arcs left = arcs_at(f, f->pending[--f->pending_count]);
        for (int32_t i = left.begin; i < left.end; i++) {
            const int32_t a = left.listed ? left.listed[i] : i;
            if (f->marks->of[a] == ARC_OPEN) force(f, a, r);
        }
    }
}

static boucle_error list_arcs_by_head(forcing *f, run *r, arena *memory)
{
    const int32_t n = f->g->city_count;
    f->in_start = ARENA_ARRAY(memory, int32_t, n + 2);
    f->in_arc = ARENA_ARRAY(memory, int32_t, f->g->arc_count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    f->in_start[0] = f->in_start[1] = 0;
    for (int32_t city = 0; city < n; city++)
        f->in_start[city + 2] = f->in_start[city + 1] + f->degree[2 * city + 1];
    for (int32_t a = 0; a < (int32_t)f->g->arc_count && !run_spend(r, 1); a++)
        if (f->marks->of[a] != ARC_DROPPED) f->in_arc[f->in_start[f->g->arcs[a].to + 1]++] = a;
    return BOUCLE_OK;
}

static boucle_error force_all(forcing *f, run *r, arena *memory)
{
    const int32_t n = f->g->city_count;
    f->degree = ARENA_ZEROED(memory, int32_t, 2 * n);
    f->pending = ARENA_ARRAY(memory, int32_t, 2 * n);
    f->other_end = ARENA_ARRAY(memory, int32_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (size_t a = 0; a < f->g->arc_count; a++) {
        if (run_spend(r, 1)) return BOUCLE_CANCELLED;
        if (f->marks->of[a] == ARC_DROPPED) continue;
        f->degree[2 * f->g->arcs[a].from]++;
        f->degree[2 * f->g->arcs[a].to + 1]++;
    }
    for (int32_t gate = 0; gate < 2 * n; gate++) look_at_gate(f, gate);
    if (!f->pending_count || f->marks->no_tour) return BOUCLE_OK;
    const boucle_error error = list_arcs_by_head(f, r, memory);
    if (error) return error;
    for (int32_t city = 0; city < n; city++) f->other_end[city] = city;
    force_pending(f, r);
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

boucle_error force_arcs(const network *g, run *r, arc_marks *marks)
{
    arena memory = {0};
    forcing f = {.g = g, .marks = marks, .path_count = g->city_count};
    const boucle_error error = force_all(&f, r, &memory);
    arena_free(&memory);
    return error;
}
