/* Inequalities that every tour satisfies, in whole numbers. */
#pragma once

#include "network/network.h"

enum { MAX_CUT_SETS = 64, PARITY_SIDES = 2 };

typedef struct city_set {
    const int32_t *cities; /* in rising order */
    int32_t count;
} city_set;

typedef struct cut_arc {
    int32_t from, to, coefficient;
} cut_arc;

/* The sum of coefficient * x over all arcs, or all edges, is at least `least`. A cut has either
 * sets or arcs.
 * - Sets: an arc's coefficient is the number of sets that hold exactly one of its ends, so both
 *   directions count alike. A set has at most half of the cities.
 * - Sets, by parity: the first two sets are tails and heads, equal in a symmetric network. The
 *   others count as above, but any set may be large. An arc gets 2 more if an odd number of these
 *   hold: it leaves one of the tails, it enters one of the heads, it lies within set 2, 3, ...
 * - Arcs, in directed networks only: those listed have a negative coefficient, all others none.
 * A cut is one block: release it with free(). */
typedef struct cut {
    uint64_t hash; /* equal cuts have equal hashes */
    int32_t least;
    int32_t set_count, arc_count;
    bool by_parity;
    const cut_arc *arcs; /* by tail and then by head */
    city_set sets[];
} cut;

/* NULL means no memory. The cities of a set, and the arcs, may come in any order, each once. */
cut *cut_of_sets(const city_set *sets, int32_t set_count, int32_t least, int32_t city_count);
cut *cut_of_arcs(const cut_arc *arcs, int32_t arc_count, int32_t least);

/* Add up the degree equations of the tails and heads, and x(T) + slack = |T| - 1 for each other
 * set T. If the right side is odd, a tour has some slack or rides an arc that was counted an odd
 * number of times. Only then may cut_by_parity be called, and no T may be empty or all cities. */
bool has_odd_sum(const city_set *sets, int32_t set_count);
cut *cut_by_parity(const city_set *sets, int32_t set_count, int32_t city_count);

/* `marks` has an entry for each city, all 0 between cuts. Marking sets bit i for the cities of
 * set i, or bit 0 for the ends of listed arcs. O(size of the cut). */
void cut_mark(const cut *c, uint64_t *marks);
void cut_unmark(const cut *c, uint64_t *marks);

int32_t listed_coefficient(const cut *c, int32_t from, int32_t to);

static inline int32_t count_bits(uint64_t bits)
{
    int32_t count = 0;
    for (; bits; bits &= bits - 1) count++;
    return count;
}

/* How many of the summed equations of a cut by parity hold an arc, given the marks of its ends. */
static inline int32_t parity_count(uint64_t tail, uint64_t head)
{
    return count_bits((tail & 1) | (head & 2) | (tail & head & ~UINT64_C(3)));
}

static inline int32_t parity_coefficient(uint64_t tail, uint64_t head)
{
    return count_bits((tail ^ head) >> PARITY_SIDES) + 2 * (parity_count(tail, head) & 1);
}

/* The coefficient of any arc in a marked cut. It is 0 unless one of its ends is marked. */
static inline int32_t cut_coefficient(const cut *c, const uint64_t *marks, int32_t from, int32_t to)
{
    if (c->arc_count) return marks[from] && marks[to] ? listed_coefficient(c, from, to) : 0;
    const uint64_t tail = marks[from], head = marks[to];
    return c->by_parity ? parity_coefficient(tail, head) : count_bits(tail ^ head);
}

typedef struct cut_list {
    cut **cuts; /* owned; to keep one, take it and leave NULL */
    size_t count, capacity;
} cut_list; /* starts as {0} */

void cut_list_free(cut_list *list);
