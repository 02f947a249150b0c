/* An order with all that follows from it. */
#pragma once

#include "base/arena.h"
#include "network/rules.h"
#include "run/run.h"

/* For each city, the cities from list[first[city]] up to list[first[city + 1]]. */
typedef struct city_lists {
    int32_t *first, *list;
} city_lists;

typedef struct precedence {
    int32_t city_count, origin;
    city_pair on_circle;      /* if circular */
    bool circular;            /* there is no tour, and the rest means nothing */
    uint64_t **later;         /* for each city, a bit for each that must come after it; or NULL */
    city_lists ahead, behind; /* the pairs that do not follow from others: the later, the earlier */
} precedence;

/* Errors: no memory, or BOUCLE_CANCELLED. O(pairs * cities / 64). */
boucle_error precedence_build(precedence *p, const rules *x, run *r, arena *memory);

static inline bool precedes(const precedence *p, int32_t a, int32_t b)
{
    return p->later[a] && p->later[a][b / 64] >> b % 64 & 1;
}

static inline int32_t listed(const city_lists *lists, int32_t city)
{
    return lists->first[city + 1] - lists->first[city];
}

/* Whether the arc leads back in the order, or past a city that must lie between its ends. */
bool order_bars_arc(const precedence *p, int32_t from, int32_t to);
