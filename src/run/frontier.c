#include "run/frontier.h"

#include "base/numbers.h"

#include <string.h>

bool frontier_start(frontier *f)
{
    *f = (frontier){0};
    if (!RESERVE(f->forks, f->capacity, 1)) return false;
    f->forks[f->count++] = (fork_node){.open = true, .bound = BOUCLE_NO_BOUND};
    return true;
}

void frontier_free(frontier *f)
{
    for (size_t i = 0; i < f->count; i++) free((void *)f->forks[i].decision.cities);
    free(f->forks);
    free(f->warm.at);
    *f = (frontier){0};
}

static bool is_same(decision a, decision b)
{
    return a.on_set == b.on_set && a.least == b.least && a.most == b.most && a.count == b.count &&
           !memcmp(a.cities, b.cities, (size_t)a.count * sizeof *a.cities);
}

int32_t frontier_branch(frontier *f, int32_t parent, decision made)
{
    for (int32_t i = f->forks[parent].child; i; i = f->forks[i].sibling)
        if (is_same(f->forks[i].decision, made)) return i;
    if (f->count == INT32_MAX || !RESERVE(f->forks, f->capacity, f->count + 1)) return 0;
    int32_t *cities = alloc_array((size_t)made.count, sizeof *cities);
    if (!cities) return 0;
    made.cities = memcpy(cities, made.cities, (size_t)made.count * sizeof *cities);
    f->forks[f->count] =
        (fork_node){.parent = parent, .sibling = f->forks[parent].child, .decision = made};
    return f->forks[parent].child = (int32_t)f->count++;
}

bool frontier_graft(frontier *into, const frontier *from, int32_t leaf)
{
    word_list path = {0};
    for (int32_t i = leaf; i; i = from->forks[i].parent) put_word(&path, i);
    int32_t at = 0;
    while (path.count && !path.failed) {
        at = frontier_branch(into, at, from->forks[path.at[--path.count]].decision);
        path.failed = !at;
    }
    free(path.at);
    if (path.failed) return false;
    into->forks[at].open = true;
    into->forks[at].bound = from->forks[leaf].bound;
    return true;
}

void frontier_settle(frontier *f, int64_t bound, int64_t cutoff)
{
    for (size_t i = f->count; i--;) {
        fork_node *at = &f->forks[i];
        at->bound = max64(at->bound, bound);
        if (at->bound >= cutoff) at->open = false;
        for (const fork_node *above = at; at->open && above != f->forks;) {
            above = &f->forks[above->parent];
            at->open = !above->open;
        }
    }
}

int64_t frontier_bound(const frontier *f)
{
    int64_t bound = BOUCLE_NO_TOUR;
    for (size_t i = 0; i < f->count; i++)
        if (f->forks[i].open) bound = min64(bound, f->forks[i].bound);
    return bound;
}
