/* Connecting the loops by rows in the flips alone.
 *
 * Share the loops out among several parts. A tour's flips connect those, so one of them leaves each
 * part. And a flip that touches k parts leaves at most k - 1 fewer, so these numbers sum to at
 * least the parts less one. Both rows follow from sums of the arborescence's. */
#pragma once

#include "cut/switches/switch_cuts.h"

/* Adds those that layout->flips violates, for single loops and for the parts that whole flips make.
 */
boucle_error separate_partitions(const switch_layout *layout, run *r, row_sink *cuts);
