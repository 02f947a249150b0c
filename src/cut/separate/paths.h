/* Path cuts, which grids need. Each city has a level from 0 to h, and lies in at most one of t
 * teeth, t odd. Handle i is the cities below level i. Each tooth holds levels 0 and h, and its
 * weight w is the widest step between levels that it holds. Every tour has
 *
 *     Σ x(δ(H)) + Σ w x(δ(T)) ≥ (t + 1) h + 2 Σ w.
 *
 * For a tour that passes a tooth k times crosses all but (k - 1) w handles within it, and pays
 * 2 (k - 1) w more at its boundary. A handle that s teeth leave uncrossed is still crossed
 * t + 1 - 2s times: if s is 0, because the number is even. A comb has h = 1. */
#pragma once

#include "cut/separate/finder.h"

/* Grows some of the combs and path cuts that are known, or were just found. */
void find_path_cuts(finder *f);
