/* In a complete network every order is a tour, so no limit need leave it without one. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* For a run that was stopped without a tour. If the cities as they are listed, with the ends and
 * required arcs in their places, answer the question, they become the run's and the result's tour.
 * It heeds no limit, and takes a few walks over the arcs at most. */
boucle_error try_any_order(question *q, run *r, boucle_result *result);
