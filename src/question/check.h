/* Checking an answer against the question and the input, and measuring it. */
#pragma once

#include "question/result.h"
#include "question/shortest_paths.h"

/* Makes the result BOUCLE_FEASIBLE, with its tour, stages and route, or BOUCLE_INVALID. With
 * revisits, `cities` is each stop once, to be joined by `paths` if given, or else a whole route. A
 * closed tour is turned to begin at the start, or else at the first stop. */
boucle_error check_answer(const question *q, shortest_paths *paths, const int32_t *cities,
                          size_t count, run *r, boucle_result *result);

/* The same for a plain question, unprepared, and each city's successor. False if that is no tour.
 * `scratch` has an entry for each city. */
bool check_plain_answer(const question *q, const int32_t *next, int64_t *scratch,
                        boucle_result *result);
