#include "search/clauses/formula.h"

/* Up to this many edges at a junction, every pair or triple of them gets a clause. */
enum { MOST_EDGES_WITHOUT_COUNTER = 7 };

#define CLAUSE(f, ...)                                   \
    sat_add((f)->solver, (const int32_t[]){__VA_ARGS__}, \
            sizeof((const int32_t[]){__VA_ARGS__}) / sizeof(int32_t))

/* Any junction or, half of the time, one with the most edges. */
static int32_t choose_root(const junctions *j, rng *random)
{
    const int32_t n = j->edges.city_count, drawn = random_below(random, n);
    if (random_below(random, 2)) return drawn;
    int32_t root = drawn;
    for (int32_t i = 1; i < n; i++)
        if (junction_degree(j, (drawn + i) % n) > junction_degree(j, root)) root = (drawn + i) % n;
    return root;
}

/* Numbers the edges breadth first, up or down. The solver then works through the network as a
 * front, and its conflicts stay local, whatever the cities are called. */
static void number_edges(formula *f, rng *random, int32_t *queue, bool *queued)
{
    const network *g = &f->j->edges;
    const int32_t step = random_below(random, 2) ? 1 : -1;
    int32_t next_root = choose_root(f->j, random), number = step > 0 ? 0 : f->edge_count + 1;
    for (int32_t done = 0, count = 0; done < g->city_count; done++) {
        if (done == count) {
            while (queued[next_root]) next_root = (next_root + 1) % g->city_count;
            queued[queue[count++] = next_root] = true;
        }
        const int32_t at = queue[done], degree = junction_degree(f->j, at);
        const int32_t first = degree ? random_below(random, degree) : 0;
        for (int32_t i = 0; i < degree; i++) {
            const int32_t a = g->row_start[at] + (first + i) % degree, to = g->arcs[a].to;
            if (!f->variable[a])
                f->variable[a] = f->variable[find_arc(g, to, at) - g->arcs] = number += step;
            if (!queued[to]) queued[queue[count++] = to] = true;
        }
        if (f->j->split && !queued[at ^ 1]) queued[queue[count++] = at ^ 1] = true;
    }
}

static void take_one_of_few(formula *f, const int32_t *edges, int32_t count)
{
    for (int32_t a = 0; a < count; a++)
        for (int32_t b = 0; b < a; b++) CLAUSE(f, -edges[a], -edges[b]);
}

static void take_two_of_few(formula *f, const int32_t *edges, int32_t count)
{
    for (int32_t a = 0; a < count; a++) {
        for (int32_t i = 0; i < count - 1; i++) f->literals[i] = edges[i + (i >= a)];
        sat_add(f->solver, f->literals, count - 1);
        for (int32_t b = 0; b < a; b++)
            for (int32_t c = 0; c < b; c++) CLAUSE(f, -edges[a], -edges[b], -edges[c]);
    }
}

/* A sequential counter: `one` and `two` hold just if so many of the edges so far are ridden. */
static void take_of_many(formula *f, const int32_t *edges, int32_t count)
{
    int32_t one = edges[0], two = f->j->split ? 0 : ++f->variable_count;
    if (two) CLAUSE(f, -two);
    for (int32_t i = 1; i < count; i++) {
        const int32_t edge = edges[i], one_now = ++f->variable_count;
        CLAUSE(f, -one, one_now);
        CLAUSE(f, -edge, one_now);
        CLAUSE(f, -one_now, one, edge);
        CLAUSE(f, two ? -two : -one, -edge);
        if (two) {
            const int32_t two_now = ++f->variable_count;
            CLAUSE(f, -two, two_now);
            CLAUSE(f, -one, -edge, two_now);
            CLAUSE(f, -two_now, one);
            CLAUSE(f, -two_now, two, edge);
            two = two_now;
        }
        one = one_now;
    }
    CLAUSE(f, two ? two : one);
}

/* A tour of three or more cities does not ride both an arc and its reverse. */
static void forbid_turning_back(formula *f, int32_t leaving)
{
    const network *g = &f->j->edges;
    for (int32_t a = g->row_start[leaving]; a < g->row_start[leaving + 1]; a++) {
        const arc *back = find_arc(g, g->arcs[a].to ^ 1, leaving ^ 1);
        if (back && back->from < leaving) CLAUSE(f, -f->variable[a], -f->variable[back - g->arcs]);
    }
}

static void ask_for_cover(formula *f, int32_t at)
{
    const int32_t *edges = f->variable + f->j->edges.row_start[at];
    const int32_t count = junction_degree(f->j, at);
    if (f->j->split || count == 0) sat_add(f->solver, edges, count);
    if (count > MOST_EDGES_WITHOUT_COUNTER)
        take_of_many(f, edges, count);
    else if (f->j->split)
        take_one_of_few(f, edges, count);
    else
        take_two_of_few(f, edges, count);
    if (f->j->split && at % 2 == 0) forbid_turning_back(f, at);
}

/* Cities at odd and even places take turns along a tour. This forbids all loops of odd size at
 * once. With an odd number of cities, the first one is left out. */
static void alternate_colours(formula *f, const int32_t *order, run *r)
{
    const network *g = &f->j->edges;
    const int32_t step = 1 + f->j->split, cities = g->city_count / step, first = order[0] / step;
    int32_t *colour = ARENA_ZEROED(&f->memory, int32_t, cities);
    if (!colour) return;
    for (int32_t i = g->city_count - 1; i >= 0; i--)
        if (!colour[order[i] / step]) colour[order[i] / step] = ++f->variable_count;
    CLAUSE(f, colour[first]);
    for (size_t a = 0; a < g->arc_count && !r->over; a++) {
        const int32_t from = g->arcs[a].from / step, to = g->arcs[a].to / step;
        if (from > to || (cities % 2 && (from == first || to == first))) continue;
        CLAUSE(f, -f->variable[a], colour[from], colour[to]);
        CLAUSE(f, -f->variable[a], -colour[from], -colour[to]);
    }
}

boucle_error formula_start(formula *f, const junctions *j, bool coloured, rng *random, run *r)
{
    const int32_t n = j->edges.city_count, edge_count = (int32_t)j->edges.arc_count / 2;
    *f = (formula){.j = j, .edge_count = edge_count, .variable_count = edge_count};
    f->variable = ARENA_ZEROED(&f->memory, int32_t, j->edges.arc_count);
    f->ridden = ARENA_ARRAY(&f->memory, bool, edge_count + 1);
    f->literals = ARENA_ARRAY(&f->memory, int32_t, edge_count);
    int32_t *queue = ARENA_ARRAY(&f->memory, int32_t, n);
    bool *queued = ARENA_ZEROED(&f->memory, bool, n);
    if (f->memory.failed || !(f->solver = sat_new(r))) return BOUCLE_NO_MEMORY;
    number_edges(f, random, queue, queued);
    run_spend(r, 4 * network_size(&j->edges));
    for (int32_t i = n - 1; i >= 0 && !r->over; i--) ask_for_cover(f, queue[i]);
    if (coloured) alternate_colours(f, queue, r);
    if (f->memory.failed) return BOUCLE_NO_MEMORY;
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

void formula_free(formula *f)
{
    sat_free(f->solver);
    arena_free(&f->memory);
    *f = (formula){0};
}

/* With direction, a tour leaves the loop from an exit and also comes back to an entrance. Without,
 * it crosses twice, which is worth saying where there are few ways to. */
void formula_forbid(formula *f, const int32_t *loop, int32_t count, const int32_t *loop_of, run *r)
{
    const network *g = &f->j->edges;
    for (int side = 0; side <= f->j->split; side++) {
        int32_t size = 0;
        for (const int32_t *at = loop; at < loop + count; at++) {
            if (f->j->split && *at % 2 != side) continue;
            for (int32_t a = g->row_start[*at]; a < g->row_start[*at + 1]; a++)
                if (loop_of[g->arcs[a].to] != loop_of[*at]) f->literals[size++] = f->variable[a];
            run_spend(r, 1 + junction_degree(f->j, *at));
        }
        if (f->j->split || size < 2 || size > MOST_EDGES_WITHOUT_COUNTER) {
            sat_add(f->solver, f->literals, size);
            continue;
        }
        for (int32_t i = 0; i < size; i++) {
            const int32_t left_out = f->literals[i];
            f->literals[i] = f->literals[0];
            f->literals[0] = left_out;
            sat_add(f->solver, f->literals + 1, size - 1);
        }
    }
}
