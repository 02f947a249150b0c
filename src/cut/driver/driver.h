/* One model, its LP and its open nodes: the best estimate first, with dives. */
#pragma once

#include "cut/driver/cutting.h"

typedef struct driver {
    cutter cutter;
    tree_node *root;
    tree open;
    int64_t visited;   /* nodes */
    tree_node *diving; /* or NULL: a further open node, to be entered next */

    certificate root_proof; /* only its reduced costs and bound are used */
    int64_t fixed_for;      /* the cutoff with which it was last used */
} driver;

/* Into a zeroed struct, which must not move. No node is open yet. Free it after an error too. */
boucle_error driver_start(driver *d, model *m, run *r);
void driver_free(driver *d);

static inline size_t open_count(const driver *d)
{
    return d->open.count + (d->diving != NULL);
}

/* Of the open nodes; NO_TOUR if there are none. */
int64_t driver_bound(const driver *d);

/* Replaces the next open node by its children. If the run ends first, the node stays open, and
 * none is `diving`. After an error other than BOUCLE_CANCELLED it may be lost. */
boucle_error visit_next(driver *d);
