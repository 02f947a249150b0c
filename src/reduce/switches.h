/* A network with at most two arcs out of and into each city, boiled down to its choices.
 *
 * Split each city into an exit and an entrance. The arcs then form paths, which leave no choice,
 * and even cycles, the switches: a tour uses either a switch's even arcs or its odd ones. Keeping
 * a switch is the cheaper of the two, and flipping it the dearer. */
#pragma once

#include "base/arena.h"
#include "network/network.h"

typedef struct switches {
    int32_t count, exit_count;
    int32_t
        *first; /* [count + 1]: switch e has the exits first[e] to first[e + 1] - 1, 2 or more */
    /* [exit_count]: the exit that is reached from this one, along forced arcs, while its switch is
     * kept. Once that is flipped, an exit leads where the one after it (cyclically) did. */
    int32_t *next;
    int64_t *cost; /* [count]: what flipping adds; never negative */
    int64_t base;  /* the total length with every switch kept */
} switches;

typedef enum setting { KEEP, FLIP, FREE } setting; /* stored as uint8_t */

/* Where exit p of switch e leads. */
static inline int32_t switch_successor(const switches *s, int32_t e, int32_t p, bool flipped)
{
    return s->next[!flipped ? p : p + 1 < s->first[e + 1] ? p + 1 : s->first[e]];
}

/* Numbers the loops of `next`, a permutation of `count` exits, from 0. Returns how many. */
int32_t label_loops(const int32_t *next, int32_t count, int32_t *loop_of);

/* Gives `smaller` the FREE switches of s, in order and with their exits in order, and folds the
 * others into forced arcs. Returns how many loops that closes: they have no exit left, so there is
 * no tour unless it is 0, or 1 with no switch left. Check memory->failed. O(exits). */
int32_t switches_contract(const switches *s, const uint8_t *settings, arena *memory,
                          switches *smaller);
