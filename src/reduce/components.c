#include "reduce/components.h"

#include "base/numbers.h"

/* A city on the path of a depth-first search. */
typedef struct visit {
    int32_t city;
    int32_t tried; /* how many of its arcs */
    int32_t low;   /* the lowest rank that an arc from its subtree leads to */
} visit;

typedef struct walk {
    visit *path;
    int32_t *rank; /* of each city, from 1 in order of discovery; 0 before */
    int32_t depth, ranked;
} walk;

static walk walk_new(arena *memory, int32_t city_count)
{
    walk w = {.path = ARENA_ARRAY(memory, visit, city_count)};
    w.rank = ARENA_ZEROED(memory, int32_t, city_count);
    return w;
}

static void enter(walk *w, int32_t city)
{
    w->rank[city] = ++w->ranked;
    w->path[w->depth++] = (visit){city, 0, w->ranked};
}

static void follow_arc(walk *w, int32_t head)
{
    visit *top = &w->path[w->depth - 1];
    top->tried++;
    if (w->rank[head])
        top->low = min32(top->low, w->rank[head]);
    else
        enter(w, head);
}

static visit leave(walk *w)
{
    const visit left = w->path[--w->depth];
    if (w->depth) w->path[w->depth - 1].low = min32(w->path[w->depth - 1].low, left.low);
    return left;
}

/* Tarjan's method. Cities that were left wait, at the front of the order, until the first city of
 * their component is. Finished ones fill the order from the back. */
static void components_from(const network *g, const int32_t *redirect, run *r, walk *w,
                            components *found)
{
    int32_t *waiting = found->order, unfinished = g->city_count - (w->ranked - 1);
    for (int32_t waiting_count = 0; w->depth && !run_spend(r, 3);) {
        const visit top = w->path[w->depth - 1];
        const int32_t i = g->row_start[top.city] + top.tried;
        if (i < g->row_start[top.city + 1]) {
            follow_arc(w, redirect ? redirect[g->arcs[i].to] : g->arcs[i].to);
            continue;
        }
        waiting[waiting_count++] = leave(w).city;
        if (top.low < w->rank[top.city]) continue;
        while (waiting_count && w->rank[waiting[waiting_count - 1]] >= top.low) {
            const int32_t city = waiting[--waiting_count];
            found->of[city] = found->count;
            found->order[--unfinished] = city;
            w->rank[city] = INT32_MAX; /* arcs into a finished component lower nothing */
        }
        found->count++;
    }
}

boucle_error find_components(const network *g, const int32_t *redirect, run *r, arena *memory,
                             components *found)
{
    *found = (components){.of = ARENA_ARRAY(memory, int32_t, g->city_count)};
    found->order = ARENA_ARRAY(memory, int32_t, g->city_count);
    const arena kept = *memory;
    walk w = walk_new(memory, g->city_count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (int32_t root = 0; root < g->city_count && !r->over; root++) {
        if (w.rank[root]) continue;
        enter(&w, root);
        components_from(g, redirect, r, &w, found);
    }
    arena_rewind(memory, kept);
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

/* A city's neighbours are the heads of its row, then those of its reversed row, if there is one. */
static int32_t neighbour(const network *g, const network *reversed, visit at)
{
    const int32_t beyond = g->row_start[at.city] + at.tried - g->row_start[at.city + 1];
    if (beyond < 0) return g->arcs[g->row_start[at.city] + at.tried].to;
    if (!reversed->row_start) return NO_CITY;
    const int32_t i = reversed->row_start[at.city] + beyond;
    return i < reversed->row_start[at.city + 1] ? reversed->arcs[i].to : NO_CITY;
}

static cut_city smallest_cut(const network *g, const network *reversed, run *r, walk *w)
{
    cut_city best = {NO_CITY, NO_CITY};
    int32_t smallest = g->city_count;
    enter(w, 0);
    while (!run_spend(r, 3)) {
        const int32_t head = neighbour(g, reversed, w->path[w->depth - 1]);
        if (head != NO_CITY) {
            follow_arc(w, head);
            continue;
        }
        const visit left = leave(w);
        if (!w->depth) break;
        const int32_t parent = w->path[w->depth - 1].city;
        const int32_t inside = w->ranked - w->rank[left.city] + 1;
        const int32_t outside = g->city_count - 1 - inside;
        if (left.low < w->rank[parent] || !outside) continue;
        const bool name_outside = outside < inside && parent != 0;
        if ((name_outside ? outside : inside) >= smallest) continue;
        smallest = name_outside ? outside : inside;
        best = (cut_city){parent, name_outside ? 0 : left.city};
    }
    return best;
}

boucle_error find_cut_city(const network *g, run *r, cut_city *found)
{
    network reversed = {0};
    arena memory = {0};
    walk w = walk_new(&memory, g->city_count);
    boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    if (!error && !g->symmetric) error = network_reverse(g, r, &reversed);
    if (!error) *found = smallest_cut(g, &reversed, r, &w);
    network_free(&reversed);
    arena_free(&memory);
    return !error && r->over ? BOUCLE_CANCELLED : error;
}
