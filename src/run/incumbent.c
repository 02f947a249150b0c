#include "run/incumbent.h"

#include <string.h>

tour_view view_of_successors(int32_t *next, int32_t city_count)
{
    return (tour_view){.tour = next,
                       .size = (size_t)city_count * sizeof *next,
                       .is_best = next[0] != BOUCLE_NO_CITY};
}

void enter_view(incumbent *best, tour_view *inner)
{
    inner->outer = best->view;
    inner->length_before = best->length;
    best->view = inner;
}

static void hand_outward(const incumbent *best, const tour_view *inner)
{
    if (!inner->outer || best->length == inner->length_before) return;
    if (inner->lift)
        inner->lift(inner->context, inner->tour, inner->outer->tour);
    else
        memmove(inner->outer->tour, inner->tour, inner->size);
    inner->outer->is_best = true;
}

void leave_view(incumbent *best)
{
    hand_outward(best, best->view);
    best->view = best->view->outer;
}

void incumbent_surface(const incumbent *best)
{
    for (const tour_view *inner = best->view; inner; inner = inner->outer)
        hand_outward(best, inner);
}

bool lift_to_outermost(const incumbent *best, const void *choices, arena *memory, int32_t *next)
{
    const arena before = *memory;
    const tour_view *view = best->view;
    for (; view->outer; view = view->outer) {
        if (!view->lift) continue;
        int32_t *lifted = ARENA_ARRAY(memory, int32_t, view->outer->size / sizeof *lifted + 1);
        if (!lifted) return false;
        view->lift(view->context, choices, lifted);
        choices = lifted;
    }
    memcpy(next, choices, view->size);
    arena_rewind(memory, before);
    return true;
}

void incumbent_replace(incumbent *best, const void *tour, int64_t length)
{
    best->length = length;
    if (!best->view) return;
    memmove(best->view->tour, tour, best->view->size);
    best->view->is_best = true;
}
