/* Branch and bound on cycle covers: quick where lengths are far from symmetric. */
#pragma once

#include "search/assignment.h"

/* A method in the sense of run.h, from the cheapest cover of an indexed network. It gives up once
 * the run's work passes `last_work`. */
boucle_error assignment_search(const network *g, const assignment *cover, run *r,
                               int64_t last_work);
