#include "cut/separate/directed.h"
#include "cut/separate/handles.h"
#include "cut/separate/local.h"
#include "cut/separate/paths.h"
#include "cut/separate/subtours.h"
#include "cut/separate/zero_half.h"

/* Teeth are sought among the sets within these bounds. */
#define TOOTH_BOUNDS ((set_bounds){0, 3.6, 40})

/* While the subtour cuts have more merit than this for each city, others would not last. */
#define URGENT_MERIT 0.004

typedef struct separator {
    separation_effort effort; /* the least at which it runs */
    bool directed_only;
    void (*on_cities)(finder *f); /* one of the two */
    void (*on_comb)(comb *c);
} separator;

static const separator separators[] = {
    {SEPARATE_SUBTOURS, .on_cities = find_component_cuts},
    {SEPARATE_SUBTOURS, .on_cities = find_subtours},
    {SEPARATE_QUICK, .on_comb = find_component_combs},
    {SEPARATE_QUICK, .on_comb = find_block_combs},
    {SEPARATE_ALL, .on_comb = find_cut_tree_combs},
    {SEPARATE_ALL, .on_comb = find_combs_near_known},
    {SEPARATE_ALL, .on_comb = find_undirected_zero_half_cuts},
    {SEPARATE_ALL, .on_cities = find_path_cuts},
    {SEPARATE_ALL, .directed_only = true, .on_comb = find_directed_zero_half_cuts},
    {SEPARATE_QUICK, .directed_only = true, .on_cities = find_lifted_cycles},
    {SEPARATE_ALL, .on_cities = find_local_cuts},
};

static bool prepare_comb(finder *f, graph *shrunk, comb *c)
{
    return graph_shrink_paths(shrunk, &f->memory, &f->whole) &&
           comb_start(c, f, shrunk, find_tight_sets(f, shrunk, TOOTH_BOUNDS));
}

static void run_separators(finder *f)
{
    graph shrunk;
    comb c = {0};
    for (size_t i = 0; i < sizeof separators / sizeof *separators && !finder_spend(f, 1); i++) {
        const separator *s = &separators[i];
        if (s->effort > f->request->effort || (s->directed_only && f->request->x.symmetric))
            continue;
        if (s->effort != SEPARATE_SUBTOURS && !c.f &&
            f->total_merit > URGENT_MERIT * f->whole.city_count)
            return;
        if (s->on_cities)
            s->on_cities(f);
        else if (c.f || prepare_comb(f, &shrunk, &c))
            s->on_comb(&c);
    }
}

boucle_error separate(const separation_request *request, run *r, cut_list *found)
{
    finder f;
    if (finder_start(&f, request, r)) run_separators(&f);
    return finder_finish(&f, found);
}
