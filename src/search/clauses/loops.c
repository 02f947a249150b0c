#include "search/clauses/loops.h"

bool answer_loops_new(int32_t junction_count, arena *memory, answer_loops *l)
{
    l->beside = ARENA_ARRAY(memory, int32_t, 2 * junction_count);
    l->loop_of = ARENA_ARRAY(memory, int32_t, junction_count);
    l->size = ARENA_ARRAY(memory, int32_t, junction_count);
    l->patched = ARENA_ARRAY(memory, bool, junction_count);
    l->walk = ARENA_ARRAY(memory, int32_t, junction_count);
    return !memory->failed;
}

static int32_t *neighbours(const answer_loops *l, int32_t at)
{
    return l->beside + 2 * (size_t)at;
}

/* Fills `walk`, and gives its size. From an exit, it follows the arcs. */
static int32_t walk_loop(answer_loops *l, int32_t start, run *r)
{
    int32_t count = 0, at = start, before = neighbours(l, start)[1];
    do {
        l->walk[count++] = at;
        const int32_t *both = neighbours(l, at), after = both[both[0] == before];
        before = at;
        at = after;
    } while (at != start);
    run_spend(r, count);
    return count;
}

static void name_walk(answer_loops *l, int32_t count, int32_t name)
{
    for (int32_t i = 0; i < count; i++) l->loop_of[l->walk[i]] = name;
    l->size[name] += count;
}

static void read_answer(answer_loops *l, const formula *f, run *r)
{
    const network *g = &f->j->edges;
    for (int32_t at = 0; at < g->city_count; at++) {
        int32_t *neighbour = neighbours(l, at);
        for (int32_t a = g->row_start[at]; a < g->row_start[at + 1]; a++)
            if (f->ridden[f->variable[a]]) *neighbour++ = g->arcs[a].to;
        if (f->j->split) *neighbour = at ^ 1;
        l->loop_of[at] = NO_CITY;
        l->size[at] = 0;
        l->patched[at] = false;
    }
    run_spend(r, network_size(g));
    l->count = 0;
    for (int32_t at = 0; at < g->city_count; at++) {
        if (l->loop_of[at] != NO_CITY) continue;
        name_walk(l, walk_loop(l, at, r), at);
        l->count++;
    }
}

static void replace_neighbour(answer_loops *l, int32_t at, int32_t old, int32_t with)
{
    int32_t *both = neighbours(l, at);
    both[both[1] == old] = with;
}

/* Rides the edge from a to c, on two loops, and one between neighbours of theirs, if that exists.
 */
static bool exchange(answer_loops *l, const junctions *j, int32_t a, int32_t c)
{
    const int sides = j->split ? 1 : 2; /* an exit stays with its entrance */
    for (int i = 0; i < sides * sides; i++) {
        const int32_t b = neighbours(l, a)[i / 2], d = neighbours(l, c)[i % 2];
        if (!find_arc(&j->edges, b, d)) continue;
        replace_neighbour(l, a, b, c);
        replace_neighbour(l, b, a, d);
        replace_neighbour(l, c, d, a);
        replace_neighbour(l, d, c, b);
        return true;
    }
    return false;
}

static void patch_to_another(answer_loops *l, const junctions *j, int32_t loop, run *r)
{
    const int32_t count = walk_loop(l, loop, r);
    for (int32_t i = 0; i < count; i++) {
        const arc_row row = network_row(&j->edges, l->walk[i], NULL);
        if (run_spend(r, 4 * (int64_t)row.count)) return;
        for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
            const int32_t other = l->loop_of[a->to];
            /* Only the smaller loop is renamed, so that no junction is renamed often. */
            if (other == loop || l->size[other] < count || !exchange(l, j, a->from, a->to))
                continue;
            name_walk(l, count, other);
            l->size[loop] = 0;
            l->patched[other] = true;
            l->count--;
            return;
        }
    }
}

static void forbid_loops(answer_loops *l, formula *f, bool only_patched, run *r)
{
    for (int32_t loop = 0; loop < f->j->edges.city_count && !r->over; loop++) {
        if (!l->size[loop] || (only_patched && !l->patched[loop])) continue;
        formula_forbid(f, l->walk, walk_loop(l, loop, r), l->loop_of, r);
        if (l->count == 2) return; /* the other has the same ways out */
    }
}

bool patch_or_forbid(answer_loops *l, formula *f, run *r, int32_t *next)
{
    const int32_t n = f->j->edges.city_count;
    read_answer(l, f, r);
    if (l->count > 1) forbid_loops(l, f, false, r);
    for (int32_t before = 0; l->count > 1 && l->count != before && !run_spend(r, n);) {
        before = l->count;
        for (int32_t loop = 0; loop < n && l->count > 1 && !r->over; loop++)
            if (l->size[loop]) patch_to_another(l, f->j, loop, r);
    }
    if (l->count > 1) {
        forbid_loops(l, f, true, r);
        return false;
    }
    walk_loop(l, 0, r);
    const int32_t step = 1 + f->j->split;
    for (int32_t i = 0; i < n; i += step) next[l->walk[i] / step] = l->walk[(i + 1) % n] / step;
    return true;
}
