/* Small seeded networks under rules, with the best of all permutations. */
#pragma once

#include "network/rows.h"
#include "network/rules.h"

enum { MOST = 8 };

typedef struct ruled_subject {
    network list;
    indexed_network indexed;
    rules x;
    city_pair order[MOST], neighbours[2];
    int64_t times[MOST * MOST];
    int32_t first_window[MOST + 1];
    window windows[3 * MOST];
    int64_t best;
} ruled_subject;

void draw_ruled(rng *random, ruled_subject *s);
void release_ruled(ruled_subject *s);

/* Calls `visit` with each tour that keeps the rules, and its length or time of return. */
typedef void tour_visitor(void *user, const int32_t *next, int64_t value);
void each_ruled_tour(const ruled_subject *s, tour_visitor *visit, void *user);
