#include "cut/separate/cuts.h"

#include "base/memory.h"
#include "base/random.h"

#include <assert.h>
#include <string.h>

static uint64_t scramble(uint64_t value)
{
    return random_bits(&(rng){value});
}

static int compare_cities(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

static int compare_sets(const void *first, const void *second)
{
    const city_set *a = first, *b = second;
    if (a->count != b->count) return b->count - a->count;
    for (int32_t i = 0; i < a->count; i++)
        if (a->cities[i] != b->cities[i]) return a->cities[i] - b->cities[i];
    return 0;
}

static int compare_arcs(const void *first, const void *second)
{
    const cut_arc *a = first, *b = second;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

/* Writes a set, or if `turned` its complement, in rising order. `inside` is all false, before and
 * after. */
static void write_side(city_set set, bool turned, int32_t city_count, bool *inside, int32_t *cities)
{
    if (!turned && set.count < city_count / 64) {
        memcpy(cities, set.cities, (size_t)set.count * sizeof *cities);
        qsort(cities, (size_t)set.count, sizeof *cities, compare_cities);
        return;
    }
    for (int32_t i = 0; i < set.count; i++) inside[set.cities[i]] = true;
    for (int32_t city = 0; city < city_count; city++) {
        if (inside[city] != turned) *cities++ = city;
        inside[city] = false;
    }
}

/* Of equal sides, the one without city 0 counts as the larger. */
static bool is_larger_side(city_set set, int32_t city_count)
{
    if (2 * set.count != city_count) return 2 * set.count > city_count;
    for (int32_t i = 0; i < set.count; i++)
        if (set.cities[i] == 0) return false;
    return true;
}

/* Completes a cut with copies of the sets. Set i is complemented if `turned` has bit i. */
static cut *with_sets(const cut *head, const city_set *sets, uint64_t turned, int32_t city_count)
{
    assert(head->set_count <= MAX_CUT_SETS);
    int32_t counts[MAX_CUT_SETS];
    size_t total = 0;
    for (int32_t i = 0; i < head->set_count; i++)
        total += counts[i] = turned >> i & 1 ? city_count - sets[i].count : sets[i].count;
    cut *c = alloc_array(sizeof *c + head->set_count * sizeof *sets + total * sizeof(int32_t), 1);
    bool *inside = c ? alloc_zeroed((size_t)city_count, sizeof *inside) : NULL;
    if (!inside) {
        free(c);
        return NULL;
    }
    *c = *head;
    c->hash = (uint64_t)c->least;
    const int32_t unsorted = c->by_parity ? PARITY_SIDES : 0;
    int32_t *cities = (int32_t *)(c->sets + c->set_count);
    for (int32_t i = 0; i < c->set_count; i++) {
        write_side(sets[i], turned >> i & 1, city_count, inside, cities);
        c->sets[i] = (city_set){cities, counts[i]};
        uint64_t sum = i < unsorted ? (uint64_t)i + 1 : 0;
        for (int32_t j = 0; j < counts[i]; j++) sum += scramble((uint64_t)*cities++);
        c->hash += scramble(sum);
    }
    qsort(c->sets + unsorted, (size_t)(c->set_count - unsorted), sizeof *c->sets, compare_sets);
    free(inside);
    return c;
}

cut *cut_of_sets(const city_set *sets, int32_t set_count, int32_t least, int32_t city_count)
{
    uint64_t turned = 0;
    for (int32_t i = 0; i < set_count; i++)
        turned |= (uint64_t)is_larger_side(sets[i], city_count) << i;
    return with_sets(&(cut){.least = least, .set_count = set_count}, sets, turned, city_count);
}

bool has_odd_sum(const city_set *sets, int32_t set_count)
{
    int32_t sum = 0;
    for (int32_t i = 0; i < set_count; i++) sum ^= sets[i].count - (i >= PARITY_SIDES);
    return sum & 1;
}

/* Complementing both the tails and the heads changes no coefficient. */
cut *cut_by_parity(const city_set *sets, int32_t set_count, int32_t city_count)
{
    assert(has_odd_sum(sets, set_count));
    const cut head = {
        .least = 2 * (set_count - PARITY_SIDES) + 2, .set_count = set_count, .by_parity = true};
    return with_sets(&head, sets, sets[0].count + sets[1].count > city_count ? 3 : 0, city_count);
}

cut *cut_of_arcs(const cut_arc *arcs, int32_t arc_count, int32_t least)
{
    cut *c = alloc_array(sizeof *c + arc_count * sizeof *arcs, 1);
    if (!c) return NULL;
    cut_arc *sorted = memcpy(c + 1, arcs, arc_count * sizeof *arcs);
    qsort(sorted, (size_t)arc_count, sizeof *sorted, compare_arcs);
    *c = (cut){.hash = (uint64_t)least, .least = least, .arc_count = arc_count, .arcs = sorted};
    for (int32_t i = 0; i < arc_count; i++)
        c->hash += scramble((uint64_t)arcs[i].from << 32 | (uint64_t)arcs[i].to) *
                   (uint64_t)arcs[i].coefficient;
    return c;
}

void cut_mark(const cut *c, uint64_t *marks)
{
    for (int32_t i = 0; i < c->set_count; i++)
        for (int32_t j = 0; j < c->sets[i].count; j++)
            marks[c->sets[i].cities[j]] |= UINT64_C(1) << i;
    for (int32_t i = 0; i < c->arc_count; i++) marks[c->arcs[i].from] = marks[c->arcs[i].to] = 1;
}

void cut_unmark(const cut *c, uint64_t *marks)
{
    for (int32_t i = 0; i < c->set_count; i++)
        for (int32_t j = 0; j < c->sets[i].count; j++) marks[c->sets[i].cities[j]] = 0;
    for (int32_t i = 0; i < c->arc_count; i++) marks[c->arcs[i].from] = marks[c->arcs[i].to] = 0;
}

int32_t listed_coefficient(const cut *c, int32_t from, int32_t to)
{
    const cut_arc *listed = bsearch(&(cut_arc){.from = from, .to = to}, c->arcs,
                                    (size_t)c->arc_count, sizeof *c->arcs, compare_arcs);
    return listed ? listed->coefficient : 0;
}

void cut_list_free(cut_list *list)
{
    for (size_t i = 0; i < list->count; i++) free(list->cuts[i]);
    free(list->cuts);
    *list = (cut_list){0};
}
