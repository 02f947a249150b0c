#include "reduce/matching.h"

#include <string.h>

enum { UNREACHED = -1 };

typedef struct layers {
    int32_t *level;  /* of each exit: matched arcs on the way from a free one */
    int32_t *cursor; /* of each exit: its next arc to try */
    int32_t *exits;  /* the queue, and then the path */
} layers;

static void match_greedily(const network *g, run *r, matching *m)
{
    for (int32_t city = 0; city < g->city_count; city++) {
        int32_t i = g->row_start[city];
        while (i < g->row_start[city + 1] && m->previous[g->arcs[i].to] != NO_CITY) i++;
        if (run_spend(r, 2 + i - g->row_start[city])) return;
        if (i == g->row_start[city + 1]) continue;
        m->next[city] = g->arcs[i].to;
        m->previous[g->arcs[i].to] = city;
        m->size++;
    }
}

/* False if no free entrance can be reached. It goes on past the nearest, which saves phases. */
static bool set_levels(const network *g, const matching *m, run *r, layers p)
{
    int32_t queued = 0;
    for (int32_t city = 0; city < g->city_count; city++) {
        p.cursor[city] = g->row_start[city];
        p.level[city] = m->next[city] == NO_CITY ? 0 : UNREACHED;
        if (m->next[city] == NO_CITY) p.exits[queued++] = city;
    }
    bool found = false;
    for (int32_t done = 0; done < queued; done++) {
        const int32_t city = p.exits[done];
        for (int32_t i = g->row_start[city]; i < g->row_start[city + 1]; i++) {
            const int32_t rival = m->previous[g->arcs[i].to];
            found |= rival == NO_CITY;
            if (rival == NO_CITY || p.level[rival] != UNREACHED) continue;
            p.level[rival] = p.level[city] + 1;
            p.exits[queued++] = rival;
        }
        if (run_spend(r, 2 * (int64_t)(1 + g->row_start[city + 1] - g->row_start[city])))
            return false;
    }
    return found;
}

static void augment_from(const network *g, int32_t root, run *r, layers p, matching *m)
{
    p.exits[0] = root;
    for (int32_t depth = 0; depth >= 0 && !run_spend(r, 2);) {
        const int32_t city = p.exits[depth];
        if (p.cursor[city] == g->row_start[city + 1]) {
            depth--;
            continue;
        }
        const int32_t rival = m->previous[g->arcs[p.cursor[city]++].to];
        if (rival != NO_CITY) {
            if (p.level[rival] == depth + 1) p.exits[++depth] = rival;
            continue;
        }
        for (; depth >= 0; depth--) {
            const int32_t exit = p.exits[depth];
            m->next[exit] = g->arcs[p.cursor[exit] - 1].to;
            m->previous[m->next[exit]] = exit;
            p.level[exit] = UNREACHED;
        }
        m->size++;
    }
}

boucle_error find_matching(const network *g, run *r, arena *memory, matching *found)
{
    const int32_t n = g->city_count;
    *found = (matching){.next = ARENA_ARRAY(memory, int32_t, n)};
    found->previous = ARENA_ARRAY(memory, int32_t, n);
    const arena kept = *memory;
    layers p = {.level = ARENA_ARRAY(memory, int32_t, n)};
    p.cursor = ARENA_ARRAY(memory, int32_t, n);
    p.exits = ARENA_ARRAY(memory, int32_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    memset(found->next, NO_CITY, (size_t)n * sizeof *found->next);
    memset(found->previous, NO_CITY, (size_t)n * sizeof *found->previous);
    match_greedily(g, r, found);
    while (found->size < n && !r->over && set_levels(g, found, r, p))
        for (int32_t city = 0; city < n && !r->over; city++)
            if (found->next[city] == NO_CITY) augment_from(g, city, r, p, found);
    arena_rewind(memory, kept);
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}
