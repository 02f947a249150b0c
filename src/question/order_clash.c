#include "question/order_clash.h"

#include "base/arena.h"
#include "base/numbers.h"
#include "question/timing.h"
#include "question/wording.h"

enum { MOST_STEPS_TO_NAME = 8 };

static boucle_error clash_with_ends(const question *q, boucle_result *result)
{
    const pair_list *order = &q->options->rules.order;
    for (const city_pair *p = order->pairs; p < order->pairs + order->count; p++) {
        if (!pair_binds(q, *p)) continue;
        if (p->from == p->to) {
            say(result, "%s cannot come before itself", CITY(q->net, p->from));
            return blame(result, BOUCLE_ORDER, &p->from, 1);
        }
        if (p->to != home_of(q) && p->from != q->end) continue;
        const bool at_start = p->to == home_of(q);
        say(result, "%s must come before %s, but the tour %s at %s", CITY(q->net, p->from),
            CITY(q->net, p->to), at_start ? "starts" : "ends",
            CITY(q->net, at_start ? p->to : p->from));
        if (at_start && q->start == NO_CITY) say(result, ", unless --start names another city");
        return blame(result, BOUCLE_ORDER, (int32_t[]){p->from, p->to}, 2);
    }
    return BOUCLE_OK;
}

/* Depth first, with `path` as the stack. Returns the length of a circle, which then ends `path` at
 * `depth`; or 0. */
static int32_t find_circle(const network *pairs, int32_t *path, int32_t *place, int32_t *tried,
                           int32_t *depth)
{
    enum { UNSEEN = 0, DONE = -1 };
    for (int32_t root = 0; root < pairs->city_count; root++) {
        if (place[root] != UNSEEN) continue;
        path[0] = root;
        for (place[root] = *depth = 1; *depth;) {
            const int32_t city = path[*depth - 1];
            const arc_row row = network_row(pairs, city, NULL);
            if (tried[city] == row.count) {
                place[path[--*depth]] = DONE;
                continue;
            }
            const int32_t later = row.arcs[tried[city]++].to;
            if (place[later] > 0) return *depth - place[later] + 1;
            if (place[later] == DONE) continue;
            path[*depth] = later;
            place[later] = ++*depth;
        }
    }
    return 0;
}

static boucle_error blame_circle(const question *q, const network *pairs, boucle_result *result)
{
    arena memory = {0};
    int32_t *path = ARENA_ARRAY(&memory, int32_t, pairs->city_count), depth = 0;
    int32_t *place = ARENA_ZEROED(&memory, int32_t, pairs->city_count);
    int32_t *tried = ARENA_ZEROED(&memory, int32_t, pairs->city_count);
    boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    const int32_t count = error ? 0 : find_circle(pairs, path, place, tried, &depth);
    if (count) {
        const int32_t *circle = path + depth - count;
        say(result, "the order runs in a circle: ");
        for (int32_t i = 0; i < min32(count, MOST_STEPS_TO_NAME); i++)
            say(result, "%s before ", CITY(q->net, circle[i]));
        if (count > MOST_STEPS_TO_NAME) say(result, "%d more before ", count - MOST_STEPS_TO_NAME);
        say(result, "%s", CITY(q->net, circle[0]));
        error = blame(result, BOUCLE_ORDER, circle, count);
    }
    arena_free(&memory);
    return error;
}

boucle_error find_order_clash(const question *q, boucle_result *result)
{
    if (!q->ordered) return BOUCLE_OK;
    const pair_list *order = &q->options->rules.order;
    boucle_error error = clash_with_ends(q, result);
    if (error || result->reason) return error;
    network list = {.city_count = q->net->arcs.city_count};
    for (const city_pair *p = order->pairs; !error && p < order->pairs + order->count; p++)
        if (pair_binds(q, *p)) error = network_add_arc(&list, p->from, p->to, 0);
    indexed_network pairs = {0};
    run unlimited = run_start(NO_LIMITS);
    if (!error) error = network_index(&list, &unlimited, &pairs);
    if (!error) error = blame_circle(q, &pairs.view, result);
    network_free(&pairs.owned);
    network_free(&list);
    return error;
}
