/* The library against brute force, for the tests and the fuzzer alike. */
#pragma once

#include "support/small_question.h"

/* Solves, checks and restarts the question. On any disagreement it prints the question and aborts.
 * Returns the reason why there is no tour, if there is one. */
boucle_reason cross_check(const small_question *q);
