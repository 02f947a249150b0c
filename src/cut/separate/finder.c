#include "cut/separate/finder.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "cut/separate/choice.h"

enum { CUTS_TO_CHOOSE_FROM = 8, SPARE_CUTS = 500 };

static void start_empty(finder *f, const separation_request *request, run *r, rng random)
{
    *f = (finder){.request = request, .r = r, .random = random, .slice_count = 1};
    const int32_t most = min32(request->most, request->x.city_count);
    f->seen_cuts = seen_new(&f->memory, CUTS_TO_CHOOSE_FROM * (size_t)most + SPARE_CUTS);
}

static void release(finder *f)
{
    cut_list_free(&f->found);
    free(f->merits);
    free(f->cities);
    arena_free(&f->memory);
}

bool finder_start(finder *f, const separation_request *request, run *r)
{
    const support *x = &request->x;
    start_empty(f, request, r, run_random(r));
    run_spend(r, 2 * (int64_t)x->city_count + 4 * (int64_t)x->arc_count);
    return graph_of_support(&f->whole, &f->memory, x);
}

boucle_error finder_finish(finder *f, cut_list *found)
{
    choose_cuts(&f->request->x, &f->found, f->merits, (size_t)f->request->most, &f->memory, f->r,
                found);
    const bool failed = f->memory.failed;
    release(f);
    return failed ? BOUCLE_NO_MEMORY : f->r->over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

static bool list_cut(finder *f, cut *c, double merit)
{
    const size_t count = f->found.count;
    if (!c || !RESERVE(f->found.cuts, f->found.capacity, count + 1) ||
        !RESERVE(f->merits, f->merit_capacity, count + 1))
        f->memory.failed = true;
    if (f->memory.failed || !seen_is_new(&f->seen_cuts, c->hash)) {
        free(c);
        return false;
    }
    f->total_merit += merit;
    f->merits[count] = merit;
    f->found.cuts[f->found.count++] = c;
    return true;
}

void keep_cut(finder *f, cut *c, double merit)
{
    if (list_cut(f, c, merit))
        run_spend(f->r, 100 + c->set_count * (int64_t)f->whole.city_count / 4);
}

void finder_branch_off(finder *f, const finder *trunk, run *r, rng random)
{
    start_empty(f, trunk->request, r, random);
    f->whole = trunk->whole;
}

void finder_absorb(finder *trunk, finder *f)
{
    trunk->memory.failed |= f->memory.failed;
    for (size_t i = 0; i < f->found.count; i++) {
        list_cut(trunk, f->found.cuts[i], f->merits[i]);
        f->found.cuts[i] = NULL;
    }
    release(f);
}

bool spell_out(finder *f, const graph *g, const node_set *sets, int32_t count, city_set *spelt)
{
    size_t total = 0;
    for (int32_t i = 0; i < count; i++) {
        spelt[i].count = 0;
        for (const int32_t *v = sets[i].nodes; v < sets[i].nodes + sets[i].count; v++)
            spelt[i].count += g->first_city[*v + 1] - g->first_city[*v];
        total += (size_t)spelt[i].count;
    }
    if (!RESERVE(f->cities, f->city_capacity, total)) f->memory.failed = true;
    if (f->memory.failed) return false;
    int32_t *cities = f->cities;
    for (int32_t i = 0; i < count; i++) {
        spelt[i].cities = cities;
        for (const int32_t *v = sets[i].nodes; v < sets[i].nodes + sets[i].count; v++)
            for (int32_t at = g->first_city[*v]; at < g->first_city[*v + 1]; at++)
                *cities++ = g->cities[at];
    }
    return true;
}

void keep_comb(finder *f, const graph *g, const node_set *sets, int32_t count, double merit)
{
    city_set spelt[MAX_CUT_SETS];
    const int32_t handles = count > 1;
    if (spell_out(f, g, sets, count, spelt))
        keep_cut(f, cut_of_path(spelt, handles, count, count - handles, g->city_count), merit);
}
