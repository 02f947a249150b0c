/* Prices on the cuts of rules/order_cuts.h. Between its last early node and its first late one, a
 * path takes an arc from a cut's tails to its heads. So each such arc may be made cheaper by a
 * fare, if a path that has this still before it is charged the fare. */
#pragma once

#include "rules/labels/course.h"

/* The sets of nodes of a cut. Without early nodes it has node 0, and without late ones the last. */
enum { FARE_EARLY, FARE_TAILS, FARE_HEADS, FARE_LATE, FARE_SETS };

typedef struct fares {
    int32_t count;
    uint64_t *sets; /* see fare_set */
    int64_t *of;    /* each cut, as a cost; not negative */
    int64_t *on;    /* [from * size + to]: the sum on an arc; NULL without cuts */
    int64_t total;
    arena memory;
} fares; /* starts as {0} */

static inline uint64_t *fare_set(const course *c, uint64_t *sets, int32_t cut, int32_t kind)
{
    return set_of(c, sets, cut * FARE_SETS + kind);
}

/* Drops the old cuts and makes room for so many. False means no memory. */
bool fares_start(fares *t, const course *c, int32_t room);
void fares_add(fares *t, const course *c, const uint64_t *sets, int64_t fare);

/* The same fares for the other direction. False means no memory. */
bool fares_mirror(fares *t, const course *c, const fares *other, const course *its);

/* What a path with these nodes unvisited has still to pay, whichever comes next. Adds to `more`, of
 * each node among `next`, what it has to pay besides once it stands there. */
int64_t fares_due(const fares *t, const course *c, const uint64_t *unvisited, const uint64_t *next,
                  int64_t *more);
