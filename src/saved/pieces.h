/* The pieces of a proof, in the folder of a saved run: the ledger of each search, in a file that
 * never changes. All begin at the root, so laid over each other they are one tree. */
#pragma once

#include "saved/folder.h"

/* Whether the run was saved with a proof, so that its workers are to go on with it. */
bool has_pieces(const saved_run *s);

/* The ledger holds for tours shorter than the run's best, which goes with it. */
boucle_error store_piece(const saved_run *s, ledger *l, boucle_log *log);

/* Adds all pieces to an empty ledger, and learns their tours. One that cannot be read gets a note,
 * and leaves its branches open. */
boucle_error join_pieces(saved_run *s, ledger *l, boucle_log *log);
