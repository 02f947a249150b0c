#include "search/patching.h"

#include "base/union_find.h"
#include "search/long_patches.h"

/* Only a large network needs longer exchanges: in a smaller one the search that follows soon has a
 * tour. Each try walks all cities, and they get the work of a few thousand tries. */
enum { FEWEST_CITIES_FOR_LONG_EXCHANGES = 15000, EXCHANGE_WORK_PER_CITY = 10000 };

typedef struct patcher {
    const network *network;
    run *run;
    assignment cover; /* its prices are not used */
    int32_t *loops;   /* disjoint sets of cities */
    arc *buffer;
} patcher;

/* Two arcs that replace those that now leave their tails. */
typedef struct patch {
    arc out, back;
    int64_t added;
} patch;

static patch cheapest_patch(patcher *p, int32_t loop)
{
    const assignment *a = &p->cover;
    patch best = {.added = NO_TOUR};
    int32_t city = loop;
    do {
        const arc_row row = network_row(p->network, city, p->buffer);
        for (int32_t i = 0; i < row.count; i++) {
            const arc out = row.arcs[i];
            const int32_t other = a->previous[out.to];
            const int64_t back = network_length(p->network, other, a->next[city]);
            if (back == NO_ARC) continue;
            const int64_t added = out.length + back - a->held[city] - a->held[other];
            if (added < best.added && sets_find(p->loops, other) != loop)
                best = (patch){out, {other, a->next[city], back}, added};
        }
        city = a->next[city];
        run_spend(p->run, 4 + row.count);
    } while (city != loop && !p->run->over);
    return best;
}

static void set_successor(assignment *a, arc taken)
{
    a->next[taken.from] = taken.to;
    a->previous[taken.to] = taken.from;
    a->held[taken.from] = taken.length;
}

/* False if some loop cannot be patched to any other. */
static bool patch_all(patcher *p, heap by_size)
{
    assignment *a = &p->cover;
    sets_reset(p->loops, a->city_count);
    for (int32_t city = 0; city < a->city_count; city++) sets_join(p->loops, city, a->next[city]);
    for (int32_t city = 0; city < a->city_count; city++)
        if (p->loops[city] < 0) heap_push(&by_size, -p->loops[city], city);
    for (;;) {
        const keyed smallest = heap_pop(&by_size);
        if (smallest.key == a->city_count) return true;
        if (p->loops[smallest.item] != -smallest.key) continue; /* it has been patched since */
        const patch best = cheapest_patch(p, smallest.item);
        if (best.added == NO_TOUR || p->run->over) return false;
        set_successor(a, best.out);
        set_successor(a, best.back);
        a->length += best.added;
        sets_join(p->loops, best.out.from, best.back.from);
        const int32_t joined = sets_find(p->loops, best.out.from);
        heap_push(&by_size, -p->loops[joined], joined);
    }
}

boucle_error patch_loops(const network *g, const assignment *cover, run *r)
{
    const int32_t n = g->city_count;
    arena memory = {0};
    patcher p = {.network = g, .run = r};
    p.loops = ARENA_ARRAY(&memory, int32_t, n);
    p.buffer = ARENA_ARRAY(&memory, arc, g->form == FORM_ROWS ? 0 : n);
    const heap by_size = {.entries = ARENA_ARRAY(&memory, keyed, n)};
    boucle_error error = BOUCLE_OK;
    if (assignment_new(n, &memory, &p.cover)) {
        for (int32_t city = 0; city < n; city++)
            set_successor(&p.cover, (arc){city, cover->next[city], cover->held[city]});
        p.cover.length = cover->length;
        if (patch_all(&p, by_size))
            run_offer(r, p.cover.next, p.cover.length);
        else if (g->form == FORM_ROWS && n >= FEWEST_CITIES_FOR_LONG_EXCHANGES &&
                 r->cutoff == NO_TOUR)
            error = patch_by_long_exchanges(g, &p.cover, r, (int64_t)n * EXCHANGE_WORK_PER_CITY);
    }
    arena_free(&memory);
    return memory.failed ? BOUCLE_NO_MEMORY : error;
}
