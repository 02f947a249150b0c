/* Between the run's frontier and the tree. Without a frontier, these do nothing.
 *
 * The root is always that of the whole network, so that its cuts and fixings hold in every part. */
#pragma once

#include "cut/driver/tree.h"

/* Before the root is entered: gives it the saved columns, cuts and basis, if they fit the model. */
boucle_error warm_up(relaxation *x, tree_node *root);

/* Where the root would branch: opens the frontier's branches instead, if it has any. */
boucle_error resume_branches(relaxation *x, tree_node *root, tree *open, bool *resumed);

/* Once the run is stopped: makes these nodes the frontier. They must include those that were being
 * worked on, and the root if it had not branched. Without memory, the frontier stays as true as it
 * was. */
void keep_branches(relaxation *x, tree_node *root, const tree *open);
