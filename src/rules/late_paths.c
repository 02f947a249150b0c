#include "rules/late_paths.h"

#define MOST_MISSING 0.95 /* of a path's arcs, for its cut to be worth a row */
enum {
    MOST_CUTS = 30,
    STEPS_PER_NODE = 4, /* from each start */
    MOST_DEADLINES = 8  /* that are looked at beyond a path's end */
};

typedef struct stage {
    int32_t node, untried; /* the next arc from it */
    int64_t begins;        /* at the earliest */
    double missing;        /* the path's arcs up to here, less the value of all forward arcs */
} stage;

typedef struct walk {
    const course *c;
    int32_t *first; /* of each node, into arcs */
    valued_arc *arcs;
    double *pull; /* of each node: the value of the arcs from the path to it */
    bool *on_path;
    stage *path;
    int32_t count;
} walk;

static void mark_end(walk *w, bool on)
{
    const int32_t node = w->path[w->count - 1].node;
    w->on_path[node] = on;
    for (const valued_arc *a = w->arcs + w->first[node]; a < w->arcs + w->first[node + 1]; a++)
        w->pull[a->to] += on ? a->value : -a->value;
}

static void push(walk *w, int32_t node, int64_t begins, double missing)
{
    w->path[w->count++] = (stage){node, w->first[node], begins, missing};
    mark_end(w, true);
}

/* A node that comes after the path's start, and is not on the path, comes after its end. */
static bool is_late(const walk *w)
{
    const course *c = w->c;
    const stage *end = &w->path[w->count - 1];
    if (end->begins > c->latest[end->node]) return true;
    int32_t left = MOST_DEADLINES;
    FOR_MEMBERS (node, set_of(c, c->after, w->path[0].node), c->words) {
        if (w->on_path[node]) continue;
        if (end->begins + c->quickest[pair_at(c, end->node, node)] > c->latest[node]) return true;
        if (!--left) break;
    }
    return false;
}

/* Depth first. Leaves a late path in the walk, or none. */
static void walk_from(walk *w, int32_t start, run *r)
{
    const course *c = w->c;
    push(w, start, c->earliest[start], 0);
    for (int32_t steps = STEPS_PER_NODE * c->size; w->count;) {
        stage *end = &w->path[w->count - 1];
        if (!steps || end->untried == w->first[end->node + 1]) {
            mark_end(w, false);
            w->count--;
            continue;
        }
        const int32_t to = w->arcs[end->untried++].to;
        const double missing = end->missing + 1 - w->pull[to];
        if (w->on_path[to] || missing > MOST_MISSING || (start == 0 && to == c->last)) continue;
        const int64_t arrival = end->begins + c->time[pair_at(c, end->node, to)];
        push(w, to, course_begins(c, to, arrival), missing);
        steps--;
        run_spend(r, 20);
        if (is_late(w)) return;
    }
}

boucle_error find_late_paths(const course *c, const support *x, run *r, cut_list *found)
{
    arena memory = {0};
    walk w = {.c = c,
              .first = ARENA_ZEROED(&memory, int32_t, c->size + 2),
              .arcs = ARENA_ARRAY(&memory, valued_arc, x->arc_count),
              .pull = ARENA_ZEROED(&memory, double, c->size),
              .on_path = ARENA_ZEROED(&memory, bool, c->size),
              .path = ARENA_ARRAY(&memory, stage, c->size)};
    int32_t *node_of = ARENA_ARRAY(&memory, int32_t, c->last);
    int32_t *cities = ARENA_ARRAY(&memory, int32_t, c->size);
    bool fine = !memory.failed;
    for (int32_t node = 0; fine && node < c->last; node++) node_of[c->city[node]] = node;
    for (int32_t i = 0; fine && i < x->arc_count; i++) w.first[node_of[x->arcs[i].from] + 2]++;
    for (int32_t node = 0; fine && node < c->size; node++) w.first[node + 2] += w.first[node + 1];
    for (int32_t i = 0; fine && i < x->arc_count; i++) {
        const int32_t from = node_of[x->arcs[i].from], to = node_of[x->arcs[i].to];
        w.arcs[w.first[from + 1]++] = (valued_arc){from, to ? to : c->last, x->arcs[i].value};
    }
    const size_t most = found->count + MOST_CUTS;
    for (int32_t start = 0; fine && start < c->last && found->count < most && !r->over; start++) {
        walk_from(&w, start, r);
        for (int32_t i = 0; i < w.count; i++) cities[i] = c->city[w.path[i].node];
        if (w.count) fine = cut_list_add(found, cut_against_path(cities, w.count, c->last));
        for (; w.count; w.count--) mark_end(&w, false);
    }
    arena_free(&memory);
    return fine ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}
