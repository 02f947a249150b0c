#include "search/improve/population.h"

#include <string.h>

bool population_reset(population *p, int32_t city_count, int32_t size)
{
    population_free(p);
    *p = (population){.city_count = city_count, .size = size, .random = p->random};
    p->tours = ARENA_ARRAY(&p->memory, ordered_tour, size);
    p->arcs =
        (census){size, ARENA_ARRAY(&p->memory, neighbours, (size_t)size * (size_t)city_count)};
    p->beside = ARENA_ARRAY(&p->memory, neighbours, city_count);
    p->turns = ARENA_ARRAY(&p->memory, int32_t, size);
    for (int32_t i = 0; i < size && !p->memory.failed; i++) {
        p->tours[i].order = ARENA_ARRAY(&p->memory, int32_t, city_count);
        p->turns[i] = i;
    }
    return !p->memory.failed;
}

void population_free(population *p)
{
    arena_free(&p->memory);
}

static void enter_in_census(population *p, int32_t tour)
{
    list_neighbours(p->tours[tour].order, p->city_count, p->beside);
    for (int32_t city = 0; city < p->city_count; city++)
        p->arcs.beside[(size_t)city * (size_t)p->size + (size_t)tour] = p->beside[city];
}

void population_add(population *p, ordered_tour tour)
{
    memcpy(p->tours[p->count].order, tour.order, (size_t)p->city_count * sizeof *tour.order);
    p->tours[p->count].length = tour.length;
    enter_in_census(p, p->count++);
}

const ordered_tour *population_breed(population *p, crossover *x)
{
    if (p->turn == 0) random_shuffle(&p->random, p->turns, p->size);
    const int32_t taker = p->turns[p->turn];
    p->turn = (p->turn + 1) % p->size;
    p->idle_turns++;
    if (cross(x, &p->tours[taker], p->tours[p->turns[p->turn]].order, &p->arcs, p->taking)) {
        enter_in_census(p, taker);
        p->idle_turns = 0;
    }
    if (p->taking == BY_CYCLES && 3 * p->idle_turns >= p->size) {
        p->taking = BY_BLOCKS;
        p->idle_turns = 0;
    }
    return &p->tours[taker];
}

bool population_has_settled(const population *p)
{
    return p->idle_turns >= p->size;
}
