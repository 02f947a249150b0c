/* The cheapest cycle cover, by shortest augmenting paths. Every tour is a cycle cover. */
#pragma once

#include "base/arena.h"
#include "base/heap.h"
#include "network/rows.h"

/* Each city that has a successor has one of its best: length less price is least there. */
typedef struct assignment {
    int32_t city_count;
    int32_t *next, *previous; /* or NO_CITY */
    int64_t *held;            /* the length of the arc to next[city] */
    int64_t *price;           /* of entering each city */
    int64_t length;           /* of the cheapest cover, or NO_TOUR */
} assignment;

/* What leaving a city costs at least, beyond the price of the next one. */
static inline int64_t leaving_price(const assignment *a, int32_t city)
{
    return a->held[city] - a->price[a->next[city]];
}

/* Never negative. A cover is as much longer than the cheapest as these sum to over its arcs. */
static inline int64_t reduced_length(const assignment *a, arc reduced)
{
    return reduced.length - a->price[reduced.to] - leaving_price(a, reduced.from);
}

/* With no successors yet, and prices of 0. False if memory->failed. */
bool assignment_new(int32_t city_count, arena *memory, assignment *a);

/* For an indexed network. If it takes long, it offers a tour meanwhile, in a view of successors.
 * BOUCLE_CANCELLED if the run ended first. */
boucle_error assignment_solve(const network *g, run *r, arena *memory, assignment *a);

/* Dijkstra's algorithm over heads, from a city that lacks a successor to one that lacks a
 * predecessor. */
typedef struct augmenter {
    const network *network;
    run *run;
    /* A row is read only up to its first arc of this length, so it must be sorted if that is not
     * NO_ARC. */
    int64_t length_limit;
    bool *closed; /* [city_count + 1]: heads that no path may enter */

    int64_t *distance, *via_length;
    int32_t *via, *reached, reached_count, end;
    heap queue;
    size_t queue_capacity;
    arc *buffer;
    bool failed; /* for lack of memory */
} augmenter;

/* False if memory->failed. Free the augmenter in any case. */
bool augmenter_new(const network *g, run *r, arena *memory, augmenter *p);
void augmenter_free(augmenter *p);

/* What giving `from` a successor adds beyond `paid`, its leaving price, if that is below `limit`.
 * Otherwise, or if the search is cut short, returns `limit`. */
int64_t find_path(augmenter *p, const assignment *a, int32_t from, int64_t paid, int64_t limit);

/* Applies the path just found. It changes only the prices and predecessors of the cities in
 * `reached`, and the successors of their predecessors and of `from`. */
void take_path(const augmenter *p, assignment *a, int32_t from);
