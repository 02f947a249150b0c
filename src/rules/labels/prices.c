#include "rules/labels/prices.h"

#include "base/numbers.h"

#include <math.h>

enum { FINEST_SHIFT = 10 };

static int32_t choose_shift(const course *c)
{
    uint64_t longest = c->by_finish ? (uint64_t)c->span : 0;
    for (int32_t i = 0; i < c->size; i++)
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words)
            if (magnitude(c->length[pair_at(c, i, j)]) > longest)
                longest = magnitude(c->length[pair_at(c, i, j)]);
    int32_t shift = FINEST_SHIFT;
    for (; longest >= (uint64_t)MOST_PRICE >> (3 + FINEST_SHIFT); longest >>= 1) shift--;
    return shift;
}

boucle_error prices_start(course *c, fares *none, run *r, prices *p)
{
    *p = (prices){.shift = choose_shift(c),
                  .fares = none,
                  .sets = ARENA_ARRAY(&c->memory, uint64_t, (size_t)c->size * (size_t)c->words),
                  .of = ARENA_ARRAY(&c->memory, int64_t, 2 * c->size),
                  .own = ARENA_ARRAY(&c->memory, int64_t, c->size),
                  .onward = ARENA_ARRAY(&c->memory, int64_t, c->size)};
    if (c->memory.failed) return BOUCLE_NO_MEMORY;
    /* No arc costs less than the `of` of its head plus the `onward` of its tail. */
    for (int32_t j = 0; j < c->size; j++) p->of[j] = j ? MOST_PRICE / 8 : 0;
    for (int32_t i = 0; i < c->size; i++)
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words)
            p->of[j] = min64(p->of[j], cost_of(p, c->length[pair_at(c, i, j)]));
    for (int32_t i = 0; i < c->size; i++) {
        p->onward[i] = i < c->last ? MOST_PRICE / 4 : 0;
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words)
            p->onward[i] = min64(p->onward[i], cost_of(p, c->length[pair_at(c, i, j)]) - p->of[j]);
    }
    int64_t total = p->onward[0];
    for (int32_t j = 1; j < c->size; j++) total += p->of[j] += p->onward[j];
    prices_sum_up(c, p);
    raise_bound_to_cost(c, p, r, total);
    run_spend(r, (int64_t)c->size * c->size);
    return BOUCLE_OK;
}

void prices_sum_up(const course *c, prices *p)
{
    for (int32_t node = 0; node < c->size; node++) p->own[node] = p->of[node];
    for (int32_t s = 0; s < p->set_count; s++)
        FOR_MEMBERS (node, set_of(c, p->sets, s), c->words) p->own[node] += p->of[c->size + s];
}

int64_t price_of_visiting(const course *c, const prices *p, const uint64_t *nodes)
{
    int64_t total = 0;
    for (int32_t w = 0; w < c->words; w++)
        for (uint64_t bits = nodes[w]; bits; bits &= bits - 1)
            total += p->of[w * 64 + __builtin_ctzll(bits)];
    for (int32_t s = 0; s < p->set_count; s++) {
        const uint64_t *set = set_of(c, p->sets, s);
        uint64_t shared = 0;
        for (int32_t w = 0; w < c->words; w++) shared |= set[w] & nodes[w];
        total += shared ? p->of[c->size + s] : 0;
    }
    return total;
}

static int64_t clipped(int128 value, int64_t limit)
{
    return value > limit ? limit : value < -limit ? -limit : (int64_t)value;
}

int64_t useful_cost(const course *c, const prices *p, const run *r)
{
    if (r->cutoff == NO_TOUR) return NO_COST / 4;
    const int128 length = (int128)r->cutoff - 1 - (c->by_finish ? c->depart : 0);
    return clipped(p->shift >= 0 ? length * (1 << p->shift) : length >> -p->shift, NO_COST / 4);
}

void raise_bound_to_cost(const course *c, const prices *p, run *r, int64_t cost)
{
    if (cost > useful_cost(c, p, r)) {
        run_raise_bound(r, NO_TOUR);
        return;
    }
    const int128 length = p->shift >= 0 ? -(-cost >> p->shift) : cost * ((int128)1 << -p->shift);
    run_raise_bound(r, clipped(length + (c->by_finish ? c->depart : 0), INT64_MAX - 1));
}

double aim_of(const course *c, const prices *p, const run *r, int64_t bound)
{
    const double cost = r->cutoff == NO_TOUR ? (double)bound + fabs((double)bound) / 10
                                             : (double)useful_cost(c, p, r);
    return cost + ldexp(1, p->shift);
}

int64_t whole_price(double price)
{
    return llround(fmax(-(double)MOST_PRICE, fmin(price, (double)MOST_PRICE)));
}
