#include "support/small_rules.h"

#include "base/numbers.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-macro-parentheses): it declares its arguments
#define EACH_PAIR(x, from, to)                  \
    for (int from = 0; from < (x)->q.n; from++) \
        for (int to = 0; to < (x)->q.n; to++)
// NOLINTEND(bugprone-macro-parentheses)

static int below(rng *random, int limit)
{
    return (int)(random_bits(random) % (uint64_t)limit);
}

/* Most have a tour, so that the rules decide. */
static small_question random_question(rng *random)
{
    for (;;) {
        uint8_t bytes[SMALL_QUESTION_BYTES];
        for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)below(random, 256);
        const small_question q = small_question_from(bytes, sizeof bytes);
        if (!small_is_refused(&q) && (!below(random, 8) || small_shortest(&q) != BOUCLE_NO_TOUR))
            return q;
    }
}

static void take_hours(rng *random, small_rules *x)
{
    x->has_own_times = below(random, 2);
    x->by_finish = !below(random, 4);
    x->ticks = 1 + below(random, 3);
    x->per = 1 + below(random, 3);
    const int range = below(random, 4) ? 16 : 2, day = 10 + below(random, 90);
    EACH_PAIR (x, from, to) {
        const int64_t length = x->q.length[from][to];
        x->has_own_times |= length != BOUCLE_NO_ARC && (length < 0 || length > 100);
        x->own_time[from][to] = below(random, range);
    }
    x->usual_stay = below(random, 3) ? -1 : below(random, 6);
    if (!below(random, 3)) x->depart = below(random, 12);
    const int odds = 1 + below(random, 4);
    for (int city = 0; city < x->q.n; city++) {
        x->stay[city] = below(random, 4) ? -1 : below(random, 10);
        if (below(random, odds)) continue;
        x->window_count[city] = below(random, 2) ? 1 : 1 + below(random, MOST_SMALL_WINDOWS);
        for (int i = 0; i < x->window_count[city]; i++) {
            x->opens[city][i] = below(random, 3) ? below(random, day) : 0;
            x->closes[city][i] =
                below(random, 8) ? x->opens[city][i] + below(random, day) : BOUCLE_NO_TIME;
        }
    }
}

static void tabulate_stages(small_rules *x)
{
    EACH_PAIR (x, from, to) {
        x->stage_length[from][to] = small_arc(&x->q, from, to);
        if (!x->has_hours || x->stage_length[from][to] == BOUCLE_NO_ARC) continue;
        const int64_t units = x->has_own_times ? x->own_time[from][to] : x->q.length[from][to];
        x->stage_time[from][to] = (2 * units * x->ticks + x->per) / (2 * x->per);
    }
    for (int via = 0; small_revisits(&x->q) && via < x->q.n; via++)
        EACH_PAIR (x, from, to) {
            const int64_t first = x->stage_length[from][via], second = x->stage_length[via][to];
            if (first == BOUCLE_NO_ARC || second == BOUCLE_NO_ARC) continue;
            const int64_t time = x->stage_time[from][via] + x->stage_time[via][to];
            if (first + second > x->stage_length[from][to]) continue;
            if (first + second == x->stage_length[from][to] && time > x->stage_time[from][to])
                continue;
            x->stage_length[from][to] = first + second;
            x->stage_time[from][to] = time;
        }
}

small_rules random_small_rules(rng *random)
{
    small_rules x = {.q = random_question(random), .depart = BOUCLE_NO_TIME};
    x.has_hours = below(random, 3);
    if (x.has_hours) take_hours(random, &x);
    for (int left = !x.has_hours || below(random, 2) ? 1 + below(random, 4) : 0; left; left--) {
        const int earlier = below(random, x.q.n), later = below(random, x.q.n);
        const int home = x.q.start == BOUCLE_NO_CITY ? 0 : x.q.start;
        if ((earlier != later && later != home && earlier != x.q.end) || !below(random, 12))
            x.before[earlier][later] = true;
    }
    tabulate_stages(&x);
    return x;
}

void print_small_rules(const small_rules *x)
{
    print_small_question(&x->q);
    EACH_PAIR (x, from, to)
        if (x->before[from][to]) fprintf(stderr, "%d before %d\n", from, to);
    if (!x->has_hours) return;
    fprintf(stderr, "finish %d, depart %lld, stay %lld\n", x->by_finish, (long long)x->depart,
            (long long)x->usual_stay);
    for (int city = 0; city < x->q.n; city++) {
        fprintf(stderr, "%d: stay %lld, open", city, (long long)x->stay[city]);
        for (int i = 0; i < x->window_count[city]; i++)
            fprintf(stderr, " %lld-%lld", (long long)x->opens[city][i],
                    (long long)x->closes[city][i]);
        fprintf(stderr, ", times");
        for (int to = 0; to < x->q.n; to++)
            fprintf(stderr, " %lld", (long long)x->stage_time[city][to]);
        fprintf(stderr, "\n");
    }
}

static void must(boucle_error error)
{
    if (error) abort();
}

small_handles small_handles_for(const small_rules *x)
{
    small_handles h = {.net = small_network(&x->q), .options = small_options(&x->q)};
    EACH_PAIR (x, from, to)
        if (x->before[from][to]) must(boucle_options_add_before(h.options, from, to));
    if (!x->has_hours) return h;
    if (x->has_own_times) must(boucle_network_new(x->q.n, &h.times));
    EACH_PAIR (x, from, to)
        if (h.times && small_arc(&x->q, from, to) != BOUCLE_NO_ARC)
            must(boucle_network_add_arc(h.times, from, to, x->own_time[from][to]));
    must(boucle_options_set_times(h.options, h.times, x->ticks, x->per));
    for (int city = 0; city < x->q.n; city++) {
        if (x->stay[city] >= 0) must(boucle_options_set_stay(h.options, city, x->stay[city]));
        for (int i = 0; i < x->window_count[city]; i++)
            must(boucle_options_add_window(h.options, city, x->opens[city][i], x->closes[city][i]));
    }
    if (x->usual_stay >= 0) must(boucle_options_set_stay(h.options, BOUCLE_NO_CITY, x->usual_stay));
    if (x->depart != BOUCLE_NO_TIME) must(boucle_options_set_depart(h.options, x->depart));
    if (x->by_finish) boucle_options_set_goal(h.options, BOUCLE_GOAL_FINISH);
    return h;
}

void small_handles_free(small_handles *h)
{
    boucle_options_free(h->options);
    boucle_network_free(h->net);
    boucle_network_free(h->times);
}

static int64_t lateness(const small_rules *x, int city, int64_t arrival)
{
    int64_t late = x->window_count[city] ? INT64_MAX : 0;
    for (int i = 0; i < x->window_count[city]; i++)
        late = min64(late, max64(0, arrival - x->closes[city][i]));
    return late;
}

static bool is_open(const small_rules *x, int city, int64_t time)
{
    for (int i = 0; i < x->window_count[city]; i++)
        if (x->opens[city][i] <= time && time <= x->closes[city][i]) return true;
    return !x->window_count[city];
}

static bool keep_time(const small_rules *x, const int32_t *order, int count, small_timetable *t)
{
    const bool closed = small_is_closed(&x->q), has_home = closed || x->q.start != BOUCLE_NO_CITY;
    int64_t now = x->depart == BOUCLE_NO_TIME ? 0 : x->depart, late = 0;
    while (x->depart == BOUCLE_NO_TIME && has_home && !is_open(x, order[0], now)) now++;
    for (int i = 0; i < count; i++) {
        const int city = order[i];
        if (i) now += x->stage_time[order[i - 1]][city];
        t->arrival[i] = t->begins[i] = t->departure[i] = now;
        if (!i && has_home) continue;
        late += t->late[city] = lateness(x, city, now);
        while (!t->late[city] && !is_open(x, city, now)) now++;
        t->begins[i] = now;
        t->departure[i] = now += x->stay[city] >= 0 ? x->stay[city] : max64(0, x->usual_stay);
    }
    if (closed && count > 1) now += x->stage_time[order[count - 1]][order[0]];
    if (closed) late += t->late[order[0]] = lateness(x, order[0], now);
    t->finish = now;
    return !late;
}

small_timetable small_ride(const small_rules *x, const int32_t *order, int count)
{
    small_timetable t = {.length = small_measure(&x->q, order, count), .value = BOUCLE_NO_TOUR};
    if (t.length == BOUCLE_NO_TOUR) return t;
    t.in_order = true;
    for (int i = 0; i < count; i++)
        for (int j = i; j < count; j++) t.in_order &= !x->before[order[j]][order[i]];
    if ((!x->has_hours || keep_time(x, order, count, &t)) && t.in_order)
        t.value = x->by_finish ? t.finish : t.length;
    return t;
}

int small_first_order(const small_rules *x, int32_t *order)
{
    const int first = small_is_closed(&x->q) ? x->q.start : BOUCLE_NO_CITY;
    int count = 0;
    if (first != BOUCLE_NO_CITY) order[count++] = first;
    for (int city = 0; city < x->q.n; city++)
        if (city != first && small_visits(&x->q, city)) order[count++] = city;
    return count;
}

bool small_next_order(const small_rules *x, int32_t *order, int count)
{
    const int held = small_is_closed(&x->q);
    return next_order(order + held, count - held);
}

int64_t small_best_value(const small_rules *x)
{
    int32_t order[SMALL] = {0};
    const int count = small_first_order(x, order);
    int64_t best = BOUCLE_NO_TOUR;
    do best = min64(best, small_ride(x, order, count).value);
    while (small_next_order(x, order, count));
    return best;
}
