/* A question's hours and order, in the cities of its posed network. */
#pragma once

#include "base/arena.h"
#include "network/rules.h"
#include "question/posed.h"

enum { MOST_TIMED_STOPS = 5000 }; /* their matrix of times takes 200 MB */

/* For a network that was posed one way, and an order that does not clash with the start. A stop
 * that has closed before the departure keeps its last window, and so can never be met. The rules
 * live in `memory`. BOUCLE_CANCELLED if the run ended first. */
boucle_error pose_rules(const posed *p, const shortest_paths *paths, run *r, arena *memory,
                        rules *x);
