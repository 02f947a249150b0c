/* Prices that bound what the rest of a path will cost.
 *
 * The rest of a path enters each node still to visit once, and at least once each set that holds
 * such a node but not the node where it stands. It therefore costs at least their prices plus what
 * its arcs cost beyond the prices of what they enter, which `onward` or the ng-paths bound. Fares
 * come off the arcs first.
 *
 * A cost is a length times a power of two, rounded down: fine enough for prices that are not whole
 * lengths, and coarse enough that no sum overflows. All that counts is in whole numbers. */
#pragma once

#include "rules/labels/fares.h"

#define NO_COST (INT64_C(1) << 61)    /* of what cannot be done */
#define MOST_PRICE (INT64_C(1) << 43) /* in magnitude; an arc costs at most an eighth of it */

typedef struct prices {
    int32_t shift;     /* the power of two */
    int32_t set_count; /* less than the nodes */
    uint64_t *sets;    /* see set_of */
    int64_t *of;       /* each node's price, and then each set's, which is not negative */
    int64_t *own;      /* of a node: its price, and those of the sets that hold it */
    int64_t *onward;   /* of a node: no path from it to the end costs less beyond the prices */
    fares *fares;      /* borrowed */
} prices;

static inline int64_t cost_of(const prices *p, int64_t length)
{
    return p->shift >= 0 ? length * (INT64_C(1) << p->shift) : length >> -p->shift;
}

static inline int64_t cost_of_arc(const course *c, const prices *p, int32_t from, int32_t to)
{
    const size_t at = pair_at(c, from, to);
    return cost_of(p, c->length[at]) - (p->fares->count ? p->fares->on[at] : 0);
}

/* Prices from each node's cheapest arcs, in the course's memory. These raise the run's bound. */
boucle_error prices_start(course *c, fares *none, run *r, prices *p);

/* Better prices: Held and Karp's, from the duals of cheapest arborescences. `with_order` adds
 * fares, which takes far longer. */
boucle_error price_by_trees(const course *c, bool with_order, run *r, prices *p);

/* Sets `own`, after the prices have changed. */
void prices_sum_up(const course *c, prices *p);

/* The prices of some nodes, and of all sets that hold one of them. */
int64_t price_of_visiting(const course *c, const prices *p, const uint64_t *nodes);

/* No path that costs more than this is shorter than the cutoff. Less than NO_COST / 2. */
int64_t useful_cost(const course *c, const prices *p, const run *r);

/* The caller has proved that each path shorter than the cutoff costs at least so much. */
void raise_bound_to_cost(const course *c, const prices *p, run *r, int64_t cost);

/* For tuning: the cost that a bound should rise to, and the price nearest to a number. */
double aim_of(const course *c, const prices *p, const run *r, int64_t bound);
int64_t whole_price(double price);
