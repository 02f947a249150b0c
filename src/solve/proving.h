/* An answer, with a proof file. */
#pragma once

#include "solve/answer.h"

/* find_answer, and then docs/proofs.md to `write`. The result's `proved_bound` says what that
 * claims. Where there is nothing to claim, it is BOUCLE_NO_BOUND, and nothing is written. Nor is
 * it if `write` is NULL. `from` may be NULL. A proof that fails after the first turn is the
 * result's `save_error`. */
boucle_error prove_answer(const boucle_network *net, const boucle_options *options,
                          resumption *from, boucle_write_fn *write, void *user, boucle_log *log,
                          boucle_result **result);

/* Likewise, into the options' proof file. */
boucle_error prove_to_file(const boucle_network *net, const boucle_options *options,
                           resumption *from, boucle_log *log, boucle_result **result);
