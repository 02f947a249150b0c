#include "search/line.h"

#include "base/arena.h"
#include "base/numbers.h"
#include "base/sort.h"

enum {
    FEWEST_CITIES = 4,
    MOST_CITIES = 20000,
    /* A line is at most so many times as long as the way between its ends. */
    MOST_WINDING = 2
};

/* Cities go by their rank on the line. The edge from i up to j is at least as long as up[i] +
 * down[j], and just so long if j is i + 1, or i is from[j]. */
typedef struct line_search {
    const network *g;
    keyed *order;
    int64_t *up, *down;
    int32_t *from, *next;
} line_search;

static int64_t between(const line_search *s, int32_t i, int32_t j)
{
    return network_length(s->g, s->order[i].item, s->order[j].item);
}

/* Ranks the cities by their length from one end. False if they are no line. */
static bool rank_cities(line_search *s)
{
    const int32_t n = s->g->city_count;
    int32_t end = 1;
    for (int32_t city = 2; city < n; city++)
        if (network_length(s->g, 0, city) > network_length(s->g, 0, end)) end = city;
    for (int32_t city = 0; city < n; city++)
        s->order[city] = (keyed){city == end ? INT64_MIN : network_length(s->g, end, city), city};
    sort_keyed(s->order, s->order + n, (size_t)n);
    const int64_t span = s->order[n - 1].key;
    int128 length = 0;
    for (int32_t i = 1; i < n && span != NO_ARC; i++) {
        if (between(s, i - 1, i) == NO_ARC) return false;
        length += between(s, i - 1, i);
    }
    return span != NO_ARC && length <= MOST_WINDING * (int128)span;
}

/* The dynamic programme for pyramidal tours, in the terms of its dual. False if the run ended. */
static bool set_prices(line_search *s, run *r)
{
    s->up[0] = 0;
    s->down[1] = between(s, 0, 1);
    for (int32_t j = 2; j < s->g->city_count; j++) {
        s->down[j] = NO_ARC;
        for (int32_t i = 0; i < j - 1; i++) {
            const int64_t length = between(s, j, i);
            if (length == NO_ARC || length - s->up[i] >= s->down[j]) continue;
            s->down[j] = length - s->up[i];
            s->from[j] = i;
        }
        if (s->down[j] == NO_ARC || run_spend(r, 2 * (int64_t)j)) return false;
        s->up[j - 1] = between(s, j - 1, j) - s->down[j];
    }
    return true;
}

static int64_t ride(line_search *s, int32_t i, int32_t j, bool outward)
{
    s->next[s->order[outward ? i : j].item] = s->order[outward ? j : i].item;
    return between(s, i, j);
}

/* The two ways take turns: one leaps from from[j] to j, while the other visits all between. */
static int64_t trace_tour(line_search *s)
{
    const int32_t last = s->g->city_count - 1;
    bool outward = true;
    int64_t length = ride(s, last - 1, last, false);
    for (int32_t j = last; j > 1; j = s->from[j] + 1, outward = !outward) {
        length += ride(s, s->from[j], j, outward);
        for (int32_t i = s->from[j] + 1; i < j - 1; i++) length += ride(s, i, i + 1, !outward);
    }
    return length + ride(s, 0, 1, outward);
}

/* By the prices, any tour is at least as long as that one, plus down - up at each inner city where
 * it turns down, less the same where it turns up. Each turn down pairs with an earlier turn up, so
 * turning gains nothing while that difference rises along the line. */
static int128 most_gained_by_turns(const line_search *s)
{
    int128 gained = 0, highest = (int128)s->down[1] - s->up[1];
    for (int32_t j = 2; j < s->g->city_count - 1; j++) {
        const int128 height = (int128)s->down[j] - s->up[j];
        if (height > highest) highest = height;
        gained += highest - height;
    }
    return gained;
}

boucle_error ride_line(const network *g, run *r)
{
    const int32_t n = g->city_count;
    if (n < FEWEST_CITIES || n > MOST_CITIES) return BOUCLE_OK;
    arena memory = {0};
    line_search s = {.g = g, .order = ARENA_ARRAY(&memory, keyed, 2 * n)};
    s.up = ARENA_ARRAY(&memory, int64_t, n);
    s.down = ARENA_ARRAY(&memory, int64_t, n);
    s.from = ARENA_ARRAY(&memory, int32_t, n);
    s.next = ARENA_ARRAY(&memory, int32_t, n);
    if (!memory.failed && !run_spend(r, 10 * (int64_t)n) && rank_cities(&s) && set_prices(&s, r)) {
        const int64_t length = trace_tour(&s);
        const int128 bound = length - most_gained_by_turns(&s);
        run_offer(r, s.next, length);
        if (bound >= -BOUCLE_MAX_SUM) run_raise_bound(r, (int64_t)bound);
    }
    arena_free(&memory);
    return memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}

boucle_error is_line(const network *g, bool *line)
{
    arena memory = {0};
    line_search s = {.g = g, .order = ARENA_ARRAY(&memory, keyed, 2 * g->city_count)};
    *line = s.order && g->city_count >= FEWEST_CITIES && rank_cities(&s);
    arena_free(&memory);
    return memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}
