/* The tree of a proof while it is being found, in the words of docs/proofs.md. The search enters
 * its branches in any order; their text waits in a temporary file, and is written out depth first.
 *
 * After a failure nothing more is recorded, so the callers need not check. */
#pragma once

#include "base/numbers.h"
#include "boucle.h"

typedef struct ledger ledger;

/* With one branch, number 0. NULL without memory. */
ledger *ledger_new(void);
void ledger_free(ledger *l);
/* BOUCLE_NO_MEMORY or BOUCLE_WRITE_FAILED, once either has happened. */
boucle_error ledger_error(const ledger *l);

/* Adds to the text at hand: words as they are, and a number after a blank. */
void ledger_put(ledger *l, const char *words);
void ledger_put_number(ledger *l, int128 number);

enum { NO_CUT = -1 };

/* The cut that was recorded under this hash, or NO_CUT. */
int32_t ledger_find_cut(const ledger *l, uint64_t hash);
/* The text at hand is a cut's lines, after `cut NUMBER`. Returns its name in the ledger. */
int32_t ledger_end_cut(ledger *l, uint64_t hash);
/* For the next sum. */
void ledger_use_cut(ledger *l, int32_t cut, int128 multiplier);

/* The text at hand is the lines of a sum, without `sum`, `cuts` and `end`. It shows that the branch
 * has no tour that is shorter than both `bound` and the run's cutoff. */
void ledger_end_sum(ledger *l, int32_t number, int64_t scale, int64_t bound);
/* Variables are fixed by the branch's last sum, so it is needed even if another has a better bound.
 */
void ledger_rely(ledger *l, int32_t number);
/* The text at hand is lines that a branch needs as they are, such as `cover`. */
void ledger_end_lines(ledger *l, int32_t number);
/* The branch's splits contradict each other, or what has been fixed. */
void ledger_close(ledger *l, int32_t number);

/* On a cut's total, at most `below` or else more; or with NO_CUT on an arc, not ridden or ridden.
 */
typedef struct ledger_split {
    int32_t cut, from, to;
    int64_t below;
} ledger_split;

/* Returns the first side's branch. The second's is one more. The same split gives the same sides
 * again, and another takes its place. */
int32_t ledger_branch(ledger *l, int32_t number, ledger_split split);

/* What all branches together show, as a sum's bound does; BOUCLE_NO_BOUND if nothing. */
int64_t ledger_bound(ledger *l);

/* Writes the tree, as far as a claim needs it that is at most that bound and the cutoff. */
boucle_error ledger_write(ledger *l, int64_t claim, boucle_write_fn *write, void *user);
