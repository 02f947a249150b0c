/* Cities along a line: the shortest tour that goes out and back without another turn, and a bound
 * on all others. An LP would need a subtour cut for each gap, and finds them a few at a time. */
#pragma once

#include "network/rows.h"

/* For a symmetric, indexed network. O(cities) to see that it is no line, otherwise O(cities^2). */
boucle_error ride_line(const network *g, run *r);

/* Whether ride_line would take it up. O(cities). */
boucle_error is_line(const network *g, bool *line);
