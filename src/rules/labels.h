/* The method for tight rules: beams of labels, ever wider and under ever better bounds. */
#pragma once

#include "network/network.h"
#include "network/rules.h"
#include "run/run.h"

typedef struct labels labels;

/* For an indexed network of two cities or more. NULL without memory. */
labels *labels_new(const network *g, const rules *x);
void labels_free(labels *l);

/* One more round, of about twice the work of the one before, in a view of successors. The cutoff
 * must not rise between rounds. After an error, BOUCLE_CANCELLED included, there is no other. */
boucle_error labels_round(labels *l, run *r);

/* After a round: whether the rules leave open the order of half of all pairs of cities. */
bool labels_are_loose(const labels *l);
