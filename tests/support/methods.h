/* Each method alone, as a function like solve_network. */
#pragma once

#include "network/network.h"
#include "run/run.h"

typedef boucle_error method(const network *g, run *r, int32_t *next);

/* For two-way networks. */
method switch_search_alone, switch_model_alone;
/* For any network of four or more cities. The arc model takes even a symmetric one as directed. */
method assignment_search_alone, arc_model_alone;
/* For three or more cities, and lengths that are all equal: it proves no other tour shortest. */
method clause_search_alone;
/* For symmetric ones. */
method edge_model_alone;
/* For the distances in a narrow grid of streets. */
method sweep_alone;

/* For any network: merges its twins before a quick search could settle it. */
method merging_first;

/* From now on, those methods check each cut and fixing against this best tour. NULL ends that. */
void audit_against(const int32_t *next, int64_t length);

/* Fails the test unless the method proves its answer, with a tour of that length. Returns the
 * length, or NO_TOUR. */
int64_t proved_by(method *solver, const network *g);
