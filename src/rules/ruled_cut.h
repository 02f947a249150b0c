/* Branch and cut under rules, for where they are few or loose. */
#pragma once

#include "network/network.h"
#include "network/rules.h"
#include "run/run.h"

/* Searches an indexed network until the run is over. The caller has entered a view of successors.
 * The goal is the length: not `by_finish`. With a ledger, the only rule is order. */
boucle_error cut_with_rules(const network *g, const rules *x, run *r);
