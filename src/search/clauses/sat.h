/* A solver for clauses that may be asked again after more are added. Variables count from 1, and a
 * literal is a variable or its negative. It leans to false, and to deciding high variables first.
 */
#pragma once

#include "run/run.h"

typedef struct sat sat;

typedef enum sat_answer { SAT_UNFINISHED, SAT_YES, SAT_NO, SAT_NO_MEMORY } sat_answer;

/* Counts all its work in the run. NULL means no memory. */
sat *sat_new(run *r);
void sat_free(sat *s);

/* One of the literals must hold. A lack of memory shows in the next answer. */
void sat_add(sat *s, const int32_t *literals, int32_t count);

/* Searches until the run is over or its work reaches `until`. On SAT_YES, sets values[1] to
 * values[count]. */
sat_answer sat_solve(sat *s, int64_t until, bool *values, int32_t count);
