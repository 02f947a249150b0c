/* Solving with a proof, which the checker must then accept. */
#pragma once

#include "boucle.h"

/* NULL if the proof holds and claims what the result says: without a limit, the whole answer.
 * Otherwise what is wrong; the checker's own words go to standard error. */
const char *prove_and_verify(const boucle_network *net, const boucle_options *options,
                             boucle_result **result);
