/* Branching without the LP, for when it has given nothing that can be proved. */
#pragma once

#include "cut/driver/branching.h"

/* Splits anything that is not fixed yet. Where all is, it hands the one point that is left to the
 * model, and `found` is false; so it is where the columns' bounds contradict a row. The columns
 * that wait outside the model count as 0. */
boucle_error choose_blind_branch(relaxation *x, row_sink *sink, branch *chosen, bool *found);
