/* What is known of the arcs of rows: which every tour rides, and which none does. Each rule takes
 * about O(cities + arcs), and returns BOUCLE_CANCELLED if the run ended first. */
#pragma once

#include "network/rows.h"

enum { ARC_OPEN, ARC_FORCED, ARC_DROPPED };

typedef struct arc_marks {
    uint8_t *of;    /* [arc_count] */
    size_t changes; /* how many marks were set */
    bool no_tour;
} arc_marks;

/* Drops the arcs that are in no cycle cover, whatever the marks so far. */
boucle_error drop_uncovered_arcs(const network *g, run *r, arc_marks *marks);

/* Forces the last arc out of or into a city, and drops its rivals and any arc that would close a
 * short loop. The forced arcs form two or more paths, a city alone being one too. */
boucle_error force_arcs(const network *g, run *r, arc_marks *marks);

/* The same for edges, if every arc has a reverse with the same mark; otherwise it does nothing. An
 * edge has no direction to be forced in, so this only drops.
 *
 * With `loop`, it instead lets forced edges close a short loop, and gives one city of that, or
 * NO_CITY. Both arcs of each forced edge are then left marked. */
boucle_error force_edges(const network *g, run *r, arc_marks *marks, int32_t *loop);
