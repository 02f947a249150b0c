/* The best tour of a run. Each method sees it in its own terms, through a view: as each city's
 * successor in some network, or as the settings of some switches. */
#pragma once

#include "base/arena.h"
#include "boucle.h"

#define NO_TOUR BOUCLE_NO_TOUR

typedef struct tour_view {
    void *tour; /* room for one */
    size_t size;
    bool is_best; /* `tour` is the incumbent, as far as the views within have told */

    /* Writes a tour in the terms of the view around this one. NULL if they are the same. It takes
     * any successors or settings, tour or not, and each decides successors of its own. */
    void (*lift)(const void *context, const void *tour, void *outer_tour);
    const void *context;

    /* Or NULL. Whether a tour keeps the rules; run_offer turns away any other. */
    bool (*admits)(const void *context, const void *tour);

    /* Or NULL: a best tour that a test knows beforehand. See cut/driver/audit.h. */
    const void *witness;
    int64_t witness_length;

    struct tour_view *outer; /* these two are set on entering */
    int64_t length_before;
} tour_view;

typedef struct incumbent {
    int64_t length;  /* or NO_TOUR */
    tour_view *view; /* the innermost; without one, the caller keeps the tour */
} incumbent;

/* A view of each city's successor. `next` holds the incumbent unless next[0] is BOUCLE_NO_CITY. */
tour_view view_of_successors(int32_t *next, int32_t city_count);

/* Views nest. Leaving one hands a tour that was found in it to the one around it, and cannot fail.
 */
void enter_view(incumbent *best, tour_view *inner);
void leave_view(incumbent *best);

/* Writes the incumbent into the outermost view's tour, without leaving any. */
void incumbent_surface(const incumbent *best);

/* Lifts successors or settings from the innermost view to the outermost. False without memory. */
bool lift_to_outermost(const incumbent *best, const void *choices, arena *memory, int32_t *next);

/* The incumbent in the innermost view, or NULL if that cannot show it. */
static inline const void *best_tour(const incumbent *best)
{
    return best->view->is_best ? best->view->tour : NULL;
}

/* For run_offer alone. */
void incumbent_replace(incumbent *best, const void *tour, int64_t length);
