/* A k-d tree over the cities that lie at points. It knows the space's lengths, and nothing of
 * missing arcs. Cities are named by their slots, in which near ones tend to lie side by side. */
#pragma once

#include "base/arena.h"
#include "base/sort.h"
#include "network/network.h"
#include "run/run.h"

#define LEFT_OUT (INT64_C(1) << 62) /* the toll of a slot that no search finds */

enum { MOST_DIRECTIONS_SOUGHT = 4 };

typedef struct slot_pair {
    int32_t a, b;
} slot_pair;

/* An edge costs `scale` times its length, plus the tolls of its ends. Apart from LEFT_OUT, each of
 * the three must stay within 2^60. */
typedef struct point_index {
    const point_space *space;
    run *r;
    int32_t count;
    int32_t *city_in, *slot_of;
    int64_t scale;  /* at first 1 */
    int64_t *tolls; /* [slot]: at first 0; call index_take_tolls after a change */

    coordinates *points;      /* [slot] */
    struct spot *spots;       /* [slot]: the same, where straight lines make sense */
    struct index_node *nodes; /* the root is 1, and the halves of i are 2i and 2i + 1 */
    int32_t first_leaf;
} point_index;

/* O(count log count). BOUCLE_CANCELLED if the run ended first. */
boucle_error index_build(point_index *x, const point_set *cities, arena *memory, run *r);

static inline int64_t slot_length(const point_index *x, int32_t a, int32_t b)
{
    return (int64_t)space_distance(x->space, x->points[a], x->points[b]);
}

/* O(count). */
void index_take_tolls(point_index *x);

/* Makes one toll LEFT_OUT. O(log count). */
void index_leave_out(point_index *x, int32_t slot);

/* Lists the cheapest edges at a slot, in order: their costs without its own toll, and their other
 * ends. Returns how many, which is `wanted` unless there are fewer. */
int32_t index_nearest(point_index *x, int32_t slot, int32_t wanted, keyed *found);

/* Likewise, but each lies nearer to the slot than to those before it, and none at its very point.
 * So they lead in different directions. */
int32_t index_directions(point_index *x, int32_t slot, keyed found[MOST_DIRECTIONS_SOUGHT]);

/* Joins the `sets` of slots (see base/union_find.h) by the cheapest edges that do so, of all
 * pairs, and lists those. Slots that are left out stay alone. BOUCLE_CANCELLED as above. */
boucle_error index_span(point_index *x, int32_t *sets, slot_pair *edges, int32_t *edge_count);
