/* Checking a tour against the rules as the user gave them. This shares nothing with the search. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* A whole route may pass a stop more than once. Moves the visits to passages that keep the rules,
 * if a bounded search finds any. */
boucle_error choose_visits(const question *q, boucle_result *result);

/* For a result whose tour and route are sound. Adds its timetable, if there are hours, or makes it
 * BOUCLE_INVALID. */
boucle_error check_rules(const question *q, boucle_result *result);
