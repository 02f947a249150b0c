#include "search/assignment_search.h"

#include "base/loops.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum { MOST_ARCS_PER_CITY = 16, MOST_EXTRA_ARCS = 1 << 20 };

/* A head as it was before a path changed it. */
typedef struct undo {
    int32_t head, tail;
    int64_t price, held;
} undo;

/* The children of a node break one loop. Child i forbids the arc that leaves tails[i], and keeps
 * those that leave the tails before it, so every tour of the node is in exactly one. */
typedef struct level {
    struct level *parent;
    arena before;
    int64_t excess; /* of the node's cover over the cheapest */
    int32_t *tails, tail_count;
    keyed *children; /* by what each adds to the excess */
    int32_t child_count, taken;
    arc *forbidden; /* by the current child, if there is one */
    int32_t forbidden_head;
    size_t trail_size;
} level;

typedef struct search {
    run *run;
    arena memory;
    int64_t cheapest, ceiling; /* a length, and the excess below which this pass looks */
    network arcs;              /* rows of reduced lengths, shortest first */
    assignment cover;          /* of the current node; a kept arc's head is closed */
    augmenter paths;
    undo *trail;
    size_t trail_size, trail_capacity;
    int32_t *loop_of, *free_arcs;
} search;

static int compare_lengths(const void *first, const void *second)
{
    const arc *a = first, *b = second;
    return a->length != b->length ? (a->length > b->length) - (a->length < b->length)
                                  : a->to - b->to;
}

static int64_t widest_excess(const search *x)
{
    return min64(x->run->cutoff, BOUCLE_MAX_SUM + 1) - x->cheapest;
}

/* Leaves out the arcs whose reduced length alone would reach the best tour's. BOUCLE_TOO_LARGE if
 * too many are left. */
static boucle_error list_arcs(search *x, const network *g, const assignment *cover)
{
    const int32_t n = g->city_count;
    arc *buffer = ARENA_ARRAY(&x->memory, arc, g->form == FORM_ROWS ? 0 : n);
    network *arcs = &x->arcs;
    *arcs = (network){.city_count = n, .row_start = alloc_zeroed((size_t)n + 1, sizeof(int32_t))};
    if (!buffer || !arcs->row_start) return BOUCLE_NO_MEMORY;
    const int64_t widest = widest_excess(x);
    for (int32_t from = 0; from < n; from++) {
        const arc_row row = network_row(g, from, buffer);
        const size_t first = arcs->arc_count;
        for (int32_t i = 0; i < row.count; i++) {
            const int64_t reduced = reduced_length(cover, row.arcs[i]);
            if (reduced < widest && network_add_arc(arcs, from, row.arcs[i].to, reduced))
                return BOUCLE_NO_MEMORY;
        }
        qsort(arcs->arcs + first, arcs->arc_count - first, sizeof(arc), compare_lengths);
        arcs->row_start[from + 1] = (int32_t)arcs->arc_count;
        if (arcs->arc_count > (size_t)n * MOST_ARCS_PER_CITY + MOST_EXTRA_ARCS)
            return BOUCLE_TOO_LARGE;
        if (run_spend(x->run, row.count + 10 * (int64_t)(arcs->arc_count - first)))
            return BOUCLE_CANCELLED;
    }
    arcs->form = FORM_ROWS;
    return BOUCLE_OK;
}

static void close_heads(search *x, const level *at, int32_t count, bool closed)
{
    for (int32_t i = 0; i < count; i++) x->paths.closed[x->cover.next[at->tails[i]]] = closed;
}

/* Points the arc that leaves `tail` at a head that is always closed, and looks for another way. */
static int64_t forbid_and_repair(search *x, level *at, int32_t tail)
{
    assignment *a = &x->cover;
    at->forbidden_head = a->next[tail];
    at->forbidden = x->arcs.arcs + x->arcs.row_start[tail];
    while (at->forbidden->to != at->forbidden_head) at->forbidden++;
    at->forbidden->to = a->city_count;
    a->previous[at->forbidden_head] = NO_CITY;
    x->paths.length_limit = x->ceiling;
    const int64_t added =
        find_path(&x->paths, a, tail, leaving_price(a, tail), x->ceiling - at->excess);
    a->previous[at->forbidden_head] = tail;
    return added;
}

static void allow_again(level *at)
{
    at->forbidden->to = at->forbidden_head;
    at->forbidden = NULL;
}

/* Lists the tails of the loop with the fewest arcs that are not kept. False if it is a tour. */
static bool choose_loop(search *x, level *at)
{
    const int32_t n = x->cover.city_count;
    const int32_t loop_count = label_loops(x->cover.next, n, x->loop_of);
    if (loop_count == 1) return false;
    memset(x->free_arcs, 0, (size_t)loop_count * sizeof *x->free_arcs);
    for (int32_t head = 0; head < n; head++)
        x->free_arcs[x->loop_of[head]] += !x->paths.closed[head];
    int32_t loop = 0, first = 0;
    for (int32_t other = 1; other < loop_count; other++)
        if (x->free_arcs[other] < x->free_arcs[loop]) loop = other;
    at->tails = ARENA_ARRAY(&x->memory, int32_t, x->free_arcs[loop]);
    at->children = ARENA_ARRAY(&x->memory, keyed, 2 * x->free_arcs[loop]);
    while (x->loop_of[first] != loop) first++;
    for (int32_t city = first; !x->memory.failed && at->tail_count < x->free_arcs[loop];
         city = x->cover.next[city])
        if (!x->paths.closed[x->cover.next[city]]) at->tails[at->tail_count++] = city;
    return true;
}

static void expand(search *x, level *at)
{
    const int32_t n = x->cover.city_count;
    run_spend(x->run, 20 + n);
    if (!choose_loop(x, at)) {
        x->ceiling = at->excess;
        run_offer(x->run, x->cover.next, x->cheapest + at->excess);
        return;
    }
    for (int32_t i = 0; i < at->tail_count && !x->run->over; i++) {
        const int64_t added = forbid_and_repair(x, at, at->tails[i]);
        allow_again(at);
        if (at->excess + added < x->ceiling) at->children[at->child_count++] = (keyed){added, i};
        x->paths.closed[at->forbidden_head] = true;
    }
    close_heads(x, at, at->tail_count, false);
    if (at->child_count)
        sort_keyed(at->children, at->children + at->child_count, (size_t)at->child_count);
}

static bool save_reached_heads(search *x)
{
    const assignment *a = &x->cover;
    if (!RESERVE(x->trail, x->trail_capacity, x->trail_size + (size_t)x->paths.reached_count))
        return false;
    for (int32_t i = 0; i < x->paths.reached_count; i++) {
        const int32_t head = x->paths.reached[i], tail = a->previous[head];
        x->trail[x->trail_size++] = (undo){head, tail, a->price[head], a->held[tail]};
    }
    return true;
}

static void leave_child(search *x, level *at)
{
    assignment *a = &x->cover;
    while (x->trail_size > at->trail_size) {
        const undo old = x->trail[--x->trail_size];
        a->next[old.tail] = old.head;
        a->previous[old.head] = old.tail;
        a->price[old.head] = old.price;
        a->held[old.tail] = old.held;
    }
    allow_again(at);
    close_heads(x, at, at->children[at->taken - 1].item, false);
}

/* Returns the parent again if the search cannot go on. */
static level *enter_child(search *x, level *at)
{
    const keyed chosen = at->children[at->taken++];
    const int32_t tail = at->tails[chosen.item];
    close_heads(x, at, chosen.item, true);
    forbid_and_repair(x, at, tail);
    const arena before = x->memory;
    level *child = ARENA_ARRAY(&x->memory, level, 1);
    x->memory.failed |= x->paths.failed || !save_reached_heads(x);
    if (x->memory.failed || x->run->over) return at;
    take_path(&x->paths, &x->cover, tail);
    *child = (level){.parent = at,
                     .before = before,
                     .excess = at->excess + chosen.key,
                     .trail_size = x->trail_size};
    expand(x, child);
    return child;
}

/* Searches all covers below the ceiling. False if it did not finish. */
static bool search_pass(search *x, int64_t last_work)
{
    level root = {.before = x->memory}, *at = &root;
    expand(x, at);
    while (at && !x->run->over && !x->memory.failed && !x->paths.failed &&
           x->run->budget.work <= last_work) {
        if (at->forbidden) leave_child(x, at);
        if (at->taken < at->child_count && at->excess + at->children[at->taken].key < x->ceiling) {
            at = enter_child(x, at);
        } else {
            const level finished = *at;
            at = finished.parent;
            arena_rewind(&x->memory, finished.before);
        }
    }
    return !at;
}

/* A low ceiling keeps both the tree and each path search small, so it rises from almost nothing. */
static boucle_error search_with_rising_ceiling(search *x, const assignment *cover,
                                               int64_t last_work)
{
    const int32_t n = cover->city_count;
    x->loop_of = ARENA_ARRAY(&x->memory, int32_t, n);
    x->free_arcs = ARENA_ARRAY(&x->memory, int32_t, n);
    if (!assignment_new(n, &x->memory, &x->cover) ||
        !augmenter_new(&x->arcs, x->run, &x->memory, &x->paths))
        return BOUCLE_NO_MEMORY;
    memcpy(x->cover.next, cover->next, (size_t)n * sizeof *cover->next);
    memcpy(x->cover.previous, cover->previous, (size_t)n * sizeof *cover->previous);
    x->paths.closed[n] = true;
    while (!x->run->over) {
        x->ceiling = min64(x->ceiling + x->ceiling / 2 + 1, widest_excess(x));
        if (!search_pass(x, last_work)) break;
        run_raise_bound(x->run,
                        x->ceiling == widest_excess(x) ? NO_TOUR : x->cheapest + x->ceiling);
    }
    return x->memory.failed || x->paths.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

boucle_error assignment_search(const network *g, const assignment *cover, run *r, int64_t last_work)
{
    if (r->over) return BOUCLE_OK;
    search x = {.run = r, .cheapest = cover->length};
    boucle_error error = list_arcs(&x, g, cover);
    if (!error) error = search_with_rising_ceiling(&x, cover, last_work);
    augmenter_free(&x.paths);
    network_free(&x.arcs);
    arena_free(&x.memory);
    free(x.trail);
    return error == BOUCLE_TOO_LARGE ? BOUCLE_OK : error;
}
