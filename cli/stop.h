/* What ends a run early: SIGINT, SIGTERM and the time limit. */
#pragma once

#include <stdbool.h>

/* Starts the clock and catches the signals. `time_limit` may be INFINITY. */
void watch_for_stop(double time_limit);

double seconds_so_far(void);
/* Never negative. */
double seconds_left(void);

/* Both are a boucle_cancel_fn. Solving minds the clock by itself. */
bool was_interrupted(void *unused);
bool must_stop_reading(void *unused);

/* Dies by the signal that was caught, if there was one. */
void die_if_interrupted(void);
