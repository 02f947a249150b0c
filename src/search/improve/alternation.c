#include "search/improve/alternation.h"

#include "network/network.h"

#include <string.h>

alternation alternation_new(arena *memory, int32_t city_count, bool symmetric)
{
    alternation a = {.city_count = city_count, .symmetric = symmetric};
    a.first = ARENA_ZEROED(memory, int32_t, city_count + 1);
    a.cities = ARENA_ARRAY(memory, int32_t, 2 * city_count);
    a.walk = ARENA_ARRAY(memory, int32_t, 2 * city_count + 1);
    for (int i = 0; i < 2; i++) {
        a.unused[i] = ARENA_ARRAY(memory, neighbours, city_count);
        a.step_at[i] = ARENA_ARRAY(memory, int32_t, city_count);
        if (a.step_at[i]) memset(a.step_at[i], -1, (size_t)city_count * sizeof(int32_t));
    }
    return a;
}

void list_neighbours(const int32_t *order, int32_t city_count, neighbours *beside)
{
    for (int32_t i = 0, from = order[city_count - 1]; i < city_count; from = order[i++]) {
        beside[from].on[FORWARD] = order[i];
        beside[order[i]].on[BACKWARD] = from;
    }
}

static void drop_common_arcs(alternation *a)
{
    for (int32_t city = 0; city < a->city_count; city++) {
        int32_t *mine = a->unused[0][city].on, *theirs = a->unused[1][city].on;
        for (int side = 0; side < 2; side++) {
            if (mine[side] == theirs[side])
                mine[side] = theirs[side] = NO_CITY;
            else if (mine[side] == theirs[!side])
                mine[side] = theirs[!side] = NO_CITY;
        }
    }
}

/* Uses up an arc of a tour at a city, and gives its other end, or NO_CITY if there is none. `side`
 * is where the walk came to the city, and then where it comes to the next. Leaving on the same side
 * keeps the direction of the tour. */
static int32_t take_arc(alternation *a, int32_t tour, int32_t city, int32_t *side, rng *random)
{
    int32_t *here = a->unused[tour][city].on;
    if (here[*side] == NO_CITY ||
        (here[!*side] != NO_CITY && a->symmetric && random_below(random, 2)))
        *side = !*side;
    const int32_t other = here[*side];
    if (other != NO_CITY) here[*side] = a->unused[tour][other].on[!*side] = NO_CITY;
    *side = !*side;
    return other;
}

/* Moves the steps from `begin` to before `end` out of the walk, which goes on from `begin`. */
static void cut_out_cycle(alternation *a, int32_t begin, int32_t end)
{
    const int32_t count = end - begin;
    memcpy(a->cities + a->first[a->cycle_count], a->walk + begin + begin % 2,
           (size_t)count * sizeof *a->walk);
    a->first[a->cycle_count + 1] = a->first[a->cycle_count] + count;
    a->cycle_count++;
    for (int32_t step = begin + 1; step < end; step++) a->step_at[step % 2][a->walk[step]] = -1;
}

/* Each city has as many arcs left in one tour as in the other, so only the start can be an end. */
static void walk_from(alternation *a, int32_t start, rng *random)
{
    a->walk[0] = start;
    a->step_at[0][start] = 0;
    for (int32_t step = 0, side = FORWARD;;) {
        const int32_t city = take_arc(a, step % 2, a->walk[step], &side, random);
        if (city == NO_CITY) break;
        a->walk[++step] = city;
        int32_t *earlier = &a->step_at[step % 2][city];
        if (*earlier >= 0) {
            cut_out_cycle(a, *earlier, step);
            step = *earlier;
        }
        *earlier = step;
    }
    a->step_at[0][start] = -1;
}

void find_alternating_cycles(alternation *a, const int32_t *first, const int32_t *second,
                             rng *random)
{
    list_neighbours(first, a->city_count, a->unused[0]);
    list_neighbours(second, a->city_count, a->unused[1]);
    drop_common_arcs(a);
    a->cycle_count = 0;
    for (int32_t city = 0; city < a->city_count; city++)
        if (a->unused[0][city].on[FORWARD] != NO_CITY || a->unused[0][city].on[BACKWARD] != NO_CITY)
            walk_from(a, city, random);
}
