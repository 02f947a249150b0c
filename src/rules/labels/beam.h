/* One pass of labels over a course. A label is the beginning of a path; each layer adds a node. */
#pragma once

#include "rules/labels/ng_table.h"

typedef struct beam {
    int32_t width;         /* so many labels of a layer are kept */
    bool hurried;          /* it keeps the early ones, rather than the short */
    bool for_bound;        /* it keeps no label that costs more than one that it dropped */
    const ng_table *table; /* or NULL; made with the same prices */

    int32_t *path;         /* room for each node */
    bool found;            /* `path` is shorter than the cutoff, and is for the caller to offer */
    int64_t least_dropped; /* no other path that is shorter than both costs less */
} beam;

/* BOUCLE_NO_MEMORY also if it would need more than its share. */
boucle_error beam_pass(const course *c, const prices *p, run *r, beam *b);
