/* A network with at most two arcs out of and into each city, boiled down to its choices.
 *
 * Split each city into an exit and an entrance. The arcs then form paths, which leave no choice,
 * and even cycles, the switches: a tour uses either a switch's even arcs or its odd ones. Keeping
 * a switch is the cheaper of the two, and flipping it the dearer. */
#pragma once

#include "base/arena.h"
#include "base/loops.h"
#include "network/network.h"

typedef struct switches {
    int32_t count, exit_count;
    /* [count + 1]: switch e has the exits first[e] to first[e + 1] - 1, two or more */
    int32_t *first;
    /* [exit_count]: the exit that is reached from this one, along forced arcs, while its switch is
     * kept. Once that is flipped, an exit leads where the one after it (cyclically) did. */
    int32_t *next;
    int64_t *cost; /* [count]: what flipping adds; never negative */
    int64_t base;  /* the total length with every switch kept */
} switches;

typedef enum setting { KEEP, FLIP, FREE } setting; /* stored as uint8_t */

static inline int32_t switch_size(const switches *s, int32_t e)
{
    return s->first[e + 1] - s->first[e];
}

/* Where exit p of switch e leads. */
static inline int32_t switch_successor(const switches *s, int32_t e, int32_t p, bool flipped)
{
    return s->next[!flipped ? p : p + 1 < s->first[e + 1] ? p + 1 : s->first[e]];
}

/* Gives `smaller` the FREE switches of s, in order and with their exits in order, and folds the
 * others into forced arcs. False if those close a loop short of a tour, or memory->failed. With no
 * switch left, true thus means that the settings are a tour. O(exits). */
bool switches_contract(const switches *s, const uint8_t *settings, arena *memory,
                       switches *smaller);

/* Turns `tour`, the settings of a contraction's switches, into those of all `count` switches. */
void switches_expand(const uint8_t *settings, int32_t count, int32_t free_count, uint8_t *tour);
