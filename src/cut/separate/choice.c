#include "cut/separate/choice.h"

#include "base/memory.h"
#include "base/sort.h"

#include <math.h>

#define MOST_OVERLAP 0.65

/* Subtour cuts are sparse and all needed. Only the others are compared and rationed. */
enum { FEWEST_OTHER_CUTS = 10, CITIES_PER_OTHER_CUT = 6 };

/* The arcs of the support that count in a cut. */
typedef struct footprint {
    uint64_t *bits;
    int32_t count;
} footprint;

static footprint footprint_of(const cut *c, const support *x, uint64_t *marks, uint64_t *bits)
{
    footprint p = {bits, 0};
    cut_mark(c, marks);
    for (int32_t i = 0; i < x->arc_count; i++) {
        const valued_arc a = x->arcs[i];
        if (!(marks[a.from] | marks[a.to]) || !cut_coefficient(c, marks, a.from, a.to)) continue;
        bits[i / 64] |= UINT64_C(1) << i % 64;
        p.count++;
    }
    cut_unmark(c, marks);
    return p;
}

static bool are_alike(footprint a, footprint b, size_t words)
{
    int32_t common = 0;
    for (size_t i = 0; i < words; i++) common += count_bits(a.bits[i] & b.bits[i]);
    return common > MOST_OVERLAP * sqrt((double)a.count * b.count);
}

static bool is_subtour_cut(const cut *c)
{
    return c->set_count == 1;
}

void choose_cuts(const support *x, cut_list *found, const double *merits, size_t most,
                 arena *memory, run *r, cut_list *chosen)
{
    const size_t count = found->count, words = (size_t)x->arc_count / 64 + 1;
    keyed *order = ARENA_ARRAY(memory, keyed, 2 * count);
    footprint *prints = ARENA_ARRAY(memory, footprint, 2 * count), *taken = prints + count;
    uint64_t *marks = ARENA_ZEROED(memory, uint64_t, x->city_count);
    if (!RESERVE(chosen->cuts, chosen->capacity, count)) memory->failed = true;
    for (size_t i = 0; i < count && !memory->failed && !r->over; i++) {
        const cut *c = found->cuts[i];
        int64_t size = c->arc_count;
        for (int32_t k = 0; k < c->set_count; k++) size += c->sets[k].count;
        double merit = merits[i];
        if (!is_subtour_cut(c)) {
            uint64_t *bits = ARENA_ZEROED(memory, uint64_t, words);
            if (!bits) return;
            prints[i] = footprint_of(c, x, marks, bits);
            merit /= sqrt((1 + prints[i].count) * sqrt((double)size));
            run_spend(r, x->arc_count);
        }
        order[i] = (keyed){size - (int64_t)(merit * 1e6) * INT32_MAX, (int32_t)i};
    }
    if (memory->failed || r->over) return;
    sort_keyed(order, order + count, count);
    const size_t most_taken = FEWEST_OTHER_CUTS + (size_t)x->city_count / CITIES_PER_OTHER_CUT;
    size_t taken_count = 0;
    for (size_t i = 0; i < count && chosen->count < most && !r->over; i++) {
        cut **c = &found->cuts[order[i].item];
        if (!is_subtour_cut(*c)) {
            size_t unlike = 0;
            while (unlike < taken_count && !are_alike(prints[order[i].item], taken[unlike], words))
                unlike++;
            run_spend(r, (int64_t)(unlike * words));
            if (unlike < taken_count || taken_count == most_taken) continue;
            taken[taken_count++] = prints[order[i].item];
        }
        chosen->cuts[chosen->count++] = *c;
        *c = NULL;
    }
}
