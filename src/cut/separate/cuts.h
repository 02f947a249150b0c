/* Inequalities that every tour satisfies, in whole numbers. All have one shape: some sets of
 * cities, and a weight for each arc that depends only on which of them hold its ends. The weights
 * of a tour's arcs sum to at most `most`. Rows, prices and checks all come from cut_weight. */
#pragma once

#include "network/network.h"
#include "run/stats.h"

enum { MAX_CUT_SETS = 64, ZERO_HALF_SIDES = 2 };

typedef struct city_set {
    const int32_t *cities; /* in rising order */
    int32_t count;
} city_set;

typedef struct cut cut;

typedef struct cut_family {
    /* Of an arc, given a bit for each set that holds its tail and its head. It is never negative,
     * 0 unless both ends are in some set, and in a symmetric network the same either way. */
    int32_t (*weight)(const cut *c, uint64_t tail, uint64_t head);

    /* The weight is the number of sets that count an arc, over this, rounded down; 0 if it is no
     * such sum. A set counts the arcs within it, unless it has a bit here: then it counts those
     * that leave, or enter, any of its cities. */
    int32_t divisor;
    uint64_t by_tail, by_head;
} cut_family;

/* One block: release it with free(). */
struct cut {
    const cut_family *family;
    cut_kind kind;
    uint64_t hash; /* equal cuts have equal hashes */
    int32_t most;
    int32_t heaviest;                  /* no weight is larger */
    const uint8_t *table;              /* for cut_of_table */
    uint64_t turned;                   /* a bit for each set that is stored as its complement */
    int32_t handle_count, tooth_count; /* for cut_of_path */
    int32_t set_count;
    city_set sets[];
};

/* Each of these gives NULL without memory. The cities of a set may come in any order, each once. */

/* A path cut, as in paths.h: the handles, and then each tooth as often as its weight says. With one
 * handle it is a comb, and with none and one tooth a subtour cut. Each set is stored as its smaller
 * side, and an arc's weight is the number of those that hold both ends. */
cut *cut_of_path(const city_set *sets, int32_t handle_count, int32_t set_count, int32_t tooth_count,
                 int32_t city_count);

/* Half the sum of the degree equations of the exits of set 0 and the entrances of set 1, and of
 * x(T) <= |T| - 1 for each other set T, rounded down. The first two are equal in a symmetric
 * network, and no T may be empty or all cities. It cuts something off only with an odd sum. */
cut *cut_zero_half(const city_set *sets, int32_t set_count, int32_t city_count);
bool has_odd_sum(const city_set *sets, int32_t set_count);

/* The sets share no city, and table[i * set_count + j] is the weight from set i to set j. */
cut *cut_of_table(cut_kind kind, const city_set *sets, int32_t set_count, const uint8_t *table,
                  int32_t most, int32_t city_count);

/* The sets of a cut of kind CUT_ORDER, which is a table: see rules/order_cuts.h. */
enum { ORDER_EARLY, ORDER_BESIDE, ORDER_LATE, ORDER_BARRED, ORDER_SETS };

/* Rules out one path: the arcs that lead forward among its cities add up to fewer than it has. They
 * form no loop, and the path is the only one through all its cities. */
cut *cut_against_path(const int32_t *path, int32_t count, int32_t city_count);
/* The same, where set i has the cities whose place in the path, from 1, has bit i. */
cut *cut_of_places(const city_set *sets, int32_t set_count, int32_t most, int32_t city_count);

/* `marks` has an entry for each city, all 0 between cuts. Marking sets bit i for the cities of
 * set i. O(size of the cut). */
void cut_mark(const cut *c, uint64_t *marks);
void cut_unmark(const cut *c, uint64_t *marks);

static inline int32_t cut_weight(const cut *c, uint64_t tail, uint64_t head)
{
    return tail && head ? c->family->weight(c, tail, head) : 0;
}

/* Whether an arc still has a term once the degree equations have turned the arcs within each set
 * into those across it. These are the arcs on which the cut bears. */
bool cut_bears_on(const cut *c, uint64_t tail, uint64_t head);

static inline int32_t count_bits(uint64_t bits)
{
    int32_t count = 0;
    for (; bits; bits &= bits - 1) count++;
    return count;
}

typedef struct cut_list {
    cut **cuts; /* owned; to keep one, take it and leave NULL */
    size_t count, capacity;
} cut_list; /* starts as {0} */

/* Takes over a cut, or NULL for a failed allocation. False means no memory. */
bool cut_list_add(cut_list *list, cut *added);
void cut_list_free(cut_list *list);
