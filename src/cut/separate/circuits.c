#include "cut/separate/circuits.h"

#include <string.h>

circuits circuits_new(arena *memory, int32_t bit_count, int32_t vector_count)
{
    const size_t words = ((size_t)bit_count + 63) / 64;
    circuits s = {.words = (int32_t)words, .vector_count = vector_count};
    s.vectors = ARENA_ZEROED(memory, uint64_t, words * (size_t)vector_count);
    s.weights = ARENA_ARRAY(memory, double, vector_count);
    s.reduced = ARENA_ARRAY(memory, uint64_t, words);
    s.basis = ARENA_ARRAY(memory, int32_t, 64 * words);
    s.units = ARENA_ARRAY(memory, uint64_t, 64 * words * words);
    s.spanned = ARENA_ARRAY(memory, uint64_t, words);
    return s;
}

static uint64_t *unit(const circuits *s, int32_t bit)
{
    return s->units + (size_t)bit * (size_t)s->words;
}

void circuits_reset(circuits *s)
{
    memset(s->units, 0, 64 * (size_t)s->words * (size_t)s->words * sizeof *s->units);
    memset(s->spanned, 0, (size_t)s->words * sizeof *s->spanned);
    for (int32_t bit = 0; bit < 64 * s->words; bit++)
        unit(s, bit)[bit / 64] = UINT64_C(1) << bit % 64;
    s->spanned[0] = 1;
}

/* Lets the vector, which is in `reduced`, replace the unit vector of this bit in the basis. */
static void exchange(circuits *s, int32_t vector, int32_t bit)
{
    const int32_t word = bit / 64;
    const uint64_t mask = UINT64_C(1) << bit % 64;
    s->basis[bit] = vector;
    s->spanned[word] |= mask;
    s->reduced[word] ^= mask;
    for (int32_t w = 0; w < s->words; w++) {
        for (uint64_t bits = s->spanned[w]; bits; bits &= bits - 1) {
            uint64_t *other = unit(s, 64 * w + __builtin_ctzll(bits));
            if (other[word] & mask) add_bits(other, s->reduced, s->words);
        }
    }
    s->work += 12 * (int64_t)s->words;
}

int32_t circuits_add(circuits *s, int32_t vector, double limit, int32_t *members)
{
    const uint64_t *given = circuits_vector(s, vector);
    memset(s->reduced, 0, (size_t)s->words * sizeof *s->reduced);
    for (int32_t w = 0; w < s->words; w++) {
        for (uint64_t bits = given[w]; bits; bits &= bits - 1) {
            add_bits(s->reduced, unit(s, 64 * w + __builtin_ctzll(bits)), s->words);
            s->work += 1 + s->words / 8;
        }
    }
    for (int32_t w = 0; w < s->words; w++) {
        const uint64_t unspanned = s->reduced[w] & ~s->spanned[w];
        if (!unspanned) continue;
        exchange(s, vector, 64 * w + __builtin_ctzll(unspanned));
        return 0;
    }
    if (!(s->reduced[0] & 1)) return 0;
    s->reduced[0] ^= 1;
    int32_t count = 0;
    members[count++] = vector;
    double weight = s->weights[vector];
    for (int32_t w = 0; w < s->words && weight < limit; w++) {
        for (uint64_t bits = s->reduced[w]; bits && weight < limit; bits &= bits - 1) {
            members[count] = s->basis[64 * w + __builtin_ctzll(bits)];
            weight += s->weights[members[count++]];
        }
    }
    s->work += count;
    return weight < limit ? count : 0;
}
