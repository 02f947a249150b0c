#include "search/sweep.h"

enum {
    MOST_CITIES = 3000,
    MOST_EDGES_PER_CITY = 20,
    /* A sweep goes on while its rest looks like no more than this, plus so many times the others'
       work. */
    FIRST_WORK_PER_CITY = 20000,
    WORK_FACTOR = 2
};

bool sweeper_wants(const sweeper *s, int64_t edge_count)
{
    const int32_t n = s->g->city_count;
    return !s->r->lp_only && s->g->symmetric && n > 3 && n <= MOST_CITIES &&
           edge_count <= MOST_EDGES_PER_CITY * (int64_t)n;
}

static boucle_error add_sweeps(sweeper *s, const street_map *map, sweep **sweeps)
{
    boucle_error error = BOUCLE_OK;
    for (order_style style = 0; style < ORDER_STYLES && !error; style++)
        error = sweep_new(s->g, map, style, s->r, &sweeps[style]);
    return error ? error : sweeper_run(s);
}

boucle_error sweeper_start(sweeper *s, const network *g, run *r)
{
    *s = (sweeper){.g = g, .r = r, .first_work = r->budget.work};
    if (!sweeper_wants(s, 0)) return BOUCLE_OK;
    street_map map;
    boucle_error error = find_streets(g, r, &map);
    if (!error) error = add_sweeps(s, &map, s->sweeps[0]);
    street_map_free(&map);
    return error;
}

boucle_error sweeper_take_edges(sweeper *s, const network *edges)
{
    return add_sweeps(s, &(street_map){*edges, NULL}, s->sweeps[1]);
}

boucle_error sweeper_run(sweeper *s)
{
    run *r = s->r;
    const int64_t before = r->budget.work;
    const int64_t work = FIRST_WORK_PER_CITY * (int64_t)s->g->city_count +
                         WORK_FACTOR * (before - s->first_work - s->own_work);
    const phase outer = run_phase(r, PHASE_SWEEP);
    boucle_error error = BOUCLE_OK;
    for (int i = 0; i < 2 * ORDER_STYLES && !error && !r->over; i++) {
        sweep **one = &s->sweeps[i / ORDER_STYLES][i % ORDER_STYLES];
        if (*one) error = sweep_run(one, work);
    }
    run_phase(r, outer);
    s->own_work += r->budget.work - before;
    return error;
}

void sweeper_free(sweeper *s)
{
    for (int i = 0; i < 2 * ORDER_STYLES; i++)
        sweep_free(s->sweeps[i / ORDER_STYLES][i % ORDER_STYLES]);
}
