#include "cut/separate/cuts.h"

#include "base/memory.h"
#include "base/numbers.h"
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

/* Completes a cut with copies of its table and its sets. Set i is complemented if `turned` has
 * bit i. */
static cut *with_sets(const cut *head, const city_set *sets, uint64_t turned, int32_t city_count)
{
    assert(head->set_count <= MAX_CUT_SETS);
    int32_t counts[MAX_CUT_SETS];
    size_t total = 0;
    for (int32_t i = 0; i < head->set_count; i++)
        total += counts[i] = turned >> i & 1 ? city_count - sets[i].count : sets[i].count;
    const size_t cells = head->table ? (size_t)head->set_count * (size_t)head->set_count : 0;
    cut *c = alloc_array(
        sizeof *c + head->set_count * sizeof *sets + total * sizeof(int32_t) + cells, 1);
    bool *inside = c ? alloc_zeroed((size_t)city_count, sizeof *inside) : NULL;
    if (!inside) {
        free(c);
        return NULL;
    }
    *c = *head;
    c->turned = turned;
    int32_t *cities = (int32_t *)(c->sets + c->set_count);
    for (int32_t i = 0; i < c->set_count; cities += counts[i++]) {
        write_side(sets[i], turned >> i & 1, city_count, inside, cities);
        c->sets[i] = (city_set){cities, counts[i]};
    }
    if (cells) c->table = memcpy(cities, head->table, cells);
    free(inside);
    return c;
}

static uint64_t set_hash(city_set set, uint64_t salt)
{
    for (int32_t i = 0; i < set.count; i++) salt += scramble((uint64_t)set.cities[i]);
    return scramble(salt);
}

/* The order of the sets from `first` on means nothing. */
static cut *with_hash(cut *c, int32_t first)
{
    c->hash = (uint64_t)c->most;
    for (int32_t i = 0; i < c->set_count; i++)
        c->hash += set_hash(c->sets[i], i < first ? (uint64_t)i + 1 : 0);
    return c;
}

static int32_t weight_of_sets(const cut *c, uint64_t tail, uint64_t head)
{
    (void)c;
    return count_bits(tail & head);
}

/* A tour crosses a set 2 * (cities - arcs within) times. */
cut *cut_of_path(const city_set *sets, int32_t handle_count, int32_t set_count, int32_t tooth_count,
                 int32_t city_count)
{
    static const cut_family family = {weight_of_sets, 1, 0, 0};
    uint64_t turned = 0;
    for (int32_t i = 0; i < set_count; i++)
        turned |= (uint64_t)is_larger_side(sets[i], city_count) << i;
    const cut head = {.family = &family,
                      .kind = handle_count > 1 ? CUT_PATH
                              : handle_count   ? CUT_COMB
                                               : CUT_SUBTOUR,
                      .most = -((tooth_count + 1) / 2 * handle_count + set_count - handle_count),
                      .handle_count = handle_count,
                      .tooth_count = tooth_count,
                      .heaviest = set_count,
                      .set_count = set_count};
    cut *c = with_sets(&head, sets, turned, city_count);
    if (!c) return NULL;
    for (int32_t i = 0; i < set_count; i++) c->most += c->sets[i].count;
    return with_hash(c, 0);
}

static int32_t weight_zero_half(const cut *c, uint64_t tail, uint64_t head)
{
    (void)c;
    return count_bits((tail & 1) | (head & 2) | (tail & head & ~UINT64_C(3))) / 2;
}

static int32_t sum_of_right_sides(const city_set *sets, int32_t set_count)
{
    int32_t sum = 0;
    for (int32_t i = 0; i < set_count; i++) sum += sets[i].count - (i >= ZERO_HALF_SIDES);
    return sum;
}

bool has_odd_sum(const city_set *sets, int32_t set_count)
{
    return sum_of_right_sides(sets, set_count) & 1;
}

/* Complementing both the exits and the entrances gives the same cut, but for degree equations. */
cut *cut_zero_half(const city_set *sets, int32_t set_count, int32_t city_count)
{
    static const cut_family family = {weight_zero_half, 2, 1, 2};
    const cut head = {.family = &family,
                      .kind = CUT_ZERO_HALF,
                      .heaviest = set_count / 2,
                      .set_count = set_count};
    cut *c = with_sets(&head, sets, sets[0].count + sets[1].count > city_count ? 3 : 0, city_count);
    if (!c) return NULL;
    c->most = sum_of_right_sides(c->sets, set_count) / 2;
    return with_hash(c, ZERO_HALF_SIDES);
}

static int32_t weight_in_table(const cut *c, uint64_t tail, uint64_t head)
{
    return c->table[__builtin_ctzll(tail) * c->set_count + __builtin_ctzll(head)];
}

cut *cut_of_table(cut_kind kind, const city_set *sets, int32_t set_count, const uint8_t *table,
                  int32_t most, int32_t city_count)
{
    static const cut_family family = {weight_in_table, 0, 0, 0};
    cut head = {
        .family = &family, .kind = kind, .most = most, .table = table, .set_count = set_count};
    uint64_t hashes[MAX_CUT_SETS];
    for (int32_t i = 0; i < set_count; i++) hashes[i] = set_hash(sets[i], 0);
    head.hash = (uint64_t)most;
    for (int32_t cell = 0; cell < set_count * set_count; cell++) {
        if (!table[cell]) continue;
        head.heaviest = max32(head.heaviest, table[cell]);
        head.hash +=
            scramble(hashes[cell / set_count] + 3 * hashes[cell % set_count]) * table[cell];
    }
    return with_sets(&head, sets, 0, city_count);
}

static int32_t weight_forward(const cut *c, uint64_t tail, uint64_t head)
{
    (void)c;
    return tail < head;
}

cut *cut_of_places(const city_set *sets, int32_t set_count, int32_t most, int32_t city_count)
{
    static const cut_family family = {weight_forward, 0, 0, 0};
    const cut head = {.family = &family,
                      .kind = CUT_LATE_PATH,
                      .most = most,
                      .heaviest = 1,
                      .set_count = set_count};
    cut *c = with_sets(&head, sets, 0, city_count);
    return c ? with_hash(c, set_count) : NULL;
}

cut *cut_against_path(const int32_t *path, int32_t count, int32_t city_count)
{
    const int32_t set_count = 32 - __builtin_clz((unsigned)count);
    int32_t *cities = alloc_array((size_t)set_count * (size_t)count, sizeof *cities), *end = cities;
    if (!cities) return NULL;
    city_set sets[32];
    for (int32_t i = 0; i < set_count; end += sets[i++].count) {
        sets[i] = (city_set){end, 0};
        for (int32_t place = 1; place <= count; place++)
            if (place >> i & 1) end[sets[i].count++] = path[place - 1];
    }
    cut *c = cut_of_places(sets, set_count, count - 2, city_count);
    free(cities);
    return c;
}

void cut_mark(const cut *c, uint64_t *marks)
{
    for (int32_t i = 0; i < c->set_count; i++)
        for (int32_t j = 0; j < c->sets[i].count; j++)
            marks[c->sets[i].cities[j]] |= UINT64_C(1) << i;
}

void cut_unmark(const cut *c, uint64_t *marks)
{
    for (int32_t i = 0; i < c->set_count; i++)
        for (int32_t j = 0; j < c->sets[i].count; j++) marks[c->sets[i].cities[j]] = 0;
}

bool cut_bears_on(const cut *c, uint64_t tail, uint64_t head)
{
    const cut_family *f = c->family;
    const int32_t weight = cut_weight(c, tail, head);
    if (!f->divisor) return weight && tail != head;
    const uint64_t within = ~(f->by_tail | f->by_head);
    const uint64_t counting = (tail & f->by_tail) | (head & f->by_head) | (tail & head & within);
    return ((tail ^ head) & within) || count_bits(counting) != f->divisor * weight;
}

bool cut_list_add(cut_list *list, cut *added)
{
    const bool fits = added && RESERVE(list->cuts, list->capacity, list->count + 1);
    bool is_new = fits;
    for (size_t i = 0; is_new && i < list->count; i++) is_new = list->cuts[i]->hash != added->hash;
    if (is_new)
        list->cuts[list->count++] = added;
    else
        free(added);
    return fits;
}

void cut_list_free(cut_list *list)
{
    for (size_t i = 0; i < list->count; i++) free(list->cuts[i]);
    free(list->cuts);
    *list = (cut_list){0};
}
