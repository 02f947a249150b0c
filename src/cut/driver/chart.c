#include "cut/driver/chart.h"

#include "base/random.h"

#include <string.h>

enum { NONE = BOUCLE_NO_CITY };

/* Gives each unit the choice 0 or 1 by a bit of its number, and lifts that. */
static bool lift_bits(const chart *c, const run *r, uint32_t bits, arena *memory, int32_t *next)
{
    for (int32_t unit = 0; unit < c->unit_count; unit++) {
        const bool chosen = ((uint32_t)unit + 1) & bits;
        if (c->kind == ON_FLIP)
            ((uint8_t *)c->tally)[unit] = chosen;
        else
            c->tally[unit] = chosen;
    }
    return lift_to_outermost(&r->best, c->tally, memory, next);
}

/* The cities whose successors change with a bit belong to units that have it. */
static bool find_units(chart *c, const run *r, arena *memory)
{
    if (!lift_bits(c, r, 0, memory, c->next)) return false;
    for (int32_t bit = 1; bit <= c->unit_count; bit *= 2) {
        if (!lift_bits(c, r, (uint32_t)bit, memory, c->scratch)) return false;
        for (int32_t city = 0; city < c->city_count; city++)
            if (c->scratch[city] != c->next[city]) c->unit_of[city] += bit;
    }
    for (int32_t city = c->city_count; city--;) /* the lowest, as a proof names a switch */
        if (--c->unit_of[city] != NONE) c->exit_of[c->unit_of[city]] = city;
    return true;
}

static bool find_paths(chart *c, const run *r, arena *memory)
{
    for (int32_t unit = 0; unit < c->unit_count; unit++) c->tally[unit] = unit;
    if (!lift_to_outermost(&r->best, c->tally, memory, c->next)) return false;
    for (int32_t unit = 0; unit < c->unit_count; unit++) {
        int32_t city = c->exit_of[unit];
        do c->path_of[city = c->next[city]] = unit;
        while (city != c->exit_of[unit]);
    }
    return true;
}

bool chart_draw(chart *c, const model *m, const run *r, arena *memory)
{
    const tour_view *outermost = r->best.view;
    while (outermost->outer) outermost = outermost->outer;
    const int32_t n = (int32_t)(outermost->size / sizeof(int32_t));
    const size_t unit_size = m->branches_on == ON_FLIP ? 1 : sizeof(int32_t);
    *c = (chart){.kind = m->branches_on,
                 .unit_count = (int32_t)(r->best.view->size / unit_size),
                 .city_count = n,
                 .hash = m->branches_on};
    c->unit_of = ARENA_ZEROED(memory, int32_t, n);
    c->exit_of = ARENA_ARRAY(memory, int32_t, c->unit_count);
    c->next = ARENA_ARRAY(memory, int32_t, n);
    c->flipped = c->path_of = ARENA_ARRAY(memory, int32_t, n);
    c->scratch = ARENA_ARRAY(memory, int32_t, n);
    c->tally = ARENA_ARRAY(memory, int32_t, c->unit_count);
    if (memory->failed || !find_units(c, r, memory) ||
        !(c->kind == ON_FLIP ? lift_bits(c, r, UINT32_MAX, memory, c->flipped)
                             : find_paths(c, r, memory)))
        return false;
    for (int32_t city = 0; city < n; city++) {
        const int32_t facts[] = {c->unit_of[city], c->next[city], c->flipped[city]};
        for (int i = 0; i < 3; i++) c->hash = random_bits(&(rng){c->hash + (uint32_t)facts[i]});
    }
    return true;
}

static decision on_arc(const chart *c, int32_t from, int32_t to, int32_t least, int32_t most)
{
    c->scratch[0] = from;
    c->scratch[1] = to;
    return (decision){false, least, most, 2, c->scratch};
}

/* A tour rides the edge between two cities just if it leaves the two only once. */
decision decision_on(const chart *c, subject s, int32_t lower, int32_t upper)
{
    const int32_t from = c->exit_of[s.units[0]];
    if (s.kind == ON_FLIP) return on_arc(c, from, c->flipped[from], lower, upper);
    if (s.kind == ON_ARC) return on_arc(c, from, c->next[c->exit_of[s.units[1]]], lower, upper);
    decision d = {true, lower + 1, upper == NO_UPPER ? ANY_NUMBER : upper + 1, 0, c->scratch};
    if (s.kind == ON_EDGE) d = (decision){true, 2 - upper, lower ? 1 : ANY_NUMBER, 0, c->scratch};
    memset(c->tally, 0, (size_t)c->unit_count * sizeof *c->tally);
    for (int32_t i = 0; i < s.count; i++) c->tally[s.units[i]] = 1;
    for (int32_t city = 0; city < c->city_count; city++)
        if (c->tally[c->path_of[city]]) c->scratch[d.count++] = city;
    return d;
}

static reading of_constant(decision d, int32_t value)
{
    return d.least <= value && value <= d.most ? SAYS_NOTHING : LEAVES_NO_TOUR;
}

/* A model of edges takes a tour for its reverse, and so must not believe what tells them apart. */
static reading read_arc(const chart *c, decision d, subject *s, int32_t *lower, int32_t *upper)
{
    const int32_t from = d.cities[0], to = d.cities[1], unit = c->unit_of[from];
    if (c->kind == ON_EDGE) return SAYS_NOTHING;
    if (unit == NONE) return of_constant(d, c->next[from] == to);
    *s = (subject){c->kind, c->kind == ON_FLIP ? 1 : 2, c->scratch};
    c->scratch[0] = unit;
    const bool if_kept = c->kind == ON_FLIP && to == c->next[from];
    *lower = if_kept ? 1 - d.most : d.least;
    *upper = if_kept ? 1 - d.least : d.most;
    if (c->kind == ON_FLIP)
        return if_kept || to == c->flipped[from] ? RESTRICTS : of_constant(d, 0);
    const int32_t head = c->scratch[1] = c->path_of[to];
    return head != unit && to == c->next[c->exit_of[head]] ? RESTRICTS : of_constant(d, 0);
}

static reading read_set(const chart *c, decision d, subject *s, int32_t *lower, int32_t *upper)
{
    if (c->kind == ON_FLIP) return SAYS_NOTHING;
    memset(c->tally, 0, (size_t)c->unit_count * sizeof *c->tally);
    for (int32_t i = 0; i < d.count; i++) c->tally[c->path_of[d.cities[i]]] = 1;
    int32_t covered = 0, count = 0;
    for (int32_t city = 0; city < c->city_count; city++) covered += c->tally[c->path_of[city]];
    if (covered != d.count) return SAYS_NOTHING; /* it parts a path */
    for (int32_t unit = 0; unit < c->unit_count; unit++)
        if (c->tally[unit]) c->scratch[count++] = unit;
    const int32_t smaller_side = min32(count, c->unit_count - count);
    if (smaller_side <= 1) return of_constant(d, smaller_side);
    if (d.least > smaller_side) return LEAVES_NO_TOUR;
    const bool is_edge = c->kind == ON_EDGE && count == 2;
    *s = (subject){is_edge ? ON_EDGE : ON_SET, count, c->scratch};
    *lower = is_edge ? d.most == 1 : d.least - 1;
    *upper = is_edge ? d.least == 1 : d.most > smaller_side ? NO_UPPER : d.most - 1;
    return RESTRICTS;
}

reading subject_of_decision(const chart *c, decision d, subject *s, int32_t *lower, int32_t *upper)
{
    for (int32_t i = 0; i < d.count; i++)
        if (d.cities[i] >= c->city_count) return SAYS_NOTHING;
    return (d.on_set ? read_set : read_arc)(c, d, s, lower, upper);
}
