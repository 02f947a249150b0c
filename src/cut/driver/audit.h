/* A check on every cut, fixing and bound, against a best tour that is known beforehand: the view's
 * witness. Tests give one; without it nothing is checked. While the witness is shorter than the
 * cutoff, nothing but a branch may cut it off. */
#pragma once

#include "cut/driver/tree.h"

/* BOUCLE_INTERNAL if the rows in the LP, the root's fixings or the node have lost the witness. */
boucle_error audit(relaxation *x, const tree_node *at);
