#include "read/stops/nearest.h"

#include "reduce/components.h"

#include <stdlib.h>

typedef struct candidate {
    double at[3]; /* the first axis is the one along which candidates spread most */
    int32_t city;
} candidate;

static candidate locate(const boucle_network *net, int32_t city, bool on_globe)
{
    const double x = net->x[city], y = net->y[city];
    if (!on_globe) return (candidate){{x, y, 0}, city};
    const double longitude = x * M_PI / 180, latitude = y * M_PI / 180;
    return (candidate){
        {cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)}, city};
}

static void put_axis_first(candidate *c, int axis)
{
    const double first = c->at[axis];
    c->at[axis] = c->at[0];
    c->at[0] = first;
}

static int widest_axis(const candidate *all, int32_t count)
{
    int widest = 0;
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int32_t i = 0; i < count; i++) {
            low = fmin(low, all[i].at[axis]);
            high = fmax(high, all[i].at[axis]);
        }
        if (high - low <= most) continue;
        most = high - low;
        widest = axis;
    }
    return widest;
}

static int by_first_axis(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    return a->at[0] != b->at[0] ? (a->at[0] > b->at[0]) - (a->at[0] < b->at[0]) : a->city - b->city;
}

/* The component with the most cities that have a place. Points are all of one. */
static boucle_error find_main_part(boucle_reader *r, const boucle_network *net, arena *memory,
                                   components *parts, int32_t *largest)
{
    const int32_t n = net->arcs.city_count;
    *parts = (components){.of = ARENA_ZEROED(memory, int32_t, n), .count = 1};
    *largest = 0;
    if (net->arcs.form == FORM_COMPUTED) return memory->failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    indexed_network indexed = {0}, rows = {0};
    boucle_error error = network_index(&net->arcs, &r->run, &indexed);
    if (!error) error = network_as_rows(&indexed.view, &r->run, &rows);
    if (!error) error = find_components(&rows.view, NULL, &r->run, memory, parts);
    network_free(&rows.owned);
    network_free(&indexed.owned);
    if (error) return error;
    int32_t *sizes = ARENA_ZEROED(memory, int32_t, parts->count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < n; city++)
        if (!isnan(net->x[city]) && ++sizes[parts->of[city]] > sizes[*largest])
            *largest = parts->of[city];
    return BOUCLE_OK;
}

/* Walks outwards along the first axis, until that alone is further than the best so far. */
static nearest search(const candidate *all, int32_t count, candidate place, int64_t *steps)
{
    int32_t middle = 0;
    for (int32_t high = count; middle < high;) {
        const int32_t probe = middle + (high - middle) / 2;
        if (all[probe].at[0] < place.at[0])
            middle = probe + 1;
        else
            high = probe;
    }
    nearest best = {all[0].city, INFINITY};
    double least = INFINITY;
    for (int32_t below = middle - 1, above = middle; below >= 0 || above < count; ++*steps) {
        const bool down = above == count || (below >= 0 && place.at[0] - all[below].at[0] <
                                                               all[above].at[0] - place.at[0]);
        const candidate *c = &all[down ? below-- : above++];
        const double along = c->at[0] - place.at[0];
        if (along * along >= least) break;
        const double square = squared(along, c->at[1] - place.at[1], c->at[2] - place.at[2]);
        if (square >= least) continue;
        least = square;
        best = (nearest){c->city, sqrt(square)};
    }
    return best;
}

boucle_error find_nearest(boucle_reader *r, const boucle_network *net, const boucle_network *places,
                          bool on_globe, nearest *found)
{
    arena memory = {0};
    components parts;
    int32_t largest, count = 0;
    candidate *all = ARENA_ARRAY(&memory, candidate, net->arcs.city_count);
    boucle_error error = all ? find_main_part(r, net, &memory, &parts, &largest) : BOUCLE_NO_MEMORY;
    for (int32_t city = 0; !error && city < net->arcs.city_count; city++)
        if (parts.of[city] == largest && !isnan(net->x[city]))
            all[count++] = locate(net, city, on_globe);
    if (!error && !count) error = REFUSE(r, 0, "no city of the network has a place");
    const int axis = widest_axis(all, count);
    for (int32_t i = 0; i < count; i++) put_axis_first(&all[i], axis);
    if (!error) qsort(all, (size_t)count, sizeof *all, by_first_axis);
    for (int32_t i = 0; !error && i < places->arcs.city_count; i++) {
        candidate place = locate(places, i, on_globe);
        int64_t steps = 1;
        put_axis_first(&place, axis);
        found[i] = search(all, count, place, &steps);
        if (on_globe)
            found[i].distance = 2 * EARTH_RADIUS_METRES * asin(fmin(1, found[i].distance / 2));
        error = spend(r, steps);
    }
    arena_free(&memory);
    return error;
}
