/* Why a question has no answer, in its own terms. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* Gives the result the most specific reason that is found before the run ends, with its cities and
 * a message. The question may be unprepared if it is plain. About O(cities + arcs). */
boucle_error explain_no_tour(question *q, bool by_parity, run *r, boucle_result *result);
