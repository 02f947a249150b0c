#include "reduce/merge.h"

#include "base/numbers.h"

#include <string.h>

static int64_t *merged_row(const merger *m, int32_t from)
{
    return m->merged.matrix + (size_t)from * (size_t)m->merged.city_count;
}

/* One step of Floyd and Warshall's method. A further visit to an address saves one arc within it.
 * False if going round and round would pay. */
static bool allow_stone(merger *m, int32_t stone, run *r)
{
    const int32_t count = m->merged.city_count;
    const int64_t *onward = merged_row(m, stone), saved = m->twins->inner[stone];
    if (onward[stone] < saved) return false;
    for (int32_t from = 0; from < count && !run_spend(r, 1 + count / 2); from++) {
        int64_t *row = merged_row(m, from);
        if (from == stone || row[stone] == NO_ARC) continue;
        const int64_t there = row[stone] - saved;
        for (int32_t to = 0; to < count; to++) {
            if (onward[to] == NO_ARC || there + onward[to] >= row[to]) continue;
            row[to] = there + onward[to];
            m->via[from * count + to] = (int16_t)stone;
        }
    }
    return !r->over;
}

/* Clears the diagonal. False if the lengths have outgrown what a network may hold. */
static bool finish_matrix(merger *m)
{
    int128 sum = 0;
    for (int32_t from = 0; from < m->merged.city_count; from++) {
        int64_t *row = merged_row(m, from), longest = 0;
        row[from] = NO_ARC;
        for (int32_t to = 0; to < m->merged.city_count; to++)
            if (row[to] != NO_ARC) longest = max64(longest, (int64_t)magnitude(row[to]));
        sum += longest;
    }
    return sum <= BOUCLE_MAX_SUM;
}

bool allow_stones(merger *m, run *r)
{
    for (int32_t stone = 0; stone < m->merged.city_count; stone++)
        if (m->size[stone] > 1 && !allow_stone(m, stone, r)) return false;
    return finish_matrix(m);
}

static void list_twins(merger *m)
{
    const twins *t = m->twins;
    const int64_t count = t->address_count;
    for (int32_t city = t->city_count - 1; city >= 0; city--) {
        const int32_t a = t->address_of[city];
        m->next_twin[city] = m->size[a] ? m->spare[a] : NO_CITY;
        m->spare[a] = city;
        if (m->size[a] || count == 1) m->offset += t->inner[a];
        if (++m->size[a] == 2) m->stone_work += count * (1 + count / 2);
    }
}

boucle_error merge_twins(const network *g, const twins *t, run *r, arena *memory, merger *m)
{
    const int32_t count = t->address_count;
    *m = (merger){.twins = t, .size = ARENA_ZEROED(memory, int32_t, count)};
    m->spare = ARENA_ARRAY(memory, int32_t, count);
    m->spent = ARENA_ZEROED(memory, bool, count);
    m->next_twin = ARENA_ARRAY(memory, int32_t, t->city_count);
    m->merged = (network){.form = FORM_MATRIX, .city_count = count, .symmetric = g->symmetric};
    m->merged.matrix = ARENA_ARRAY(memory, int64_t, count * count);
    m->via = ARENA_ARRAY(memory, int16_t, count * count);
    if (memory->failed) return BOUCLE_NO_MEMORY;
    list_twins(m);
    for (int32_t from = 0; from < count; from++) {
        for (int32_t to = 0; to < count; to++) {
            merged_row(m, from)[to] = network_length(g, t->first[from], t->first[to]);
            m->via[from * count + to] = NO_CITY;
        }
        if (run_spend(r, 2 * (int64_t)count)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

/* Leads on from the city `last` over the stones of a merged arc, and returns the last of them. */
static int32_t step_over(const merger *m, int32_t from, int32_t to, int32_t last, int32_t *next)
{
    const int32_t stone = m->via[from * m->merged.city_count + to];
    if (stone == NO_CITY) return last;
    last = step_over(m, from, stone, last, next);
    m->spent[stone] = m->spare[stone] == NO_CITY;
    if (!m->spent[stone]) {
        last = next[last] = m->spare[stone];
        m->spare[stone] = m->next_twin[last];
    }
    return step_over(m, stone, to, last, next);
}

void merger_expand(const merger *m, const int32_t *merged_next, int32_t *next)
{
    const twins *t = m->twins;
    memset(m->spent, 0, (size_t)t->address_count * sizeof *m->spent);
    for (int32_t a = 0; a < t->address_count; a++) m->spare[a] = m->next_twin[t->first[a]];
    for (int32_t a = 0; a < t->address_count; a++)
        next[step_over(m, a, merged_next[a], t->first[a], next)] = t->first[merged_next[a]];
    for (int32_t a = 0; a < t->address_count; a++)
        for (int32_t last = t->first[a], city = m->spare[a]; city != NO_CITY;
             last = city, city = m->next_twin[city]) {
            next[city] = next[last];
            next[last] = city;
        }
}

void merger_project(const merger *m, const int32_t *next, int32_t *merged_next)
{
    const twins *t = m->twins;
    memset(merged_next, NO_CITY, (size_t)t->address_count * sizeof *merged_next);
    int32_t last = t->address_of[0];
    for (int32_t city = next[0]; city != 0; city = next[city]) {
        const int32_t a = t->address_of[city];
        if (a != last && merged_next[a] == NO_CITY) last = merged_next[last] = a;
    }
    merged_next[last] = t->address_of[0];
}
