/* What the searches for each kind of reason share. A search that finds one sets it in the result.
 * It may assume that those declared before it found none. */
#pragma once

#include "base/arena.h"
#include "question/question.h"
#include "question/wording.h"

/* A reason about the ways out of some cities has a mirror image about the ways in. */
typedef enum side { OUT, IN, BOTH } side;

typedef struct inquiry {
    const question *q;
    network arcs[2]; /* the usable ones as rows, by side: as they are, and turned round */
    run *r;
    arena memory; /* released after each search */
    boucle_result *result;
} inquiry;

/* Cities in a list, and a flag for each city of the network. */
typedef struct city_set {
    int32_t *cities, count;
    bool *has;
} city_set;

city_set city_set_new(inquiry *in);
void city_set_add(city_set *set, int32_t city);
void city_set_clear(city_set *set);

/* Adds the heads of the arcs on one side of a city. */
void add_neighbours(inquiry *in, side s, int32_t city, city_set *set);

/* Ends a message that the arcs on one side of `stuck` lead only to `within`, and blames `stuck`.
 * It names the options that bar other arcs, and suggests --undirected if that would add one. */
boucle_error blame_stuck(inquiry *in, boucle_reason reason, side s, const city_set *stuck,
                         const city_set *within);

boucle_error find_cut_off(inquiry *in);
boucle_error find_bottleneck(inquiry *in);
boucle_error find_leaves(inquiry *in); /* assumes only that nothing is cut off */
boucle_error find_forced_loop(inquiry *in);

/* Whether some route on these rows passes all stops, between the question's ends. */
boucle_error has_route(inquiry *in, const network *g, bool *answer);
