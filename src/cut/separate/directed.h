/* Grötschel and Padberg's lifted cycles. Take a cycle 1 → k → k-1 → ... → 2 → 1 through some, but
 * not all, cities. Count its arcs once, the other arcs from 1 twice, and each arc j → h with
 * 1 < j < h < k once: a tour gets at most k - 1. That is D_k^+; with all arcs turned it is D_k^-.
 */
#pragma once

#include "cut/separate/finder.h"

void find_lifted_cycles(finder *f);
