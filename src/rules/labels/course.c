#include "rules/labels/course.h"

#include "base/numbers.h"
#include "base/sort.h"
#include "network/rows.h"

#define LONGEST_SPAN ((INT64_C(1) << 62) - 2) /* so that any two times can be added */

/* A time of the rules, on the clock of a course that runs forward; clipped just outside it. */
static int64_t own_time(const course *c, int64_t time)
{
    return time < c->depart ? -1 : time > c->depart + c->span ? c->span + 1 : time - c->depart;
}

static window own_window(const course *c, window w)
{
    const int64_t opens = max64(own_time(c, w.opens), 0);
    const int64_t closes = min64(own_time(c, w.closes), c->span);
    return c->reversed ? (window){c->span - closes, c->span - opens} : (window){opens, closes};
}

/* Writes a city's windows in rising order, and returns how many are left. */
static int32_t own_windows(const course *c, const rules *x, int32_t city, window *windows)
{
    if (!c->timed) {
        windows[0] = (window){0, c->span};
        return 1;
    }
    const int32_t first = x->first_window[city], end = x->first_window[city + 1];
    int32_t count = 0;
    for (int32_t i = 0; i < end - first; i++) {
        windows[count] = own_window(c, x->windows[c->reversed ? end - 1 - i : first + i]);
        count += windows[count].opens <= windows[count].closes;
    }
    return count;
}

static void number_nodes(course *c, const rules *x, keyed *keys)
{
    int32_t count = 0;
    for (int32_t city = 0; city < x->city_count; city++) {
        if (city == x->origin) continue;
        const int32_t windows = own_windows(c, x, city, c->windows);
        keys[count++] = (keyed){windows ? c->windows[windows - 1].closes : -1, city};
    }
    sort_keyed(keys, keys + count, (size_t)count);
    c->city[0] = c->city[c->last] = x->origin;
    for (int32_t i = 0; i < count; i++) c->city[i + 1] = keys[i].item;
    for (int32_t node = 1; node <= c->last; node++) c->node_of[c->city[node]] = node;
}

static void lay_out_hours(course *c, const rules *x)
{
    const int32_t departure = c->reversed ? c->last : 0;
    c->first_window[0] = 0;
    for (int32_t node = 0; node < c->size; node++) {
        window *windows = c->windows + c->first_window[node];
        int32_t count = 1;
        if (node == departure && c->timed)
            windows[0] = own_window(c, (window){c->depart, c->depart});
        else
            count = own_windows(c, x, c->city[node], windows);
        c->first_window[node + 1] = c->first_window[node] + count;
        c->earliest[node] = count ? windows[0].opens : c->span + 1;
        c->latest[node] = count ? windows[count - 1].closes : -1;
    }
}

static void lay_out_arcs(course *c, const network *g, const rules *x, run *r)
{
    for (int32_t i = 0; i < c->size && !run_spend(r, 2 * (int64_t)c->size); i++)
        for (int32_t j = 0; j < c->size; j++) {
            const int32_t from = c->city[c->reversed ? j : i], to = c->city[c->reversed ? i : j];
            const int64_t length = from == to ? NO_ARC : network_length(g, from, to);
            const size_t at = pair_at(c, i, j);
            c->length[at] = c->time[at] = 0;
            if (length == NO_ARC || i == c->last || j == 0) continue;
            set_add(set_of(c, c->heads, i), j);
            c->time[at] =
                c->timed ? min64(x->times[(size_t)from * x->city_count + to], c->span + 1) : 1;
            c->length[at] = c->by_finish ? c->time[at] : length;
        }
}

static void lay_out_pairs(course *c, const rules *x)
{
    for (int32_t node = 0; node < c->last; node++) {
        set_add(set_of(c, c->before, node + 1), 0);
        set_add(set_of(c, c->before, c->last), node);
    }
    for (size_t i = 0; i < x->order_count; i++) {
        const int32_t a = c->node_of[x->order[i].from], b = c->node_of[x->order[i].to];
        set_add(set_of(c, c->before, c->reversed ? a : b), c->reversed ? b : a);
    }
    for (size_t i = 0; i < x->neighbour_count; i++) {
        const int32_t a = c->node_of[x->neighbours[i].from], b = c->node_of[x->neighbours[i].to];
        set_add(set_of(c, c->partners, a), b);
        set_add(set_of(c, c->partners, b), a);
    }
}

boucle_error course_lay_out(const network *g, const rules *x, bool reversed, run *r, course *c)
{
    const int32_t n = g->city_count, size = n + 1;
    *c = (course){.size = size,
                  .last = n,
                  .words = (size + 63) / 64,
                  .reversed = reversed,
                  .timed = x->times != NULL,
                  .span = n};
    if (c->timed) {
        const int64_t closes = x->windows[x->first_window[x->origin]].closes;
        const int128 span = (int128)closes - x->depart;
        c->by_finish = x->by_finish;
        c->depart = x->depart;
        c->span = span < 0 ? 0 : span > LONGEST_SPAN ? LONGEST_SPAN : (int64_t)span;
    }
    arena *memory = &c->memory;
    const size_t pairs = (size_t)size * (size_t)size, sets = (size_t)size * (size_t)c->words;
    c->city = ARENA_ARRAY(memory, int32_t, size);
    c->length = ARENA_ARRAY(memory, int64_t, pairs);
    c->time = ARENA_ARRAY(memory, int64_t, pairs);
    c->quickest = ARENA_ZEROED(memory, int64_t, c->timed ? pairs : 0);
    c->earliest = ARENA_ARRAY(memory, int64_t, size);
    c->latest = ARENA_ARRAY(memory, int64_t, size);
    c->first_window = ARENA_ARRAY(memory, int32_t, size + 1);
    c->windows = ARENA_ARRAY(memory, window, (c->timed ? x->first_window[n] : n) + 1);
    c->heads = ARENA_ZEROED(memory, uint64_t, sets);
    c->before = ARENA_ZEROED(memory, uint64_t, sets);
    c->after = ARENA_ZEROED(memory, uint64_t, sets);
    c->partners = ARENA_ZEROED(memory, uint64_t, sets);
    keyed *keys = ARENA_ARRAY(memory, keyed, 2 * n);
    c->node_of = ARENA_ARRAY(memory, int32_t, n);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    number_nodes(c, x, keys);
    lay_out_hours(c, x);
    lay_out_arcs(c, g, x, r);
    lay_out_pairs(c, x);
    return BOUCLE_OK;
}

void course_mirror(course *c, const course *other, run *r)
{
    for (int32_t i = 0; i < c->size; i++) {
        const int32_t node = mirrored_node(c, other, i);
        c->earliest[node] =
            course_begins(c, node, max64(c->earliest[node], c->span - other->latest[i]));
        c->latest[node] = min64(c->latest[node], c->span - other->earliest[i]);
        for (int32_t j = 0; j < c->size; j++)
            if (!course_has_arc(other, j, i))
                set_remove(set_of(c, c->heads, node), mirrored_node(c, other, j));
    }
    course_tighten(c, r);
}
