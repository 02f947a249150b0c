/* Zero-half cuts: half the sum of some degree equations, subtour cuts and bounds x >= 0, rounded
 * up. They include combs, Letchford's domino-parity cuts and, in directed networks, odd closed
 * alternating trails and source-destination cuts. See cuts.h for their form. */
#pragma once

#include "cut/separate/comb.h"

/* Combines the comb's tight sets. Each handle that this suggests is also tried for a comb. */
void find_undirected_zero_half_cuts(comb *c);

/* The same with exits and entrances apart, for directed networks only. */
void find_directed_zero_half_cuts(comb *c);
