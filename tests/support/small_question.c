#include "support/small_question.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-macro-parentheses): it declares its arguments
#define EACH_PAIR(q, from, to)                \
    for (int from = 0; from < (q)->n; from++) \
        for (int to = 0; to < (q)->n; to++)
// NOLINTEND(bugprone-macro-parentheses)

typedef struct byte_source {
    const uint8_t *bytes;
    size_t left;
} byte_source;

static int below(byte_source *s, int limit)
{
    if (!s->left) return 0;
    s->left--;
    return *s->bytes++ % limit;
}

static bool one_in(byte_source *s, int odds)
{
    return below(s, odds) == odds - 1;
}

static void take_arcs(byte_source *s, small_question *q)
{
    const int64_t units[] = {1, 1, 1, 0, 1000000000000, BOUCLE_MAX_SUM / 1024};
    const int64_t unit = units[below(s, 6)];
    const int lowest = one_in(s, 6) ? -4 : 0, range = one_in(s, 3) ? 2 : 16;
    const int density = 3 + below(s, 8), shape = below(s, 5);
    EACH_PAIR (q, from, to) {
        const int byte = below(s, 160);
        const int64_t length = unit * (lowest + byte / 10 % range);
        q->length[from][to] = from != to && byte % 10 < density ? length : BOUCLE_NO_ARC;
        if (to >= from || shape < 2) continue;
        const int64_t reverse = q->length[to][from];
        q->length[from][to] = shape == 2 && reverse != BOUCLE_NO_ARC ? length : reverse;
    }
}

static void take_pairs(byte_source *s, small_question *q, bool pairs[SMALL][SMALL])
{
    for (int left = one_in(s, 3) ? 1 + below(s, 4) : 0; left > 0; left--) {
        const int from = below(s, q->n), to = below(s, q->n);
        if (q->length[from][to] != BOUCLE_NO_ARC || one_in(s, 16)) pairs[from][to] = true;
    }
}

small_question small_question_from(const uint8_t *bytes, size_t size)
{
    byte_source s = {bytes, size};
    small_question q = {.n = SMALL - below(&s, 2 * SMALL - 3) % SMALL};
    take_arcs(&s, &q);
    q.as_matrix = one_in(&s, 2);
    q.directed = one_in(&s, 5);
    q.start = one_in(&s, 2) ? below(&s, q.n) : BOUCLE_NO_CITY;
    q.end = one_in(&s, 3) ? below(&s, q.n) : BOUCLE_NO_CITY;
    q.open = one_in(&s, 3);
    q.revisit = one_in(&s, 7);
    q.has_only = one_in(&s, 8);
    q.has_stops = one_in(&s, 7);
    const bool skips = one_in(&s, 6);
    if (!small_revisits(&q) || one_in(&s, 16)) take_pairs(&s, &q, q.required);
    take_pairs(&s, &q, q.forbidden);
    for (int city = 0; city < q.n; city++) {
        q.skipped[city] = skips && one_in(&s, 5);
        q.only[city] = !one_in(&s, 5);
        q.stops[city] = one_in(&s, 2);
        const int other = below(&s, city + 1);
        q.guess[city] = q.guess[other];
        q.guess[other] = city;
    }
    q.work_limit = below(&s, 256);
    return q;
}

void print_small_question(const small_question *q)
{
    fprintf(stderr, "matrix %d, directed %d, start %d, end %d, open %d, revisit %d\n", q->as_matrix,
            q->directed, q->start, q->end, q->open, q->revisit);
    for (int from = 0; from < q->n; from++) {
        fprintf(stderr, "%d%s%s%s:", from, q->skipped[from] ? " skipped" : "",
                q->has_only && !q->only[from] ? " left out" : "",
                q->has_stops && q->stops[from] ? " stop" : "");
        for (int to = 0; to < q->n; to++) {
            if (q->length[from][to] != BOUCLE_NO_ARC)
                fprintf(stderr, " %d (%lld)", to, (long long)q->length[from][to]);
            if (q->required[from][to]) fprintf(stderr, " require %d", to);
            if (q->forbidden[from][to]) fprintf(stderr, " forbid %d", to);
        }
        fprintf(stderr, "\n");
    }
}

static void must(boucle_error error)
{
    if (error) abort();
}

boucle_network *small_network(const small_question *q)
{
    boucle_network *net;
    int64_t matrix[SMALL * SMALL];
    EACH_PAIR (q, from, to) matrix[from * q->n + to] = q->length[from][to];
    must(q->as_matrix ? boucle_network_from_matrix(q->n, matrix, NULL, &net)
                      : boucle_network_new(q->n, &net));
    EACH_PAIR (q, to, from) {
        if (q->as_matrix || q->length[from][to] == BOUCLE_NO_ARC) continue;
        if ((from + to) % 3 == 0) /* a longer parallel arc must not count */
            must(boucle_network_add_arc(net, from, to, q->length[from][to] + 1));
        must(boucle_network_add_arc(net, from, to, q->length[from][to]));
    }
    if (q->directed) must(boucle_network_set_direction(net, BOUCLE_DIRECTED));
    return net;
}

static size_t list_flagged(const bool *flags, int n, int32_t *cities)
{
    size_t count = 0;
    for (int city = n - 1; city >= 0; city--)
        if (flags[city]) cities[count++] = city;
    return count;
}

boucle_options *small_options(const small_question *q)
{
    boucle_options *o;
    int32_t cities[SMALL];
    must(boucle_options_new(&o));
    boucle_options_set_start(o, q->start);
    boucle_options_set_end(o, q->end);
    boucle_options_set_open(o, q->open);
    boucle_options_set_revisit(o, q->revisit);
    if (q->has_only) must(boucle_options_set_only(o, cities, list_flagged(q->only, q->n, cities)));
    if (q->has_stops)
        must(boucle_options_set_stops(o, cities, list_flagged(q->stops, q->n, cities)));
    EACH_PAIR (q, from, to) {
        if (from == to && q->skipped[from]) must(boucle_options_skip_city(o, from));
        if (q->required[from][to]) must(boucle_options_require_arc(o, from, to));
        if (q->forbidden[from][to]) must(boucle_options_forbid_arc(o, from, to));
    }
    return o;
}

bool small_is_closed(const small_question *q)
{
    return !q->open && (q->end == BOUCLE_NO_CITY || q->end == q->start);
}

bool small_revisits(const small_question *q)
{
    return q->revisit || q->has_stops;
}

bool small_is_undirected(const small_question *q)
{
    EACH_PAIR (q, from, to)
        if (q->length[from][to] != q->length[to][from]) return false;
    return !q->directed;
}

static bool keeps(const small_question *q, int city)
{
    return !q->skipped[city] && (!q->has_only || q->only[city]);
}

bool small_visits(const small_question *q, int city)
{
    return city == q->start || city == q->end || (q->has_stops ? q->stops[city] : keeps(q, city));
}

bool small_requires(const small_question *q, int from, int to)
{
    return q->required[from][to] || (q->required[to][from] && small_is_undirected(q));
}

int small_required_count(const small_question *q)
{
    int count = 0;
    EACH_PAIR (q, from, to) count += q->required[from][to];
    return count;
}

int64_t small_arc(const small_question *q, int from, int to)
{
    const bool forbidden =
        q->forbidden[from][to] || (q->forbidden[to][from] && small_is_undirected(q));
    return forbidden || !keeps(q, from) || !keeps(q, to) ? BOUCLE_NO_ARC : q->length[from][to];
}

static int list_stops(const small_question *q, int32_t *stops)
{
    int count = 0;
    for (int city = 0; city < q->n; city++)
        if (small_visits(q, city)) stops[count++] = city;
    return count;
}

bool small_is_refused(const small_question *q)
{
    EACH_PAIR (q, from, to) {
        const int64_t length = small_arc(q, from, to);
        if (small_visits(q, from) && !keeps(q, from)) return true;
        if (q->required[from][to] && (length == BOUCLE_NO_ARC || small_revisits(q))) return true;
        if (length < 0 && small_revisits(q)) return true;
    }
    int32_t stops[SMALL];
    const int count = list_stops(q, stops);
    return !count || (count > 1 && q->open && q->end != BOUCLE_NO_CITY && q->end == q->start);
}

typedef struct stage_table {
    int64_t length[SMALL][SMALL];
} stage_table;

static stage_table tabulate_stages(const small_question *q)
{
    stage_table t;
    EACH_PAIR (q, from, to) t.length[from][to] = small_arc(q, from, to);
    for (int via = 0; small_revisits(q) && via < q->n; via++)
        EACH_PAIR (q, from, to) {
            const int64_t first = t.length[from][via], second = t.length[via][to];
            if (first != BOUCLE_NO_ARC && second != BOUCLE_NO_ARC &&
                first + second < t.length[from][to])
                t.length[from][to] = first + second;
        }
    return t;
}

static int64_t measure(const small_question *q, const stage_table *t, const int32_t *order,
                       int count)
{
    const bool closed = small_is_closed(q);
    if (!closed && q->start != BOUCLE_NO_CITY && order[0] != q->start) return BOUCLE_NO_TOUR;
    if (!closed && q->end != BOUCLE_NO_CITY && order[count - 1] != q->end) return BOUCLE_NO_TOUR;
    bool ridden[SMALL][SMALL] = {0};
    int64_t length = 0;
    for (int i = 0; count > 1 && i < count - !closed; i++) {
        const int from = order[i], to = order[(i + 1) % count];
        if (t->length[from][to] == BOUCLE_NO_ARC) return BOUCLE_NO_TOUR;
        length += t->length[from][to];
        ridden[from][to] = true;
    }
    EACH_PAIR (q, from, to)
        if (q->required[from][to] && !ridden[from][to] &&
            !(ridden[to][from] && small_is_undirected(q)))
            return BOUCLE_NO_TOUR;
    return length;
}

int64_t small_measure(const small_question *q, const int32_t *order, int count)
{
    int32_t stops[SMALL];
    unsigned seen = 0;
    if (count != list_stops(q, stops)) return BOUCLE_NO_TOUR;
    for (int i = 0; i < count; i++) seen |= 1U << order[i];
    for (int i = 0; i < count; i++)
        if (!(seen >> stops[i] & 1)) return BOUCLE_NO_TOUR;
    const stage_table t = tabulate_stages(q);
    return measure(q, &t, order, count);
}

static void swap(int32_t *a, int32_t *b)
{
    const int32_t kept = *a;
    *a = *b;
    *b = kept;
}

bool next_order(int32_t *items, int count)
{
    int pivot = count - 2, larger = count - 1;
    while (pivot >= 0 && items[pivot] > items[pivot + 1]) pivot--;
    if (pivot < 0) return false;
    while (items[larger] < items[pivot]) larger--;
    swap(&items[pivot], &items[larger]);
    for (int i = 1; pivot + i < count - i; i++) swap(&items[pivot + i], &items[count - i]);
    return true;
}

int64_t small_shortest(const small_question *q)
{
    int32_t order[SMALL];
    const int count = list_stops(q, order), held = small_is_closed(q);
    const stage_table t = tabulate_stages(q);
    int64_t shortest = BOUCLE_NO_TOUR;
    do {
        const int64_t length = measure(q, &t, order, count);
        if (length < shortest) shortest = length;
    } while (next_order(order + held, count - held));
    return shortest;
}
