#include "search/improve/greedy.h"

#include "base/sort.h"

#include <string.h>

/* Of the hints, in a random tour. With directions, tours must differ more to leave the LP's. */
enum { SKIPPED_EDGE_PERCENT = 25, SKIPPED_ARC_PERCENT = 55 };

typedef struct paths {
    const candidates *c;
    int32_t (*beside)[2]; /* by direction, or in any order if symmetric; NO_CITY at an end */
    int32_t *far_end;     /* [city], while it ends a path; NO_CITY once it is in the order */
    int32_t *starts;      /* cities at which a path can be entered */
    int32_t start_count;
} paths;

/* Where a city has room for a neighbour on that side, or NULL. */
static int32_t *free_side(const paths *p, int32_t city, direction side)
{
    if (p->beside[city][side] == NO_CITY) return &p->beside[city][side];
    int32_t *other = &p->beside[city][opposite(side)];
    return p->c->symmetric && *other == NO_CITY ? other : NULL;
}

static void take_if_possible(paths *p, int32_t from, int32_t to)
{
    int32_t *leaving = free_side(p, from, FORWARD), *entering = free_side(p, to, BACKWARD);
    if (!leaving || !entering || p->far_end[from] == to) return;
    *leaving = to;
    *entering = from;
    const int32_t first = p->far_end[from], last = p->far_end[to];
    p->far_end[first] = last;
    p->far_end[last] = first;
}

/* Arcs that leave no choice come first. */
static size_t list_candidates(const candidates *c, rng *random, keyed *entries)
{
    const int32_t needed = c->symmetric ? 2 : 1;
    size_t count = 0;
    for (int32_t from = 0; from < c->city_count; from++) {
        const candidate_list list = candidates_of(c, from, FORWARD);
        for (const candidate *k = list.begin; k < list.end; k++) {
            const bool forced =
                c->counts[FORWARD][from] <= needed || c->counts[BACKWARD][k->city] <= needed;
            if (!forced && random && random_below(random, 3) > 0) continue;
            entries[count++] =
                (keyed){forced ? INT64_MIN : k->cost, (int32_t)(k - c->lists[FORWARD])};
        }
    }
    return count;
}

static bool can_enter(const paths *p, int32_t city)
{
    return p->far_end[city] != NO_CITY && free_side(p, city, BACKWARD);
}

/* Leaves only the starts in the index. */
static void index_starts(const paths *p)
{
    point_index *x = p->c->index;
    for (int32_t slot = 0; slot < x->count; slot++)
        x->tolls[slot] = can_enter(p, x->city_in[slot]) ? 0 : LEFT_OUT;
    index_take_tolls(x);
}

/* NO_CITY if the index cannot tell. Starts leave it as they are found to be used. */
static int32_t nearest_in_index(const paths *p, int32_t from)
{
    point_index *x = p->c->index;
    keyed found;
    while (x && from < x->count && !x->r->over && index_nearest(x, x->slot_of[from], 1, &found)) {
        const int32_t to = x->city_in[found.item];
        if (can_enter(p, to)) return arc_cost(p->c, from, to) < GAP_LENGTH ? to : NO_CITY;
        index_leave_out(x, found.item);
    }
    return NO_CITY;
}

/* The nearest start of a path that is not yet in the order; any, if no arc leads to one. */
static int32_t nearest_start(paths *p, int32_t from, run *r)
{
    const network *g = p->c->g;
    const int32_t indexed = nearest_in_index(p, from);
    if (indexed != NO_CITY) return indexed;
    while (!can_enter(p, p->starts[p->start_count - 1])) p->start_count--;
    int32_t best = p->starts[p->start_count - 1];
    int64_t best_cost = arc_cost(p->c, from, best);
    const arc_row row =
        g->form == FORM_ROWS ? network_row(g, from, NULL) : (arc_row){.count = p->start_count};
    if (run_spend(r, row.count)) return best;
    for (int32_t i = 0; i < row.count; i++) {
        const int32_t to = row.arcs ? row.arcs[i].to : p->starts[i];
        if (!can_enter(p, to) || arc_cost(p->c, from, to) >= best_cost) continue;
        best = to;
        best_cost = arc_cost(p->c, from, to);
    }
    return best;
}

static void string_together(paths *p, run *r, int32_t *order)
{
    const int32_t n = p->c->city_count;
    for (int32_t city = 0; city < n; city++)
        if (can_enter(p, city)) p->starts[p->start_count++] = city;
    if (p->c->index) index_starts(p);
    for (int32_t count = 0; count < n;) {
        int32_t city = count ? nearest_start(p, order[count - 1], r) : p->starts[0];
        for (int32_t before = NO_CITY; city != NO_CITY;) {
            const int32_t after = p->beside[city][p->beside[city][FORWARD] == before];
            p->far_end[city] = NO_CITY;
            order[count++] = before = city;
            city = after;
        }
    }
}

bool greedy_order(const candidates *c, greedy_recipe recipe, run *r, int32_t *order)
{
    const int32_t n = c->city_count;
    arena memory = {0};
    paths p = {.c = c, .beside = arena_alloc(&memory, (size_t)n, sizeof *p.beside)};
    p.far_end = ARENA_ARRAY(&memory, int32_t, n);
    p.starts = ARENA_ARRAY(&memory, int32_t, n);
    keyed *entries = ARENA_ARRAY(&memory, keyed, n * c->width);
    keyed *scratch = ARENA_ARRAY(&memory, keyed, n * c->width);
    const bool allocated = !memory.failed;
    if (allocated) {
        for (int32_t city = 0; city < n; city++) {
            p.beside[city][FORWARD] = p.beside[city][BACKWARD] = NO_CITY;
            p.far_end[city] = city;
        }
        const int32_t skipped = c->symmetric ? SKIPPED_EDGE_PERCENT : SKIPPED_ARC_PERCENT;
        for (size_t i = 0; i < recipe.hint_count; i++)
            if (!recipe.random || random_below(recipe.random, 100) >= skipped)
                take_if_possible(&p, recipe.hints[i].from, recipe.hints[i].to);
        const size_t count = list_candidates(c, recipe.random, entries);
        if (!run_spend(r, (int64_t)(count + recipe.hint_count)))
            sort_keyed(entries, scratch, count);
        for (size_t i = 0; i < count && !run_spend(r, 4); i++)
            take_if_possible(&p, entries[i].item / c->width,
                             c->lists[FORWARD][entries[i].item].city);
        string_together(&p, r, order);
    }
    arena_free(&memory);
    return allocated;
}
