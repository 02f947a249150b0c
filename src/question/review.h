/* Whether an answer in the network's units is also one in the user's own numbers. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* Refuses, naming the length at fault, a tour that rides a clipped arc, or an optimal one that
 * rounding leaves without nine significant digits; a tour that claims less gets a note for that.
 * So does one that rides a length which may have meant "no arc". */
boucle_error review_lengths(const question *q, const boucle_result *result);
