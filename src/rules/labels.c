#include "rules/labels.h"

#include "base/memory.h"
#include "network/rows.h"
#include "rules/labels/beam.h"

#include <assert.h>

struct labels {
    const network *g;
    const rules *x;
    course course;
    prices prices;
    int32_t width;
    int32_t *path, *next, *place;
};

labels *labels_new(const network *g, const rules *x)
{
    labels *l = alloc_zeroed(1, sizeof *l);
    int32_t *path = alloc_array(3 * ((size_t)g->city_count + 1), sizeof *path);
    if (l && path) {
        *l = (labels){.g = g, .x = x, .width = 8, .path = path, .next = path + g->city_count + 1};
        l->place = l->next + g->city_count;
        return l;
    }
    free(l);
    free(path);
    return NULL;
}

void labels_free(labels *l)
{
    if (!l) return;
    arena_free(&l->course.memory);
    free(l->path);
    free(l);
}

boucle_error labels_round(labels *l, run *r)
{
    course *c = &l->course;
    boucle_error error = BOUCLE_OK;
    if (!c->size) {
        error = course_lay_out(l->g, l->x, false, r, c);
        if (!error && !r->over) course_tighten(c, r);
        if (!error && !r->over) error = prices_start(c, r, &l->prices);
    }
    beam b = {.width = l->width, .path = l->path};
    if (!error && !r->over)
        error = beam_pass(c, &l->prices, r, &b);
    else
        return error;
    if (error) return error;
    l->width *= 2;
    if (b.found) {
        int64_t length = 0;
        for (int32_t i = 0; i < c->last; i++) {
            const int32_t from = c->city[l->path[i]], to = c->city[l->path[i + 1]];
            l->next[from] = to;
            length += network_length(l->g, from, to);
        }
        const int64_t finish = time_of_tour(l->x, l->next, l->place);
        if (finish == NO_TIME) return BOUCLE_INTERNAL;
        run_offer(r, l->next, c->by_finish ? finish : length);
    }
    raise_bound_to_cost(c, &l->prices, r, b.least_dropped);
    return BOUCLE_OK;
}
