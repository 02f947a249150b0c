/* A bound on the cost of joining all loops, by Wong's dual ascent.
 *
 * The flipped switches of a tour connect the loops, so they hold an arborescence from any root
 * loop, in which a step from a loop into a switch costs the flip, and the steps out are free. That
 * enters every set of loops without the root. Each such set is given a price, which all the steps
 * into it pay out of their cost; the prices then sum to a bound. */
#pragma once

#include "run/run.h"
#include "search/loop_graph.h"

/* Is told each set's price, which is INT64_MAX if nothing enters it. The root is the busiest loop.
 */
typedef struct price_listener {
    void (*hear)(void *user, const int32_t *loops, int32_t count, int64_t price);
    void *user;
} price_listener;

/* The bound on what flips add, or NO_TOUR if the loops cannot be joined. A tour that flips switch e
 * adds at least reduced[e] more. It all holds too if the run ends first. Check memory->failed. */
int64_t dual_ascent(const switches *s, const loop_graph *graph, run *r, arena *memory,
                    int64_t *reduced, price_listener listener);
