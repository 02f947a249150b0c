/* The clauses that every tour of some junctions satisfies, with a variable for each edge. At first
 * they ask only for a cover. */
#pragma once

#include "search/clauses/junctions.h"
#include "search/clauses/sat.h"

typedef struct formula {
    const junctions *j;
    arena memory;
    sat *solver;
    int32_t *variable; /* of each arc of j->edges */
    int32_t edge_count, variable_count;
    bool *ridden;      /* [edge_count + 1]: by variable, in the last answer */
    int32_t *literals; /* room for a clause on all edges */
} formula;

/* `random` decides in which order the solver first meets the edges. A `coloured` formula also
 * rules out loops of odd size, which makes each answer dearer. Free it in any case. */
boucle_error formula_start(formula *f, const junctions *j, bool coloured, rng *random, run *r);
void formula_free(formula *f);

/* Adds that a tour leaves a loop, which has `count` junctions but not all of them. */
void formula_forbid(formula *f, const int32_t *loop, int32_t count, const int32_t *loop_of, run *r);
