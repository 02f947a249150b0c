/* Clause learning, for an indexed network in which the hard part is to find any tour at all, or any
 * that meets a tied bound. It is exact: it may also prove that there is none. */
#pragma once

#include "network/rows.h"

typedef struct clause_search clause_search;

/* Does no work yet. The network and the run must outlive the handle. NULL means no memory. */
clause_search *clause_search_new(const network *g, run *r);
void clause_search_free(clause_search *s);

/* Searches on for about `work` steps, under the contract of run.h. While the run has no cutoff, it
 * looks for any tour. After that it looks for one as short as the cheapest cover, unless the bound
 * is higher. After an error the handle can only be freed. */
boucle_error clause_search_run(clause_search *s, int64_t work);

/* The same, for its share of the work that other methods have done since the handle was made. Costs
 * next to nothing if it has no share, so call it often. */
boucle_error clause_search_take_turn(clause_search *s);
