#include "search/long_patches.h"

#include "base/loops.h"

#include <string.h>

/* An exchange of k arcs joins loops about once in k times, and k grows like a logarithm. */
enum { FAILURES_BEFORE_STIRRING = 10, MOST_FAILURES_IN_A_ROW = 300 };
/* Each search overlooks one arc in so many, or a small loop would get the same exchange again. */
enum { ARCS_PER_OVERLOOKED = 8 };

typedef struct exchanger {
    const network *g;
    run *run;
    rng random; /* a copy of the run's, so that later methods do the same with this and without */
    assignment *cover;
    int32_t loop_count, *loop_of;
    int32_t *tried, *tried_loop_of; /* the cover after an exchange */
    int32_t *taker;                 /* of each city: who would take its successor, or NO_CITY */
    int32_t *queue;
} exchanger;

/* `first` takes a successor in another loop, whose predecessor takes another, and so on, breadth
 * first, until one can take that of `first`. Gives that city, or NO_CITY. */
static int32_t find_exchange(exchanger *x, int32_t first)
{
    const network *g = x->g;
    memset(x->taker, NO_CITY, (size_t)g->city_count * sizeof *x->taker);
    x->queue[0] = first;
    for (int32_t done = 0, count = 1; done < count; done++) {
        const arc_row row = network_row(g, x->queue[done], NULL);
        if (run_spend(x->run, 2 * (int64_t)row.count)) break;
        for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
            if (random_below(&x->random, ARCS_PER_OVERLOOKED) == 0) continue;
            const int32_t displaced = x->cover->previous[a->to];
            if (done == 0 && x->loop_of[displaced] == x->loop_of[first]) continue;
            if (displaced == first) return a->from;
            if (x->taker[displaced] != NO_CITY) continue;
            x->taker[displaced] = a->from;
            x->queue[count++] = displaced;
        }
    }
    return NO_CITY;
}

/* An exchange may also split loops, so it is kept only if fewer remain, which gives true, or if
 * as many do and it is time to `stir` a cover that seems stuck. */
static bool try_exchange(exchanger *x, int32_t first, bool stir)
{
    const int32_t n = x->g->city_count, last = find_exchange(x, first);
    if (run_spend(x->run, 2 * (int64_t)n) || last == NO_CITY) return false;
    int32_t *next = x->cover->next;
    memcpy(x->tried, next, (size_t)n * sizeof *next);
    x->tried[last] = next[first];
    for (int32_t city = last; city != first; city = x->taker[city])
        x->tried[x->taker[city]] = next[city];
    const int32_t count = label_loops(x->tried, n, x->tried_loop_of);
    const bool fewer = count < x->loop_count;
    if (count > x->loop_count || (!fewer && !stir)) return false;
    x->loop_count = count;
    memcpy(next, x->tried, (size_t)n * sizeof *next);
    memcpy(x->loop_of, x->tried_loop_of, (size_t)n * sizeof *x->loop_of);
    for (int32_t city = 0; city < n; city++) x->cover->previous[next[city]] = city;
    return fewer;
}

static int32_t random_city_of_random_loop(exchanger *x)
{
    const int32_t loop = random_below(&x->random, x->loop_count);
    int32_t count = 0;
    for (int32_t city = 0; city < x->g->city_count; city++)
        if (x->loop_of[city] == loop) x->queue[count++] = city;
    return x->queue[random_below(&x->random, count)];
}

boucle_error patch_by_long_exchanges(const network *g, assignment *cover, run *r, int64_t work)
{
    const int32_t n = g->city_count;
    const int64_t started = r->budget.work;
    arena memory = {0};
    exchanger x = {.g = g, .run = r, .random = r->random, .cover = cover};
    x.loop_of = ARENA_ARRAY(&memory, int32_t, n);
    x.tried = ARENA_ARRAY(&memory, int32_t, n);
    x.tried_loop_of = ARENA_ARRAY(&memory, int32_t, n);
    x.taker = ARENA_ARRAY(&memory, int32_t, n);
    x.queue = ARENA_ARRAY(&memory, int32_t, n);
    if (!memory.failed) x.loop_count = label_loops(cover->next, n, x.loop_of);
    for (int failures = 0; x.loop_count > 1 && failures < MOST_FAILURES_IN_A_ROW && !r->over &&
                           r->budget.work - started < work;) {
        const int32_t first = random_city_of_random_loop(&x);
        failures = try_exchange(&x, first, failures >= FAILURES_BEFORE_STIRRING) ? 0 : failures + 1;
    }
    if (x.loop_count == 1) {
        int64_t length = 0;
        for (int32_t city = 0; city < n; city++)
            length += network_length(g, city, cover->next[city]);
        run_offer(r, cover->next, length);
    }
    arena_free(&memory);
    return memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}
