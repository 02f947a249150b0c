#include "base/numbers.h"
#include "cut/separate/directed.h"
#include "cut/separate/handles.h"
#include "cut/separate/local.h"
#include "cut/separate/paths.h"
#include "cut/separate/subtours.h"
#include "cut/separate/zero_half.h"
#include "run/team.h"

/* Teeth are sought among the sets within these bounds. */
#define TOOTH_BOUNDS ((set_bounds){0, 3.6, 40})

/* While the subtour cuts have more merit than this for each city, others would not last. */
#define URGENT_MERIT 0.004

typedef struct separator {
    separation_effort effort; /* the least at which it runs */
    bool directed_only;
    bool apart;  /* it needs nothing from those before it, so another thread may begin here */
    bool splits; /* it stands apart and alone, and heeds the finder's slice */
    void (*on_cities)(finder *f); /* one of the two */
    void (*on_comb)(comb *c);
} separator;

static const separator separators[] = {
    {SEPARATE_SUBTOURS, .on_cities = find_component_cuts},
    {SEPARATE_SUBTOURS, .on_cities = find_subtours},
    {SEPARATE_QUICK, .on_comb = find_component_combs},
    {SEPARATE_QUICK, .on_comb = find_block_combs},
    {SEPARATE_ALL, .on_comb = find_cut_tree_combs},
    {SEPARATE_ALL, .apart = true, .on_comb = find_combs_near_known},
    {SEPARATE_ALL, .apart = true, .on_comb = find_undirected_zero_half_cuts},
    {SEPARATE_ALL, .apart = true, .on_cities = find_path_cuts},
    {SEPARATE_ALL, .directed_only = true, .apart = true, .on_comb = find_directed_zero_half_cuts},
    {SEPARATE_QUICK, .directed_only = true, .apart = true, .on_cities = find_lifted_cycles},
    {SEPARATE_ALL, .splits = true, .on_cities = find_local_cuts},
};

enum {
    SEPARATOR_COUNT = sizeof separators / sizeof *separators,
    /* Several slices for each thread even out their loads, but each repeats the preparations. */
    SLICES_PER_THREAD = 2,
    MOST_SLICES = 32
};

static bool prepare_comb(finder *f, graph *shrunk, comb *c)
{
    return graph_shrink_paths(shrunk, &f->memory, &f->whole) &&
           comb_start(c, f, shrunk, find_tight_sets(f, shrunk, TOOTH_BOUNDS));
}

static bool is_wanted(const separator *s, const separation_request *request)
{
    return s->effort <= request->effort && !(s->directed_only && request->x.symmetric);
}

static void run_separators(finder *f, const separator *first, const separator *end)
{
    graph shrunk;
    comb c = {0};
    for (const separator *s = first; s < end && !finder_spend(f, 1); s++) {
        if (!is_wanted(s, f->request)) continue;
        if (s->on_cities)
            s->on_cities(f);
        else if (c.f || prepare_comb(f, &shrunk, &c))
            s->on_comb(&c);
    }
}

/* Some of the separators, with a finder of their own. */
typedef struct share {
    task task;
    finder finder;
    const separator *first, *end;
} share;

static boucle_error run_share(task *t)
{
    share *s = (share *)t;
    run_separators(&s->finder, s->first, s->end);
    return BOUCLE_OK;
}

static void run_side_by_side(finder *f, const separator *first, const separator *end)
{
    share *shares = ARENA_ARRAY(&f->memory, share, SEPARATOR_COUNT * MOST_SLICES);
    task *tasks[SEPARATOR_COUNT * MOST_SLICES];
    int32_t count = 0;
    for (const separator *next; shares && first < end; first = next) {
        for (next = first + 1; next < end && !next->apart && !next->splits;) next++;
        if (next == first + 1 && !is_wanted(first, f->request)) continue;
        const int32_t slices =
            first->splits ? min32(SLICES_PER_THREAD * f->r->width, MOST_SLICES) : 1;
        const rng random = run_random(f->r);
        for (int32_t slice = 0; slice < slices; slice++) {
            share *s = &shares[count];
            task_start(tasks[count++] = &s->task, f->r, NULL);
            s->first = first;
            s->end = next;
            finder_branch_off(&s->finder, f, &s->task.run, random);
            s->finder.slice = slice;
            s->finder.slice_count = slices;
        }
    }
    run_tasks(tasks, count, f->r, run_share);
    for (int32_t i = 0; i < count; i++) finder_absorb(f, &shares[i].finder);
}

boucle_error separate(const separation_request *request, run *r, cut_list *found)
{
    finder f;
    if (!finder_start(&f, request, r)) return finder_finish(&f, found);
    const separator *others = separators, *const end = separators + SEPARATOR_COUNT;
    while (others->effort == SEPARATE_SUBTOURS) others++;
    run_separators(&f, separators, others);
    if (f.total_merit <= URGENT_MERIT * f.whole.city_count) {
        const bool side_by_side = r->width > 1 && request->effort == SEPARATE_ALL;
        (side_by_side ? run_side_by_side : run_separators)(&f, others, end);
    }
    return finder_finish(&f, found);
}
