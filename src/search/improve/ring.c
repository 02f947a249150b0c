#include "search/improve/ring.h"

#include "base/numbers.h"

#include <assert.h>

void ring_init(ring *t, arena *memory, int32_t city_count)
{
    int32_t root = 1;
    while (root * root < city_count) root++;
    *t = (ring){.city_count = city_count, .block_size = 2 * root, .most_blocks = 2 * root + 16};
    t->cities = ARENA_ARRAY(memory, ring_city, city_count);
    t->city_in = ARENA_ARRAY(memory, int32_t, city_count);
    t->scratch = ARENA_ARRAY(memory, int32_t, city_count);
    t->blocks = ARENA_ARRAY(memory, ring_block, t->most_blocks);
    t->block_at = ARENA_ARRAY(memory, int32_t, t->most_blocks);
}

void ring_set(ring *t, const int32_t *order)
{
    const int32_t n = t->city_count;
    t->block_count = t->turned = 0;
    for (int32_t begin = 0; begin < n; begin += t->block_size) {
        const int32_t block = t->block_count++, end = min32(begin + t->block_size, n);
        t->blocks[block] = (ring_block){.begin = begin, .end = end, .rank = block};
        t->block_at[block] = block;
        for (int32_t slot = begin; slot < end; slot++) {
            const int32_t after = order[slot + 1 < n ? slot + 1 : 0];
            const int32_t before = order[slot > 0 ? slot - 1 : n - 1];
            t->city_in[slot] = order[slot];
            t->cities[order[slot]] = (ring_city){{after, before}, block, slot};
        }
    }
    t->work += n / 2;
}

static void lay_out_afresh(ring *t)
{
    int32_t count = 0;
    for (int32_t i = 0; i < t->block_count; i++) {
        const ring_block *b = &t->blocks[t->block_at[t->turned ? t->block_count - 1 - i : i]];
        if (b->turned == t->turned)
            for (int32_t slot = b->begin; slot < b->end; slot++)
                t->scratch[count++] = t->city_in[slot];
        else
            for (int32_t slot = b->end; slot-- > b->begin;) t->scratch[count++] = t->city_in[slot];
    }
    ring_set(t, t->scratch);
}

/* Makes `city` the last of its block, going the given way. The smaller part gets a new block. */
static void split_after(ring *t, int32_t city, direction way)
{
    ring_block *old = &t->blocks[t->cities[city].block];
    const int32_t at = t->cities[city].slot + ((int32_t)way == (t->turned ^ old->turned));
    if (at == old->begin || at == old->end) return;
    const int32_t block = t->block_count++;
    ring_block *part = &t->blocks[block];
    *part = *old;
    const bool low = at - old->begin < old->end - at;
    if (low)
        part->end = old->begin = at;
    else
        part->begin = old->end = at;
    for (int32_t slot = part->begin; slot < part->end; slot++)
        t->cities[t->city_in[slot]].block = block;
    part->rank += low == old->turned;
    for (int32_t rank = block; rank > part->rank; rank--) {
        t->block_at[rank] = t->block_at[rank - 1];
        t->blocks[t->block_at[rank]].rank = rank;
    }
    t->block_at[part->rank] = block;
    t->work += (part->end - part->begin + block - part->rank) / 4;
}

/* Turns round `count` blocks from the given rank on, wrapping at the end. */
static void turn_blocks(ring *t, int32_t low, int32_t count)
{
    const int32_t total = t->block_count;
    int32_t high = low + count - 1 - (low + count > total ? total : 0);
    for (int32_t left = count; left > 0; left -= 2) {
        const int32_t a = t->block_at[low], b = t->block_at[high];
        const int32_t a_turned = t->blocks[a].turned, b_turned = t->blocks[b].turned;
        t->block_at[low] = b;
        t->block_at[high] = a;
        t->blocks[a].rank = high;
        t->blocks[b].rank = low;
        t->blocks[a].turned = !a_turned;
        t->blocks[b].turned = !b_turned;
        low = low + 1 < total ? low + 1 : 0;
        high = high > 0 ? high - 1 : total - 1;
    }
    t->work += 4 + count / 4;
}

static void join(ring *t, int32_t from, int32_t to)
{
    ring_city *a = &t->cities[from], *b = &t->cities[to];
    a->beside[FORWARD ^ t->turned ^ t->blocks[a->block].turned] = to;
    b->beside[BACKWARD ^ t->turned ^ t->blocks[b->block].turned] = from;
}

void ring_flip(ring *t, int32_t first, int32_t last)
{
    if (first == last) return;
    if (t->block_count + 2 > t->most_blocks) lay_out_afresh(t);
    const int32_t before = ring_step(t, first, BACKWARD), after = ring_step(t, last, FORWARD);
    assert(before != last);
    split_after(t, first, BACKWARD);
    split_after(t, last, FORWARD);
    const int32_t total = t->block_count;
    const int32_t low = t->blocks[t->cities[t->turned ? last : first].block].rank;
    const int32_t high = t->blocks[t->cities[t->turned ? first : last].block].rank;
    const int32_t count = high - low + 1 + (high < low ? total : 0);
    if (2 * count <= total) {
        turn_blocks(t, low, count);
    } else {
        turn_blocks(t, high + 1 < total ? high + 1 : 0, total - count);
        t->turned = !t->turned;
    }
    join(t, before, last);
    join(t, first, after);
}
