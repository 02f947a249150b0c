/* From the cover that the solver answers with to a tour, or else to clauses against its loops. */
#pragma once

#include "search/clauses/formula.h"

typedef struct answer_loops {
    int32_t *beside;  /* [2 * junction + side]: its neighbours along its loop */
    int32_t *loop_of; /* each junction's loop, named after one of its junctions */
    int32_t *size;    /* by that name; 0 for any other junction */
    bool *patched;    /* likewise */
    int32_t *walk;    /* the junctions of one loop, in order */
    int32_t count;
} answer_loops;

/* For so many junctions. False if memory->failed. */
bool answer_loops_new(int32_t junction_count, arena *memory, answer_loops *l);

/* Takes the formula's last answer. True if its loops can be patched into a tour, which is then in
 * `next`, by city. Otherwise the formula forbids them from now on. */
bool patch_or_forbid(answer_loops *l, formula *f, run *r, int32_t *next);
