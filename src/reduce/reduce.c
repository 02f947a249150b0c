#include "reduce/reduce.h"

#include "base/memory.h"
#include "base/random.h"
#include "reduce/components.h"
#include "reduce/marks.h"

#include <string.h>

/* Each round takes a walk over all arcs, and only contrived networks gain from many. */
enum { MOST_ROUNDS = 12 };
enum { MOST_CITIES_TO_TRY_ANYWAY = 16, SAMPLED_PAIRS = 256 };

/* With over two in three of all possible arcs, there is too little to gain. */
static bool is_nearly_complete(const network *g)
{
    const int32_t n = g->city_count;
    if (n <= MOST_CITIES_TO_TRY_ANYWAY) return false;
    if (g->placing.space) return true; /* its arcs may be too many to list */
    if (g->form == FORM_ROWS) return 3 * (int64_t)g->arc_count > 2 * (int64_t)n * (n - 1);
    rng random = {0};
    int32_t found = 0;
    for (int32_t i = 0; i < SAMPLED_PAIRS; i++) {
        const int32_t from = random_below(&random, n);
        found += dense_length(g, from, (from + 1 + random_below(&random, n - 1)) % n) != NO_ARC;
    }
    return 3 * found > 2 * SAMPLED_PAIRS;
}

/* Looks only at arcs to cities not yet reached: O(cities) where few arcs are missing. */
static bool first_city_reaches_all(const network *g, bool backwards, run *r, int32_t *cities)
{
    const int32_t n = g->city_count;
    for (int32_t i = 0; i < n; i++) cities[i] = i;
    int32_t reached = 1;
    for (int32_t done = 0; done < reached && reached < n && !run_spend(r, n - reached); done++)
        for (int32_t i = reached; i < n; i++) {
            const int32_t ends[] = {cities[done], cities[i]};
            if (network_length(g, ends[backwards], ends[!backwards]) == NO_ARC) continue;
            cities[i] = cities[reached];
            cities[reached++] = ends[1];
        }
    return reached == n;
}

static boucle_error check_dense_connection(const network *g, run *r, reduction *reduced)
{
    int32_t *cities = alloc_array((size_t)g->city_count, sizeof *cities);
    if (!cities) return BOUCLE_NO_MEMORY;
    const bool connected =
        first_city_reaches_all(g, false, r, cities) && first_city_reaches_all(g, true, r, cities);
    free(cities);
    if (r->over) return BOUCLE_CANCELLED;
    if (!connected) reduced->kind = REDUCED_TO_NOTHING;
    return BOUCLE_OK;
}

/* A tour leads from every city to every other, and still does, one way, without any one city. */
static boucle_error check_connection(const network *g, run *r, bool *no_tour)
{
    arena memory = {0};
    components parts;
    boucle_error error = find_components(g, NULL, r, &memory, &parts);
    arena_free(&memory);
    cut_city cut = {NO_CITY, NO_CITY};
    if (!error && parts.count == 1) error = find_cut_city(g, r, &cut);
    *no_tour = parts.count > 1 || cut.city != NO_CITY;
    return error;
}

static boucle_error begin_reduction(reduction *reduced)
{
    const size_t n = (size_t)reduced->city_count;
    reduced->forced_next = alloc_array(n, sizeof *reduced->forced_next);
    reduced->first = alloc_array(n, sizeof *reduced->first);
    reduced->last = alloc_array(n, sizeof *reduced->last);
    if (!reduced->forced_next || !reduced->first || !reduced->last) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < reduced->city_count; city++) {
        reduced->forced_next[city] = NO_CITY;
        reduced->first[city] = reduced->last[city] = city;
    }
    reduced->kind = REDUCED;
    return BOUCLE_OK;
}

/* The forced paths, numbered in the order of their first cities, so that rows stay sorted. */
typedef struct forced_paths {
    const arc **leaving; /* each city's forced arc, or NULL */
    int32_t *number;     /* of the path that a city begins, or NO_CITY */
    int32_t count;
    size_t open_arcs;
} forced_paths;

static void number_paths(const network *g, const uint8_t *marks, run *r, forced_paths *paths)
{
    for (size_t i = 0; i < g->arc_count && !run_spend(r, 1); i++) {
        paths->open_arcs += marks[i] == ARC_OPEN;
        if (marks[i] != ARC_FORCED) continue;
        paths->leaving[g->arcs[i].from] = &g->arcs[i];
        paths->number[g->arcs[i].to] = NO_CITY;
    }
    for (int32_t city = 0; city < g->city_count; city++)
        if (paths->number[city] != NO_CITY) paths->number[city] = paths->count++;
}

/* Each path becomes a city, and its length is added to the arcs that leave it. A tour rides just
 * one of those, so it keeps its length, and the sum that network.h limits cannot grow. */
static void contract(const network *g, const uint8_t *marks, const forced_paths *paths, run *r,
                     reduction *reduced, network *smaller, int32_t *last)
{
    for (int32_t begin = 0; begin < g->city_count; begin++) {
        const int32_t path = paths->number[begin];
        if (path == NO_CITY) continue;
        int32_t end = begin;
        int64_t inside = 0;
        for (const arc *a; (a = paths->leaving[end]) && !run_spend(r, 8); end = a->to) {
            reduced->forced_next[reduced->last[end]] = reduced->first[a->to];
            inside += a->length;
        }
        if (run_spend(r, 2 * (int64_t)(1 + g->row_start[end + 1] - g->row_start[end]))) return;
        for (int32_t i = g->row_start[end]; i < g->row_start[end + 1]; i++)
            if (marks[i] == ARC_OPEN)
                smaller->arcs[smaller->arc_count++] =
                    (arc){path, paths->number[g->arcs[i].to], inside + g->arcs[i].length};
        smaller->row_start[path + 1] = (int32_t)smaller->arc_count;
        last[path] = reduced->last[end];
    }
    for (int32_t begin = 0; begin < g->city_count; begin++)
        if (paths->number[begin] != NO_CITY)
            reduced->first[paths->number[begin]] = reduced->first[begin];
    memcpy(reduced->last, last, (size_t)paths->count * sizeof *last);
}

/* Replaces reduced->smaller, which `g` may be, by `g` without its dropped and forced arcs. */
static boucle_error shrink(const network *g, const uint8_t *marks, run *r, reduction *reduced)
{
    if (reduced->kind == NOT_REDUCED && begin_reduction(reduced)) return BOUCLE_NO_MEMORY;
    arena memory = {0};
    forced_paths paths = {.leaving = ARENA_ZEROED(&memory, const arc *, g->city_count)};
    paths.number = ARENA_ZEROED(&memory, int32_t, g->city_count);
    int32_t *last = ARENA_ARRAY(&memory, int32_t, g->city_count);
    if (!memory.failed) number_paths(g, marks, r, &paths);
    network smaller = {.form = FORM_ROWS, .city_count = paths.count, .symmetric = g->symmetric};
    smaller.arcs = alloc_array(paths.open_arcs, sizeof *smaller.arcs);
    smaller.row_start = alloc_zeroed((size_t)paths.count + 1, sizeof *smaller.row_start);
    const bool failed = memory.failed || !smaller.arcs || !smaller.row_start;
    if (!failed) contract(g, marks, &paths, r, reduced, &smaller, last);
    arena_free(&memory);
    network_free(&reduced->smaller);
    reduced->smaller = smaller;
    if (failed) return BOUCLE_NO_MEMORY;
    return r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

static boucle_error mark_arcs(const network *g, bool match, run *r, arc_marks *marks)
{
    boucle_error error = match ? drop_uncovered_arcs(g, r, marks) : BOUCLE_OK;
    if (!error && !marks->no_tour) error = force_edges(g, r, marks, NULL);
    if (!error && !marks->no_tour && !g->symmetric) error = force_arcs(g, r, marks);
    return error;
}

static boucle_error reduce_rows(const network *g, run *r, reduction *reduced)
{
    arc_marks marks = {.of = alloc_array(g->arc_count, sizeof *marks.of)};
    boucle_error error = marks.of ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int round = 0; !error && round < MOST_ROUNDS; round++) {
        memset(marks.of, ARC_OPEN, g->arc_count);
        marks.changes = 0;
        error = mark_arcs(g, round > 0, r, &marks); /* first leave less for the matching */
        if (error || marks.no_tour || (round > 0 && !marks.changes)) break;
        if (!marks.changes) continue;
        error = shrink(g, marks.of, r, reduced);
        g = &reduced->smaller;
    }
    free(marks.of);
    if (!error && !marks.no_tour) error = check_connection(g, r, &marks.no_tour);
    if (!error && marks.no_tour) reduced->kind = REDUCED_TO_NOTHING;
    return error;
}

boucle_error reduce_network(const network *g, run *r, reduction *reduced)
{
    *reduced = (reduction){.kind = NOT_REDUCED, .city_count = g->city_count};
    if (is_nearly_complete(g)) return check_dense_connection(g, r, reduced);
    indexed_network rows;
    boucle_error error = network_as_rows(g, r, &rows);
    if (!error) error = reduce_rows(&rows.view, r, reduced);
    network_free(&rows.owned);
    return error;
}

void reduction_free(reduction *reduced)
{
    network_free(&reduced->smaller);
    free(reduced->forced_next);
    free(reduced->first);
    free(reduced->last);
    *reduced = (reduction){0};
}

void reduction_expand(const reduction *reduced, const int32_t *smaller_next, int32_t *next)
{
    memcpy(next, reduced->forced_next, (size_t)reduced->city_count * sizeof *next);
    for (int32_t path = 0; path < reduced->smaller.city_count; path++)
        next[reduced->last[path]] = reduced->first[smaller_next[path]];
}

boucle_error reduction_project(const reduction *reduced, const int32_t *next, int32_t *smaller_next)
{
    int32_t *path_from = alloc_array((size_t)reduced->city_count, sizeof *path_from);
    if (!path_from) return BOUCLE_NO_MEMORY;
    const int32_t count = reduced->smaller.city_count;
    for (int32_t path = 0; path < count; path++) path_from[reduced->first[path]] = path;
    for (int32_t path = 0; path < count; path++)
        smaller_next[path] = path_from[next[reduced->last[path]]];
    free(path_from);
    return BOUCLE_OK;
}
