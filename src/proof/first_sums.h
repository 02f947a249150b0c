/* Proofs of one sum, which need no search. */
#pragma once

#include "question/posed.h"

/* Records that every city must be left, at best by its shortest arc; and so perhaps that there is
 * no tour. O(arcs), whatever the limits. */
boucle_error record_nearest_arcs(const network *g, bool undirected, ledger *l);

/* Records that there is no tour if two arcs are required out of a city, or into it, counting the
 * hub's. The search could not: it requires an arc by leaving out its rivals. */
boucle_error record_clash(const question *q, ledger *l);
