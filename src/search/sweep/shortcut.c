#include "search/sweep/shortcut.h"

#include "base/arena.h"

enum { NO_END = -1 };

/* Ride i has the ends 2i and 2i + 1. */
static int32_t city_at(const arc *rides, int32_t end)
{
    return end % 2 ? rides[end / 2].to : rides[end / 2].from;
}

/* Hierholzer's walk, into visits[count + 1]. */
static void walk_all(const arc *rides, int32_t count, int32_t n, arena *memory, int32_t *visits)
{
    int32_t *newest = ARENA_ARRAY(memory, int32_t, n),
            *older = ARENA_ARRAY(memory, int32_t, 2 * count);
    int32_t *path = ARENA_ZEROED(memory, int32_t, count + 1);
    bool *ridden = ARENA_ZEROED(memory, bool, count);
    if (memory->failed) return;
    for (int32_t city = 0; city < n; city++) newest[city] = NO_END;
    for (int32_t end = 0; end < 2 * count; end++) {
        older[end] = newest[city_at(rides, end)];
        newest[city_at(rides, end)] = end;
    }
    for (int32_t depth = 0; depth >= 0;) {
        const int32_t city = path[depth], end = newest[city];
        if (end == NO_END) {
            *visits++ = path[depth--];
            continue;
        }
        newest[city] = older[end];
        if (!ridden[end / 2]) path[++depth] = city_at(rides, end ^ 1);
        ridden[end / 2] = true;
    }
}

static bool skipping_is_free(const network *g, int32_t before, int32_t city, int32_t after)
{
    if (before == city || city == after || before == after) return true;
    const int64_t direct = network_length(g, before, after);
    const int64_t in = network_length(g, before, city), out = network_length(g, city, after);
    return direct != NO_ARC && (in == NO_ARC || out == NO_ARC || direct <= in + out);
}

boucle_error offer_round(const network *g, const arc *rides, int32_t count, run *r)
{
    const int32_t n = g->city_count;
    arena memory = {0};
    int32_t *visits = ARENA_ARRAY(&memory, int32_t, count + 1),
            *times = ARENA_ZEROED(&memory, int32_t, n);
    int32_t *next = ARENA_ARRAY(&memory, int32_t, n);
    walk_all(rides, count, n, &memory, visits);
    const bool failed = memory.failed;
    for (int32_t i = 0; !failed && i < count; i++) times[visits[i]]++;
    for (int at_any_cost = 0; !failed && at_any_cost < 2; at_any_cost++) {
        int32_t kept = 0;
        for (int32_t i = 0; i < count; i++) {
            const int32_t before = visits[kept ? kept - 1 : count - 1],
                          after = visits[(i + 1) % count];
            if (times[visits[i]] > 1 &&
                (at_any_cost || skipping_is_free(g, before, visits[i], after)))
                times[visits[i]]--;
            else
                visits[kept++] = visits[i];
        }
        count = kept;
    }
    int64_t length = 0;
    for (int32_t i = 0; !failed && i < n && length != NO_TOUR; i++) {
        next[visits[i]] = visits[(i + 1) % n];
        const int64_t stage = network_length(g, visits[i], next[visits[i]]);
        length = stage == NO_ARC ? NO_TOUR : length + stage;
    }
    if (!failed) run_offer(r, next, length);
    arena_free(&memory);
    return failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}
