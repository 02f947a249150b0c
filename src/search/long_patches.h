/* For a sparse network, in which two loops seldom have an exchange of just two arcs. */
#pragma once

#include "search/assignment.h"

/* Joins the loops of a cover of rows by exchanges of any size, for about `work` steps. It keeps
 * `next` and `previous` a cover, and if that ends in a tour, offers it to the run. */
boucle_error patch_by_long_exchanges(const network *g, assignment *cover, run *r, int64_t work);
