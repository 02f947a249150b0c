#include "question/timing.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "question/wording.h"

static const boucle_network *timed_network(const question *q)
{
    return q->options->rules.times ? q->options->rules.times : q->net;
}

static int128 ticks_for(const question *q, int64_t length)
{
    const given_rules *x = &q->options->rules;
    if (x->per == 1) return (int128)length * x->ticks;
    return ((int128)length * x->ticks + x->per / 2) / x->per;
}

static int64_t timed_length(const question *q, int32_t from, int32_t to)
{
    return network_length(timed_network(q) == q->net ? &q->arcs.view : &q->times.view, from, to);
}

int64_t ride_time(const question *q, int32_t from, int32_t to)
{
    return (int64_t)ticks_for(q, timed_length(q, from, to));
}

bool ride_times_are_sound(const question *q)
{
    const boucle_network *net = timed_network(q);
    return net->arcs.placing.space && ticks_for(q, (int64_t)net->longest) <= BOUCLE_MAX_TIME;
}

boucle_error check_ride_times(const question *q, arc_row row, void *unused)
{
    (void)unused;
    for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
        if (arc_bars(q, a->from, a->to)) continue;
        const int64_t length = timed_length(q, a->from, a->to);
        if (length == NO_ARC)
            return BAD_OPTION(q, "--times has no time for the arc from %s to %s",
                              CITY(q->net, a->from), CITY(q->net, a->to));
        if (length < 0 && timed_network(q) == q->net)
            return BAD_OPTION(
                q,
                "the arc from %s to %s has a negative length, which cannot be its travel "
                "time; give times with --times",
                CITY(q->net, a->from), CITY(q->net, a->to));
        if (length < 0)
            return BAD_OPTION(q, "--times has a negative time for the arc from %s to %s",
                              CITY(q->net, a->from), CITY(q->net, a->to));
        if (ticks_for(q, length) > BOUCLE_MAX_TIME) return refuse_long_ride(q, a->from, a->to);
    }
    return BOUCLE_OK;
}

boucle_error refuse_long_ride(const question *q, int32_t from, int32_t to)
{
    return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                    "the ride from %s to %s takes too long to be counted; give times fewer "
                    "digits, or rule out the arc with --forbid",
                    CITY(q->net, from), CITY(q->net, to));
}

static boucle_error list_stays(question *q)
{
    const time_list *stays = &q->options->rules.stays;
    const int32_t n = q->net->arcs.city_count;
    if (!(q->stay = alloc_array((size_t)n, sizeof *q->stay))) return BOUCLE_NO_MEMORY;
    int64_t usual = 0;
    for (size_t i = 0; i < stays->count; i++)
        if (stays->times[i].city == NO_CITY) usual = stays->times[i].from;
    for (int32_t city = 0; city < n; city++) q->stay[city] = usual;
    for (size_t i = 0; i < stays->count; i++) {
        if (stays->times[i].city == NO_CITY) continue;
        const boucle_error error = check_city(q, "--stay", stays->times[i].city);
        if (error) return error;
        q->stay[stays->times[i].city] = stays->times[i].from;
    }
    if (home_of(q) != NO_CITY) q->stay[home_of(q)] = 0;
    return BOUCLE_OK;
}

static boucle_error prepare_hours(question *q, run *r)
{
    const given_rules *x = &q->options->rules;
    int64_t home_opens = BOUCLE_NO_TIME;
    q->timed_search = x->goal == BOUCLE_GOAL_FINISH;
    for (size_t i = 0; i < x->windows.count; i++) {
        const city_time w = x->windows.times[i];
        const boucle_error error = check_city(q, "--hours", w.city);
        if (error) return error;
        if (w.city == home_of(q)) home_opens = min64(home_opens, w.from);
        q->timed_search |= q->stop_of[w.city] >= 0 && w.to != BOUCLE_NO_TIME;
    }
    q->depart = x->depart != BOUCLE_NO_TIME    ? x->depart
                : home_opens != BOUCLE_NO_TIME ? home_opens
                                               : 0;
    const boucle_error error = list_stays(q);
    if (error || timed_network(q) == q->net) return error;
    if (x->times->arcs.city_count != q->net->arcs.city_count)
        return BAD_OPTION(q, "--times has %d cities, but the network has %d",
                          x->times->arcs.city_count, q->net->arcs.city_count);
    return network_index(&x->times->arcs, r, &q->times);
}

boucle_error prepare_rules(question *q, run *r)
{
    const given_rules *x = &q->options->rules;
    if (x->goal != BOUCLE_GOAL_LENGTH && x->goal != BOUCLE_GOAL_FINISH)
        return BAD_OPTION(q, "--goal is either length or finish");
    for (size_t i = 0; i < x->order.count; i++) {
        boucle_error error = check_city(q, "--before", x->order.pairs[i].from);
        if (!error) error = check_city(q, "--before", x->order.pairs[i].to);
        if (error) return error;
        q->ordered |= pair_binds(q, x->order.pairs[i]);
    }
    return has_hours(x) ? prepare_hours(q, r) : BOUCLE_OK;
}
