/* The ng-path relaxation (Baldacci, Mingozzi and Roberti): paths that keep the hours, but may skip
 * nodes, and may come back to one after they have passed a node that it is not near. Every true
 * path is one of them, so under any prices the cheapest gives a bound. */
#pragma once

#include "rules/labels/ng_table.h"

typedef struct ng_paths ng_paths;

/* Starts from a copy of these prices. NULL without memory. */
ng_paths *ng_new(const course *c, const prices *p);
void ng_free(ng_paths *n);

/* Improves the prices and the choice of nearby nodes for about `work` steps. Then it makes the
 * table, and drops the arcs that no path shorter than the cutoff takes. Returns the share of its
 * gap that the tuning closed, or 1 while it is too early to tell. */
double ng_tune(ng_paths *n, course *c, run *r, int64_t work);

/* More tuning would bring little. */
bool ng_is_settled(const ng_paths *n);

/* Takes over what was tuned on the course in the other direction, and makes the table. False means
 * no memory. */
bool ng_mirror(ng_paths *n, const course *c, const ng_paths *other, const course *its, run *r);

/* NULL if there were too many paths, or too little memory. */
const ng_table *ng_table_of(const ng_paths *n);
const prices *ng_prices(const ng_paths *n);
