/* The rules of a question, checked against its network: what they cover, and how long things take.
 * A rule about a city that is no stop is dropped. */
#pragma once

#include "question/question.h"

/* A step of question_prepare: all but the times of arcs. */
boucle_error prepare_rules(question *q, run *r);

/* Refuses an arc that the tour may ride, if its time is missing, negative or too long. */
boucle_error check_ride_times(const question *q, arc_row row, void *unused);
/* Whether that can be told without a look at each arc. */
bool ride_times_are_sound(const question *q);

boucle_error refuse_long_ride(const question *q, int32_t from, int32_t to);

/* In ticks, for an arc that nothing bars. */
int64_t ride_time(const question *q, int32_t from, int32_t to);

/* The city that the traveller sets out from, without a visit; NO_CITY if any stop may be first. */
static inline int32_t home_of(const question *q)
{
    return q->closed && q->start == NO_CITY ? q->stops[0] : q->start;
}

static inline bool joins_stops(const question *q, city_pair pair)
{
    return q->stop_of[pair.from] >= 0 && q->stop_of[pair.to] >= 0;
}

/* Whether a pair of the order rules out any tour. */
static inline bool pair_binds(const question *q, city_pair pair)
{
    return joins_stops(q, pair) &&
           (pair.from == pair.to || (pair.from != home_of(q) && pair.to != q->end));
}
