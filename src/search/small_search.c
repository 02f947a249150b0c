#include "search/small_search.h"

#include "base/numbers.h"

/* Bit i of a set is the i-th cheapest switch. */
typedef struct small {
    const switches *s;
    uint8_t next[SMALL_EXITS], switch_at[SMALL_SWITCHES];
    uint32_t bit_of_exit[SMALL_EXITS], even, best;
    int64_t cost[SMALL_SWITCHES], limit, nodes;
} small;

static void set_switch(small *x, int32_t e, bool flipped)
{
    for (int32_t p = x->s->first[e]; p < x->s->first[e + 1]; p++)
        x->next[p] = (uint8_t)switch_successor(x->s, e, p, flipped);
}

/* Gives the switches that leave each loop, and returns how many loops there are. */
static int find_ways_out(const small *x, uint32_t *ways)
{
    uint32_t touching = 0, leaving = 0;
    int loops = 0;
    for (uint64_t left = UINT64_MAX >> (64 - x->s->exit_count); left;) {
        uint32_t here = 0;
        for (int p = __builtin_ctzll(left); left >> p & 1; p = x->next[p]) {
            left ^= UINT64_C(1) << p;
            here |= x->bit_of_exit[p];
        }
        leaving |= touching & here;
        touching |= ways[loops++] = here;
    }
    for (int i = 0; i < loops; i++) ways[i] &= leaving;
    return loops;
}

static void explore(small *x, uint32_t open, uint32_t flipped, int64_t length)
{
    x->nodes++;
    uint32_t needs[SMALL_EXITS + 1], counted = 0, fewest = UINT32_MAX;
    int count = find_ways_out(x, needs);
    if (count == 1) {
        x->limit = length;
        x->best = flipped;
        return;
    }
    while (open && length + x->cost[31 - __builtin_clz(open)] >= x->limit)
        open ^= 1U << (31 - __builtin_clz(open));
    /* A tour flips a way out of each loop, and an even switch if the loops are even in number.
     * Needs that share no switch are paid for separately. */
    if (count % 2 == 0) needs[count++] = x->even;
    int64_t bound = length;
    for (int i = 0; i < count; i++) {
        const uint32_t need = needs[i] & open;
        if (!need) return;
        bound += need & counted ? 0 : x->cost[__builtin_ctz(need)];
        counted |= need & counted ? 0 : need;
        fewest = __builtin_popcount(need) < __builtin_popcount(fewest) ? need : fewest;
    }
    for (; fewest && bound < x->limit; fewest &= fewest - 1) {
        const int i = __builtin_ctz(fewest);
        if (length + x->cost[i] >= x->limit) return;
        open ^= 1U << i;
        set_switch(x, x->switch_at[i], true);
        explore(x, open, flipped | 1U << i, length + x->cost[i]);
        set_switch(x, x->switch_at[i], false);
    }
}

int64_t small_search(const switches *s, int64_t limit, run *r, uint8_t *tour)
{
    small x;
    x.s = s;
    x.limit = limit;
    x.nodes = x.even = x.best = 0;
    for (int32_t e = 0; e < s->count; e++) {
        int rank = 0;
        for (int32_t other = 0; other < s->count; other++)
            rank += s->cost[other] - (other < e) < s->cost[e];
        x.switch_at[rank] = (uint8_t)e;
        x.cost[rank] = s->cost[e];
        x.even |= (uint32_t)(switch_size(s, e) % 2 == 0) << rank;
        for (int32_t p = s->first[e]; p < s->first[e + 1]; p++) x.bit_of_exit[p] = 1U << rank;
    }
    for (int32_t p = 0; p < s->exit_count; p++) x.next[p] = (uint8_t)s->next[p];
    explore(&x, (1U << s->count) - 1, 0, s->base);
    for (int i = 0; x.limit < limit && i < s->count; i++) tour[x.switch_at[i]] = x.best >> i & 1;
    run_spend(r, x.nodes * (8 + s->exit_count / 3));
    return x.limit;
}
