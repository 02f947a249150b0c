#include "cut/separate/choice.h"

#include "base/memory.h"
#include "base/sort.h"
#include "cut/policy.h"
#include "cut/separate/graph.h"

#include <math.h>
#include <string.h>

#define MOST_OVERLAP 0.65

/* The arcs of the support that count in a cut. */
typedef struct footprint {
    int32_t *arcs, count;
    int32_t common; /* once it is taken: with the footprint `compared_with` */
    const struct footprint *compared_with;
} footprint;

typedef struct holder {
    footprint *print;
    struct holder *next;
} holder;

typedef struct chooser {
    const support *x;
    arena *memory;
    run *r;
    int32_t *first, *ends; /* 2 * arc and 2 * arc + 1, listed by city */
    uint64_t *marks;       /* [city] */
    int32_t *listed;       /* [arc] */
    const cut **seen_for;  /* [arc] */
    holder **holders;      /* [arc]: the footprints taken that have it */
} chooser;

static bool chooser_start(chooser *h)
{
    const support *x = h->x;
    int32_t *city_of = ARENA_ARRAY(h->memory, int32_t, 2 * x->arc_count);
    h->first = ARENA_ARRAY(h->memory, int32_t, x->city_count + 2);
    h->ends = ARENA_ARRAY(h->memory, int32_t, 2 * x->arc_count);
    h->marks = ARENA_ZEROED(h->memory, uint64_t, x->city_count);
    h->listed = ARENA_ARRAY(h->memory, int32_t, x->arc_count);
    h->seen_for = ARENA_ZEROED(h->memory, const cut *, x->arc_count);
    h->holders = ARENA_ZEROED(h->memory, holder *, x->arc_count);
    if (h->memory->failed) return false;
    for (int32_t i = 0; i < x->arc_count; i++) {
        city_of[2 * i] = x->arcs[i].from;
        city_of[2 * i + 1] = x->arcs[i].to;
    }
    list_by_group(city_of, 2 * x->arc_count, x->city_count, h->first, h->ends);
    return true;
}

static void list_arcs_at(chooser *h, const cut *c, int32_t city, footprint *p)
{
    for (int32_t at = h->first[city]; at < h->first[city + 1]; at++) {
        const int32_t number = h->ends[at] / 2;
        if (h->seen_for[number] == c) continue;
        h->seen_for[number] = c;
        const valued_arc a = h->x->arcs[number];
        if (cut_bears_on(c, h->marks[a.from], h->marks[a.to])) h->listed[p->count++] = number;
    }
}

/* Its arcs are NULL if memory ran out. */
static footprint footprint_of(chooser *h, const cut *c)
{
    footprint p = {0};
    cut_mark(c, h->marks);
    for (int32_t i = 0; i < c->set_count; i++)
        for (int32_t j = 0; j < c->sets[i].count; j++) list_arcs_at(h, c, c->sets[i].cities[j], &p);
    cut_unmark(c, h->marks);
    p.arcs = ARENA_ARRAY(h->memory, int32_t, p.count);
    if (p.arcs) memcpy(p.arcs, h->listed, (size_t)p.count * sizeof *p.arcs);
    return p;
}

static bool is_like_one_taken(chooser *h, const footprint *p)
{
    for (int32_t i = 0; i < p->count; i++) {
        for (holder *at = h->holders[p->arcs[i]]; at; at = at->next) {
            footprint *taken = at->print;
            taken->common = taken->compared_with == p ? taken->common + 1 : 1;
            taken->compared_with = p;
            const double share = taken->common / MOST_OVERLAP;
            if (share * share > (double)p->count * taken->count) return true;
        }
    }
    return false;
}

static bool take_if_unlike(chooser *h, footprint *p)
{
    if (run_spend(h->r, 4 * (int64_t)p->count) || is_like_one_taken(h, p)) return false;
    holder *added = ARENA_ARRAY(h->memory, holder, p->count);
    for (int32_t i = 0; added && i < p->count; i++) {
        added[i] = (holder){p, h->holders[p->arcs[i]]};
        h->holders[p->arcs[i]] = &added[i];
    }
    return added;
}

static bool is_subtour_cut(const cut *c)
{
    return c->kind == CUT_SUBTOUR;
}

/* Fills in the footprint too. A cut must be the more violated, the more of the LP it would fill. */
static int64_t rank_of(chooser *h, const cut *c, double merit, footprint *p)
{
    int64_t size = 0;
    for (int32_t i = 0; i < c->set_count; i++) size += c->sets[i].count;
    if (!is_subtour_cut(c)) {
        *p = footprint_of(h, c);
        merit /= sqrt((1 + p->count) * sqrt((double)size));
        run_spend(h->r, 4 * size);
    }
    return size - (int64_t)(merit * 1e6) * INT32_MAX;
}

void choose_cuts(const support *x, cut_list *found, const double *merits, size_t most,
                 arena *memory, run *r, cut_list *chosen)
{
    const size_t count = found->count;
    chooser h = {.x = x, .memory = memory, .r = r};
    keyed *order = ARENA_ARRAY(memory, keyed, 2 * count);
    footprint *prints = ARENA_ARRAY(memory, footprint, count);
    if (!RESERVE(chosen->cuts, chosen->capacity, count)) memory->failed = true;
    if (count == 0 || !chooser_start(&h)) return;
    for (size_t i = 0; i < count && !r->over; i++)
        order[i] = (keyed){rank_of(&h, found->cuts[i], merits[i], &prints[i]), (int32_t)i};
    if (memory->failed || r->over) return;
    sort_keyed(order, order + count, count);
    int32_t others_left = FEWEST_OTHER_CUTS + x->city_count / CITIES_PER_OTHER_CUT;
    for (size_t i = 0; i < count && chosen->count < most; i++) {
        cut **c = &found->cuts[order[i].item];
        if (!is_subtour_cut(*c)) {
            if (others_left == 0 || !take_if_unlike(&h, &prints[order[i].item])) continue;
            others_left--;
        }
        chosen->cuts[chosen->count++] = *c;
        *c = NULL;
    }
}
