/* From a question to a checked result. */
#pragma once

#include "question/posed.h"
#include "question/result.h"

/* For a run that goes on from a frontier, or leaves one. */
typedef struct resumption {
    frontier frontier;
    /* With a proof: the caller's ledger, and how far the search on record has come. */
    ledger *ledger;
    enum { PROOF_BEGINS, PROOF_GOES_ON, PROOF_IS_JOINED } stage;
    /* While the search runs: its network, and the tour of its outermost view. */
    const posed *posed;
    const int32_t *next;
} resumption;

/* An empty result, or NULL without memory. */
boucle_result *result_for(const question *q);

/* boucle_solve without saving. With a resumption, the status and the bound speak only of its open
 * branches, and those that are left are in its frontier afterwards. */
boucle_error find_answer(const boucle_network *net, const boucle_options *options, resumption *from,
                         boucle_log *log, boucle_result **result);

/* The result of a search that has found the initial tour, if there is one, and proved `bound`. If
 * that leaves more than the gap open, it was stopped as `stop` says. */
boucle_error state_answer(const boucle_network *net, const boucle_options *options, int64_t bound,
                          bool by_parity, boucle_stop stop, boucle_log *log,
                          boucle_result **result);
