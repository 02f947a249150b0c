#include "rules/labels/fares.h"

#include <string.h>

bool fares_start(fares *t, const course *c, int32_t room)
{
    arena_free(&t->memory);
    *t = (fares){0};
    if (!room) return true;
    t->sets = ARENA_ZEROED(&t->memory, uint64_t, ((size_t)room + 1) * FARE_SETS * (size_t)c->words);
    t->of = ARENA_ARRAY(&t->memory, int64_t, room);
    t->on = ARENA_ZEROED(&t->memory, int64_t, (size_t)c->size * (size_t)c->size);
    return !t->memory.failed;
}

void fares_add(fares *t, const course *c, const uint64_t *sets, int64_t fare)
{
    const int32_t cut = t->count++;
    memmove(fare_set(c, t->sets, cut, 0), sets, FARE_SETS * (size_t)c->words * sizeof *sets);
    t->total += t->of[cut] = fare;
    const uint64_t *heads = fare_set(c, t->sets, cut, FARE_HEADS);
    FOR_MEMBERS (from, fare_set(c, t->sets, cut, FARE_TAILS), c->words)
        FOR_MEMBERS (to, heads, c->words) t->on[pair_at(c, from, to)] += fare;
}

bool fares_mirror(fares *t, const course *c, const fares *other, const course *its)
{
    if (!fares_start(t, c, other->count)) return false;
    for (int32_t cut = 0; cut < other->count; cut++) {
        for (int32_t kind = 0; kind < FARE_SETS; kind++)
            FOR_MEMBERS (node, fare_set(c, other->sets, cut, kind), c->words)
                set_add(fare_set(c, t->sets, cut, FARE_LATE - kind), mirrored_node(c, its, node));
        fares_add(t, c, fare_set(c, t->sets, cut, 0), other->of[cut]);
    }
    return true;
}

int64_t fares_due(const fares *t, const course *c, const uint64_t *unvisited, const uint64_t *next,
                  int64_t *more)
{
    int64_t due = 0;
    for (int32_t cut = 0; cut < t->count; cut++) {
        if (sets_meet(fare_set(c, t->sets, cut, FARE_EARLY), unvisited, c->words)) {
            due += t->of[cut];
            continue;
        }
        const uint64_t *late = fare_set(c, t->sets, cut, FARE_LATE);
        const uint64_t *tails = fare_set(c, t->sets, cut, FARE_TAILS);
        uint64_t passed = 0;
        for (int32_t w = 0; w < c->words; w++) passed |= late[w] & ~unvisited[w];
        for (int32_t w = 0; !passed && w < c->words; w++)
            for (uint64_t bits = tails[w] & next[w]; bits; bits &= bits - 1)
                more[w * 64 + __builtin_ctzll(bits)] += t->of[cut];
    }
    return due;
}
