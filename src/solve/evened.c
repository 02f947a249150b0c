/* With the lesser length for both arcs of each pair, no tour is longer than it really is. The best
 * tour is then a little too short, so a second search must show that no other comes that close. */
#include "solve/evened.h"

#include "base/memory.h"
#include "base/numbers.h"

enum {
    LEAST_CITIES = 12,
    NOISE_BITS = 14 /* opposite lengths agree in so many */
};

typedef struct evening {
    const network *g;
    network even;
    int64_t longest;
    int32_t *next, *back; /* a tour, and its reverse */
} evening;

static bool is_nearly_symmetric(evening *e, run *r)
{
    for (int32_t from = 0; from < e->g->city_count; from++) {
        for (int32_t to = 0; to < from; to++) {
            const int64_t a = dense_length(e->g, from, to), b = dense_length(e->g, to, from);
            if (a == NO_ARC && b == NO_ARC) continue;
            const int64_t least = min64(a, b), most = max64(a, b);
            if (least < 0 || most == NO_ARC || most - least > least >> NOISE_BITS) return false;
            e->longest = max64(e->longest, most);
        }
        if (run_spend(r, 2 * (int64_t)from)) return false;
    }
    return true;
}

static int64_t length_in(const network *g, const int32_t *next)
{
    int64_t length = 0;
    for (int32_t city = 0; city < g->city_count; city++)
        length += dense_length(g, city, next[city]);
    return length;
}

/* Starts from the tour in `next`, if any, and offers the best in both directions. */
static boucle_error search(evening *e, plain_solver *solve, run *r, int64_t *bound)
{
    const int64_t known = e->next[0] == NO_CITY ? NO_TOUR : length_in(&e->even, e->next);
    run side = run_aside(r, known, INT64_MAX);
    side.best.length = known;
    side.has_best = known != NO_TOUR;
    side.budget.limits.gap_percent = r->budget.limits.gap_percent;
    const boucle_error error = solve(&e->even, &side, e->next);
    if (side.best.length != NO_TOUR) {
        for (int32_t city = 0; city < e->g->city_count; city++) e->back[e->next[city]] = city;
        run_offer(r, e->next, length_in(e->g, e->next));
        run_offer(r, e->back, length_in(e->g, e->back));
    }
    *bound = side.bound;
    run_rejoin(&side);
    return error;
}

static boucle_error search_twice(evening *e, plain_solver *solve, run *r)
{
    const size_t n = (size_t)e->g->city_count;
    int64_t *matrix = e->even.matrix, bound;
    for (size_t from = 0; from < n && !run_spend(r, 2 * (int64_t)n); from++)
        for (size_t to = 0; to < n; to++)
            matrix[from * n + to] = min64(e->g->matrix[from * n + to], e->g->matrix[to * n + from]);
    if (r->over) return BOUCLE_OK;
    e->next[0] = NO_CITY;
    boucle_error error = search(e, solve, r, &bound);
    if (!error) run_raise_bound(r, bound);
    if (error || r->over || e->next[0] == NO_CITY || bound == NO_BOUND) return error;

    /* Any other tour lacks two of this one's edges, and so pays two fines less. */
    const int64_t fine = (r->cutoff - bound + 1) / 2;
    if (fine > BOUCLE_MAX_SUM / (int64_t)n - e->longest) return BOUCLE_OK;
    for (size_t city = 0; city < n; city++)
        matrix[(size_t)e->next[city] * n + city] = matrix[city * n + (size_t)e->next[city]] += fine;
    error = search(e, solve, r, &bound);
    if (!error && bound != NO_BOUND) run_raise_bound(r, bound - fine * ((int64_t)n - 2));
    return error;
}

boucle_error solve_evened(const network *g, plain_solver *solve, run *r)
{
    const size_t n = (size_t)g->city_count;
    evening e = {.g = g,
                 .even = {.form = FORM_MATRIX, .city_count = g->city_count, .symmetric = true}};
    if (g->form != FORM_MATRIX || g->symmetric || n < LEAST_CITIES || r->ledger || r->frontier ||
        r->best.view->admits || !is_nearly_symmetric(&e, r))
        return BOUCLE_OK;
    e.even.matrix = alloc_array(n * n, sizeof *e.even.matrix);
    e.next = alloc_array(2 * n, sizeof *e.next);
    e.back = e.next ? e.next + n : NULL;
    const boucle_error error =
        e.even.matrix && e.next ? search_twice(&e, solve, r) : BOUCLE_NO_MEMORY;
    free(e.even.matrix);
    free(e.next);
    return error;
}
