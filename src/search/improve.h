/* Short tours of an indexed network of any degree, by local search. It proves nothing. */
#pragma once

#include "network/rows.h"
#include "search/improve/hint.h"

typedef struct improver improver;

/* Does no work yet. The network and the run must outlive the handle. NULL means no memory. */
improver *improver_new(const network *g, run *r);
void improver_free(improver *m);

/* Searches on from where it left off, for about `work` steps, under the contract of run.h. A tour
 * that another method has found since the last call is taken up. The first call chooses
 * candidate arcs, in a few walks over the network or through an index of its points, and builds a
 * first tour, whatever its budget. After an error the handle can only be freed. */
boucle_error improver_run(improver *m, int64_t work);

/* Takes arcs of the network, the most promising first: those of an LP solution by falling value,
 * say, and then a few for each city by rising reduced cost. They become the first candidates, and
 * fresh tours are built greedily from them. O(cities + count). */
boucle_error improver_guide(improver *m, const arc_hint *hints, size_t count);
