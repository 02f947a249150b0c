/* A depth-first search lays out 2, 3, ... backwards along the support from city 1, and gives up
 * where the count has fallen too far behind, as Fischetti and Toth do. */
#include "cut/separate/directed.h"

enum { LONGEST_CYCLE = 12, STEPS_PER_CITY = 200 };

typedef struct cycle_search {
    finder *f;
    bool turned;       /* every arc is read the other way */
    int32_t *first[2]; /* the support's arcs by head, and by tail */
    int32_t *arcs[2];
    int32_t *place;     /* [city]: from 1 in the cycle, otherwise 0 */
    double *from_start; /* [city]: the value of the arc from city 1 */
    int32_t cycle[LONGEST_CYCLE], best[LONGEST_CYCLE];
    int32_t best_count, steps_left;
    double best_violation;
} cycle_search;

static valued_arc arc_at(const cycle_search *s, bool leaving, int32_t at)
{
    const valued_arc a = s->f->request->x.arcs[s->arcs[leaving != s->turned][at]];
    return s->turned ? (valued_arc){a.to, a.from, a.value} : a;
}

/* What the city adds to the count, besides its arc from city 1, if it is not the last. */
static double chords_into(const cycle_search *s, int32_t city)
{
    double sum = 0;
    for (int32_t at = s->first[s->turned][city]; at < s->first[s->turned][city + 1]; at++) {
        const valued_arc a = arc_at(s, false, at);
        if (s->place[a.from] > 1) sum += a.value;
    }
    return sum;
}

/* `excess` is what the first `count` cities add if more follow, less count - 1. Each further city
 * costs 1, and what enters the one before it makes up for no more than that. So the violation grows
 * at most by `start_left`, the value of the other arcs from city 1. */
static void extend(cycle_search *s, int32_t count, double excess, double start_left)
{
    const int32_t *entering = s->first[s->turned], last = s->cycle[count - 1];
    for (int32_t at = entering[last]; at < entering[last + 1] && s->steps_left > 0; at++) {
        const valued_arc step = arc_at(s, false, at);
        const int32_t city = s->cycle[count] = step.from;
        if (s->place[city]) continue;
        s->steps_left--;
        const double closing = s->from_start[city], violation = excess + step.value + closing - 1;
        if (count >= 2 && violation > s->best_violation) {
            s->best_violation = violation;
            s->best_count = count + 1;
            for (int32_t i = 0; i <= count; i++) s->best[i] = s->cycle[i];
        }
        if (count + 1 == LONGEST_CYCLE || count + 2 >= s->f->whole.city_count ||
            violation + start_left - closing <= s->best_violation)
            continue;
        s->place[city] = count + 1;
        extend(s, count + 1, violation + closing + chords_into(s, city), start_left - closing);
        s->place[city] = 0;
    }
}

static void keep_best(cycle_search *s)
{
    uint8_t table[LONGEST_CYCLE * LONGEST_CYCLE] = {0};
    city_set cities[LONGEST_CYCLE] = {{s->best, 1}};
    const int32_t k = s->best_count, from = s->turned ? 1 : k, to = s->turned ? k : 1;
    for (int32_t h = 1; h < k; h++) {
        cities[h] = (city_set){s->best + h, 1};
        table[h * to] = h < k - 1 ? 2 : 1;
        table[h * from + (h - 1) * to] = 1;
        for (int32_t j = 1; j < h && h < k - 1; j++) table[j * from + h * to] = 1;
    }
    keep_cut(s->f, cut_of_table(CUT_LIFTED_CYCLE, cities, k, table, k - 1, s->f->whole.city_count),
             2 * s->best_violation);
}

static void search_from(cycle_search *s, int32_t start)
{
    const int32_t begin = s->first[!s->turned][start], end = s->first[!s->turned][start + 1];
    if (end - begin < 2 || s->f->whole.city_count < 4) return;
    for (int32_t at = begin; at < end; at++)
        s->from_start[arc_at(s, true, at).to] = arc_at(s, true, at).value;
    s->cycle[0] = start;
    s->place[start] = 1;
    s->best_count = 0;
    s->best_violation = LEAST_VIOLATION;
    s->steps_left = STEPS_PER_CITY;
    extend(s, 1, 0, 1);
    if (s->best_count) keep_best(s);
    s->place[start] = 0;
    for (int32_t at = begin; at < end; at++) s->from_start[arc_at(s, true, at).to] = 0;
    run_spend(s->f->r, 6 * (int64_t)(STEPS_PER_CITY - s->steps_left));
}

void find_lifted_cycles(finder *f)
{
    const support *x = &f->request->x;
    const int32_t n = x->city_count;
    cycle_search s = {.f = f, .place = ARENA_ZEROED(&f->memory, int32_t, n)};
    s.from_start = ARENA_ZEROED(&f->memory, double, n);
    int32_t *ends = ARENA_ARRAY(&f->memory, int32_t, x->arc_count);
    for (int by_tail = 0; by_tail < 2; by_tail++) {
        s.first[by_tail] = ARENA_ARRAY(&f->memory, int32_t, n + 2);
        s.arcs[by_tail] = ARENA_ARRAY(&f->memory, int32_t, x->arc_count);
        if (finder_spend(f, x->arc_count)) return;
        for (int32_t i = 0; i < x->arc_count; i++)
            ends[i] = by_tail ? x->arcs[i].from : x->arcs[i].to;
        list_by_group(ends, x->arc_count, n, s.first[by_tail], s.arcs[by_tail]);
    }
    for (int32_t i = 0; i < 2 * n && !finder_spend(f, 1); i++) {
        s.turned = i % 2;
        search_from(&s, i / 2);
    }
}
