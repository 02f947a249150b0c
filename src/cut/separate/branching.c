/* Sets to branch on. */
#include "cut/separate/tight_sets.h"

#include <math.h>

enum { LARGEST_BRANCHING_SET = 50 };

/* That is a column, and is branched on as one. */
static bool is_edge(const graph *g, node_set set)
{
    int32_t cities = 0;
    for (int32_t i = 0; i < set.count; i++)
        cities += g->first_city[set.nodes[i] + 1] - g->first_city[set.nodes[i]];
    return cities == 2 || cities == g->city_count - 2;
}

boucle_error find_branching_sets(const support *x, int32_t most, run *r, cut_list *found)
{
    const separation_request request = {.x = *x, .most = most};
    finder f;
    graph g;
    if (finder_start(&f, &request, r) && graph_shrink_paths(&g, &f.memory, &f.whole)) {
        const tight_sets near =
            find_tight_sets(&f, &g, (set_bounds){2.2, 3.8, LARGEST_BRANCHING_SET});
        /* From the middle outwards, so that the best are kept before the finder is full. */
        int32_t high = 0;
        while (high < near.count && near.sets[high].boundary < 3) high++;
        for (int32_t low = high; high - low < near.count && !finder_spend(&f, 1);) {
            const bool go_up =
                high < near.count &&
                (low == 0 || near.sets[high].boundary + near.sets[low - 1].boundary < 6);
            const tight_set *s = &near.sets[go_up ? high++ : --low];
            if (!x->symmetric || !is_edge(&g, s->set))
                keep_comb(&f, &g, &s->set, 1, 1 - fabs(s->boundary - 3) - 0.002 * s->set.count);
        }
    }
    return finder_finish(&f, found);
}
