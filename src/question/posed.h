/* A question as a plain network, whose tours are the question's answers at the same lengths.
 *
 * Its first cities are the stops. An open tour is closed through an added *hub*, by arcs of length
 * 0 from each city that may end it and to each that may start it. A required arc loses its rivals.
 * Where the network is symmetric and must stay so, an edge that has to be ridden is instead split
 * by an added *link*, a city with no other edges. */
#pragma once

#include "question/shortest_paths.h"

typedef struct posed {
    network g; /* of any form; it may refer to this struct, which therefore must not move */

    const question *q;
    const network *distances; /* with revisits */
    int32_t hub;              /* or NO_CITY */
    int32_t first_link;
    network links; /* a list of the edges that they split, each once */
    network owned;
} posed;

/* For two or more stops, and required arcs that do not clash. `paths` is for revisits. With
 * `one_way`, nothing is split, and an undirected required edge may go unridden. BOUCLE_CANCELLED if
 * the run ended first. Free it after an error too. */
boucle_error pose_question(const question *q, const shortest_paths *paths, bool one_way, run *r,
                           posed *p);
void posed_free(posed *p);

/* From an answer, which lists the input's cities, to each posed city's successor. */
void posed_successors(const posed *p, const int32_t *cities, int32_t *next);

/* And back; `cities` has room for all posed cities. False unless `next` is one loop. */
bool posed_answer(const posed *p, const int32_t *next, int32_t *cities);
