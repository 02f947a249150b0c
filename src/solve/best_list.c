#include "solve/best_list.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum { LONGEST_MOVED_PATH = 3, HEAD_START = 20000000 };

static uint64_t hash_of(const int32_t *order, int32_t n)
{
    uint64_t hash = 0;
    for (int32_t i = 2; i < n; i++) {
        const uint64_t low = (uint64_t)min32(order[i - 1], order[i]);
        rng mixer = {low << 32 | (uint64_t)max32(order[i - 1], order[i])};
        hash += random_bits(&mixer);
    }
    return hash;
}

static bool is_same(const best_list *l, const int32_t *a, const int32_t *b, bool backwards)
{
    const int32_t n = l->g->city_count;
    for (int32_t i = 1; i < n; i++)
        if (a[i] != b[backwards ? n - i : i]) return false;
    return true;
}

static boucle_error insert(best_list *l, const int32_t *order, bool backwards, int64_t value,
                           run *r)
{
    if (value >= list_cutoff(l)) return BOUCLE_OK;
    const int32_t n = l->g->city_count;
    const uint64_t hash = hash_of(order, n);
    size_t at = 0;
    for (size_t end = l->count; at < end;) {
        const size_t middle = at + (end - at) / 2;
        if (l->tours[middle].value <= value)
            at = middle + 1;
        else
            end = middle;
    }
    run_spend(r, n);
    for (size_t i = at; i-- && l->tours[i].value == value; run_spend(r, 1))
        if (l->tours[i].hash == hash &&
            (is_same(l, l->tours[i].order, order, backwards) ||
             (l->one_per_pair && is_same(l, l->tours[i].order, order, !backwards))))
            return BOUCLE_OK;
    if (!RESERVE(l->tours, l->capacity, l->count + 1)) return BOUCLE_NO_MEMORY;
    int32_t *copy = copy_array(order, (size_t)n, sizeof *order);
    if (!copy) return BOUCLE_NO_MEMORY;
    if (backwards) reverse_items(copy + 1, n - 1);
    if (l->count == l->wanted) free(l->tours[--l->count].order);
    run_spend(r, (int64_t)(l->count - at));
    memmove(l->tours + at + 1, l->tours + at, (l->count++ - at) * sizeof *l->tours);
    l->tours[at] = (listed_tour){value, copy, hash, .varied = backwards};
    return BOUCLE_OK;
}

boucle_error list_tour(best_list *l, const int32_t *order, int64_t value, run *r)
{
    const boucle_error error = insert(l, order, false, value, r);
    return error || !l->symmetric || l->one_per_pair ? error : insert(l, order, true, value, r);
}

typedef struct variation {
    best_list *list;
    run *run;
    int64_t until; /* in work */
    int64_t value;
    int32_t *order; /* [city_count + 1], with the first city again */
    int32_t *changed, *next, *place;
    boucle_error error;
} variation;

/* What the tour gains in length if it goes from place i to place j, and no longer to i + 1. */
static bool add_detour(const variation *v, int32_t i, int32_t j, int64_t *length)
{
    const int64_t added = network_length(v->list->g, v->order[i], v->order[j]);
    if (added == NO_ARC) return false;
    *length += added - network_length(v->list->g, v->order[i], v->order[i + 1]);
    return true;
}

/* Swaps the paths behind the places a and b, which ends at c; or turns the first, if b is c. */
static void try_change(variation *v, int32_t a, int32_t b, int32_t c)
{
    const best_list *l = v->list;
    const int32_t n = l->g->city_count;
    const bool by_finish = l->rules && l->rules->by_finish;
    int64_t value = v->value;
    if (b == c) {
        const int64_t behind = network_length(l->g, v->order[a + 1], v->order[b + 1]);
        if (behind == NO_ARC || !add_detour(v, a, b, &value)) return;
        value += behind - network_length(l->g, v->order[b], v->order[b + 1]);
    } else if (!add_detour(v, a, b + 1, &value) || !add_detour(v, c, a + 1, &value) ||
               !add_detour(v, b, c + 1, &value)) {
        return;
    }
    if (v->error || (!by_finish && value >= list_cutoff(l))) return;
    run_spend(v->run, 4 * (int64_t)n);
    memcpy(v->changed, v->order, (size_t)n * sizeof *v->order);
    reverse_items(v->changed + a + 1, b - a);
    if (b < c) {
        reverse_items(v->changed + b + 1, c - b);
        reverse_items(v->changed + a + 1, c - a);
    }
    if (l->rules) {
        successors_of(v->changed, n, v->next);
        const int64_t finish = time_of_tour(l->rules, v->next, v->place);
        if (finish == NO_TIME) return;
        if (by_finish) value = finish;
    }
    v->error = list_tour(v->list, v->changed, value, v->run);
}

static bool goes_on(const variation *v, int64_t work)
{
    return !run_spend(v->run, work) && !v->error && v->run->budget.work < v->until;
}

static void vary(variation *v)
{
    const int32_t n = v->list->g->city_count;
    for (int32_t a = 0; a + 2 < n && goes_on(v, 1); a++)
        for (int32_t c = a + 2; c < n && goes_on(v, 20); c++) {
            if (v->list->symmetric) try_change(v, a, c, c);
            for (int32_t b = a + 1; b < c; b++) {
                if (b > a + LONGEST_MOVED_PATH) b = max32(b, c - LONGEST_MOVED_PATH);
                try_change(v, a, b, c);
            }
        }
}

boucle_error list_variants(best_list *l, run *r)
{
    const int32_t n = l->g->city_count;
    arena memory = {0};
    const int64_t began = r->budget.work, other_work = began - l->varying;
    variation v = {l, r, began + HEAD_START + other_work - l->varying,
                   .order = ARENA_ARRAY(&memory, int32_t, n + 1)};
    v.changed = ARENA_ARRAY(&memory, int32_t, n);
    v.next = ARENA_ARRAY(&memory, int32_t, n);
    v.place = ARENA_ARRAY(&memory, int32_t, n);
    if (memory.failed) v.error = BOUCLE_NO_MEMORY;
    /* One pass: a tour that gets in ahead of it waits for the next call. */
    for (size_t i = 0; i < l->count && goes_on(&v, 1); i++) {
        if (l->tours[i].varied) continue;
        l->tours[i].varied = true;
        v.value = l->tours[i].value;
        memcpy(v.order, l->tours[i].order, (size_t)n * sizeof *v.order);
        v.order[n] = v.order[0];
        vary(&v);
    }
    arena_free(&memory);
    l->varying += r->budget.work - began;
    return v.error;
}

void best_list_free(best_list *l)
{
    for (size_t i = 0; i < l->count; i++) free(l->tours[i].order);
    free(l->tours);
}
