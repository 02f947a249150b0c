/* Which rules leave no tour. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* For a prepared question that has no tour, and whose order does not clash with itself. Gives the
 * result a reason, if it can show in time that a few stops or pairs are at fault. `arcs_suffice`
 * says that there is a tour without the rules: they are then blamed in any case. */
boucle_error explain_rules(const question *q, bool arcs_suffice, run *r, boucle_result *result);
