#include "rules/precedence.h"

static bool list_pairs(city_lists *l, int32_t n, const city_pair *pairs, size_t count, bool turned,
                       arena *memory)
{
    l->first = ARENA_ZEROED(memory, int32_t, n + 2);
    l->list = ARENA_ARRAY(memory, int32_t, count);
    if (memory->failed) return false;
    for (size_t i = 0; i < count; i++) l->first[(turned ? pairs[i].to : pairs[i].from) + 2]++;
    for (int32_t city = 0; city < n; city++) l->first[city + 2] += l->first[city + 1];
    for (size_t i = 0; i < count; i++) {
        const city_pair p = turned ? (city_pair){pairs[i].to, pairs[i].from} : pairs[i];
        l->list[l->first[p.from + 1]++] = p.to;
    }
    return true;
}

/* Each city that still waits is listed with another that does. */
static city_pair find_circle(const city_lists *ahead, const int32_t *waiting, int32_t n,
                             int32_t *next)
{
    int32_t on = 0;
    for (int32_t city = 0; city < n; city++)
        for (int32_t i = ahead->first[city]; i < ahead->first[city + 1]; i++)
            if (waiting[ahead->list[i]]) next[on = city] = ahead->list[i];
    for (int32_t step = 0; step < n; step++) on = next[on];
    return (city_pair){on, next[on]};
}

boucle_error precedence_build(precedence *p, const rules *x, run *r, arena *memory)
{
    const int32_t n = x->city_count, words = (n + 63) / 64;
    *p = (precedence){
        .city_count = n, .origin = x->origin, .later = ARENA_ZEROED(memory, uint64_t *, n)};
    int32_t *waiting = ARENA_ARRAY(memory, int32_t, n), *ready = ARENA_ARRAY(memory, int32_t, n);
    city_pair *needed = ARENA_ARRAY(memory, city_pair, x->order_count);
    city_lists ahead, behind;
    if (!list_pairs(&ahead, n, x->order, x->order_count, false, memory) ||
        !list_pairs(&behind, n, x->order, x->order_count, true, memory))
        return BOUCLE_NO_MEMORY;

    int32_t count = 0;
    size_t needed_count = 0;
    for (int32_t city = 0; city < n; city++)
        if (!(waiting[city] = listed(&ahead, city))) ready[count++] = city;
    for (int32_t done = 0; done < count; done++) { /* from the last cities to the first */
        const int32_t city = ready[done], *next = ahead.list + ahead.first[city];
        for (int32_t i = behind.first[city]; i < behind.first[city + 1]; i++)
            if (!--waiting[behind.list[i]]) ready[count++] = behind.list[i];
        const int32_t degree = listed(&ahead, city);
        if (!degree) continue;
        uint64_t *later = p->later[city] = ARENA_ZEROED(memory, uint64_t, words);
        if (!later) return BOUCLE_NO_MEMORY;
        for (int32_t i = 0; i < degree; i++)
            for (int32_t w = 0; p->later[next[i]] && w < words; w++)
                later[w] |= p->later[next[i]][w];
        for (int32_t i = 0; i < degree; i++) {
            if (!precedes(p, city, next[i])) needed[needed_count++] = (city_pair){city, next[i]};
            later[next[i] / 64] |= (uint64_t)1 << next[i] % 64;
        }
        if (run_spend(r, (int64_t)degree * words)) return BOUCLE_CANCELLED;
    }
    if ((p->circular = count < n)) p->on_circle = find_circle(&ahead, waiting, n, ready);
    return list_pairs(&p->ahead, n, needed, needed_count, false, memory) &&
                   list_pairs(&p->behind, n, needed, needed_count, true, memory)
               ? BOUCLE_OK
               : BOUCLE_NO_MEMORY;
}

bool order_bars_arc(const precedence *p, int32_t from, int32_t to)
{
    if (from == p->origin) return listed(&p->behind, to) > 0;
    if (to == p->origin) return listed(&p->ahead, from) > 0;
    if (!precedes(p, from, to)) return precedes(p, to, from);
    for (int32_t i = p->ahead.first[from]; i < p->ahead.first[from + 1]; i++)
        if (p->ahead.list[i] == to) return false;
    return true;
}
